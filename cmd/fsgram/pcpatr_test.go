package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

// TestPCPATRSets loads each set with its comment character detected, and runs its suite.
func TestPCPATRSets(t *testing.T) {
	dir := corpus.Path(t, "pcpatr")
	table, err := os.ReadFile(filepath.Join(dir, "SETS.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		var name, grm, lex, suite, comment string
		var rules, templates, sentences int
		if _, err := fmt.Sscan(line, &name, &grm, &lex, &suite, &comment, &rules, &templates, &sentences); err != nil {
			t.Fatal(err)
		}
		if name == "alvey" {
			suite, sentences = "../nltk/large_grammars/alvey-short.suite", 129
		}
		t.Run(name, func(t *testing.T) {
			l := load.Loader{Env: source.NewEnv()}
			g, err := l.Grammar(filepath.Join(dir, grm))
			if err != nil {
				t.Fatal(err)
			}
			if len(g.Rules) != rules || len(g.Templates) != templates {
				t.Errorf("%d rules and %d templates, want %d and %d", len(g.Rules), len(g.Templates), rules, templates)
			}
			if suite == "-" {
				return
			}
			var out bytes.Buffer
			status := run([]string{"test", filepath.Join(dir, grm), "-l", filepath.Join(dir, lex), filepath.Join(dir, suite)}, nil, &out, &out)
			if status != exitYes || !strings.Contains(out.String(), fmt.Sprintf("%d passed, 0 failed", sentences)) {
				t.Errorf("status %d:\n%s", status, &out)
			}
		})
	}
}

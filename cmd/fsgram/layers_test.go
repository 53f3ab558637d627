package main

import (
	"go/build"
	"os"
	"regexp"
	"strings"
	"testing"
)

// The table in docs/architecture.md is the rule.
func TestImportsPointOneWay(t *testing.T) {
	page, err := os.ReadFile("../../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	table, _, _ := strings.Cut(string(page), "## Decisions")
	row := map[string]int{}
	for i, cell := range regexp.MustCompile("(?m)^\\| (`.*?`) \\|").FindAllStringSubmatch(table, -1) {
		for name := range strings.SplitSeq(cell[1], ", ") {
			row[strings.Trim(name, "`")] = i
		}
	}
	entries, _ := os.ReadDir("../../internal")
	for _, entry := range entries {
		name := entry.Name()
		pkg, err := build.ImportDir("../../internal/"+name, 0)
		if _, listed := row[name]; err != nil || !listed && name != "corpus" {
			t.Fatalf("%s is not in the table, or cannot be read: %v", name, err)
		}
		for _, path := range pkg.Imports {
			if other, ours := strings.CutPrefix(path, "fsgram/internal/"); ours && row[other] <= row[name] {
				t.Errorf("%s imports %s, which is not below it", name, other)
			}
		}
	}
}

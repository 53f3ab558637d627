package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fsgram/internal/corpus"
)

// testSuites runs each NAME.suite against the first of NAME's grammars that exists.
func testSuites(t *testing.T, pattern string, extensions ...string) {
	suites, err := filepath.Glob(pattern)
	if err != nil || len(suites) == 0 {
		t.Fatalf("no suites match %s: %v", pattern, err)
	}
	for _, suite := range suites {
		t.Run(filepath.Base(suite), func(t *testing.T) {
			stem := strings.TrimSuffix(strings.TrimSuffix(suite, ".suite"), "-short")
			for _, extension := range extensions {
				if _, err := os.Stat(stem + extension); err != nil {
					continue
				}
				var out bytes.Buffer
				if status := run([]string{"test", stem + extension, suite}, nil, &out, &out); status != exitYes || strings.Contains(out.String(), "empty-suite") {
					t.Errorf("status %d:\n%s", status, &out)
				}
				return
			}
			t.Error("this suite has no grammar")
		})
	}
}

func TestShippedSuites(t *testing.T) { testSuites(t, "../../grammars/*.suite", ".patr", ".gpsg") }

func TestNLTKSuites(t *testing.T) {
	testSuites(t, corpus.Path(t, "nltk", "*", "*.suite"), ".fcfg", ".cfg")
}

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestExamplesAreTheShippedGrammars(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "folder")
	listed, err := exec.Command("fsgram", "examples", dir).Output()
	if err != nil {
		t.Fatal(err)
	}
	shipped, _ := filepath.Glob("../../grammars/[^.]*")
	var want strings.Builder
	for _, name := range shipped {
		if filepath.Ext(name) == ".go" {
			continue
		}
		copied := filepath.Join(dir, filepath.Base(name))
		want.WriteString(copied + "\n")
		original, _ := os.ReadFile(name)
		if got, err := os.ReadFile(copied); err != nil || !bytes.Equal(got, original) {
			t.Errorf("%s is not a copy of %s (%v)", copied, name, err)
		}
	}
	if written, _ := os.ReadDir(dir); string(listed) != want.String() || len(written) != strings.Count(want.String(), "\n") {
		t.Errorf("wrote %v and listed\n%swant\n%s", written, listed, &want)
	}
}

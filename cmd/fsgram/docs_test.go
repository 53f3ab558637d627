package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var fence = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")

// TestDocs runs the manual, each page in a folder of its own that holds grammars/.
// A block marked file=NAME is written there. In a console block, each "$ " line runs in sh
// and must print the lines that follow, where "..." stands for any lines.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh to run the examples in")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(strings.TrimSuffix(filepath.Base(page), ".md"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "grammars"), os.DirFS("../../grammars")); err != nil {
				t.Fatal(err)
			}
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				if name := filepath.Join(dir, block[2]); block[2] != "" {
					os.MkdirAll(filepath.Dir(name), 0o777)
					if err := os.WriteFile(name, []byte(block[3]), 0o666); err != nil {
						t.Fatal(err)
					}
				} else if block[1] == "console" {
					runSession(t, dir, block[3])
				}
			}
		})
	}
}

func runSession(t *testing.T, dir, session string) {
	for _, step := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(step, "\n")
		for strings.HasSuffix(command, "\\") {
			var more string
			more, want, _ = strings.Cut(want, "\n")
			command += "\n" + more
		}
		cmd := exec.Command("sh", "-c", command)
		cmd.Dir = dir
		got, _ := cmd.CombinedOutput()
		if !linesMatch(outputLines(want), outputLines(string(got))) {
			t.Errorf("$ %s\ngot:\n%s\nwant:\n%s", command, got, want)
		}
	}
}

func outputLines(text string) []string {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		lines = append(lines, strings.TrimRight(line, " \n"))
	}
	return lines
}

func linesMatch(want, got []string) bool {
	if len(want) == 0 {
		return len(got) == 0
	}
	if want[0] == "..." {
		return linesMatch(want[1:], got) || len(got) > 0 && linesMatch(want, got[1:])
	}
	return len(got) > 0 && want[0] == got[0] && linesMatch(want[1:], got[1:])
}

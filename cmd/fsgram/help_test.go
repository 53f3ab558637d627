package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestHelpExamples runs each line of every command's example, in a folder that holds grammars/.
func TestHelpExamples(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh to run the examples in")
	}
	root := newApp(nil, io.Discard, io.Discard).rootCommand()
	for _, command := range append(root.Commands(), root) {
		t.Run(command.Name(), func(t *testing.T) {
			t.Parallel()
			if !strings.Contains(command.Example, "fsgram "+strings.TrimPrefix(command.Name(), "fsgram")) {
				t.Fatalf("there is no example of the command in %q", command.Example)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "grammars"), os.DirFS("../../grammars")); err != nil {
				t.Fatal(err)
			}
			for line := range strings.Lines(strings.ReplaceAll(command.Example, "\\\n", "")) {
				cmd := exec.Command("sh", "-c", line)
				cmd.Dir = dir
				out, err := cmd.CombinedOutput()
				if exit, ok := errors.AsType[*exec.ExitError](err); err != nil && (!ok || exit.ExitCode() != exitNo) {
					t.Errorf("%s: %v\n%s", strings.TrimSpace(line), err, out)
				}
			}
		})
	}
}

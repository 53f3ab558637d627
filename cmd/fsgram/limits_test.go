package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// numbered repeats a format n times, with i and i+1 as its arguments.
func numbered(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i, i+1)
	}
	return b.String()
}

// The inputs here are too large to keep in scripts.
func TestLimits(t *testing.T) {
	nest := func(n int, open, close string) string {
		return strings.Repeat(open, n) + "x" + strings.Repeat(close, n)
	}
	for _, c := range []struct {
		name, text string
		args       string
		status     int
		says       string
	}{
		{"deep.fdl", nest(1_000_000, "[f: ", "]"), "unify", 3, "the limit is 10000 (--max-depth)"},
		{"deep.fdl", nest(1_000_000, "(", ""), "check", 3, "--max-depth"},
		{"skipped.fdl", "a: , " + nest(20_000, "(", ")"), "unify", 3, "--max-depth"},
		{"skipped.fdl", "<a " + nest(20_000, "(", ")"), "unify", 3, "--max-depth"},
		{"edge.fdl", strings.Repeat(nest(10, "(", ")"), 3), "unify --max-depth 10", 0, "x"},
		{"deep.fdl", nest(20_000, "[f: ", "]"), "unify --max-depth 30000", 0, "f: x]]"},
		{"fine.fdl", nest(5000, "[f: ", "]"), "unify", 0, "f: x]]"},
		{"fine.fdl", nest(5000, "(a: y | ", ")"), "unify", 0, "a: y"},
		{"named.fdl", numbered(5000, "$d%[1]d{a%[2]d: y | ") + "b: z" + strings.Repeat("}", 5000), "unify", 0, "b: z"},
		{"linked.fdl", numbered(60, "f%[1]d: $d%[1]d{a | $d%[2]d{b | c}} ") + "(" + numbered(60, "g%[1]d: $d%[1]d{x | y%[2]d} ") + " | h: i)", "unify", 3, "--max-nodes"},
		{"wide.fdl", "Let T0 be x.\n" + numbered(60, "Let T%[2]d be [l: T%[1]d, r: T%[1]d].\n") + "T60", "unify", 3, "--max-nodes"},
		{"both.fdl", "Let T0 be x.\n" + numbered(60, "Let T%[2]d be [l: T%[1]d !r: T%[1]d].\n") + "T60", "unify --max-nodes 100000", 3, "--max-nodes"},
		{"or.fdl", "Let T0 be x.\n" + numbered(60, "Let T%[2]d be [l: T%[1]d] | [r: T%[1]d].\n") + "T60", "unify", 3, "--max-nodes"},
		{"shared.fdl", "Let T0 be x.\n" + numbered(60, "Let T%[2]d be [l: T%[1]d, r: <l>].\n") + "T60", "unify", 0, "?59"},
		{"same.fdl", "Let T0 be x | y.\n" + numbered(60, "Let T%[2]d be T%[1]d T%[1]d.\n") + "T60", "unify", 0, "(x | y)"},
		{"chain.fdl", numbered(50_000, "Let T%[1]d be T%[2]d.\n") + "T0", "unify", 3, "--max-depth"},
		{"many.fdl", numbered(60, "f%[1]d: a | b, g%[2]d: c\n"), "unify --dnf", 3, "--max-solutions"},
		{"term.fcfg", "A[f=<both(?x,?x)>] -> A[f=?x]\nA -> 'a'", "generate --max-nodes 100000", 3, "the limit is"},
		{"long.fdl", strings.Repeat("a: x ", 100), "unify --max-file-size 100", 3, "--max-file-size"},
		{"binary.fdl", "\x7fELF\x02\x01\x00\x00\x00", "unify", 2, "binary file"},
	} {
		t.Run(c.name+" "+c.args, func(t *testing.T) {
			t.Parallel()
			name := filepath.Join(t.TempDir(), c.name)
			if err := os.WriteFile(name, []byte(c.text), 0o666); err != nil {
				t.Fatal(err)
			}
			cmd := exec.Command("fsgram", append(strings.Fields(c.args), name)...)
			out, _ := cmd.CombinedOutput()
			if cmd.ProcessState.ExitCode() != c.status || !strings.Contains(string(out), c.says) {
				t.Errorf("want status %d and %q, got %d and %.500s", c.status, c.says, cmd.ProcessState.ExitCode(), out)
			}
		})
	}
}

// endless returns a command that parses sentences for ever.
func endless(t *testing.T, args ...string) (cmd *exec.Cmd, dir string, stderr *strings.Builder) {
	dir, stderr = t.TempDir(), &strings.Builder{}
	grammar := "Rule S -> W S_2. Rule S -> W. Word a: <cat> = W. Word b: <cat> = W."
	if err := os.WriteFile(filepath.Join(dir, "g.patr"), []byte(grammar), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd = exec.Command("fsgram", append([]string{"parse", "--count", "g.patr"}, args...)...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, sentences{}, stderr
	return cmd, dir, stderr
}

type sentences struct{}

func (sentences) Read(p []byte) (int, error) { return copy(p, strings.Repeat("a b\n", len(p)/4)), nil }

func files(dir string) int {
	entries, _ := os.ReadDir(dir)
	return len(entries)
}

func TestTimeoutLeavesNoFile(t *testing.T) {
	cmd, dir, stderr := endless(t, "--timeout", "100ms", "-o", "out")
	cmd.Run()
	if cmd.ProcessState.ExitCode() != 3 || !strings.Contains(stderr.String(), "--timeout") || files(dir) != 1 {
		t.Errorf("status %d, %d files, %s", cmd.ProcessState.ExitCode(), files(dir), stderr)
	}
}

func TestInterruptLeavesNoFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a test cannot send Ctrl-C on Windows")
	}
	cmd, dir, stderr := endless(t, "--timeout", "1m", "-o", "out")
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); files(dir) < 2 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	cmd.Process.Signal(os.Interrupt)
	cmd.Wait()
	if cmd.ProcessState.ExitCode() != 130 || stderr.Len() > 0 || files(dir) != 1 {
		t.Errorf("status %d, %d files, %s", cmd.ProcessState.ExitCode(), files(dir), stderr)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd, _, stderr := endless(t, "--timeout", "1m")
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(out).ReadString('\n')
	out.Close()
	if cmd.Wait(); line != "1\ta b\n" || stderr.Len() > 0 {
		t.Errorf("first line %q, then %s", line, stderr)
	}
}

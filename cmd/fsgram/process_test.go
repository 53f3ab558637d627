package main

import (
	"bufio"
	"runtime"
	"testing"
)

func TestClosedPipeLeavesNoReport(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no signal for a closed pipe")
	}
	cmd, dir, stderr := endless(t)
	cmd.Args = []string{"fsgram", "test", "g.patr", "-", "--junit", "report.xml", "--timeout", "1m"}
	cmd.Stdin = failures{}
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	bufio.NewReader(out).ReadString('\n')
	out.Close()
	if cmd.Wait(); stderr.Len() > 0 || files(dir) != 1 {
		t.Errorf("%d files, %s", files(dir), stderr)
	}
}

// failures is a suite without end, in which every case fails.
type failures struct{}

func (failures) Read(p []byte) (int, error) { return copy(p, "* a\n"), nil }

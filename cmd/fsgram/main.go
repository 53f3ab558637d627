// Command fsgram is a workbench for unification grammars and lexicons.
package main

import (
	"errors"
	"io"
	"os"
	"syscall"

	"fsgram/internal/source"
	_ "fsgram/internal/startup"
)

// The exit statuses.
const (
	exitYes = iota
	exitNo
	exitBadInput
	exitLimit
)

// errNo is how a command that has said all it has to say answers no.
var errNo = errors.New("no")

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := newApp(stdin, stdout, stderr)
	root := a.rootCommand(args...)
	err := a.finish(commandError(root, root.Execute()))
	switch {
	case err == nil:
		return exitYes
	case errors.Is(err, errNo):
		return exitNo
	case isClosedPipe(err):
		return 128 + int(syscall.SIGPIPE) // as if the signal had come first
	}
	diagnostics := source.AsDiagnostics(err)
	a.report(diagnostics...)
	if diagnostics.HitLimit() {
		return exitLimit
	}
	return exitBadInput
}

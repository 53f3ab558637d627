package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/term"

	"fsgram/internal/load"
	"fsgram/internal/source"
)

// An app is what every command has: the common flags, a loader, and places to write.
type app struct {
	load.Loader
	out *bufio.Writer // results: standard output, or the file of -o

	stdout, stderr io.Writer
	file           *source.Output
	pictures       pictureFlags
	output, colour string
	workers        int
	timeout        time.Duration
	watching       sync.Once
	bar            progressBar
}

func newApp(stdin io.Reader, stdout, stderr io.Writer) *app {
	a := &app{out: bufio.NewWriterSize(stdout, 32<<10), stdout: stdout, stderr: stderr}
	a.Env = source.NewEnv()
	a.Stdin = stdin
	return a
}

// begin acts on the common flags.
func (a *app) begin(args []string) error {
	if a.colour != "auto" && a.colour != "always" && a.colour != "never" {
		return source.Errorf(0, "--color is auto, always or never, not %q", a.colour)
	}
	if a.Encoding != "" {
		if _, err := source.Named(a.Encoding); err != nil {
			return err
		}
	}
	if a.timeout < 0 {
		return source.Errorf(0, "--timeout cannot be negative")
	}
	if a.workers == 0 {
		a.workers = runtime.GOMAXPROCS(0)
	} else {
		runtime.GOMAXPROCS(min(a.workers, runtime.GOMAXPROCS(0)))
	}
	tuneMemory(slices.Concat(args, a.Loads))
	a.watchLimits()
	if a.output != "" && a.output != "-" {
		var err error
		if a.file, err = a.create(a.output); err != nil {
			return err
		}
		a.stdout = a.file
		a.out.Reset(a.file)
	}
	return nil
}

// create starts a file that appears whole or not at all, even if the user interrupts.
func (a *app) create(name string) (*source.Output, error) {
	a.watchInterrupts()
	return source.Create(name)
}

// finish writes out what a command has left, and returns its final error.
// The file of -o is kept if the command came to an answer, yes or no.
func (a *app) finish(err error) error {
	a.clearProgress()
	a.warn()
	answered := err == nil || errors.Is(err, errNo)
	failure := a.out.Flush()
	if a.file != nil {
		if answered && failure == nil {
			failure = a.file.Commit()
		}
		a.file.Discard()
	}
	if answered && failure != nil {
		return failure
	}
	return err
}

// warn prints the warnings that the loader has gathered.
func (a *app) warn() { a.report(a.Log.Take()...) }

// report prints diagnostics on standard error.
func (a *app) report(ds ...*source.Diagnostic) { source.Report(a.stderr, a.coloured(a.stderr), ds...) }

// no prints why the answer is no, after the results so far.
func (a *app) no(why ...*source.Diagnostic) error {
	a.warn()
	a.out.Flush()
	a.report(why...)
	return errNo
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

func (a *app) coloured(w io.Writer) bool {
	if a.colour == "always" || a.colour == "never" {
		return a.colour == "always"
	}
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(w)
}

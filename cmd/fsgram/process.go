package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"fsgram/internal/source"
)

// quit ends the process from any goroutine, leaving no half-written file.
// That is how every command stops promptly, with no polling in the engine.
func (a *app) quit(status int, why ...*source.Diagnostic) {
	source.Abandon()
	a.bar.Lock() // for good
	a.wipeProgress()
	a.report(why...)
	os.Exit(status)
}

// watchLimits ends a command that runs out of time, or of memory.
func (a *app) watchLimits() {
	a.watchRoom()
	if a.timeout > 0 {
		time.AfterFunc(a.timeout, func() {
			a.quit(exitLimit, &source.Diagnostic{Limit: true, Message: fmt.Sprintf("out of time: the limit is %v (--timeout)", a.timeout)})
		})
	}
}

// watchInterrupts is for commands that write files or draw progress. The others can just die.
func (a *app) watchInterrupts() {
	a.watching.Do(func() {
		signals := make(chan os.Signal, 1)
		for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE} {
			if !signal.Ignored(s) {
				signal.Notify(signals, s)
			}
		}
		go func() { a.quit(128 + int((<-signals).(syscall.Signal))) }()
	})
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

// A progressBar is the last line of the terminal, for as long as nothing else is to be written there.
type progressBar struct {
	sync.Mutex
	done, total int
	wanted      bool // the job has reported since the last wipe
	shown       bool
	wiped       time.Time
}

// progress returns a function that shows how far a job has come, or nil if standard error is no terminal.
// total is -1 if unknown. The function may be called from any goroutine. A quick job shows nothing.
func (a *app) progress(job string) func(done, total int) {
	if !isTerminal(a.stderr) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	a.watchInterrupts()
	if f, ok := a.stdout.(*os.File); ok && !isRegularFile(f) {
		a.out.Flush()
		a.out.Reset(wiping{a})
	}
	go a.drawProgress(job)
	return func(done, total int) {
		a.bar.Lock()
		defer a.bar.Unlock()
		a.bar.done, a.bar.total, a.bar.wanted = max(done, a.bar.done), total, true
	}
}

// wiping writes results with the bar out of the way: even through a pipe, they may well reach the same terminal.
type wiping struct{ *app }

func (w wiping) Write(text []byte) (int, error) {
	w.clearProgress()
	return w.stdout.Write(text)
}

func (a *app) drawProgress(job string) {
	const (
		patience = 150 * time.Millisecond
		frame    = 70 * time.Millisecond
		settling = 30 * time.Millisecond // for what was written to get through a pipeline
	)
	start := time.Now()
	for time.Sleep(patience); ; time.Sleep(frame) {
		columns, _, _ := term.GetSize(int(a.stderr.(*os.File).Fd()))
		if columns == 0 {
			columns = 80
		}
		a.bar.Lock()
		if a.bar.wanted && a.bar.total != 0 && time.Since(a.bar.wiped) > settling {
			fmt.Fprintf(a.stderr, "\r%s\x1b[K", progressLine(job, a.bar.done, a.bar.total, time.Since(start), columns))
			a.bar.shown = true
		}
		a.bar.Unlock()
	}
}

// progressLine draws the bar. Where the total is unknown, a block goes round in it.
// It stops short of the margin, as a wrapped line could not be wiped and ^C needs room too.
func progressLine(job string, done, total int, elapsed time.Duration, columns int) string {
	width := min(max(columns/3, 1), 40)
	from, to, count := 0, 0, fmt.Sprint(done)
	if total > 0 {
		to, count = width*min(done, total)/total, fmt.Sprintf("%d/%d", done, total)
	} else {
		from = int(elapsed/(100*time.Millisecond)) % width
		to = min(from+3, width)
	}
	bar := strings.Repeat(" ", from) + strings.Repeat("█", to-from) + strings.Repeat(" ", width-to)
	line := []rune(fmt.Sprintf("%s %s |%s| %v", job, count, bar, elapsed.Truncate(time.Second)))
	return string(line[:min(len(line), max(columns-3, 0))])
}

// clearProgress wipes the bar until the job next reports, so that other output can follow.
func (a *app) clearProgress() {
	a.bar.Lock()
	defer a.bar.Unlock()
	a.wipeProgress()
}

func (a *app) wipeProgress() {
	if a.bar.shown {
		io.WriteString(a.stderr, "\r\x1b[K")
	}
	if a.bar.wanted {
		a.bar.wiped = time.Now()
	}
	a.bar.shown, a.bar.wanted = false, false
}

package main

import (
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

type progressBar struct {
	sync.Mutex
	*progressbar.ProgressBar
}

// progress returns a function that shows how far a job has come, or nil if standard error is no terminal.
// total is -1 if unknown. The function may be called from any goroutine. A quick job shows nothing.
func (a *app) progress(job string) func(done, total int) {
	const patience = 150 * time.Millisecond
	if !isTerminal(a.stderr) {
		return nil
	}
	a.watchInterrupts()
	start := time.Now()
	return func(done, total int) {
		if time.Since(start) < patience {
			return
		}
		a.bar.Lock()
		defer a.bar.Unlock()
		if a.bar.ProgressBar == nil {
			a.bar.ProgressBar = progressbar.NewOptions(total, progressbar.OptionSetWriter(a.stderr),
				progressbar.OptionSetDescription(job), progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(),
				progressbar.OptionThrottle(60*time.Millisecond))
		}
		a.bar.Set(done)
	}
}

// clearProgress wipes the bar, so that other output can follow.
func (a *app) clearProgress() {
	a.bar.Lock()
	defer a.bar.Unlock()
	if a.bar.ProgressBar != nil {
		a.bar.Clear()
		a.bar.ProgressBar = nil
	}
}

package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"fsgram/internal/source"
)

// watchRoom keeps the heap within what ulimit -v leaves of the address space, and gives up in good order when it cannot.
// The runtime would only crash.
func (a *app) watchRoom() {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > 1<<40 {
		return
	}
	var taken int
	statm, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(statm), &taken); err != nil {
		return
	}
	const arena = 64 * megabyte // the heap takes addresses in such pieces, and already has one
	room := uint64(max(int(limit.Cur)-taken*os.Getpagesize(), 0) + arena)
	debug.SetMemoryLimit(min(debug.SetMemoryLimit(-1), int64(room/4*3)))
	go func() {
		var stats runtime.MemStats // runtime/metrics would cost every command half a millisecond to start
		for range time.Tick(5 * time.Millisecond) {
			if runtime.ReadMemStats(&stats); stats.Sys-stats.HeapReleased > room/6*5 {
				a.quit(exitLimit, &source.Diagnostic{Limit: true,
					Message: fmt.Sprintf("out of memory: the limit is %d kB (ulimit -v)", limit.Cur>>10),
					Hint:    "raise it; or lower --max-nodes, --max-edges and --max-solutions, to be told what grows"})
			}
		}
	}()
}

//go:build linux && cgo

package main

import (
	"os"
	"syscall"
)

// A plain go build links the C library, because pflag imports net. That library reserves 64 MB
// of addresses for each thread, and a large stack, all unused, which under a cap on addresses
// leaves little for the heap. It reads its settings only at start, so the program starts again.
func init() {
	const arenas = "MALLOC_ARENA_MAX"
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= plenty || os.Getenv(arenas) != "" {
		return
	}
	if syscall.Getrlimit(syscall.RLIMIT_STACK, &limit) == nil {
		limit.Cur = min(limit.Cur, megabyte) // goroutines have stacks of their own
		syscall.Setrlimit(syscall.RLIMIT_STACK, &limit)
	}
	if self, err := os.Executable(); err == nil {
		syscall.Exec(self, os.Args, append([]string{arenas + "=1"}, os.Environ()...)) // if it fails, this run goes on
	}
}

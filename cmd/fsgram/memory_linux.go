package main

import (
	"runtime"
	"syscall"
)

// plenty is a cap on memory so high that it need not be heeded.
const plenty = 16 << 30

// useHugePages asks for huge pages under the next so many bytes of heap: one fault then serves 2 MB, not 4 kB.
// Go has no call for that, so it allocates them untouched, advises the kernel, and hands them back.
func useHugePages(size int) {
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		// Under a cap, even untouched memory counts.
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) != nil || limit.Cur < plenty {
			size = min(size, 32*megabyte)
		}
	}
	syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice: the kernel may refuse
	runtime.GC()
}

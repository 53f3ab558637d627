package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
)

// A run is short and mostly allocates what it keeps, so its memory costs are first touches
// of fresh pages, and collections of a young heap that find nothing. Both are spared here.

const megabyte = 1 << 20

// tuneMemory prepares the heap for a job on the named files, unless the user has set the collector up.
// A small job is left alone until it outgrows the heap that it starts with.
func tuneMemory(names []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	input := 0
	for _, name := range names {
		info, err := os.Stat(name)
		if i := strings.LastIndexByte(name, ':'); err != nil && i > 0 {
			info, err = os.Stat(name[:i])
		}
		if err == nil {
			input += int(min(info.Size(), 16*megabyte))
		}
	}
	if input = min(input, 16*megabyte); input > 8<<10 {
		prepareHeap(input)
	} else {
		afterCollection(func() { prepareHeap(input) })
	}
}

func afterCollection(then func()) {
	runtime.AddCleanup(new([16]*int), func(then func()) { then() }, then)
}

func prepareHeap(input int) {
	const smallest = 4 * megabyte // the first collection comes at this, times the percentage
	debug.SetGCPercent(-1)
	useHugePages(48*megabyte + 24*input)
	floor := 40*megabyte + 8*input
	pace(100*floor/smallest, floor)
}

// pace sets the next collection, and then each later one: not before the heap has
// reached floor, and sooner than usual once it is large.
func pace(percent, floor int) {
	const large = 160 * megabyte
	debug.SetGCPercent(percent)
	afterCollection(func() {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live := max(int(stats.NextGC)/(100+percent)*100, 4*megabyte)
		if live > large {
			pace(40, floor)
		} else {
			pace(max(100, 100*floor/live-100), floor)
		}
	})
}

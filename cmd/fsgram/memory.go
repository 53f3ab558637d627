package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
)

// A run is short and mostly allocates what it keeps, so its memory costs are first touches
// of fresh pages, and collections of a young heap that find nothing. Both are spared here.

const (
	megabyte     = 1 << 20
	smallestHeap = 4 * megabyte // the first collection comes at this, times the percentage
)

func collectorIsSet() bool { return os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" }

// tuneMemory prepares the heap for a job on the named files, unless the user has set the collector up.
// A small job is left alone until it outgrows the heap that it starts with.
func tuneMemory(names []string) {
	if collectorIsSet() {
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
	pacer.Lock()
	defer pacer.Unlock()
	if pacer.floor == 0 {
		debug.SetGCPercent(-1)
		useHugePages(48*megabyte + 24*input)
		pacer.floor = 40*megabyte + 8*input
		pace(100 * pacer.floor / smallestHeap)
	}
}

// sentencesDone is told how far a batch has come. One that runs long makes only
// garbage, so from then on the heap is kept close to what is in use.
func sentencesDone(done int) {
	const long = 500
	if done == long && !collectorIsSet() {
		pacer.Lock()
		defer pacer.Unlock()
		pacer.floor, pacer.tight = 2*smallestHeap, true
		go runtime.GC()
	}
}

// pacer decides when to collect: not before the heap has reached floor, and sooner than usual if it is large or tight.
var pacer struct {
	sync.Mutex
	floor int // 0 while the collector has its own pace
	tight bool
}

// pace sets the next collection, and then each later one.
func pace(percent int) {
	const large = 160 * megabyte
	debug.SetGCPercent(percent)
	afterCollection(func() {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		live, growth := max(int(stats.NextGC)/(100+percent)*100, smallestHeap), 100
		pacer.Lock()
		defer pacer.Unlock()
		if pacer.tight || live > large {
			growth = 40
		}
		pace(max(growth, 100*pacer.floor/live-100))
	})
}

// Package parallel shares numbered jobs among the cores.
package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// Share has at most so many workers, the caller among them, do the jobs 0 to n-1. Each runs work once,
// and takes its jobs from mine, a batch at a time and in order. If one breaks off, no more batches are given out.
func Share(n, batch, workers int, work func(mine iter.Seq[int])) {
	var next atomic.Int64
	mine := func(yield func(int) bool) {
		for first := int(next.Add(int64(batch))) - batch; first < n; first = int(next.Add(int64(batch))) - batch {
			for i := first; i < min(first+batch, n); i++ {
				if !yield(i) {
					next.Add(int64(n))
					return
				}
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(workers, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(func() { work(mine) })
	}
	work(mine)
	helpers.Wait()
}

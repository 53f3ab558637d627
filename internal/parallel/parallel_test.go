package parallel

import (
	"iter"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestEachJobIsDoneOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	for _, n := range []int{0, 1, 7, 8, 1000} {
		done := make([]atomic.Int32, n)
		Share(n, 7, 4, func(mine iter.Seq[int]) {
			for i := range mine {
				done[i].Add(1)
			}
		})
		for i := range done {
			if times := done[i].Load(); times != 1 {
				t.Errorf("job %d of %d was done %d times", i, n, times)
			}
		}
	}
}

func TestBreakingOffEndsTheSharing(t *testing.T) {
	Share(100, 7, 1, func(mine iter.Seq[int]) {
		for range mine {
			break
		}
		for i := range mine {
			t.Fatalf("job %d was given out afterwards", i)
		}
	})
}

package main

import (
	"testing"
	"time"
)

func TestProgressLine(t *testing.T) {
	for _, c := range []struct {
		done, total, columns int
		want                 string
	}{
		{30, 40, 36, "pruning 30/40 |█████████   | 2s"},
		{50, 40, 36, "pruning 50/40 |████████████| 2s"},
		{7, -1, 36, "pruning 7 | ███        | 2s"},
		{30, 40, 18, "pruning 30/40 |"},
		{30, 40, 2, ""},
	} {
		if got := progressLine("pruning", c.done, c.total, 2500*time.Millisecond, c.columns); got != c.want {
			t.Errorf("%d of %d in %d columns: got %q, want %q", c.done, c.total, c.columns, got, c.want)
		}
	}
}

package disj

import (
	"math"
	"testing"
)

// Backtracking and Searching are patiences for WithPatience that leave step 3 only one of its two methods.
const (
	Backtracking = math.MaxInt32
	Searching    = 0
)

// WithPatience runs f with another limit on plain backtracking.
func WithPatience(t *testing.T, deadEnds int, f func()) {
	t.Helper()
	defer func(was int) { fewDeadEnds = was }(fewDeadEnds)
	fewDeadEnds = deadEnds
	f()
}

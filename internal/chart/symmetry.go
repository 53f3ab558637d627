package chart

import (
	"hash/maphash"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// Orders and optional daughters of one rule that put equal constraints on the
// same children are one tree. Most such repeats are found here, before parsing.

// constraints returns what x says of its mother and of the given daughters, taken in that order.
func (w *worker) constraints(x *expansion, order []int) *disj.Desc {
	s := w.blank()
	all := s.LoadParams(&x.first.desc)
	params := []dag.Value{all[0]}
	for _, i := range order {
		params = append(params, all[i+1])
	}
	return w.residue(params...)
}

func asWritten(x *expansion) []int {
	order := make([]int, len(x.Daughters))
	for i := range order {
		order[i] = i
	}
	return order
}

// wordOf returns the word that a daughter is, in quotes, or "".
func (x *expansion) wordOf(i int) string {
	if symbol := x.symbol(i); symbol.IsWord {
		return symbol.String()
	}
	return ""
}

func (w *worker) sameConstraints(x, y *expansion) bool {
	order := asWritten(x)
	return len(x.Daughters) == len(y.Daughters) && !slices.Equal(x.Daughters, y.Daughters) &&
		!slices.ContainsFunc(order, func(i int) bool {
			return x.wordOf(i) != y.wordOf(i) || x.symbol(i).Category != y.symbol(i).Category && x.symbol(i).Category != "" && y.symbol(i).Category != ""
		}) && w.constraints(x, order).Equal(w.constraints(y, order))
}

func (w *worker) findTwins(x *expansion) {
	order, marks := asWritten(x), w.marks(x)
	x.twins = make([]uint64, len(order))
	for j := range order {
		for i := j - 1; i >= 0 && x.twins[j] == 0; i-- {
			if marks[i] != marks[j] || x.wordOf(i) != x.wordOf(j) {
				continue
			}
			swapped := slices.Clone(order)
			swapped[i], swapped[j] = j, i
			if w.constraints(x, order).Equal(w.constraints(x, swapped)) {
				x.twins[j] = x.twins[i] | 1<<i
			}
		}
	}
}

var seed = maphash.MakeSeed()

// marks hashes what the definite part says of each daughter and the mother, which no reordering changes.
func (w *worker) marks(x *expansion) []uint64 {
	s := w.blank()
	params := s.LoadParams(&x.first.desc)
	marks := make([]uint64, len(x.Daughters))
	for i := range marks {
		marks[i] = mix(s.Peek(params[0], params[i+1]).Hash(), maphash.String(seed, x.wordOf(i)))
	}
	return marks
}

// mayCoincide reports whether two orders of an unordered rule's expansions might constrain their children equally, twins aside.
func (w *worker) mayCoincide(expansions []*expansion) bool {
	sums := map[uint64]bool{}
	for _, x := range expansions {
		sum, seen := uint64(0), map[uint64]bool{}
		for i, mark := range w.marks(x) {
			if seen[mark] && x.twins[i] == 0 {
				return true
			}
			sum, seen[mark] = sum+mark, true
		}
		if sums[sum] {
			return true
		}
		sums[sum] = true
	}
	return false
}

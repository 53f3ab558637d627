package chart

import (
	"hash/maphash"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
)

// Orders and optional daughters of one rule that put equal constraints on the
// same children are one tree. Most such repeats are found here, before parsing.

// constraints returns what x says of its mother and of the given daughters, renumbered in that order.
func (w *worker) constraints(x *expansion, order []int) *disj.Desc {
	all := w.blank().LoadParams(&x.first.desc)
	params := []dag.Value{all[0]}
	for _, i := range order {
		params = append(params, all[i+1])
	}
	return grammar.Constraints(&w.state, params)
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

// words returns the words among x's daughters, run together.
func (x *expansion) words() (all string) {
	for i := range x.Daughters {
		all += x.wordOf(i)
	}
	return all
}

func (w *worker) sameConstraints(x, y *expansion) bool {
	order := asWritten(x)
	return len(x.Daughters) == len(y.Daughters) && !slices.Equal(x.Daughters, y.Daughters) &&
		!slices.ContainsFunc(order, func(i int) bool {
			return x.wordOf(i) != y.wordOf(i) || x.symbol(i).Category != y.symbol(i).Category && x.symbol(i).Category != "" && y.symbol(i).Category != ""
		}) && grammar.Equivalent(w.constraints(x, order), w.constraints(y, order), w.limits)
}

func (w *worker) findTwins(x *expansion) {
	order, marks := asWritten(x), w.marks(x, false)
	x.twins = make([]uint64, len(order))
	for j := range order {
		for i := j - 1; i >= 0 && x.twins[j] == 0; i-- {
			if marks[i] != marks[j] || x.wordOf(i) != x.wordOf(j) {
				continue
			}
			swapped := slices.Clone(order)
			swapped[i], swapped[j] = j, i
			if grammar.Equivalent(w.constraints(x, order), w.constraints(x, swapped), w.limits) {
				x.twins[j] = x.twins[i] | 1<<i
			}
		}
	}
}

var seed = maphash.MakeSeed()

// marks hashes something of each daughter that equal constraints share: what the definite part
// says of it and the mother or, where disjunctions could say that in other ways, just its category.
func (w *worker) marks(x *expansion, disjunctive bool) []uint64 {
	s := w.blank()
	params := s.LoadParams(&x.first.desc)
	marks := make([]uint64, len(x.Daughters))
	for i := range marks {
		said := maphash.String(seed, x.symbol(i).Category)
		if !disjunctive {
			said = s.Peek(params[0], params[i+1]).Hash()
		}
		marks[i] = mix(said, maphash.String(seed, x.wordOf(i)))
	}
	return marks
}

// mayCoincide reports whether two orders of an unordered rule's expansions might constrain their children equally, twins aside.
func (w *worker) mayCoincide(expansions []*expansion, disjunctive bool) bool {
	sums := map[uint64]bool{}
	for _, x := range expansions {
		sum, seen := uint64(0), map[uint64]bool{}
		for i, mark := range w.marks(x, disjunctive) {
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

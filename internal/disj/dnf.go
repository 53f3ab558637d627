package disj

import (
	"math/bits"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// DNF returns the disjunction of d's solutions, each once, or nil if it has none.
// It is quickest on what Unify returns.
func DNF(d *Desc, limits source.Limits) (*Desc, error) {
	// Solutions that are too large to keep are still counted for a while, to name the limit that matters.
	const countFurther = 50
	tooMany := source.Exceeded(0, source.SolutionsFlag, limits.Solutions, "there are too many solutions to list").
		WithHint("without --dnf the result keeps its disjunctions, however many solutions it has")
	var s State
	root := s.Load(d).Root(0)
	if s.hasMoreThan(limits.Solutions) {
		return nil, tooMany
	}
	var solutions Set
	unkept := map[uint64]bool{} // by hash
	size, repeats := 0, 0
	e := enumeration{State: &s, distinct: true}
	e.yield = func(*State) bool {
		g := s.Peek(root)
		if solutions.Has(Of(g)) || unkept[g.Hash()] {
			if repeats++; repeats > 1000+len(solutions.All) {
				e.root = root
			}
			return true
		}
		if size += g.Size(); size <= 2*limits.Nodes {
			solutions.Add(Of(g.Clone()))
		} else {
			unkept[g.Hash()] = true
		}
		return len(solutions.All)+len(unkept) <= limits.Solutions && size/countFurther <= limits.Nodes
	}
	e.run()
	switch {
	case len(solutions.All)+len(unkept) > limits.Solutions:
		return nil, tooMany
	case len(unkept) > 0:
		return nil, source.Exceeded(0, source.NodesFlag, limits.Nodes, "the solutions together have too many nodes to list").WithHint(tooMany.Hint)
	case len(solutions.All) == 0:
		return nil, nil
	}
	return Or(d.Pos, solutions.All...), nil
}

// hasMoreThan reports whether s plainly has more than n different solutions:
// each independent group with two disjuncts that clash, and have solutions, doubles their number.
func (s *State) hasMoreThan(n int) bool {
	needed := bits.Len(uint(n))
	if len(s.Open) < needed {
		return false
	}
	defer s.Undo(s.Mark())
	if !s.Prune() || len(s.Open) < needed {
		return false
	}
	sets, _ := s.flatten().independent()
	doubling := map[int]bool{}
	for j, o := range s.Open {
		if len(doubling) < needed && s.clash(o.Disjuncts[0], o.Disjuncts[1], o.Args) {
			doubling[sets.Find(j)] = true
		}
	}
	return len(doubling) >= needed
}

func (s *State) clash(a, b *Desc, args []dag.Value) bool {
	defer s.Heap.Undo(s.Heap.Mark())
	_, ok := s.fits(a, args)
	if ok {
		_, ok = s.fits(b, args)
	}
	return !ok
}

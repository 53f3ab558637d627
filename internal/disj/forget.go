package disj

import (
	"cmp"
	"math"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// Forget simplifies s for one who cares only about the roots, as a phrase does
// once it has its daughters. It closes the disjunctions that are entailed or cannot
// affect the roots, and restates small ones without their hidden nodes. Step 2 must
// have run. It reports false if what it closes has no solution.
func (s *State) Forget(roots ...dag.Value) bool {
	if s.Typed() && !s.Resolvable() {
		return false
	}
	for again := len(s.Open) > 0; again; {
		visible := s.below(roots)
		var open []Open
		for _, o := range s.Open {
			if !s.entails(o) {
				open = append(open, s.detach(o, visible))
			}
		}
		kept, dropped := s.relevant(open, roots)
		if s.Open = dropped; len(dropped) > 0 && !s.Satisfiable() {
			return false
		}
		s.Open = kept
		if again = s.restate(roots); again && !s.CheckIndef() {
			return false
		}
	}
	s.DropRepeats()
	return true
}

// below numbers the nodes that the roots reach, breadth first from 1, by their IDs.
func (s *State) below(roots []dag.Value) numbering {
	numbers, n := make(numbering, s.Nodes()+1), int32(0)
	queue := append(make([]dag.Value, 0, 64), roots...)
	for i := 0; i < len(queue); i++ {
		if v := s.Find(queue[i]); v.IsNode() && numbers[v.ID] == 0 {
			n++
			numbers[v.ID] = n
			for _, a := range s.Arcs(v) {
				if a.To.IsNode() {
					queue = append(queue, a.To)
				}
			}
		}
	}
	return numbers
}

type numbering []int32

// hides reports whether v, which must come from Find, is a node with no number.
func (n numbering) hides(v dag.Value) bool {
	return v.IsNode() && (int(v.ID) >= len(n) || n[v.ID] == 0)
}

// entails reports whether the definite part already says all that one of o's disjuncts does.
func (s *State) entails(o Open) bool {
	return slices.ContainsFunc(o.Disjuncts, func(d *Desc) bool {
		return len(d.Indefinite) == 0 && d.Definite.Roots() == o.Arity && s.Subsumes(d.Definite, o.Args...) && !d.Definite.HasWeak()
	})
}

// detach is Lower, but it gives hidden nodes the features that o mentions. Nobody can
// see those, and disjunctions that spoke of one word no longer meet at its root.
func (s *State) detach(o Open, visible numbering) Open {
	for range s.Nodes() + 1 { // a bound, for disjuncts with cycles
		for i, arg := range o.Args {
			if v := s.Find(arg); visible.hides(v) && s.Kind(v) == dag.Complex && !s.Typed() && !s.SharesOpenly(v) {
				s.addMentioned(o.Disjunction, i, v)
			}
		}
		lowered, ok := s.lowerOnce(o)
		if !ok {
			break
		}
		o = lowered
	}
	return o
}

func (s *State) addMentioned(disjunction *Disjunction, i int, v dag.Value) {
	for _, d := range disjunction.Disjuncts {
		param := d.Definite.Root(i)
		for label := range d.Definite.Features(param) {
			s.Extend(v, label, 0)
		}
		for nested, first := range d.Attached() {
			for j := range nested.Arity {
				if d.Definite.Root(first+j).ID == param.ID {
					s.addMentioned(nested, j, v)
				}
			}
		}
	}
}

// restate replaces each small group of disjunctions on hidden nodes with one on
// visible nodes, unless that is larger. It reports whether it replaced any.
func (s *State) restate(roots []dag.Value) bool {
	const most = 1024 // combinations of disjuncts worth trying
	visible := s.below(roots)
	if len(s.ties(roots, s.Open)) > 0 || !slices.ContainsFunc(s.Open, func(o Open) bool {
		return slices.ContainsFunc(o.Args, func(v dag.Value) bool { return visible.hides(s.Find(v)) })
	}) {
		return false
	}
	reached, changed := s.reached(roots...), false
	var open []Open
	for _, group := range s.hiddenGroups(reached) {
		sum, product := 0, 1
		for _, o := range group.open {
			leaves, combinations := o.extent(most)
			sum, product = sum+leaves, min(product*combinations, most)
		}
		if len(group.hidden) > 0 && product < most {
			if o, err := s.eliminate(group, reached, source.Limits{Solutions: most, Nodes: math.MaxInt}); err == nil && len(o.Disjuncts) <= sum {
				open, changed = append(open, o), true
				continue
			}
		}
		open = append(open, group.open...)
	}
	s.Open = open
	return changed
}

// extent counts d's disjuncts at every depth and their combinations, giving up at most.
func (d *Disjunction) extent(most int) (disjuncts, combinations int) {
	for _, disjunct := range d.Disjuncts {
		product := 1
		for _, nested := range disjunct.Indefinite {
			n, ways := nested.extent(most)
			if disjuncts, product = disjuncts+n, product*ways; product >= most {
				return disjuncts, most
			}
		}
		if disjuncts, combinations = disjuncts+1, combinations+product; combinations >= most {
			return disjuncts, most
		}
	}
	return disjuncts, combinations
}

// Canonical returns the open disjunctions in an order that owes nothing to the order
// in which they came, and the hidden nodes that must be frozen with the roots.
// Those lose the features that do not matter, so s is fit only to be frozen.
func (s *State) Canonical(roots ...dag.Value) (open []Open, ties []dag.Value) {
	if s.Typed() {
		ties = s.bareTies(roots)
	}
	if len(s.Open) == 0 {
		return nil, ties
	}
	open = slices.Clone(s.Open)
	byHash := func(a, b *Desc) int { return cmp.Compare(a.Hash(), b.Hash()) }
	for i, o := range open {
		if !slices.IsSortedFunc(o.Disjuncts, byHash) {
			open[i].Disjunction = o.With(slices.SortedFunc(slices.Values(o.Disjuncts), byHash))
		}
	}
	if len(open) == 1 {
		return open, ties
	}
	numbers := s.below(roots)
	place := func(v dag.Value) int32 {
		if v = s.Find(v); v.IsNode() {
			return numbers[v.ID]
		}
		return int32(v.ID)
	}
	slices.SortStableFunc(open, func(a, b Open) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		return slices.CompareFunc(a.Args, b.Args, func(x, y dag.Value) int { return cmp.Compare(place(x), place(y)) })
	})
	return open, ties
}

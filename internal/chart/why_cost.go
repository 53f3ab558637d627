package chart

import (
	"cmp"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// A fault is one candidate for why a sentence failed.
type fault struct {
	why func() *source.Diagnostic
	pos source.Pos // of the rule

	mends    bool    // the sentence would parse without it
	cost     float64 // how unlikely it is to be what the writer had in mind
	width    int
	mistaken bool // a whole word is overlooked, which could be done to any word
	tangled  bool // it lies among many disjunctions
	atStart  bool // it is no rule's, but a clash with the start
}

// A clash costs more the more rules mention its values, as such values say what a phrase is and
// not how it is inflected. It costs less if the rule would take each child, but not the two together.
const (
	costOfClash     = 1.5
	costOfBasic     = 3
	gainOfAgreement = 2.5
	costOfOrder     = 2.6
	costOfChoice    = 2   // disjunctions with no solution, or a refusal
	costOfNoWord    = 2.5 // both values come from rules
	costOfGap       = 2   // an empty phrase, which can be had anywhere, is needed too
	costOfInside    = 2   // the words lie within a larger phrase that parsed
	costOfNoSlip    = 2   // among many disjunctions, no one inflection is to blame
	costOfSelecting = 1.5 // values like those of subcat, which pick the rule
	costOfMore      = 1   // the word's other values must go too
	costOfMissing   = 4
	costOfMistaken  = 4.5 // a word of another category
)

func better(a, b *fault) *fault {
	switch {
	case a == nil || b != nil && b.mends && !a.mends:
		return b
	case b == nil || a.mends != b.mends:
		return a
	case !a.mends && a.width != b.width:
		if b.width > a.width {
			return b
		}
	case b.cost < a.cost || b.cost == a.cost && cmp.Or(b.width-a.width, cmp.Compare(a.pos, b.pos)) > 0:
		return b
	}
	return a
}

// costOf weighs the clashes that keep two values of the heap apart, and leaves it as it was.
func (e *explainer) costOf(slot, child dag.Value) (cost float64) {
	const manyValues = 12
	s := &e.state
	defer s.Undo(s.Mark())
	for _, path := range e.merge(slot, child, nil, nil) {
		values := s.Peek(s.Get(slot, path...), s.Get(child, path...))
		a, b, share := nameOf(values, values.Root(0)), nameOf(values, values.Root(1)), 0.0
		for i := range path { // a category within a category is as basic as any
			shares := e.sharesAt(path[i:])
			share = max(share, shares[a]+shares[b])
		}
		if slices.Equal(path, e.categoryPath) {
			share = 1 // even in a categorial grammar, whose rules mention none
		}
		one := costOfClash + costOfBasic*share
		if len(e.sharesAt(path)) > manyValues && !slices.Equal(path, e.categoryPath) {
			one += costOfSelecting
		}
		if cost > 0 { // values often go wrong together
			one /= 2
		}
		cost += one
	}
	return cost
}

// sharesAt returns, for each atom or species, the share of the rules' daughters that have it at a path.
func (e *explainer) sharesAt(path dag.Path) map[uint64]float64 {
	key := path.String()
	if shares, ok := e.shares[key]; ok {
		return shares
	}
	shares, all := map[uint64]float64{}, 1.0
	for _, r := range e.rules {
		for _, first := range r.firsts {
			for i := 0; first.by != nil && i < len(first.by.Daughters); i++ {
				g := first.desc.Definite
				shares[nameOf(g, g.Get(g.Root(i+1), path...))]++
				all++
			}
		}
	}
	for name := range shares {
		shares[name] /= all
	}
	delete(shares, 0)
	e.shares[key] = shares
	return shares
}

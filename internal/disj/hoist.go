package disj

import (
	"cmp"
	"slices"
)

// A shortcut is sharing that several disjuncts of one disjunction bring about, each perhaps
// in its own way. It holds as soon as the other disjuncts are ruled out, before any is chosen.
// Without that, search takes exponential time on a chain of such disjunctions.
type shortcut struct {
	equation int32
	unless   []int32 // the other disjuncts
}

// A hoister finds shortcuts. Its fields are scratch space.
type hoister struct {
	pairs   []sharedPair
	classes []sharedPair
}

type sharedPair struct{ a, b, disjunct int32 }

func byTerms(x, y sharedPair) int {
	return cmp.Or(cmp.Compare(x.a, y.a), cmp.Compare(x.b, y.b), cmp.Compare(x.disjunct, y.disjunct))
}

func (h *hoister) hoist(p *problem, j int32) {
	const mostOthers = 8
	o := &p.ors[j]
	h.pairs = h.pairs[:0]
	for d := range o.disjuncts.all {
		h.addPairs(p, d)
	}
	slices.SortFunc(h.pairs, byTerms)
	h.pairs = slices.Compact(h.pairs)
	from := int32(len(p.shortcuts))
	for pairs := h.pairs; len(pairs) > 0; {
		n := 1
		for n < len(pairs) && pairs[n].a == pairs[0].a && pairs[n].b == pairs[0].b {
			n++
		}
		if n > 1 && o.disjuncts.len()-n <= mostOthers {
			cut, holders := shortcut{equation: p.equation(pairs[0].a, pairs[0].b)}, pairs[:n]
			for d := range o.disjuncts.all {
				if len(holders) > 0 && holders[0].disjunct == d {
					holders = holders[1:]
				} else {
					cut.unless = append(cut.unless, d)
				}
			}
			p.shortcuts = append(p.shortcuts, cut)
		}
		pairs = pairs[n:]
	}
	o.shortcuts = span{from, int32(len(p.shortcuts))}
}

// addPairs lists pairs of terms that d makes one: in a large class, only those that are close in number.
func (h *hoister) addPairs(p *problem, d int32) {
	const near = 8
	// The equations of one node have one term in common.
	h.classes = h.classes[:0]
	for _, f := range p.factsOf(d) {
		if f.kind == equal {
			e := p.equations[f.of]
			h.classes = append(h.classes, sharedPair{a: e.a, b: e.b}, sharedPair{a: e.b, b: e.a})
		}
	}
	slices.SortFunc(h.classes, byTerms)
	for i, x := range h.classes {
		if x.a < x.b {
			h.pairs = append(h.pairs, sharedPair{x.a, x.b, d})
		}
		for _, y := range h.classes[i+1 : min(i+near, len(h.classes))] {
			if y.a == x.a && y.b != x.b {
				h.pairs = append(h.pairs, sharedPair{x.b, y.b, d})
			}
		}
	}
}

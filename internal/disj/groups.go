package disj

import (
	"iter"
	"slices"
	"sync/atomic"

	"fsgram/internal/dag"
	"fsgram/internal/parallel"
	"fsgram/internal/partition"
	"fsgram/internal/sym"
)

// findKin works out which terms might become one, by making every equation hold at once.
func (p *problem) findKin() {
	if len(p.equations) == 1 && len(p.shares) == 0 {
		return
	}
	var h dag.Heap
	var arcs []dag.Arc
	node := func(t int32) dag.Value { return dag.Value{ID: dag.ID(t)} }
	for _, t := range p.terms[1:] {
		arcs = arcs[:0]
		for a := t.arcs; a != 0; a = p.arcs[a].older {
			arcs = append(arcs, dag.Arc{Label: p.arcs[a].label, To: node(p.arcs[a].to)})
		}
		h.NewComplex(0, arcs...)
	}
	for _, e := range p.equations[1:] {
		h.Unify(node(e.a), node(e.b))
	}
	for _, s := range p.shares {
		h.Unify(node(s.a), node(s.b))
	}
	for t := range p.terms {
		p.terms[t].kin = int32(h.Find(node(int32(t))).ID)
	}
	for i := range p.shares {
		s := &p.shares[i]
		for _, arc := range h.Arcs(node(p.terms[s.a].kin)) {
			if _, excepted := slices.BinarySearchFunc(s.except, arc.Label, func(a dag.Arc, label sym.ID) int { return int(a.Label - label) }); excepted {
				continue
			}
			a, b, kin := p.below(s.a, arc.Label, 0), p.below(s.b, arc.Label, 0), int32(h.Find(arc.To).ID)
			p.terms[a].kin, p.terms[b].kin = kin, kin
			e := p.equation(a, b)
			p.equations[e].given, s.equations = p.equations[e].given || s.given, append(s.equations, e)
		}
	}
	for t := range p.terms {
		if kin := p.terms[t].kin; int(kin) != t {
			p.terms[t].aliased, p.terms[kin].aliased = true, true
		}
	}
}

// findDomains works out which facts can clash, and which can help others to.
func (p *problem) findDomains() {
	said := make([]int32, len(p.terms)) // a value asserted of each kin
	for v, value := range p.values {
		if kin := p.terms[value.term].kin; value.asserted && said[kin] == 0 {
			said[kin] = int32(v)
		}
	}
	for _, value := range p.values[1:] {
		if kin := p.terms[value.term].kin; said[kin] != 0 {
			same := p.values[said[kin]].atom == value.atom
			p.terms[kin].contested = p.terms[kin].contested || same && value.denied || !same && value.asserted
		}
	}
	// Making two terms one makes their features one.
	sets := partition.New(len(p.terms))
	for t, term := range p.terms {
		if !term.aliased {
			continue
		}
		sets.Union(t, int(term.kin))
		for a := term.arcs; a != 0; a = p.arcs[a].older {
			if to := p.arcs[a].to; p.terms[to].aliased {
				sets.Union(t, int(to))
			}
		}
	}
	matters := make([]bool, len(p.terms))
	for t := range p.terms {
		term := &p.terms[t]
		if term.contested = p.terms[term.kin].contested; term.contested && (term.aliased || term.given == 0) {
			matters[sets.Find(t)] = true
		}
	}
	for t := range p.terms {
		if domain := sets.Find(t); matters[domain] {
			p.terms[t].domain = int32(domain)
		}
	}
}

// A group is open disjunctions that nothing outside it can affect, with the terms and equations that they bear on.
type group struct {
	ors, terms, equations []int32
}

// independent partitions the open disjunctions. It also returns, for each domain, one that bears on it, counted from 1.
func (p *problem) independent() (partition.Partition, []int32) {
	top := p.disjuncts[0].ors
	sets, owner := partition.New(top.len()), make([]int32, len(p.terms))
	for j := range top.all {
		if p.typed { // only the unifier knows how types bear on each other
			sets.Union(0, int(j))
		}
		p.walk(j, func(inner int32) {
			for d := range p.ors[inner].disjuncts.all {
				for _, f := range p.factsOf(d) {
					if domain := p.terms[p.subject(f)].domain; owner[domain] != 0 {
						sets.Union(int(owner[domain]-1), int(j))
					} else if domain != 0 {
						owner[domain] = j + 1
					}
				}
			}
		})
	}
	return sets, owner
}

// groups splits the open disjunctions into groups. Those with fewer than
// least disjuncts are packed together, as a search costs something to set up.
func (p *problem) groups(least int) []group {
	sets, owner := p.independent()
	sizes := make([]int, len(sets))
	for j := range sets {
		sizes[sets.Find(j)] += p.size(int32(j))
	}
	var groups []group
	groupOf, pack, packed := make([]int, len(sets)), 0, least
	for j := range sets {
		switch first := sets.Find(j); {
		case first != j:
			groupOf[j] = groupOf[first]
		case sizes[j] >= least:
			groupOf[j], groups = len(groups), append(groups, group{})
		default:
			if packed >= least {
				pack, packed, groups = len(groups), 0, append(groups, group{})
			}
			groupOf[j], packed = pack, packed+sizes[j]
		}
		g := &groups[groupOf[j]]
		g.ors = append(g.ors, int32(j))
	}
	for t, term := range p.terms {
		if j := owner[term.domain]; j != 0 {
			g := &groups[groupOf[j-1]]
			g.terms = append(g.terms, int32(t))
		}
	}
	for e, equation := range p.equations {
		if j := owner[p.terms[equation.a].domain]; j != 0 {
			g := &groups[groupOf[j-1]]
			g.equations = append(g.equations, int32(e))
		}
	}
	return groups
}

// packSize is how many disjuncts are worth a search of their own.
const packSize = 256

// all returns the whole problem as one group. It must have a disjunction.
func (p *problem) all() group { return p.groups(len(p.disjuncts) + 1)[0] }

// size returns the number of disjuncts in a disjunction, at any depth.
func (p *problem) size(j int32) int {
	n := 0
	for d := range p.ors[j].disjuncts.all {
		n += int(p.disjuncts[d].size)
	}
	return n
}

// everyGroup reports whether solve succeeds on each group. They have no
// part of the problem in common that a search writes to, so they run in parallel.
func (p *problem) everyGroup(solve func(group) bool) bool {
	groups := p.groups(packSize)
	var failed atomic.Bool
	parallel.Share(len(groups), 1, len(groups), func(mine iter.Seq[int]) {
		for i := range mine {
			if !solve(groups[i]) {
				failed.Store(true)
				return
			}
		}
	})
	return !failed.Load()
}

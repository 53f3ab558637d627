package disj

import (
	"slices"

	"fsgram/internal/sat"
)

// A blame is a search that can ignore disjunctions, to find out which are behind a failure.
type blame struct {
	*search
	all     []int32 // the disjunctions, at any depth, that could be
	guarded map[sat.Lit]int32
}

func (p *problem) newBlame(g group) *blame {
	b := &blame{search: p.newSearch(g, blaming), guarded: map[sat.Lit]int32{}}
	for _, j := range g.ors {
		p.walk(j, func(j int32) {
			if o := &p.ors[j]; !o.free {
				b.all, b.guarded[o.guard] = append(b.all, j), j
			}
		})
	}
	return b
}

// refutes reports whether some disjunctions leave no solution with the
// disjuncts of path. If so it returns those of them that the proof used.
func (b *blame) refutes(ors, path []int32) ([]int32, bool) {
	for _, j := range b.all {
		b.ors[j].ignored = true
	}
	guards := make([]sat.Lit, len(ors))
	for i, j := range ors {
		b.ors[j].ignored, guards[i] = false, b.ors[j].guard
	}
	for _, d := range path {
		b.ors[b.disjuncts[d].or].ignored = false
	}
	for _, j := range b.group.ors {
		b.reopen(j)
	}
	b.solver.Work += len(b.all) / 8
	b.solver.Forget()
	if b.solve(path, guards...) != sat.Unsatisfiable {
		return nil, false
	}
	var used []int32
	for _, l := range b.solver.Core() {
		if j, ok := b.guarded[l]; ok && !slices.ContainsFunc(path, func(d int32) bool { return b.disjuncts[d].or == j }) {
			used = append(used, j)
		}
	}
	slices.Sort(used)
	return used, true
}

// minimal returns disjunctions that leave no solution with the disjuncts of path, outer ones first.
// If the effort sufficed, it reports that none of them can be spared.
func (b *blame) minimal(path []int32, effort int) ([]int32, bool) {
	start := b.solver.Work
	b.solver.MaxWork = start + effort
	set, ok := b.refutes(b.all, path)
	if !ok {
		return b.all, false
	}
	// Each member costs another search, if an easier one. Where that is sure to be too much, spend nothing on it.
	const easier = 8
	if (b.solver.Work-start)/easier > effort/max(len(set), 1) {
		return set, false
	}
	// First spare as many of the open disjunctions as possible, whatever that takes of those inside the others.
	top := b.disjuncts[0].ors.to
	inner := slices.DeleteFunc(slices.Clone(b.all), func(j int32) bool { return j < top })
	for i := 0; i < len(set); {
		if b.solver.Work > b.solver.MaxWork {
			return set, false
		}
		rest := slices.Delete(slices.Clone(set), i, i+1)
		if set[i] < top {
			rest = append(slices.DeleteFunc(rest, func(j int32) bool { return j >= top }), inner...)
		}
		if smaller, ok := b.refutes(rest, path); ok {
			set = smaller
		} else {
			i++
		}
	}
	return set, b.solver.Work <= b.solver.MaxWork
}

package defaults

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// mostGeneral drops each solution that another subsumes, and all but the first of equal ones.
func (u *Unifier) mostGeneral(solutions []*disj.Desc, pos source.Pos) ([]*disj.Desc, error) {
	if len(solutions) < 2 {
		return solutions, nil
	}
	graphs := graphsOf(solutions)
	// A solution can subsume only one with the same outline, or a longer one that includes it.
	outlines := make([][]int64, len(graphs))
	byLength, order := map[int][]int{}, []int{}
	same := map[uint64][]int{}
	hashes, masks := make([]uint64, len(graphs)), make([]uint64, len(graphs))
	bits := map[int64]int{} // numbered as they come, so that few share one
	for i, g := range graphs {
		outline := u.atlas.outline(g)
		for _, fact := range outline {
			if _, known := bits[fact]; !known {
				bits[fact] = len(bits)
			}
			masks[i] |= 1 << (bits[fact] % 64)
			hashes[i] = (hashes[i] ^ uint64(fact)) * 0x9e3779b97f4a7c15
			hashes[i] ^= hashes[i] >> 29
		}
		if byLength[len(outline)] == nil {
			order = append(order, len(outline))
		}
		outlines[i], byLength[len(outline)], same[hashes[i]] = outline, append(byLength[len(outline)], i), append(same[hashes[i]], i)
	}
	slices.Sort(order)
	dropped := make([]bool, len(graphs))
	var shorter []int // that are kept
	for _, length := range order {
		for _, j := range byLength[length] {
			work := 0
			beats := func(i int) bool {
				if work++; masks[i]&^masks[j] != 0 || i == j || dropped[i] {
					return false
				}
				work += 10 * graphs[i].Size()
				return includes(outlines[j], outlines[i]) && u.subsumes(graphs[i], graphs[j]) && (i < j || !u.subsumes(graphs[j], graphs[i]))
			}
			dropped[j] = slices.ContainsFunc(shorter, beats) || slices.ContainsFunc(same[hashes[j]], beats)
			if err := u.spend(pos, 0, work/50); err != nil {
				return nil, err
			}
		}
		shorter = append(shorter, slices.DeleteFunc(byLength[length], func(i int) bool { return dropped[i] })...)
	}
	var kept []*disj.Desc
	for i, solution := range solutions {
		if !dropped[i] {
			kept = append(kept, solution)
		}
	}
	return kept, nil
}

// subsumes is subsumption that also holds once weak values are ordinary: !sg does not stand in for pl.
func (u *Unifier) subsumes(general, specific *dag.Graph) bool {
	h := &u.scratch
	h.Undo(disj.Mark{})
	return h.Subsumes(general, h.Heap.Load(specific).Root(0)) &&
		(!general.HasWeak() || u.hardened(general).Subsumes(u.hardened(specific)))
}

// outline lists in order the places that g defines within regions, and the atoms that it has there.
func (a *atlas) outline(g *dag.Graph) []int64 {
	var facts []int64
	seen := make([]bool, g.Nodes()+1)
	var walk func(v dag.Value, at place)
	walk = func(v dag.Value, at place) {
		if at = a.find(at); a.regionAt(at) != 0 {
			facts = append(facts, int64(at)<<32, int64(at)<<32|int64(v.Atom()))
		}
		if v.IsNode() && !seen[v.ID] {
			seen[v.ID] = true
			for label, to := range g.Features(v) {
				walk(to, a.below(at, label))
			}
		}
	}
	walk(g.Root(0), rootPlace)
	slices.Sort(facts)
	return slices.Compact(facts)
}

// includes reports whether one sorted list has all of another.
func includes(all, some []int64) bool {
	for _, fact := range some {
		for len(all) > 0 && all[0] < fact {
			all = all[1:]
		}
		if len(all) == 0 || all[0] != fact {
			return false
		}
	}
	return true
}

package defaults

import (
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// outcomeOf recalls the outcome of a region, or else works it out.
func (u *Unifier) outcomeOf(t *task, region region, solve func(*task, region) (*outcome, error)) (*outcome, error) {
	o, keep := u.memo.recall(t, &u.atlas, region)
	if o != nil {
		return o, nil
	}
	o, err := solve(t, region)
	if keep && err == nil {
		u.memo.keep(o)
	}
	return o, err
}

// solveRegion works out what ⊕ adds in one region.
func (u *Unifier) solveRegion(t *task, region region) (*outcome, error) {
	pos := u.atlas.posOf(region)
	var sides [2][]*dag.Graph
	for side := range sides {
		solutions, err := u.solutions(t, side, region, pos)
		if err != nil {
			return nil, err
		}
		sides[side] = graphsOf(solutions)
	}
	ds, ss := sides[byDefault], sides[strictly]
	if err := u.spend(pos, len(ds)*len(ss), 0); err != nil {
		return nil, err
	}
	applies := make([]bool, len(ss))
	for j, s := range ss {
		applies[j] = t.condition == nil || u.Consistent(disj.Of(s), t.condition)
	}
	// If each default solution adds the same to every strict one, the strict disjunctions can stay as they are.
	added, uniform := make([]*dag.Graph, 0, len(ds)*len(ss)), true
	for _, d := range ds {
		u.audit.compare(d, ss, &u.atlas, region)
		for j, s := range ss {
			g := nilGraph()
			if applies[j] {
				g = u.part(d, s, region)
			}
			added, uniform = append(added, g), uniform && (j == 0 || g.Equal(added[len(added)-1]))
			if err := u.spend(pos, 0, g.Size()); err != nil {
				return nil, err
			}
		}
	}
	var disjuncts disj.Set
	if uniform {
		for i := range ds {
			disjuncts.Add(disj.Of(added[i*len(ss)]))
		}
	} else {
		for j, s := range ss {
			own := u.part(s, nil, region)
			for i := range ds {
				disjuncts.Add(u.both(own, added[i*len(ss)+j]))
			}
		}
	}
	return &outcome{uniform: uniform, added: u.oneOf(pos, disjuncts.All)}, nil
}

// solutions lists a side with each choice among its disjunctions in a region.
// For everyRegion the other disjunctions stay open; otherwise they are left out.
func (u *Unifier) solutions(t *task, side int, region region, pos source.Pos) ([]*disj.Desc, error) {
	d, s := t.sides[side], &u.scratch
	if d == nil || len(u.atlas.membersOf(region, side)) == 0 {
		return []*disj.Desc{d}, nil
	}
	s.Undo(disj.Mark{})
	root := s.Load(d).Root(0)
	var others []disj.Open
	if region == everyRegion {
		others = u.atlas.within(0, side, s.Open)
	}
	s.Open = u.atlas.within(region, side, s.Open)
	var list []*disj.Desc
	for range s.Solutions() {
		solution := s.FreezeWith(others, root)
		if list = append(list, solution); len(list) > u.Limits.Solutions {
			return nil, u.spend(pos, len(list), 0)
		}
		if err := u.spend(pos, 0, solution.Definite.Size()); err != nil {
			return nil, err
		}
	}
	if t.purpose == hardening {
		for _, solution := range list {
			solution.Definite = u.hardened(solution.Definite)
		}
	}
	const many = 1000 // past which it is dearer to find the lesser solutions than to keep them
	if t.general[side] && !(len(list) > many && u.atlas.isMonotonic(side, region)) {
		return u.mostGeneral(list, pos)
	}
	return list, nil
}

// graphsOf returns the definite parts of solutions; that of a missing side is nil.
func graphsOf(solutions []*disj.Desc) []*dag.Graph {
	graphs := make([]*dag.Graph, len(solutions))
	for i, d := range solutions {
		if d != nil {
			graphs[i] = d.Definite
		}
	}
	return graphs
}

// part returns what d adds to s within a region.
func (u *Unifier) part(d, s *dag.Graph, region region) *dag.Graph {
	h := &u.scratch
	h.Undo(disj.Mark{})
	u.laws.start(h, d, s, &u.atlas, region)
	if added := u.laws.build(); added.Exists() {
		return h.Heap.Freeze(added)
	}
	return nilGraph()
}

// both returns the unification of two graphs that cannot clash.
func (u *Unifier) both(a, b *dag.Graph) *disj.Desc {
	h := &u.scratch
	h.Undo(disj.Mark{})
	root := h.Heap.Load(a).Root(0)
	h.Unify(root, h.Heap.Load(b).Root(0))
	return h.Freeze(root)
}

// oneOf returns the disjunction of some descriptions, attached as low as it can be.
func (u *Unifier) oneOf(pos source.Pos, disjuncts []*disj.Desc) *disj.Desc {
	if len(disjuncts) == 1 {
		return disjuncts[0]
	}
	r := &u.scratch
	r.Undo(disj.Mark{})
	root := r.New(pos)
	values := make([]dag.Value, len(disjuncts))
	for i, d := range disjuncts {
		values[i] = d.Root()
	}
	u.hoistPaths(root, disjuncts, values, make([]bool, disjuncts[0].Definite.Nodes()+1))
	r.Open = append(r.Open, r.Lower(disj.Open{Disjunction: disj.NewDisjunction(pos, 1, disjuncts...), Args: []dag.Value{root}}))
	return r.Freeze(root)
}

// hoistPaths makes the paths that all disjuncts have definite, so that [f: a] | [f: b] can become f: a | b.
func (u *Unifier) hoistPaths(v dag.Value, disjuncts []*disj.Desc, values []dag.Value, seen []bool) {
	if !values[0].IsNode() || seen[values[0].ID] {
		return
	}
	seen[values[0].ID] = true
	below := make([]dag.Value, len(values))
	for label, first := range disjuncts[0].Definite.Features(values[0]) {
		for i, d := range disjuncts {
			below[i] = d.Definite.Get(values[i], label)
		}
		if !slices.ContainsFunc(below, func(v dag.Value) bool { return !v.Exists() }) {
			to, _ := u.scratch.Extend(v, label, first.At)
			u.hoistPaths(to, disjuncts, below, seen)
		}
	}
}

// posOf returns where a region's first disjunction was written.
func (a *atlas) posOf(r region) source.Pos {
	if defaults := a.sides[byDefault].Indefinite; int(r) <= len(defaults) {
		return defaults[r-1].Pos
	}
	return a.sides[strictly].Indefinite[int(r)-1-a.memberOf(strictly, 0)].Pos
}

var nilGraph = sync.OnceValue(func() *dag.Graph { return disj.Nil().Definite })

package defaults

import (
	"errors"
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A task is an operation to distribute over the solutions of two sides.
type task struct {
	purpose purpose
	sides   [2]*disj.Desc
	general [2]bool // only a side's most general solutions count
	// condition, if set, is what a strict solution must unify with for the default to apply.
	// guards lists the strict disjunctions which decide that.
	condition *disj.Desc
	guards    []int
	// again does the same task on other sides.
	again func(d, s *disj.Desc) (*disj.Desc, error)
}

// errUngrounded says that a conflict of types has reached a disjunction that seemed untouched.
var errUngrounded = errors.New("ungrounded")

// distribute does a task, multiplying out no more than it must.
func (u *Unifier) distribute(t *task) (*disj.Desc, error) {
	d, s := t.sides[byDefault], t.sides[strictly]
	if len(d.Indefinite) == 0 && (s == nil || len(s.Indefinite) == 0) {
		return u.assemble(t, nil)
	}
	u.atlas.draw(t.purpose, t.sides, t.guards)
	if side, i, ok := u.atlas.worthSplitting(); ok {
		if result, err := u.split(t, side, i); result != nil || err != nil {
			return result, err
		}
		u.atlas.draw(t.purpose, t.sides, t.guards)
	}
	switch {
	case !u.atlas.typed && (len(u.atlas.regions) > 0 || u.atlas.hasVoid):
		return u.assemble(t, &u.atlas)
	case len(u.atlas.regions) > 0:
		if result, err := u.multiply(t); err != errUngrounded {
			return result, err
		}
	default:
		if result, err := u.assemble(t, nil); err != errUngrounded {
			return result, err
		}
	}
	u.atlas.openAll()
	return u.multiply(t)
}

// assemble builds the result outside the regions once, and then a disjunction for each. A nil atlas has none.
func (u *Unifier) assemble(t *task, atlas *atlas) (*disj.Desc, error) {
	d, s, r := t.sides[byDefault], t.sides[strictly], &u.result
	r.Undo(disj.Mark{})
	root, pos := r.New(d.Pos), d.Pos
	var strict []disj.Open
	var strictGraph *dag.Graph
	if s != nil {
		root, pos, strictGraph = r.Load(s).Root(0), s.Pos, s.Definite
		strict, r.Open = r.Open, nil
	}
	if t.purpose == hardening {
		if d = (&disj.Desc{Definite: u.hardened(d.Definite), Indefinite: d.Indefinite, Pos: d.Pos}); atlas == nil {
			return d, nil
		}
	}
	if t.condition == nil {
		if err := u.addOutside(d, strictGraph, root, atlas); err != nil {
			return nil, err
		}
	}
	if atlas == nil {
		r.Open = append(r.Open, strict...)
	} else {
		r.Open = append(r.Open, atlas.within(0, strictly, strict)...)
		for _, region := range atlas.regions {
			if err := u.addRegion(t, region, root, atlas.within(region, strictly, strict)); err != nil {
				return nil, err
			}
		}
	}
	result := r.Freeze(root)
	result.Pos = pos
	return result, nil
}

// addOutside adds to the result what d says in no region, its untouched disjunctions too.
func (u *Unifier) addOutside(d *disj.Desc, s *dag.Graph, root dag.Value, atlas *atlas) error {
	g, r, l := d.Definite, &u.result, &u.laws
	u.audit.compare(g, []*dag.Graph{s}, atlas, 0)
	l.start(r, g, s, atlas, 0)
	for i := 1; i < g.Roots(); i++ {
		if arg := g.Root(i); arg.IsNode() {
			l.classes[arg.ID].isArgument = true
		}
	}
	var before disj.Mark
	typed := g.Typed() || r.Typed()
	if typed {
		before = r.Mark()
	}
	switch added := l.build(); {
	case !added.Exists():
	case !typed:
		r.Unify(root, added)
	case !l.addTyped(root, added):
		r.Undo(before)
		return u.resolve(d, s, root)
	}
	first := d.Params()
	for i, disjunction := range d.Indefinite {
		if atlas.belongs(byDefault, i, 0) {
			args := make([]dag.Value, disjunction.Arity)
			for j := range args {
				args[j] = l.copyOf(g.Root(first + j))
			}
			r.Open = append(r.Open, disj.Open{Disjunction: disjunction, Args: args})
		}
		first += disjunction.Arity
	}
	return nil
}

// copyOf returns a copy of an argument of an untouched disjunction. All its copies agree on what that says.
func (l *laws) copyOf(arg dag.Value) dag.Value {
	if !arg.IsNode() {
		return arg
	}
	c := &l.classes[arg.ID]
	if !c.some.Exists() && !c.reached {
		c.some = l.add(arg, dag.Value{}, 0)
	} else if !c.some.Exists() {
		c.some = l.heap.New(arg.At) // the disjunction says nothing of it
	}
	return c.some
}

// addRegion adds to the result what holds in one region, whose strict disjunctions are given.
func (u *Unifier) addRegion(t *task, region region, root dag.Value, strict []disj.Open) error {
	pos := u.atlas.posOf(region)
	var sides [2][]*dag.Graph
	for side := range sides {
		solutions, err := u.solutions(t, side, region, pos)
		if err != nil {
			return err
		}
		sides[side] = graphsOf(solutions)
	}
	ds, ss := sides[byDefault], sides[strictly]
	if err := u.spend(pos, len(ds)*len(ss), 0); err != nil {
		return err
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
				return err
			}
		}
	}
	var disjuncts disj.Set
	if uniform {
		u.result.Open = append(u.result.Open, strict...)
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
	u.attach(pos, disjuncts.All, root)
	return nil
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

// attach makes one of the disjuncts hold of the result's root.
func (u *Unifier) attach(pos source.Pos, disjuncts []*disj.Desc, root dag.Value) {
	r := &u.result
	if len(disjuncts) == 1 {
		r.Apply(disjuncts[0], root)
		return
	}
	values := make([]dag.Value, len(disjuncts))
	for i, d := range disjuncts {
		values[i] = d.Root()
	}
	u.hoistPaths(root, disjuncts, values, make([]bool, disjuncts[0].Definite.Nodes()+1))
	r.Open = append(r.Open, r.Lower(disj.Open{Disjunction: disj.NewDisjunction(pos, 1, disjuncts...), Args: []dag.Value{root}}))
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
			to, _ := u.result.Extend(v, label, first.At)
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

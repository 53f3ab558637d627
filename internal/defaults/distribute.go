package defaults

import (
	"errors"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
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
		strict, r.Open = r.Open, make([]disj.Open, 0, len(r.Open)+len(d.Indefinite))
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
			o, err := u.outcomeOf(t, region, u.solveRegion)
			if err != nil {
				return nil, err
			}
			if o.uniform {
				r.Open = append(r.Open, atlas.within(region, strictly, strict)...)
			}
			r.Apply(o.added, root)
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

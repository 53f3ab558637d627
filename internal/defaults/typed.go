package defaults

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// Under a signature the laws are not enough, as a default can conflict with S by way of a
// type. Then every default that takes part in some conflict is dropped, so no choice is made.

// multiply is distribute for typed sides. A conflict is a matter of whole
// structures, so all regions are multiplied out together.
func (u *Unifier) multiply(t *task) (*disj.Desc, error) {
	pos := u.atlas.posOf(u.atlas.regions[0])
	var sides [2][]*disj.Desc
	for side := range sides {
		var err error
		if sides[side], err = u.solutions(t, side, everyRegion, pos); err != nil {
			return nil, err
		}
	}
	var results disj.Set
	for _, s := range sides[strictly] {
		if t.condition != nil && !u.Consistent(s, t.condition) {
			results.Add(s)
			continue
		}
		for _, d := range sides[byDefault] {
			result, err := u.assemble(&task{purpose: t.purpose, sides: [2]*disj.Desc{d, s}}, nil)
			if err == nil {
				err = u.spend(pos, 1, result.Size())
			}
			if err != nil {
				return nil, err
			}
			results.Add(result)
		}
	}
	return disj.Or(pos, results.All...), nil
}

// addTyped is the end of addOutside under a signature. It reports
// whether what the laws have built fits the result as it is, types and all.
func (l *laws) addTyped(root, added dag.Value) bool {
	for _, t := range l.types {
		if !l.heap.Narrow(t.node, t.Type, t.at) {
			return false
		}
	}
	return l.heap.Unify(root, added) && l.heap.Resolvable()
}

type nodeType struct {
	types.Type
	node dag.Value
	at   source.Pos
}

// A piece is one default: it makes itself hold below a root, and reports whether it can.
type piece func(h *dag.Heap, root dag.Value) bool

// pieces takes apart, path by path, what the laws let d add to s.
func (u *Unifier) pieces(d, s *dag.Graph, pos source.Pos) ([]piece, error) {
	h := &u.scratch
	h.Undo(disj.Mark{})
	u.laws.start(h, d, s, nil, 0)
	root := u.laws.build()
	typeOf := map[dag.ID]nodeType{}
	for _, t := range u.laws.types {
		typeOf[h.Find(t.node).ID] = t
	}
	var pieces []piece
	paths, above := map[dag.ID][]dag.Path{}, map[dag.ID]bool{}
	var walk func(v dag.Value, path dag.Path) error
	walk = func(v dag.Value, path dag.Path) error {
		at := func(holds func(h *dag.Heap, root, here dag.Value) bool) {
			pieces = append(pieces, func(h *dag.Heap, root dag.Value) bool {
				here, ok := h.Reach(root, path, v.At)
				return ok && holds(h, root, here)
			})
		}
		before, weak := len(pieces), h.Weak(v)
		at(func(h *dag.Heap, _, here dag.Value) bool {
			return !slices.ContainsFunc(weak, func(w dag.Value) bool { return !h.Unify(here, h.NewWeak(w.Atom(), w.At)) })
		})
		if t, ok := typeOf[v.ID]; ok {
			at(func(h *dag.Heap, _, here dag.Value) bool { return h.Narrow(here, t.Type, t.at) })
		}
		for member := range h.Ring(v) {
			var except []sym.ID
			for i, a := range h.Arcs(v) {
				if !h.Same(a.To, h.Arcs(member)[i].To) {
					except = append(except, a.Label)
				}
			}
			for _, other := range paths[member.ID] {
				at(func(h *dag.Heap, root, here dag.Value) bool {
					there, ok := h.Reach(root, other, v.At)
					return ok && (member.ID == v.ID && h.Unify(here, there) || member.ID != v.ID && h.Share(here, there, except, v.At))
				})
			}
		}
		paths[v.ID] = append(paths[v.ID], path)
		if err := u.spend(pos, 0, 10*(len(pieces)-before)*len(path)); err != nil || above[v.ID] {
			return err
		}
		above[v.ID] = true
		defer delete(above, v.ID)
		for label, to := range h.Features(v) {
			if err := walk(to, append(slices.Clip(path), label)); err != nil {
				return err
			}
		}
		return nil
	}
	err := walk(h.Find(root), nil)
	return pieces, err
}

// addUndisputed adds to the result the pieces that are in no minimal conflict with it.
// Those are the ones in every maximal set that fits, so it lists what each such set leaves out.
func (u *Unifier) addUndisputed(pieces []piece, root dag.Value, pos source.Pos) error {
	h := &u.result.Heap
	start := h.Mark()
	try := func(p piece) bool {
		mark := h.Mark()
		ok := p(h, root) && h.Resolvable()
		if !ok {
			h.Undo(mark)
		}
		return ok
	}
	pieces = slices.DeleteFunc(pieces, func(p piece) bool {
		defer h.Undo(start)
		return !try(p)
	})
	var leftOut [][]int
	var err error
	// seed takes one piece of each set that was left out, so that the next maximal set is new.
	var seed func(sets [][]int, taken []int) bool
	seed = func(sets [][]int, taken []int) bool {
		if len(sets) == 0 {
			return true
		}
		if slices.ContainsFunc(sets[0], func(i int) bool { return slices.Contains(taken, i) }) {
			return seed(sets[1:], taken)
		}
		for _, i := range sets[0] {
			mark := h.Mark()
			if err = u.spend(pos, 1, 0); err != nil {
				return false
			}
			if try(pieces[i]) && seed(sets[1:], append(taken, i)) {
				return true
			}
			h.Undo(mark)
		}
		return false
	}
	disputed := make([]bool, len(pieces))
	for ; seed(leftOut, nil); h.Undo(start) {
		var out []int
		for i, p := range pieces {
			if !try(p) {
				out, disputed[i] = append(out, i), true
			}
		}
		leftOut = append(leftOut, out)
	}
	h.Undo(start)
	for i, p := range pieces {
		if !disputed[i] {
			p(h, root)
		}
	}
	return err
}

// resolve adds d to the result where the laws alone have led to a conflict of types.
func (u *Unifier) resolve(d *disj.Desc, s *dag.Graph, root dag.Value) error {
	pieces, err := u.pieces(d.Definite, s, d.Pos)
	if err == nil {
		err = u.addUndisputed(pieces, root, d.Pos)
	}
	if err != nil || len(d.Indefinite) == 0 {
		return err
	}
	if d.Definite.Shares() { // what a disjunct says may have had more paths
		return errUngrounded
	}
	own, r := &u.scratch, &u.result
	own.Undo(disj.Mark{})
	paths := own.PathsFrom(own.Load(d).Root(0))
	hidden := map[dag.ID]dag.Value{}
	for _, o := range own.Open {
		args := make([]dag.Value, len(o.Args))
		for i, arg := range o.Args {
			if path, ok := paths.To(arg); ok {
				args[i] = r.Get(root, path...)
			} else if args[i] = hidden[arg.ID]; !args[i].Exists() {
				args[i] = r.New(arg.At)
				hidden[arg.ID] = args[i]
			}
			if !args[i].Exists() {
				return errUngrounded
			}
		}
		for _, disjunct := range o.Disjuncts {
			if fits(r, disjunct, args) != fits(own, disjunct, o.Args) {
				return errUngrounded
			}
		}
		r.Open = append(r.Open, disj.Open{Disjunction: o.Disjunction, Args: args})
	}
	return nil
}

func fits(s *disj.State, d *disj.Desc, args []dag.Value) bool {
	defer s.Undo(s.Mark())
	return s.Apply(d, args...)
}

// traceType notes what a typed node of a graph does to the atlas, beyond its features.
func (a *atlas) traceType(t *tracing, v dag.Value, at place, definite dag.Value) {
	g := t.graph
	typ, _ := g.Type(v)
	a.typed = true
	if known, _ := a.sides[t.side].Definite.Type(definite); !types.Subsumes(typ, known) {
		a.say(t, at, 0)
	}
	for label, to := range g.Features(v) {
		if value, _ := g.Type(to); !types.Revise(typ, label, value).Entailed {
			a.ties = append(a.ties, [2]place{at, a.extend(at, label)})
		}
	}
}

// claimTied lets a claim on a value take in each node above it whose type varies with it.
func (a *atlas) claimTied() {
	for grown := len(a.ties) > 0; grown; {
		grown = false
		for _, tie := range a.ties {
			if owner := a.info(tie[1]).owner; owner != 0 && a.info(tie[0]).owner == 0 {
				a.claim(owner-1, tie[0])
				grown = true
			}
		}
	}
}

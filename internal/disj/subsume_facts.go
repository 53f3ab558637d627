package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// A Fact is one thing that a description says: a value, a sharing or a disjunction.
type Fact struct {
	Path, Other dag.Path // Other is set for a sharing
	Except      []sym.ID // not nil for open sharing
	Value       string   // of a fact that is no sharing or disjunction, as dag.Heap.Describe gives it
	Disjunctive bool
	At          source.Pos
	Desc        *Desc // says just this, with as many parameters as the description

	params [2]int // from which Path and Other start
}

// A splitter takes a description apart, so that each part can be proved alone of some values in a heap.
type splitter struct {
	d       *Desc
	params  int
	arrival []dag.Slot // how each node is first reached; a Node of -1-i stands for the i'th parameter
	scratch State

	heap  *dag.Heap
	args  []dag.Value
	image []dag.Value // what the heap has at the end of each node's first path
}

func newSplitter(d *Desc, heap *dag.Heap, args []dag.Value) *splitter {
	g := d.Definite
	f := &splitter{d: d, params: d.Params(), heap: heap, args: args}
	f.arrival, f.image = make([]dag.Slot, g.Nodes()+1), make([]dag.Value, g.Nodes()+1)
	var queue []dag.Value
	reach := func(v dag.Value, by dag.Slot) {
		if v.IsNode() && f.arrival[v.ID].Node == 0 {
			f.arrival[v.ID], f.image[v.ID], queue = by, f.inHeap(by), append(queue, v)
		}
	}
	for i := range f.params {
		reach(g.Root(i), dag.Slot{Node: dag.ID(-1 - i)})
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, a := range dag.ByName(g.Arcs(queue[0])) {
			if g.Kind(a.To) != dag.Latent {
				reach(a.To, dag.Slot{Node: queue[0].ID, Label: a.Label})
			}
		}
	}
	return f
}

// inHeap returns what the heap has for a slot, or the absent Value.
func (f *splitter) inHeap(slot dag.Slot) dag.Value {
	if slot.Node < 0 {
		return f.heap.Find(f.args[-1-slot.Node])
	}
	return f.heap.Get(f.image[slot.Node], slot.Label)
}

// images returns what the heap has for n roots, from the first on.
func (f *splitter) images(first, n int) []dag.Value {
	return f.d.Definite.RootImages(f.image, first, n)
}

// place returns the parameter and the path that lead through a slot.
func (f *splitter) place(slot dag.Slot) (int, dag.Path) {
	path := dag.Path{}
	for ; slot.Node > 0; slot = f.arrival[slot.Node] {
		path = append(path, slot.Label)
	}
	slices.Reverse(path)
	return int(-1 - slot.Node), path
}

// fact makes a fact about the values at some slots; say unifies it into stand-ins for them.
func (f *splitter) fact(at source.Pos, say func(values []dag.Value), slots ...dag.Slot) Fact {
	s := &f.scratch
	s.Undo(Mark{})
	params := make([]dag.Value, f.params)
	for i := range params {
		params[i] = s.New(0)
	}
	fact, values := Fact{At: at}, make([]dag.Value, len(slots))
	for i, slot := range slots {
		param, path := f.place(slot)
		if i == 0 {
			fact.Path, fact.params[0] = path, param
		} else {
			fact.Other, fact.params[1] = path, param
		}
		values[i] = params[param]
		for _, label := range path {
			values[i], _ = s.Extend(values[i], label, at)
		}
	}
	if say(values); len(slots) == 1 {
		fact.Value = s.Describe(values[0])
	}
	fact.Desc = s.Freeze(params...)
	return fact
}

// definite yields the facts of the definite part. As each costs its depth, it skips those that the heap plainly has.
func (f *splitter) definite(yield func(Fact) bool) {
	g, s := f.d.Definite, &f.scratch
	mention := func(v dag.Value, slot dag.Slot) bool {
		switch {
		case !v.IsNode():
			return f.inHeap(slot).ID == v.ID || yield(f.fact(v.At, func(at []dag.Value) { s.Unify(at[0], v) }, slot))
		case g.Kind(v) == dag.Latent:
			return true
		case f.arrival[v.ID] != slot:
			return f.image[v.ID].Exists() && f.inHeap(slot).ID == f.image[v.ID].ID ||
				yield(f.fact(v.At, func(at []dag.Value) { s.Unify(at[0], at[1]) }, f.arrival[v.ID], slot))
		}
		return f.own(v, yield) && f.ring(v, yield)
	}
	for i := range f.params {
		if !mention(g.Root(i), dag.Slot{Node: dag.ID(-1 - i)}) {
			return
		}
	}
	for id := range dag.ID(g.Nodes()) {
		for _, a := range g.Arcs(dag.Value{ID: id + 1}) {
			if f.arrival[id+1].Node != 0 && !mention(a.To, dag.Slot{Node: id + 1, Label: a.Label}) {
				return
			}
		}
	}
}

// own yields what a node says of itself.
func (f *splitter) own(v dag.Value, yield func(Fact) bool) bool {
	g, s, slot := f.d.Definite, &f.scratch, f.arrival[v.ID]
	typ, typeAt := g.Type(v)
	theirs, _ := f.heap.Type(f.image[v.ID])
	if typ != 0 && (theirs == 0 || !types.Subsumes(typ, theirs)) &&
		!yield(f.fact(typeAt, func(at []dag.Value) { s.Unify(at[0], s.NewTyped(typ, typeAt)) }, slot)) {
		return false
	}
	for _, atom := range g.Negations(v) {
		if !yield(f.fact(atom.At, func(at []dag.Value) { s.Unify(at[0], s.NewNot(atom.Atom(), atom.At)) }, slot)) {
			return false
		}
	}
	weak := g.Weak(v)
	if len(weak) == 0 && (!g.IsNil(v) || f.image[v.ID].Exists()) {
		return true
	}
	return yield(f.fact(v.At, func(at []dag.Value) {
		for _, atom := range weak {
			s.Unify(at[0], s.NewWeak(atom.Atom(), atom.At))
		}
	}, slot))
}

// ring yields v's open sharing with each earlier node, or with itself if that is all that makes it complex.
func (f *splitter) ring(v dag.Value, yield func(Fact) bool) bool {
	g := f.d.Definite
	for other := range g.Ring(v) {
		bare := g.Kind(v) == dag.Complex && len(g.Arcs(v)) == 0 && !g.SharesOpenly(v)
		if other.ID >= v.ID && !bare || f.arrival[other.ID].Node == 0 {
			continue
		}
		except := []sym.ID{}
		for i, a := range g.Arcs(v) {
			if g.Arcs(other)[i].To.ID != a.To.ID {
				except = append(except, a.Label)
			}
		}
		slices.SortFunc(except, sym.Compare)
		fact := f.fact(v.At, func(at []dag.Value) { f.scratch.Share(at[0], at[1], except, v.At) }, f.arrival[other.ID], f.arrival[v.ID])
		if fact.Except = except; !yield(fact) {
			return false
		}
	}
	return true
}

// disjunction returns the fact of one of d's disjunctions, whose arguments start at the given root.
func (f *splitter) disjunction(disjunction *Disjunction, first int) Fact {
	var slots []dag.Slot
	args := make([]dag.Value, disjunction.Arity)
	for i := range args {
		if args[i] = f.d.Definite.Root(first + i); args[i].IsNode() {
			slots = append(slots, f.arrival[args[i].ID])
		}
	}
	fact := f.fact(disjunction.Pos, func(at []dag.Value) {
		for i := range args {
			if args[i].IsNode() {
				args[i], at = at[0], at[1:]
			}
		}
		f.scratch.Open = []Open{{disjunction, args}}
	}, slots...)
	fact.Other, fact.Value, fact.Disjunctive = nil, "", true
	return fact
}

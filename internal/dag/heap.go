package dag

import (
	"cmp"
	"iter"
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Heap holds graphs while they are built and unified. The zero Heap is empty.
// It belongs to one goroutine.
//
// A method that reports a clash leaves the heap half changed: ask for the Clash
// if it is wanted, and then Undo.
type Heap struct {
	store

	// LastWeakWins makes a cancelled weak value leave no trace, as in PC-PATR,
	// so that a third one takes the node. Otherwise order never matters.
	LastWeakWins bool

	trail   []change
	barrier ID // nodes up to here are older than the last Mark, so their changes are trailed

	// A wide node takes new arcs here, where each costs constant time, and not in its sorted run.
	extras []extraArc
	wide   map[Slot]Value

	queue   []pair
	failure failure
	freezer freezer
	match   Match
	typing  typing
}

// wideNode is the number of arcs past which a node takes extras.
const wideNode = 48

// A Slot is the place for one feature of one node.
type Slot struct {
	Node  ID
	Label sym.ID
}

type extraArc struct {
	Slot
	older int32
}

type change struct {
	id  ID
	was node
}

// A Mark is a state of a Heap to go back to. The zero Mark is the empty heap.
type Mark struct {
	nodes, arcs, trail, extras int32
	typed, open                bool
}

// Mark notes the present state.
func (h *Heap) Mark() Mark {
	h.barrier = ID(len(h.nodes))
	return Mark{int32(len(h.nodes)), int32(len(h.arcs)), int32(len(h.trail)), int32(len(h.extras)), h.typed, h.open}
}

// Undo goes back to m, which stays valid.
func (h *Heap) Undo(m Mark) {
	for i := len(h.trail) - 1; i >= int(m.trail); i-- {
		h.nodes[h.trail[i].id-1] = h.trail[i].was
	}
	for _, e := range h.extras[m.extras:] {
		delete(h.wide, e.Slot)
	}
	if h.typed {
		h.undoTyping(m)
	}
	h.nodes, h.arcs, h.trail, h.extras = h.nodes[:m.nodes], h.arcs[:m.arcs], h.trail[:m.trail], h.extras[:m.extras]
	h.barrier, h.typed, h.open = ID(m.nodes), m.typed, m.open
}

// edit returns a node for changing. The pointer is good until the next new node.
func (h *Heap) edit(id ID) *node {
	n := &h.nodes[id-1]
	if id <= h.barrier {
		h.trail = append(h.trail, change{id, *n})
	}
	return n
}

func (h *Heap) add(n node) Value {
	h.nodes = append(h.nodes, n)
	return Value{ID: ID(len(h.nodes)), At: n.at}
}

// New returns a new node with no information.
func (h *Heap) New(at source.Pos) Value { return h.add(node{kind: Leaf, at: at}) }

// NewComplex returns a new complex node. It sorts arcs, whose labels must differ.
func (h *Heap) NewComplex(at source.Pos, arcs ...Arc) Value {
	slices.SortFunc(arcs, byLabel)
	first := len(h.arcs)
	h.arcs = append(h.arcs, arcs...)
	return h.add(node{kind: Complex, at: at, first: int32(first), count: int32(len(arcs))})
}

func byLabel(a, b Arc) int { return cmp.Compare(a.Label, b.Label) }

// A Loaded is a Graph's copy in a Heap.
type Loaded struct {
	graph *Graph
	base  ID
}

// Of returns the copy of one of the graph's values.
func (l Loaded) Of(v Value) Value {
	if v.ID > 0 {
		v.ID += l.base
	}
	return v
}

// Root returns the copy of the graph's i'th root.
func (l Loaded) Root(i int) Value { return l.Of(l.graph.Root(i)) }

// Load copies g into the heap.
func (h *Heap) Load(g *Graph) Loaded {
	base, arcBase := ID(len(h.nodes)), len(h.arcs)
	h.nodes = append(h.nodes, g.nodes...)
	h.arcs = append(h.arcs, g.arcs[g.roots:]...)
	nodes, shift := h.nodes[base:], int32(arcBase)-g.roots
	for i := range nodes {
		nodes[i].first += shift
		if nodes[i].ring != 0 {
			nodes[i].ring += base
		}
	}
	arcs := h.arcs[arcBase:]
	for i := range arcs {
		id := arcs[i].To.ID
		arcs[i].To.ID = id + base&^(id>>31) // atoms are negative, and stay
	}
	h.typed, h.open = h.typed || g.typed, h.open || g.open
	return Loaded{g, base}
}

// Arcs returns the arcs of a complex node, sorted by label ID, good until an Undo.
// Their values need Find, and some may be Latent.
func (h *Heap) Arcs(v Value) []Arc {
	if v = h.Find(v); v.ID <= 0 || h.nodes[v.ID-1].kind != Complex {
		return nil
	}
	return h.sorted(v.ID)
}

// sorted returns a node's run, after moving its extras into it.
func (h *Heap) sorted(id ID) []Arc {
	if h.nodes[id-1].extra != 0 {
		n, first := h.edit(id), len(h.arcs)
		h.arcs = append(h.arcs, h.run(n)...)
		for e := n.extra; e != 0; e = h.extras[e-1].older {
			slot := h.extras[e-1].Slot
			h.arcs = append(h.arcs, Arc{slot.Label, h.wide[slot]})
		}
		slices.SortFunc(h.arcs[first:], byLabel)
		n.first, n.count, n.extra = int32(first), int32(len(h.arcs)-first), 0
	}
	return h.run(&h.nodes[id-1])
}

// Features yields the features that v has.
func (h *Heap) Features(v Value) iter.Seq2[sym.ID, Value] { return h.present(h.Arcs(v)) }

// arc returns the value of one arc of a complex node, even if Latent.
func (h *Heap) arc(id ID, label sym.ID) Value {
	n := &h.nodes[id-1]
	v := search(h.run(n), label)
	if v.ID == 0 && n.extra != 0 {
		return h.wide[Slot{id, label}]
	}
	return v
}

// Get returns the value at a path from v, or the absent Value.
func (h *Heap) Get(v Value, path ...sym.ID) Value {
	v = h.Find(v)
	for _, label := range path {
		if v.ID <= 0 || h.nodes[v.ID-1].kind != Complex {
			return Value{}
		}
		v = h.Find(h.arc(v.ID, label))
	}
	if h.open && h.Kind(v) == Latent {
		return Value{}
	}
	return v
}

// insert gives a complex node an arc that it lacks.
func (h *Heap) insert(id ID, a Arc) {
	n := h.edit(id)
	if n.count > wideNode {
		if h.wide == nil {
			h.wide = map[Slot]Value{}
		}
		slot := Slot{id, a.Label}
		h.wide[slot] = a.To
		h.extras = append(h.extras, extraArc{slot, n.extra})
		n.extra = int32(len(h.extras))
		return
	}
	// A node newer than the last Mark may grow in place if its run is the last.
	if id <= h.barrier || int(n.first+n.count) != len(h.arcs) {
		run := h.run(n)
		n.first = int32(len(h.arcs))
		h.arcs = append(h.arcs, run...)
	}
	h.arcs = append(h.arcs, a)
	n.count++
	run := h.run(n)
	for i := len(run) - 1; i > 0 && run[i-1].Label > a.Label; i-- {
		run[i-1], run[i] = run[i], run[i-1]
	}
}

// Extend returns the value of v's feature, adding the feature if v lacks it.
// It reports false if v cannot have it.
func (h *Heap) Extend(v Value, label sym.ID, at source.Pos) (Value, bool) {
	if to := h.Get(v, label); to.Exists() {
		return to, true
	}
	to := h.New(at)
	return to, h.Put(v, label, to, at)
}

// Reach is Extend along a path.
func (h *Heap) Reach(v Value, path Path, at source.Pos) (Value, bool) {
	for _, label := range path {
		var ok bool
		if v, ok = h.Extend(v, label, at); !ok {
			return v, false
		}
	}
	return v, true
}

// Put unifies the value of v's feature with to.
func (h *Heap) Put(v Value, label sym.ID, to Value, at source.Pos) bool {
	if v = h.Find(v); v.ID > 0 && !h.typed {
		n := &h.nodes[v.ID-1]
		if n.kind == Leaf {
			n = h.edit(v.ID)
			n.kind, n.count, n.at = Complex, 0, at
		}
		if n.kind == Complex && n.ring == 0 && h.arc(v.ID, label).ID == 0 {
			h.insert(v.ID, Arc{label, to})
			return true
		}
	}
	return h.Unify(v, h.NewComplex(at, Arc{label, to}))
}

// Replace points v's feature at another value, or removes it if to is absent.
// It is no unification: other paths to the old value keep it. v must be complex.
func (h *Heap) Replace(v Value, label sym.ID, to Value) {
	id := h.Find(v).ID
	old, first := h.sorted(id), len(h.arcs)
	for _, a := range old {
		if a.Label != label {
			h.arcs = append(h.arcs, a)
		}
	}
	if to.Exists() {
		h.arcs = append(h.arcs, Arc{label, to})
		slices.SortFunc(h.arcs[first:], byLabel)
	}
	// A new node takes over, so that no entry of the old one in h.wide is ever seen again.
	n := h.nodes[id-1]
	n.first, n.count, n.ring = int32(first), int32(len(h.arcs)-first), 0
	h.forward(id, h.add(n))
}

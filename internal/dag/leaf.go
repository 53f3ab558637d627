package dag

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A leaf keeps its negations and weak values as marks: arcs that lead to the
// atom in question. So they are merged, hashed and traced to their source as
// features are, and vanish when the leaf gets a value.

func notMark(atom sym.ID) sym.ID  { return atom << 1 }
func weakMark(atom sym.ID) sym.ID { return atom<<1 | 1 }
func isWeak(mark Arc) bool        { return mark.Label&1 == 1 }

func (h *Heap) newMarked(mark sym.ID, atom Value) Value {
	h.arcs = append(h.arcs, Arc{mark, atom})
	return h.add(node{kind: Leaf, at: atom.At, first: int32(len(h.arcs) - 1), count: 1})
}

// NewNot returns a new node that can be anything but the atom.
func (h *Heap) NewNot(atom sym.ID, at source.Pos) Value {
	return h.newMarked(notMark(atom), Atom(atom, at))
}

// NewWeak returns a new node with a weak value, which yields to any other value.
func (h *Heap) NewWeak(atom sym.ID, at source.Pos) Value {
	return h.newMarked(weakMark(atom), Atom(atom, at))
}

func (s *store) marks(v Value, weak bool) []Value {
	if v = s.Find(v); s.Kind(v) != Leaf {
		return nil
	}
	var atoms []Value
	for _, m := range s.run(&s.nodes[v.ID-1]) {
		if isWeak(m) == weak {
			atoms = append(atoms, m.To)
		}
	}
	return atoms
}

// Negations returns the atoms that a leaf cannot be.
func (s *store) Negations(v Value) []Value { return s.marks(v, false) }

// Weak returns the weak values of a leaf. More than one have cancelled each other.
func (s *store) Weak(v Value) []Value { return s.marks(v, true) }

// Excludes reports whether v cannot be the atom.
func (s *store) Excludes(v Value, atom sym.ID) bool {
	if v = s.Find(v); v.ID <= 0 {
		return v.ID < 0 && v.Atom() != atom
	}
	n := &s.nodes[v.ID-1]
	return n.kind == Complex || n.typ != 0 || search(s.run(n), notMark(atom)).Exists()
}

func (h *Heap) mergeMarks(keep, drop ID) {
	theirs := h.run(&h.nodes[drop-1])
	if len(theirs) == 0 {
		return
	}
	h.setUnion(keep, h.run(&h.nodes[keep-1]), theirs)
	if h.LastWeakWins && len(h.Weak(Value{ID: keep})) > 1 {
		h.dropWeak(keep)
	}
}

func (h *Heap) dropWeak(id ID) {
	n, first := h.edit(id), len(h.arcs)
	for _, m := range h.run(n) {
		if !isWeak(m) {
			h.arcs = append(h.arcs, m)
		}
	}
	n.first, n.count = int32(first), int32(len(h.arcs)-first)
}

// HasWeak reports whether g has a weak value anywhere.
func (g *Graph) HasWeak() bool {
	for i := range g.nodes {
		if n := &g.nodes[i]; n.kind == Leaf && slices.ContainsFunc(g.run(n), isWeak) {
			return true
		}
	}
	return false
}

// Harden makes v's weak value an ordinary one, unless it was cancelled or v excludes it.
func (h *Heap) Harden(v Value) {
	weak := h.Weak(v)
	if len(weak) == 0 {
		return
	}
	v = h.Find(v)
	h.dropWeak(v.ID)
	if len(weak) > 1 {
		return
	}
	if h.nodes[v.ID-1].typ != 0 {
		h.hardenType(v, weak[0])
	} else {
		h.bind(v.ID, weak[0])
	}
}

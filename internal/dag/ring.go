package dag

import (
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// The parts of open sharing, for default unification, which builds a whole ring at once.

// NewLatent returns the value of an excepted feature that nobody has mentioned.
// It may stand only on the arcs of nodes that are given to NewRing.
func (h *Heap) NewLatent(at source.Pos) Value {
	h.open = true
	return h.add(node{kind: Latent, at: at})
}

// NewRing makes new complex nodes, which all have the same labels, share every other feature.
func (h *Heap) NewRing(members []Value) {
	h.open = true
	for i, v := range members {
		h.edit(h.Find(v).ID).ring = h.Find(members[(i+1)%len(members)]).ID
	}
}

// NewLeafLike returns a new node with the negations and weak values of a leaf of g, and no type.
func (h *Heap) NewLeafLike(g *Graph, leaf Value) Value {
	n, first := &g.nodes[leaf.ID-1], int32(len(h.arcs))
	h.arcs = append(h.arcs, g.run(n)...)
	v := h.add(node{kind: Leaf, at: n.at, first: first, count: n.count})
	v.At = leaf.At
	return v
}

// Arc returns the value of one of v's arcs, even if it is Latent.
func (g *Graph) Arc(v Value, label sym.ID) Value { return search(g.Arcs(v), label) }

// Shares reports whether g shares openly, or has a node that is its first root or an arc's value twice over.
func (g *Graph) Shares() bool {
	var few [64]bool
	reached := append(few[:0], make([]bool, len(g.nodes)+1)...)
	reached[max(g.Root(0).ID, 0)] = true
	for _, a := range g.arcs[g.roots:] {
		if a.To.IsNode() && reached[a.To.ID] {
			return true
		}
		reached[max(a.To.ID, 0)] = true
	}
	return g.open
}

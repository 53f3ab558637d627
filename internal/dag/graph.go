// Package dag is the one unifier: feature structures as graphs.
//
// A Graph is finished, immutable and canonical, so workers share it and two
// equal structures have equal arrays. Work happens in a Heap: graphs are loaded
// into it, unified in place with a trail, and either undone or frozen into a new
// Graph. A failed attempt allocates nothing.
//
// Atoms are extensional, so they have no nodes: an arc holds the atom itself.
// Negations, weak values and types are information at a node. Despite the name,
// which is the papers', graphs may have cycles.
package dag

import (
	"iter"
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// A Value is an atom, or a node of one Graph or Heap. The zero Value is absent.
// Values cannot be compared with ==, as At is no part of their meaning: use ID.
type Value struct {
	_  [0]func()
	ID ID
	At source.Pos // where the atom, or this way to the node, was written
}

// An ID is a Value's identity: a node if positive, an atom if negative.
// In a Heap, take it only from what Find returns.
type ID int32

// Atom returns the atom called name.
func Atom(name sym.ID, at source.Pos) Value { return Value{ID: -ID(name), At: at} }

// Atom returns the name of v if v is an atom, and otherwise zero.
func (v Value) Atom() sym.ID { return sym.ID(max(-v.ID, 0)) }

// IsNode reports whether v is a node.
func (v Value) IsNode() bool { return v.ID > 0 }

// Exists reports whether v is an atom or a node.
func (v Value) Exists() bool { return v.ID != 0 }

// An Arc is a feature and its value.
type Arc struct {
	Label sym.ID
	To    Value
}

// Kind says what sort of thing a Value is.
type Kind uint8

const (
	Absent  Kind = iota
	Latent       // the value of a feature that open sharing excepts and nobody has mentioned
	Leaf         // NIL, perhaps with negations or weak values
	Complex      // has features, or is known to be no atom
	Atomic
	forwarded // unified into another value
)

type node struct {
	first int32 // of its arcs; when forwarded, the ID it became
	count int32
	extra int32 // newest arc in Heap.extras, from 1
	ring  ID    // next node that it shares openly with, or 0
	typ   types.Type
	at    source.Pos // where it got its type, or first became complex
	kind  Kind
	rank  uint8
}

// store is the part that Graph and Heap have in common. Node n is nodes[n-1].
type store struct {
	nodes []node
	arcs  []Arc // each node's run is sorted by label
	typed bool  // some node has a type
	open  bool  // some node shares openly
}

// A Graph is an immutable feature structure with any number of roots.
// Its nodes have the IDs 1 to Nodes, in breadth-first order.
type Graph struct {
	store
	roots int32 // the roots are the first arcs
	hash  uint64
}

// Root returns the i'th root.
func (g *Graph) Root(i int) Value { return g.arcs[:g.roots][i].To }

// Roots returns the number of roots.
func (g *Graph) Roots() int { return int(g.roots) }

// Nodes returns the number of nodes.
func (s *store) Nodes() int { return len(s.nodes) }

// Size returns the number of nodes and arcs.
func (s *store) Size() int { return len(s.nodes) + len(s.arcs) }

// Typed reports whether any node has a type.
func (s *store) Typed() bool { return s.typed }

// Hash returns a hash that equal graphs share.
func (g *Graph) Hash() uint64 { return g.hash }

// Equal reports whether g and other are the same structure, wherever they were written.
func (g *Graph) Equal(other *Graph) bool {
	return g == other || g.hash == other.hash && g.roots == other.roots &&
		slices.EqualFunc(g.arcs, other.arcs, func(a, b Arc) bool { return a.Label == b.Label && a.To.ID == b.To.ID }) &&
		slices.EqualFunc(g.nodes, other.nodes, func(a, b node) bool {
			return a.count == b.count && a.kind == b.kind && a.ring == b.ring && a.typ == b.typ
		})
}

// Find returns what v has been unified into. In a Graph that is v itself.
func (s *store) Find(v Value) Value {
	for v.ID > 0 {
		n := &s.nodes[v.ID-1]
		if n.kind != forwarded {
			break
		}
		if v.ID = ID(n.first); v.ID < 0 {
			v.At = n.at
		}
	}
	return v
}

// Same reports whether a and b are one node or one atom.
func (s *store) Same(a, b Value) bool { return s.Find(a).ID == s.Find(b).ID }

// Kind says what v is.
func (s *store) Kind(v Value) Kind {
	switch v = s.Find(v); {
	case v.ID > 0:
		return s.nodes[v.ID-1].kind
	case v.ID < 0:
		return Atomic
	}
	return Absent
}

// Type returns v's type, and where it was written.
func (s *store) Type(v Value) (types.Type, source.Pos) {
	if v = s.Find(v); v.ID > 0 {
		return s.nodes[v.ID-1].typ, s.nodes[v.ID-1].at
	}
	return 0, 0
}

// IsNil reports whether v is a node about which nothing is known, other than by sharing.
func (s *store) IsNil(v Value) bool {
	if v = s.Find(v); v.ID <= 0 {
		return false
	}
	n := &s.nodes[v.ID-1]
	return n.kind == Leaf && n.count == 0 && n.typ == 0
}

func (s *store) run(n *node) []Arc { return s.arcs[n.first : n.first+n.count : n.first+n.count] }

// Arcs returns the arcs of a complex node, sorted by label ID. Some may lead to Latent values.
func (g *Graph) Arcs(v Value) []Arc {
	if g.Kind(v) != Complex {
		return nil
	}
	return g.run(&g.nodes[v.ID-1])
}

// Features yields the features that v has.
func (g *Graph) Features(v Value) iter.Seq2[sym.ID, Value] { return g.present(g.Arcs(v)) }

func (s *store) present(arcs []Arc) iter.Seq2[sym.ID, Value] {
	return func(yield func(sym.ID, Value) bool) {
		for _, a := range arcs {
			if to := s.Find(a.To); (!s.open || s.Kind(to) != Latent) && !yield(a.Label, to) {
				return
			}
		}
	}
}

// Get returns the value at a path from v, or the absent Value.
func (g *Graph) Get(v Value, path ...sym.ID) Value {
	for _, label := range path {
		v = search(g.Arcs(v), label)
	}
	if g.open && g.Kind(v) == Latent {
		return Value{}
	}
	return v
}

func search(arcs []Arc, label sym.ID) Value {
	lo, hi := 0, len(arcs)
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); arcs[mid].Label < label {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	if lo < len(arcs) && arcs[lo].Label == label {
		return arcs[lo].To
	}
	return Value{}
}

// Mentions counts the roots and arcs that lead to v.
func (g *Graph) Mentions(v Value) int {
	n := 0
	for _, a := range g.arcs {
		if a.To.ID == v.ID {
			n++
		}
	}
	return n
}

// Atoms yields each mention of an atom, negated and weak ones too.
func (g *Graph) Atoms(yield func(Value) bool) {
	for _, a := range g.arcs {
		if !a.To.IsNode() && !yield(a.To) {
			return
		}
	}
}

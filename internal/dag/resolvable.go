package dag

import (
	"iter"
	"slices"

	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// Resolvable reports whether every typed node can be given one species at once.
// Inference alone may miss a failure, so this is the last test of a solution.
func (h *Heap) Resolvable() bool {
	if !h.typed {
		return true
	}
	if !h.inferNew() {
		return false
	}
	if len(h.typing.watches) == 0 && !h.open {
		return true
	}
	network := h.Covariation()
	if len(network.Types) == 0 {
		return true
	}
	conflict := network.Conflict()
	if conflict != nil {
		h.failure = failure{explain: func(root Value) *Clash { return h.unresolvable(root, network, conflict) }}
	}
	return conflict == nil
}

// inferNew runs inference on the nodes that are newer than the last unification.
func (h *Heap) inferNew() bool {
	h.queue = h.queue[:0]
	return !h.typed || len(h.typing.seen) == len(h.nodes) || h.inferTypes()
}

// Covarying yields the node and the value of each arc whose two types still depend on
// each other. No other arc that exists can carry a narrowing from one end to the other.
func (h *Heap) Covarying() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		for slot, to := range h.covarying {
			if !yield(Value{ID: slot.Node}, to) {
				return
			}
		}
	}
}

func (h *Heap) covarying(yield func(Slot, Value) bool) {
	h.inferNew()
	var taken map[Slot]bool
	for _, w := range h.typing.watches {
		slot := Slot{h.Find(Value{ID: w.Node}).ID, w.Label}
		to := h.Get(Value{ID: slot.Node}, slot.Label)
		if value, _ := h.Type(to); value == 0 || types.Revise(h.nodes[slot.Node-1].typ, slot.Label, value).Entailed || taken[slot] {
			continue
		}
		if taken == nil {
			taken = map[Slot]bool{}
		}
		if taken[slot] = true; !yield(slot, to) {
			return
		}
	}
}

// A Covariation is a network of all that still ties the species of a heap's nodes together.
type Covariation struct {
	types.Network
	heap  *Heap
	nodes []ID // behind the network's
	index map[ID]int
}

// Covariation returns the heap's, good until the heap changes.
func (h *Heap) Covariation() *Covariation {
	c := &Covariation{heap: h, index: map[ID]int{}}
	for slot, to := range h.covarying {
		c.Arcs = append(c.Arcs, types.Arc{From: c.Node(Value{ID: slot.Node}), Feature: slot.Label, To: c.Node(to)})
	}
	c.Clauses = h.openClauses(c.Node, h.Arcs)
	return c
}

// Node returns the network's node for one of the heap's, adding it if need be. For the absent Value it adds an untyped node.
func (c *Covariation) Node(v Value) int {
	v = c.heap.Find(v)
	node, known := c.index[v.ID]
	if !known || !v.IsNode() {
		t, _ := c.heap.Type(v)
		node = len(c.nodes)
		c.index[v.ID], c.nodes, c.Types = node, append(c.nodes, v.ID), append(c.Types, t)
	}
	return node
}

// openClauses says what open sharing asks of species, for the features that nobody has mentioned.
func (s *store) openClauses(number func(Value) int, arcsOf func(Value) []Arc) []types.Clause {
	if !s.open {
		return nil
	}
	var clauses []types.Clause
	done := map[ID]bool{}
	for i := range s.nodes {
		n, v := &s.nodes[i], Value{ID: ID(i + 1)}
		if n.kind != Complex || n.ring == 0 || n.typ == 0 || done[v.ID] {
			continue
		}
		var members []types.Cell
		for member := range s.Ring(v) {
			if t, _ := s.Type(member); t != 0 {
				done[member.ID], members = true, append(members, types.Cell{Node: number(member), Type: t})
			}
		}
		for _, f := range n.typ.Signature().Features {
			if len(members) > 1 && !search(arcsOf(v), f.Name).Exists() {
				clauses = append(clauses, f.SharedBy(members))
			}
		}
	}
	return clauses
}

// Network returns the network whose solutions are g's resolvants. Its node i is g's node with ID i+1.
func (g *Graph) Network() *types.Network {
	number := func(v Value) int { return int(v.ID) - 1 }
	n := &types.Network{Types: make([]types.Type, len(g.nodes)), Clauses: g.openClauses(number, g.Arcs)}
	for i := range g.nodes {
		if n.Types[i] = g.nodes[i].typ; n.Types[i] == 0 {
			continue
		}
		for label, to := range g.Features(Value{ID: ID(i + 1)}) {
			n.Arcs = append(n.Arcs, types.Arc{From: i, Feature: label, To: number(to)})
		}
	}
	return n
}

// Retyped returns g with other types: ts[i] for the node with ID i+1. Nothing is inferred from them.
func (g *Graph) Retyped(ts []types.Type) *Graph {
	roots := make([]Value, g.Roots())
	for i := range roots {
		roots[i] = g.Root(i)
	}
	return g.Unfilled(ts, nil, roots...)
}

// Unfilled is Retyped with some of g's values as the roots, and without the arcs that drop, if set, accepts.
// Nodes that share openly keep all theirs.
func (g *Graph) Unfilled(ts []types.Type, drop func(node ID, label sym.ID) bool, roots ...Value) *Graph {
	var h Heap
	h.Load(g) // into an empty heap, so the IDs stay
	for i := range h.nodes {
		n := &h.nodes[i]
		if n.typ = ts[i]; drop == nil || n.kind != Complex || n.ring != 0 || n.count == 0 {
			continue
		}
		n.count = int32(len(slices.DeleteFunc(h.run(n), func(a Arc) bool { return drop(ID(i+1), a.Label) })))
		if n.count == 0 {
			n.kind = Leaf
		}
	}
	return h.Freeze(roots...)
}

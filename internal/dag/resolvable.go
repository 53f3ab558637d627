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

// Unmentioned yields each feature of a signature that nobody has mentioned on some nodes
// that share it openly, with those nodes. In a closed world they all have it, or none has.
func (g *Graph) Unmentioned(signature *types.Signature) iter.Seq2[*types.Feature, []Value] {
	return func(yield func(*types.Feature, []Value) bool) {
		for ring := range g.rings {
			if !g.unmentioned(ring, signature, g.Arcs, yield) {
				return
			}
		}
	}
}

func (s *store) rings(yield func([]Value) bool) {
	if !s.open {
		return
	}
	done := map[ID]bool{}
	for i := range s.nodes {
		if n := &s.nodes[i]; n.kind != Complex || n.ring == 0 || done[ID(i+1)] {
			continue
		}
		ring := slices.Collect(s.Ring(Value{ID: ID(i + 1)}))
		for _, member := range ring {
			done[member.ID] = true
		}
		if !yield(ring) {
			return
		}
	}
}

func (s *store) unmentioned(ring []Value, signature *types.Signature, arcsOf func(Value) []Arc, yield func(*types.Feature, []Value) bool) bool {
	for _, f := range signature.Features {
		// An excepted feature is still shared by those that have the same Latent value.
		var values []ID
		sharers := map[ID][]Value{}
		for _, member := range ring {
			if to := s.Find(search(arcsOf(member), f.Name)); !to.Exists() || s.Kind(to) == Latent {
				if sharers[to.ID] = append(sharers[to.ID], member); len(sharers[to.ID]) == 2 {
					values = append(values, to.ID)
				}
			}
		}
		for _, id := range values {
			if !yield(f, sharers[id]) {
				return false
			}
		}
	}
	return true
}

// openClauses says what open sharing asks of species, for the features that nobody has mentioned.
func (s *store) openClauses(number func(Value) int, arcsOf func(Value) []Arc) []types.Clause {
	var clauses []types.Clause
	for ring := range s.rings {
		ring = slices.DeleteFunc(ring, func(member Value) bool { return s.nodes[member.ID-1].typ == 0 })
		if len(ring) < 2 {
			continue
		}
		s.unmentioned(ring, s.nodes[ring[0].ID-1].typ.Signature(), arcsOf, func(f *types.Feature, sharers []Value) bool {
			cells := make([]types.Cell, len(sharers))
			for i, v := range sharers {
				cells[i] = types.Cell{Node: number(v), Type: s.nodes[v.ID-1].typ}
			}
			clauses = append(clauses, f.SharedBy(cells))
			return true
		})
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

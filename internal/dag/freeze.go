package dag

import "slices"

// freezer is the scratch space of Freeze, kept so that only the result is allocated.
type freezer struct {
	number []ID // of each heap node in the new graph; all zero between calls
	order  []ID
	graph  Graph
}

// Freeze returns what can be reached from the roots, as a Graph.
func (h *Heap) Freeze(roots ...Value) *Graph { return h.Peek(roots...).Clone() }

// Peek is Freeze without allocation, for looking a graph up before keeping it.
// The result is good until the next Peek or Freeze.
func (h *Heap) Peek(roots ...Value) *Graph { return h.snapshot(roots, nil) }

// FreezeAbove is Freeze, but the nodes that cut accepts become NIL.
func (h *Heap) FreezeAbove(cut func(ID) bool, roots ...Value) *Graph {
	return h.snapshot(roots, cut).Clone()
}

// Clone returns a copy of g that shares no memory with it.
func (g *Graph) Clone() *Graph {
	c := *g
	c.nodes, c.arcs = slices.Clone(g.nodes), slices.Clone(g.arcs)
	return &c
}

func (h *Heap) snapshot(roots []Value, cut func(ID) bool) *Graph {
	f := &h.freezer
	if len(f.number) <= len(h.nodes) {
		f.number = make([]ID, len(h.nodes)+len(h.nodes)/2+1)
		// Growing these by append would allocate five times as much.
		f.order, f.graph.nodes, f.graph.arcs = make([]ID, 0, len(h.nodes)), make([]node, 0, len(h.nodes)), make([]Arc, 0, len(h.arcs)+len(roots))
	}
	var plan openPlan
	if h.open {
		plan = h.planRings(roots, cut)
	}
	number, order := f.number, f.order[:0]
	nodes, arcs := f.graph.nodes[:0], f.graph.arcs[:0]
	for _, root := range roots {
		arcs = append(arcs, Arc{To: root})
	}
	typed, hash := false, uint64(len(roots))
	for done := 0; ; {
		for ; done < len(arcs); done++ {
			a := &arcs[done]
			if a.To.ID > 0 {
				a.To = h.Find(a.To)
			}
			if id := a.To.ID; id > 0 {
				if number[id] == 0 {
					order = append(order, id)
					number[id] = ID(len(order))
				}
				a.To.ID = number[id]
			}
			hash = a.mix(hash)
		}
		if len(nodes) == len(order) {
			break
		}
		id := order[len(nodes)]
		old := &h.nodes[id-1]
		n := node{first: int32(len(arcs)), kind: old.kind, typ: old.typ, at: old.at}
		switch {
		case cut != nil && cut(id):
			n.kind, n.typ = Leaf, 0
		case old.ring != 0:
			for _, a := range h.sorted(id) {
				if !plan.idle[Slot{id, a.Label}] {
					arcs = append(arcs, a)
				}
			}
		case old.count > 0:
			arcs = append(arcs, h.sorted(id)...)
		}
		n.count = int32(len(arcs)) - n.first
		nodes = append(nodes, n)
		typed = typed || n.typ != 0
		hash = n.mix(hash)
	}
	for _, ring := range plan.rings {
		for i, id := range ring {
			ring[i] = number[id]
		}
		slices.Sort(ring)
		for i, id := range ring {
			nodes[id-1].ring = ring[(i+1)%len(ring)]
		}
	}
	for _, id := range order {
		number[id] = 0
	}
	f.order = order
	f.graph = Graph{store{nodes, arcs, typed, len(plan.rings) > 0}, int32(len(roots)), hash}
	return &f.graph
}

func (a *Arc) mix(hash uint64) uint64 { return mix(hash, uint64(a.Label)<<32|uint64(uint32(a.To.ID))) }

func (n *node) mix(hash uint64) uint64 {
	return mix(hash, uint64(n.typ)<<32|uint64(n.count)<<3|uint64(n.kind))
}

func mix(hash, word uint64) uint64 {
	hash = (hash ^ word) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

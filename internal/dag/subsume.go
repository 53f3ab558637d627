package dag

import (
	"slices"

	"fsgram/internal/types"
)

// A Match maps the nodes of a general Graph to the values in a Heap that they subsume.
type Match struct {
	heap    *Heap
	general *Graph
	image   []Value // by node ID
	queue   [][2]Value
}

// Match maps the first roots of general to these values, taken together, skipping absent ones.
// It returns nil unless it subsumes them. The result is good until the next Match or Subsumes.
func (h *Heap) Match(general *Graph, specific ...Value) *Match {
	m := &h.match
	m.heap, m.general, m.queue = h, general, m.queue[:0]
	m.image = append(m.image[:0], make([]Value, general.Nodes()+1)...)
	for i, v := range specific {
		if v.Exists() {
			m.queue = append(m.queue, [2]Value{general.Root(i), v})
		}
	}
	for i := 0; i < len(m.queue); i++ {
		if !m.pair(m.queue[i][0], h.Find(m.queue[i][1])) {
			return nil
		}
	}
	return m
}

// Subsumes reports whether the first roots of general subsume these values, taken together.
func (h *Heap) Subsumes(general *Graph, specific ...Value) bool {
	return h.Match(general, specific...) != nil
}

// Subsumes reports whether g has no information that specific lacks. They must have as many roots.
func (g *Graph) Subsumes(specific *Graph) bool {
	var h Heap
	loaded := h.Load(specific)
	roots := make([]Value, specific.Roots())
	for i := range roots {
		roots[i] = loaded.Root(i)
	}
	return h.Subsumes(g, roots...)
}

// Images returns what n roots of the general graph, from the first on, were matched with. A hidden one gives the absent Value.
func (m *Match) Images(first, n int) []Value { return m.general.RootImages(m.image, first, n) }

// RootImages maps n roots, from the first on, by an image for each node ID. An atom is its own image.
func (g *Graph) RootImages(image []Value, first, n int) []Value {
	values := make([]Value, n)
	for i := range values {
		if values[i] = g.Root(first + i); values[i].IsNode() {
			values[i] = image[values[i].ID]
		}
	}
	return values
}

// pair matches two values, and queues their features.
func (m *Match) pair(general, specific Value) bool {
	g := m.general
	latent := g.open && g.Kind(general) == Latent
	switch {
	case !specific.Exists():
		return latent
	case !general.IsNode():
		return general.ID == specific.ID
	case m.image[general.ID].Exists():
		return m.image[general.ID].ID == specific.ID
	case !latent && !m.covers(general, specific):
		return false
	}
	m.image[general.ID] = specific
	for _, a := range g.Arcs(general) {
		m.queue = append(m.queue, [2]Value{a.To, m.heap.arc(specific.ID, a.Label)})
	}
	return !g.SharesOpenly(general) || m.sharesOpenly(general, specific)
}

// covers compares what two values say of themselves, features aside.
func (m *Match) covers(general, specific Value) bool {
	h, g := m.heap, m.general
	n, kind := &g.nodes[general.ID-1], h.Kind(specific)
	if typ, _ := h.Type(specific); kind == Latent || !types.Subsumes(n.typ, typ) {
		return false
	}
	if n.kind == Complex {
		return kind == Complex
	}
	for _, mark := range g.run(n) {
		if !isWeak(mark) && !h.Excludes(specific, mark.To.Atom()) {
			return false
		}
	}
	if n.count == 0 || kind != Leaf {
		return true
	}
	// A weak value subsumes whatever it yields to; cancelled ones say as little as NIL.
	mine, theirs := g.Weak(general), h.Weak(specific)
	switch len(mine) {
	case 0:
		return true
	case 1:
		return len(theirs) > 1 || len(theirs) == 1 && theirs[0].ID == mine[0].ID
	}
	return len(theirs) != 1
}

// sharesOpenly checks a newly matched node against an earlier one of its ring.
func (m *Match) sharesOpenly(general, specific Value) bool {
	h, g := m.heap, m.general
	for member := range g.Ring(general) {
		other := m.image[member.ID]
		if member.ID == general.ID || !other.Exists() {
			continue
		}
		return h.InRing(specific, other) && !slices.ContainsFunc(h.Arcs(specific), func(a Arc) bool {
			return !search(g.Arcs(general), a.Label).Exists() && !h.Same(a.To, h.arc(other.ID, a.Label))
		})
	}
	return true
}

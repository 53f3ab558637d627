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
	queue   []pair
	// Misses lists what the general graph says and the heap does not; only the first, unless All is set.
	Misses []Miss
	All    bool
}

// A Miss is a place where subsumption fails.
type Miss struct {
	Root              int   // of the general graph
	Path              Path  // from that root
	General, Specific Value // in the graph and in the heap; Specific may be absent
	Unshared          bool  // the values are fine, but the sharing is missing
}

// Match starts comparing general with values of h. The heap must not change meanwhile.
func (h *Heap) Match(general *Graph) *Match {
	return &Match{heap: h, general: general, image: make([]Value, general.Nodes()+1)}
}

// Subsumes reports whether the first roots of general subsume these values, taken together.
func (h *Heap) Subsumes(general *Graph, specific ...Value) bool {
	return h.Match(general).Roots(specific...)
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

// Image returns what a value of the general graph was matched with, or the absent Value.
func (m *Match) Image(general Value) Value {
	if general.IsNode() {
		return m.image[general.ID]
	}
	return general
}

// Roots matches the first roots of the general graph with these values, skipping absent ones.
func (m *Match) Roots(specific ...Value) bool {
	h, g := m.heap, m.general
	for i, v := range specific {
		if v.Exists() {
			m.queue = append(m.queue, pair{a: g.Root(i), b: v, parent: int32(-1 - i)})
		}
	}
	for i := 0; i < len(m.queue) && (m.All || len(m.Misses) == 0); i++ {
		general, specific := m.queue[i].a, h.Find(m.queue[i].b)
		latent := g.open && g.Kind(general) == Latent
		switch {
		case latent && !specific.Exists():
		case !general.IsNode():
			if general.ID != specific.ID {
				m.miss(i, false)
			}
		case !specific.Exists():
			m.miss(i, false)
		case m.image[general.ID].Exists():
			if m.image[general.ID].ID != specific.ID {
				m.miss(i, true)
			}
		case !latent && !m.covers(general, specific):
			m.miss(i, false)
		default:
			m.image[general.ID] = specific
			for _, a := range g.Arcs(general) {
				m.queue = append(m.queue, pair{a.To, h.arc(specific.ID, a.Label), a.Label, int32(i)})
			}
			if g.SharesOpenly(general) && !m.sharesOpenly(general, specific) {
				m.miss(i, true)
			}
		}
	}
	return len(m.Misses) == 0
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

func (m *Match) miss(i int, unshared bool) {
	miss := Miss{General: m.queue[i].a, Specific: m.heap.Find(m.queue[i].b), Unshared: unshared}
	for ; m.queue[i].parent >= 0; i = int(m.queue[i].parent) {
		miss.Path = append(miss.Path, m.queue[i].label)
	}
	slices.Reverse(miss.Path)
	miss.Root = int(-1 - m.queue[i].parent)
	m.Misses = append(m.Misses, miss)
}

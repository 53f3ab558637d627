package dag

import (
	"iter"
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Open sharing is Bouma's reentrancy with exceptions. The nodes that share
// openly form a ring, and all have arcs for the same labels: a new feature of
// one is given to all, with one value. An excepted feature has an arc from the
// start, to a Latent value of each node's own, so it is never new.

// Share makes a and b complex, sharing every feature, known or not, but those excepted.
func (h *Heap) Share(a, b Value, except []sym.ID, at source.Pos) bool {
	except = slices.Compact(slices.Sorted(slices.Values(except)))
	var ends [2]Value
	for i := range ends {
		arcs := make([]Arc, len(except))
		for j, label := range except {
			arcs[j] = Arc{label, h.add(node{kind: Latent, at: at})}
		}
		ends[i] = h.NewComplex(at, arcs...)
	}
	h.nodes[ends[0].ID-1].ring, h.nodes[ends[1].ID-1].ring = ends[1].ID, ends[0].ID
	h.open = true
	return h.Unify(a, ends[0]) && h.Unify(b, ends[1])
}

// Ring yields v and then the other nodes that it shares openly with.
func (s *store) Ring(v Value) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v = s.Find(v); !yield(v) || v.ID <= 0 {
			return
		}
		for id := s.nodes[v.ID-1].ring; id != 0 && id != v.ID; id = s.nodes[id-1].ring {
			if s.nodes[id-1].kind != forwarded && !yield(Value{ID: id, At: s.nodes[id-1].at}) {
				return
			}
		}
	}
}

// SharesOpenly reports whether v is in a ring.
func (s *store) SharesOpenly(v Value) bool {
	v = s.Find(v)
	return v.ID > 0 && s.nodes[v.ID-1].ring != 0
}

// InRing reports whether a and b are one node or share openly.
func (s *store) InRing(a, b Value) bool {
	b = s.Find(b)
	for member := range s.Ring(a) {
		if member.ID == b.ID {
			return true
		}
	}
	return false
}

// joinRings prepares the merging of two complex nodes, at least one of which shares openly.
func (h *Heap) joinRings(a, b ID) {
	if h.InRing(Value{ID: a}, Value{ID: b}) {
		return
	}
	h.spread(a, b)
	h.spread(b, a)
	after := func(id ID) ID {
		if next := h.nodes[id-1].ring; next != 0 {
			return next
		}
		return id
	}
	afterA, afterB := after(a), after(b)
	h.edit(a).ring = afterB
	h.edit(b).ring = afterA
}

// spread gives the whole ring of to the arcs of from that it lacks.
func (h *Heap) spread(from, to ID) {
	for _, a := range h.sorted(from) {
		if !h.arc(to, a.Label).Exists() {
			for member := range h.Ring(Value{ID: to}) {
				h.insert(member.ID, a)
			}
		}
	}
}

// openPlan says how to freeze rings of which only some nodes are kept.
type openPlan struct {
	rings [][]ID        // those with two or more nodes kept
	idle  map[Slot]bool // Latent arcs that except nothing any more
}

func (h *Heap) planRings(roots []Value, cut func(ID) bool) openPlan {
	kept := map[ID]bool{}
	var order []ID
	h.Walk(roots, func(v Value) bool {
		if cut != nil && cut(v.ID) {
			return false
		}
		if h.SharesOpenly(v) {
			kept[v.ID] = true
			order = append(order, v.ID)
		}
		return true
	})
	plan := openPlan{idle: map[Slot]bool{}}
	for _, id := range order {
		if !kept[id] {
			continue
		}
		var ring []ID
		for member := range h.Ring(Value{ID: id}) {
			if kept[member.ID] {
				ring = append(ring, member.ID)
				delete(kept, member.ID)
			}
		}
		for _, a := range h.sorted(id) {
			differs := func(member ID) bool { return !h.Same(h.arc(member, a.Label), a.To) }
			if h.Kind(a.To) == Latent && !slices.ContainsFunc(ring, differs) {
				for _, member := range ring {
					plan.idle[Slot{member, a.Label}] = true
				}
			}
		}
		if len(ring) > 1 {
			plan.rings = append(plan.rings, ring)
		}
	}
	return plan
}

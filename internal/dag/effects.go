package dag

import (
	"iter"
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Met yields the pairs of values that the last Unify made one, as it came to
// them: first its arguments, then the targets of their common arcs, and so on.
// The values are as the arcs held them, before Find. That is a proof of each merger.
func (h *Heap) Met() iter.Seq2[Value, Value] {
	return func(yield func(Value, Value) bool) {
		for i := range h.queue {
			if !yield(h.queue[i].a, h.queue[i].b) {
				return
			}
		}
	}
}

// Changes appends what has happened since m to the nodes that are older than m:
// a slot for each new arc, and one with no label for any other change. Some may repeat.
// Two unifications whose changes do not meet cannot make each other fail, types aside.
func (h *Heap) Changes(slots []Slot, m Mark) []Slot {
	for i := int(m.trail); i < len(h.trail); i++ {
		id, was := h.trail[i].id, &h.trail[i].was
		if id > ID(m.nodes) {
			continue
		}
		switch now := &h.nodes[id-1]; {
		case now.kind != was.kind || now.typ != was.typ || now.ring != was.ring:
			slots = append(slots, Slot{Node: id})
		case now.count == was.count:
		case now.kind != Complex:
			slots = append(slots, Slot{Node: id})
		default:
			old := h.run(was)
			for _, a := range h.run(now) {
				if len(old) > 0 && old[0].Label == a.Label {
					old = old[1:]
				} else {
					slots = append(slots, Slot{id, a.Label})
				}
			}
		}
	}
	for _, e := range h.extras[m.extras:] {
		if e.Node <= ID(m.nodes) {
			slots = append(slots, e.Slot)
		}
	}
	return slots
}

// NewAtoms yields the atoms that g would add if its i'th root were unified with v, each with its
// place: the node that would become the atom, or else the label of the new arc. It changes nothing,
// and may stop early where g shares nodes, so it is a fingerprint and no more.
func (h *Heap) NewAtoms(g *Graph, i int, v Value, yield func(place Slot, atom sym.ID)) {
	budget := 2 * g.Size()
	var walk func(mine, theirs Value, label sym.ID)
	walk = func(mine, theirs Value, label sym.ID) {
		switch budget--; {
		case mine.IsNode():
			for _, a := range g.Arcs(mine) {
				if budget > 0 {
					walk(a.To, h.Get(theirs, a.Label), a.Label)
				}
			}
		case theirs.IsNode():
			yield(Slot{Node: theirs.ID}, mine.Atom())
		case !theirs.Exists():
			yield(Slot{Label: label}, mine.Atom())
		}
	}
	walk(g.Root(i), h.Find(v), 0)
}

// Says reports whether something in g was written at pos.
func (g *Graph) Says(pos source.Pos) bool {
	return pos != 0 && (slices.ContainsFunc(g.arcs, func(a Arc) bool { return a.To.At == pos }) ||
		slices.ContainsFunc(g.nodes, func(n node) bool { return n.at == pos }))
}

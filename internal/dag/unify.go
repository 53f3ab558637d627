package dag

import (
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// A pair is two values still to be unified. The queue keeps finished pairs too,
// so that the path to a clash can be read off it.
type pair struct {
	a, b   Value
	label  sym.ID
	parent int32
}

// Unify makes a and b one value, and reports whether they can be.
// It works breadth first, so depth costs no stack and a clash has a short path.
func (h *Heap) Unify(a, b Value) bool {
	h.queue = append(h.queue[:0], pair{a: a, b: b, parent: -1})
	for i := int32(0); int(i) < len(h.queue); i++ {
		a, b := h.Find(h.queue[i].a), h.Find(h.queue[i].b)
		var ok bool
		switch {
		case a.ID == b.ID:
			continue
		case a.ID < 0 && b.ID < 0:
		case a.ID < 0:
			ok = h.bind(b.ID, a)
		case b.ID < 0:
			ok = h.bind(a.ID, b)
		default:
			if !h.merge(a, b, i) {
				return false
			}
			continue
		}
		if !ok {
			return h.fail(a, b, i)
		}
	}
	return !h.typed || h.inferTypes()
}

func (h *Heap) forward(id ID, to Value) {
	n := h.edit(id)
	n.kind, n.first, n.at = forwarded, int32(to.ID), to.At
}

// bind makes a node an atom.
func (h *Heap) bind(id ID, atom Value) bool {
	n := &h.nodes[id-1]
	if n.kind == Complex || n.typ != 0 || n.count > 0 && search(h.run(n), notMark(atom.Atom())).Exists() {
		return false
	}
	h.forward(id, atom)
	return true
}

// merge unifies the two nodes of the i'th pair, and queues their common features.
func (h *Heap) merge(a, b Value, i int32) bool {
	keep, drop := a.ID, b.ID
	k, d := &h.nodes[keep-1], &h.nodes[drop-1]
	typ, at := k.typ, k.at
	if k.typ != d.typ {
		var ok bool
		if typ, ok = types.Meet(k.typ, d.typ); !ok {
			return h.fail(a, b, i)
		}
		if typ != k.typ {
			at = d.at
		}
	}
	swapped := outweighs(d, k)
	if swapped {
		keep, drop, k, d = drop, keep, d, k
	}
	if typ != k.typ {
		h.edit(keep)
		k.typ, k.at = typ, at
	}
	if k.kind == d.kind {
		if k.rank == d.rank {
			h.edit(keep).rank++
		}
		switch {
		case k.kind == Leaf:
			h.mergeMarks(keep, drop)
		case k.kind == Complex:
			if k.ring != 0 || d.ring != 0 {
				h.joinRings(keep, drop)
			}
			if !h.mergeArcs(keep, drop, swapped, i) {
				return false
			}
		}
	}
	h.forward(drop, Value{ID: keep})
	return true
}

// outweighs reports whether a should absorb b: the more specific kind, the wide node, or the higher rank.
func outweighs(a, b *node) bool {
	switch {
	case a.kind != b.kind:
		return a.kind > b.kind
	case a.count > wideNode || b.count > wideNode:
		return a.count > b.count
	}
	return a.rank > b.rank
}

// mergeArcs gives keep the arcs of drop. swapped says that keep came from the right-hand side.
func (h *Heap) mergeArcs(keep, drop ID, swapped bool, parent int32) bool {
	theirs := h.sorted(drop)
	k := &h.nodes[keep-1]
	if k.extra != 0 || k.count > wideNode && int(k.count) > 4*len(theirs) {
		for _, t := range theirs {
			if mine := h.arc(keep, t.Label); !mine.Exists() {
				h.insert(keep, t)
			} else if mine.ID != t.To.ID && !h.enqueue(mine, t, swapped, parent) {
				return false
			}
		}
		return true
	}
	mine := h.run(k)
	missing, i := 0, 0
	for _, t := range theirs {
		for i < len(mine) && mine[i].Label < t.Label {
			i++
		}
		if i == len(mine) || mine[i].Label != t.Label {
			missing++
		} else if mine[i].To.ID != t.To.ID && !h.enqueue(mine[i].To, t, swapped, parent) {
			return false
		}
	}
	if missing > 0 {
		h.setUnion(keep, mine, theirs)
	}
	return true
}

// enqueue queues a common feature. Two atoms clash at once, before any arc is copied.
func (h *Heap) enqueue(mine Value, theirs Arc, swapped bool, parent int32) bool {
	a, b := mine, theirs.To
	if swapped {
		a, b = b, a
	}
	h.queue = append(h.queue, pair{a, b, theirs.Label, parent})
	return a.ID > 0 || b.ID > 0 || h.fail(a, b, int32(len(h.queue)-1))
}

// setUnion gives a node a new run with the arcs of both; on a common label, mine wins.
func (h *Heap) setUnion(id ID, mine, theirs []Arc) {
	arcs, first := h.arcs, len(h.arcs)
	for len(mine) > 0 && len(theirs) > 0 {
		if theirs[0].Label < mine[0].Label {
			arcs, theirs = append(arcs, theirs[0]), theirs[1:]
			continue
		}
		if theirs[0].Label == mine[0].Label {
			theirs = theirs[1:]
		}
		arcs, mine = append(arcs, mine[0]), mine[1:]
	}
	h.arcs = append(append(arcs, mine...), theirs...)
	n := h.edit(id)
	n.first, n.count = int32(first), int32(len(h.arcs)-first)
}

package dag

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/types"
)

// Type inference keeps every arc of a typed node consistent with appropriateness:
// each species at one end has a partner at the other. An untyped node, such as a
// rule's root, may have any features.
//
// Narrowing a value can narrow the nodes above it, but nodes do not know their
// parents. So an arc whose ends still co-vary watches its value. Most arcs do
// not, and cost nothing after their first revision.

// typing is the state of type inference.
type typing struct {
	seen    []sighting // of the nodes that inference has met, which are the first so many
	watches []watch
	log     []resighting
	rounds  []round
	agenda  []ID // nodes that may have changed
}

// A sighting is a node as inference last saw it.
type sighting struct {
	typ                 types.Type
	first, count, extra int32
	watch               int32 // the newest on it, from 1
}

type resighting struct {
	id  ID
	was sighting
}

type watch struct {
	Slot
	older int32
}

// A round is one run of inference: how large the heap was after it, and typing before it.
// It belongs to the past of just those Marks that are as large.
type round struct {
	nodes, trail       int32
	seen, watches, log int
}

// NewTyped returns a new node of the given type.
func (h *Heap) NewTyped(t types.Type, at source.Pos) Value {
	h.typed = true
	return h.add(node{kind: Leaf, typ: t, at: at})
}

// Narrow unifies v with a type, and reports whether it can be.
func (h *Heap) Narrow(v Value, t types.Type, at source.Pos) bool {
	if was, _ := h.Type(v); was != 0 && types.Subsumes(t, was) {
		return true
	}
	return h.Unify(v, h.NewTyped(t, at))
}

// inferTypes narrows types by appropriateness after a unification, and reports whether all still have a species.
func (h *Heap) inferTypes() bool {
	t := &h.typing
	r := round{seen: len(t.seen), watches: len(t.watches), log: len(t.log)}
	t.agenda = t.agenda[:0]
	for id := len(h.nodes); id > r.seen; id-- {
		t.seen = append(t.seen, sighting{})
		if h.nodes[id-1].kind == Complex {
			t.agenda = append(t.agenda, ID(id))
		}
	}
	for _, p := range h.queue {
		h.noteMerged(p.a.ID, ID(r.seen))
		h.noteMerged(p.b.ID, ID(r.seen))
	}
	ok := true
	for ok && len(t.agenda) > 0 {
		id := t.agenda[len(t.agenda)-1]
		t.agenda = t.agenda[:len(t.agenda)-1]
		ok = h.revisit(id)
	}
	r.nodes, r.trail = int32(len(h.nodes)), int32(len(h.trail))
	t.rounds = append(t.rounds, r)
	return ok
}

// noteMerged puts on the agenda the old nodes on the way from id to what it has become.
func (h *Heap) noteMerged(id, old ID) {
	t := &h.typing
	for id > 0 {
		n := &h.nodes[id-1]
		if id <= old && (n.kind == Complex || t.seen[id-1].watch != 0) {
			t.agenda = append(t.agenda, id)
		}
		if n.kind != forwarded {
			if n.ring != 0 { // its new features went to the whole ring
				for member := range h.Ring(Value{ID: id}) {
					t.agenda = append(t.agenda, member.ID)
				}
			}
			return
		}
		id = ID(n.first)
	}
}

func (t *typing) see(id ID, now sighting) {
	t.log = append(t.log, resighting{id, t.seen[id-1]})
	t.seen[id-1] = now
}

// revisit revises the arcs from and to a node that its changes may affect.
func (h *Heap) revisit(id ID) bool {
	t := &h.typing
	n, was := h.nodes[id-1], t.seen[id-1]
	now := sighting{n.typ, n.first, n.count, n.extra, was.watch}
	if n.kind == forwarded || n.typ != was.typ {
		now.watch = 0
	}
	if now == was {
		return true
	}
	t.see(id, now)
	for w := was.watch; w != now.watch; w = t.watches[w-1].older {
		slot := t.watches[w-1].Slot
		slot.Node = h.Find(Value{ID: slot.Node}).ID
		if to := h.arc(slot.Node, slot.Label); to.Exists() && !h.revise(slot, to) {
			return false
		}
	}
	if n.kind != Complex || n.typ == 0 {
		return true
	}
	done := was.extra
	if n.typ != was.typ || n.first != was.first || n.count != was.count {
		done = 0
		for _, a := range h.run(&n) {
			if !h.revise(Slot{id, a.Label}, a.To) {
				return false
			}
		}
	}
	for e := n.extra; e > done; e = h.extras[e-1].older {
		if slot := h.extras[e-1].Slot; !h.revise(slot, h.wide[slot]) {
			return false
		}
	}
	return true
}

// revise narrows the two ends of one arc to fit each other.
func (h *Heap) revise(slot Slot, to Value) bool {
	at := to.At
	to = h.Find(to)
	n := &h.nodes[slot.Node-1]
	var r types.Revision
	if to.IsNode() {
		value := &h.nodes[to.ID-1]
		if value.kind == Latent {
			h.watch(slot, to.ID)
			return true
		}
		if r = types.Revise(n.typ, slot.Label, value.typ); value.typ != 0 && types.Revise(n.typ, slot.Label, 0).Node != r.Node {
			at = value.at // the value is the cause, not just the feature
		}
	}
	if r.Node != 0 && to.ID == slot.Node {
		r.Node, _ = types.Meet(r.Node, r.Value)
		r.Value = r.Node
	}
	if r.Node == 0 {
		h.failure = failure{explain: func(root Value) *Clash { return h.inappropriate(root, slot, at) }}
		return false
	}
	h.retype(to.ID, r.Value, n.at)
	h.retype(slot.Node, r.Node, at)
	if !r.Entailed {
		h.watch(slot, to.ID)
	}
	return true
}

func (h *Heap) retype(id ID, t types.Type, at source.Pos) {
	if h.nodes[id-1].typ == t {
		return
	}
	n := h.edit(id)
	if n.typ = t; at != 0 {
		n.at = at
	}
	h.typing.agenda = append(h.typing.agenda, id)
}

// watch has an arc revised again when its value changes.
func (h *Heap) watch(slot Slot, value ID) {
	t := &h.typing
	s := t.seen[value-1]
	if s.watch != 0 && t.watches[s.watch-1].Slot == slot {
		return
	}
	if n := &h.nodes[value-1]; n.kind != Complex && s.watch == 0 {
		s.typ = n.typ // a leaf that nothing watches is not kept up to date
	}
	t.watches = append(t.watches, watch{slot, s.watch})
	s.watch = int32(len(t.watches))
	t.see(value, s)
}

// undoTyping is the part of Undo that concerns typing. The nodes are as they were at m by now.
func (h *Heap) undoTyping(m Mark) {
	t := &h.typing
	for len(t.rounds) > 0 {
		r := t.rounds[len(t.rounds)-1]
		if r.nodes <= m.nodes && r.trail <= m.trail {
			break
		}
		for _, change := range slices.Backward(t.log[r.log:]) {
			t.seen[change.id-1] = change.was
		}
		t.seen, t.watches, t.log, t.rounds = t.seen[:r.seen], t.watches[:r.watches], t.log[:r.log], t.rounds[:len(t.rounds)-1]
	}
	if m.typed && len(t.seen) < int(m.nodes) {
		h.catchUp(m)
	}
}

// catchUp meets the nodes that were loaded before m, so that not every attempt from m
// has to. It changes no node, so it leaves them all to the next round if one needs narrowing.
func (h *Heap) catchUp(m Mark) {
	t := &h.typing
	r := round{m.nodes, m.trail, len(t.seen), len(t.watches), len(t.log)}
	t.agenda = t.agenda[:0]
	for i := r.seen; i < int(m.nodes); i++ {
		if n := &h.nodes[i]; n.kind == Complex && n.typ != 0 {
			if n.extra != 0 || slices.ContainsFunc(h.run(n), func(a Arc) bool { return !h.settled(ID(i+1), a) }) {
				return
			}
			t.agenda = append(t.agenda, ID(i+1))
		}
	}
	t.seen = append(t.seen, make([]sighting, int(m.nodes)-r.seen)...)
	for _, id := range t.agenda {
		h.revisit(id)
	}
	t.rounds = append(t.rounds, r)
}

// settled reports whether revising an arc of a typed node would change nothing.
func (h *Heap) settled(id ID, a Arc) bool {
	value, _ := h.Type(a.To)
	r := types.Revise(h.nodes[id-1].typ, a.Label, value)
	return h.Kind(a.To) == Latent || r.Node == h.nodes[id-1].typ && r.Value == value
}

// hardenType is Harden for a typed node, whose weak value names a type. It yields if it does not fit.
func (h *Heap) hardenType(v, weak Value) {
	t := h.nodes[v.ID-1].typ.Signature().Type(weak.Atom().String())
	if mark := h.Mark(); t != 0 && !(h.Narrow(v, t, weak.At) && h.Resolvable()) {
		h.Undo(mark)
	}
}

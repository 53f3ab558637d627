package chart

import (
	"cmp"
	"math/bits"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// A glance is a byte for the value at each of the paths that fail most, or zero
// if that is open. Different bytes mean a clash; equal ones mean nothing.
// The first two bytes are for the category.
type glance struct{ value, known [glanceWords]uint64 }

const (
	glanceWords   = 8
	categoryBytes = 0xffff
	complexByte   = 0xff
)

func (a *glance) agrees(b *glance) bool {
	for i := range glanceWords {
		if (a.value[i]^b.value[i])&a.known[i]&b.known[i] != 0 {
			return false
		}
	}
	return true
}

// nearly is agrees, but a few bytes may differ, though not the category's.
func (a *glance) nearly(b *glance) bool {
	const low = 0x7f7f7f7f7f7f7f7f
	differing := 0
	for i := range glanceWords {
		d := (a.value[i] ^ b.value[i]) & a.known[i] & b.known[i]
		if differing += bits.OnesCount64((d&low + low | d) &^ low); differing > mostClashes || i == 0 && d&categoryBytes != 0 {
			return false
		}
	}
	return true
}

func (a *glance) set(place int, b uint64) {
	a.value[place/8] |= b << (place % 8 * 8)
	a.known[place/8] |= 0xff << (place % 8 * 8)
}

func (a *glance) setCategory(name uint64) {
	a.set(0, name&0xff)
	a.set(1, name>>8&0xff)
}

// A quickCheck is a tree of paths.
type quickCheck struct {
	label sym.ID
	place int          // of this path's byte in a glance, or 0
	below []quickCheck // by label

	// While choosing: how often the path has a value, and a guess at how often it has the commonest.
	seen, lead int
	leader     uint64
}

// nameOf numbers what excludes all others of its sort: an atom, or under a signature a species. Anything else is 0.
func nameOf(g *dag.Graph, v dag.Value) uint64 {
	if !v.IsNode() {
		return uint64(v.Atom())
	}
	if t, _ := g.Type(v); t != 0 && t.Size() == 1 {
		return uint64(t)
	}
	return 0
}

func (p *Parser) byteOf(g *dag.Graph, v dag.Value) uint64 {
	if name := nameOf(g, v); name != 0 {
		return name%(complexByte-1) + 1
	}
	if p.Grammar.Signature == nil && g.Kind(v) == dag.Complex {
		return complexByte
	}
	return 0
}

func (w *worker) glanceAt(g *dag.Graph, v dag.Value) (a glance) {
	name := nameOf(g, g.Get(v, w.categoryPath...))
	if s := w.Grammar.Signature; s != nil && s.Feature(w.categoryPath[0]) == nil {
		name = nameOf(g, v)
	}
	if name != 0 {
		a.setCategory(name)
	}
	w.read(&w.quick, g, v, &a)
	return a
}

// motherByName returns what a rule's symbol alone says of its mother. A type's name says nothing at a glance.
func (p *Parser) motherByName(r *rule) (a glance) {
	if r.categories[0] != 0 && p.Grammar.Signature == nil {
		a.setCategory(uint64(r.categories[0]))
	}
	return a
}

func (p *Parser) read(q *quickCheck, g *dag.Graph, v dag.Value, into *glance) {
	below := q.below
	for _, a := range g.Arcs(v) {
		for len(below) > 0 && below[0].label < a.Label {
			below = below[1:]
		}
		if len(below) == 0 {
			return
		}
		if next := &below[0]; next.label == a.Label {
			if b := p.byteOf(g, a.To); b != 0 && next.place != 0 {
				into.set(next.place, b)
			}
			if len(next.below) > 0 {
				p.read(next, g, a.To, into)
			}
		}
	}
}

// survey counts the values of a sample category, down to some depth. It returns what is left of the budget of arcs.
func (p *Parser) survey(q *quickCheck, g *dag.Graph, v dag.Value, depth, budget int) int {
	i := 0
	for _, a := range g.Arcs(v) {
		if budget--; budget < 0 {
			break
		}
		for i < len(q.below) && q.below[i].label < a.Label {
			i++
		}
		b := p.byteOf(g, a.To)
		if b == 0 && len(g.Arcs(a.To)) == 0 {
			continue
		}
		if i == len(q.below) || q.below[i].label != a.Label {
			q.below = slices.Insert(q.below, i, quickCheck{label: a.Label})
		}
		next := &q.below[i]
		if b != 0 {
			next.note(b)
		}
		if depth > 1 {
			budget = p.survey(next, g, a.To, depth-1, budget)
		}
	}
	return budget
}

func (q *quickCheck) note(b uint64) {
	if q.seen++; q.seen == 1 {
		q.leader = b
	}
	if b == q.leader {
		q.lead++
	}
}

// choose keeps the paths at which two samples most often differ.
func (q *quickCheck) choose() {
	var paths []*quickCheck
	for queue := []*quickCheck{q}; len(queue) > 0; queue = queue[1:] {
		for i := range queue[0].below {
			next := &queue[0].below[i]
			if queue = append(queue, next); next.lead < next.seen {
				paths = append(paths, next)
			}
		}
	}
	differing := func(q *quickCheck) int { return q.seen*q.seen - q.lead*q.lead }
	slices.SortStableFunc(paths, func(a, b *quickCheck) int { return cmp.Compare(differing(b), differing(a)) })
	for i, path := range paths[:min(len(paths), 8*glanceWords-2)] {
		path.place = i + 2
	}
	q.trim()
}

func (q *quickCheck) trim() {
	for i := range q.below {
		q.below[i].trim()
	}
	q.below = slices.DeleteFunc(q.below, func(next quickCheck) bool { return next.place == 0 && len(next.below) == 0 })
}

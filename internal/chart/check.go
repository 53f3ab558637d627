package chart

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// A checker applies the rules' final checks. All that a tree tells a phrase from
// above comes through the phrase's slot, so a node gets a copy for each value of that.
type checker struct {
	*worker
	matters map[*node]bool // a check lies at or below it
	copies  map[inContext]*node
}

type inContext struct {
	node *node
	slot *item
}

func (w *worker) check(roots []*node) []*node {
	c := checker{w, map[*node]bool{nil: false}, map[inContext]*node{}}
	for i, root := range roots {
		roots[i] = c.copy(root, root.item)
	}
	return roots
}

func (c *checker) hasCheck(n *node) bool {
	has, known := c.matters[n]
	if !known {
		has = slices.ContainsFunc(n.links, func(l link) bool {
			return l.by != nil && l.by.Check != nil || c.hasCheck(l.prev) || c.hasCheck(l.child)
		})
		c.matters[n] = has
	}
	return has
}

func (c *checker) copy(n *node, slot *item) *node {
	if !c.hasCheck(n) || c.err != nil {
		return n
	}
	if done := c.copies[inContext{n, slot}]; done != nil {
		return done
	}
	fresh := &node{item: n.item, start: n.start, end: n.end}
	for _, d := range c.derivations(n) {
		if d.by != nil {
			slots, ok := c.flowDown(d, slot)
			if !ok {
				continue
			}
			for i, child := range d.children {
				d.children[i] = c.copy(child, slots[i])
			}
		}
		fresh.links = append(fresh.links, d.link())
	}
	c.copies[inContext{n, slot}] = fresh
	return fresh
}

// flowDown completes a derivation with what its slot says, checks it, and returns the slots of its children.
func (c *checker) flowDown(d derivation, slot *item) ([]*item, bool) {
	s := c.blank()
	params, order := s.LoadParams(&d.by.first.desc), d.order()
	for i, child := range d.children {
		if !child.item.isWord {
			s.Unify(params[order[i]+1], s.Load(&child.item.desc).Root(0))
		}
	}
	mother, _ := d.by.finish(s, params)
	unifyIfPossible(s, mother, s.Load(&slot.desc).Root(0))
	if d.by.Check != nil && d.by.Check(&s.Heap, mother) != nil {
		return nil, false
	}
	slots := make([]*item, len(d.children))
	for i, child := range d.children {
		if c.hasCheck(child) {
			slots[i] = c.intern(item{}, params[order[i]+1:][:1])
			c.weight += int(slots[i].size) / sizePerEdge
		}
	}
	return slots, true
}

// unifyIfPossible lets values flow down to a phrase. They clash only where a rule's Finish has overwritten some.
func unifyIfPossible(s *disj.State, phrase, slot dag.Value) {
	if mark := s.Mark(); !s.Unify(phrase, slot) {
		s.Undo(mark)
	}
}

package chart

import (
	"math"
	"slices"
)

// An unroller rewrites a forest with cycles into one without. A derivation met again
// below itself counts 0 there, so a node in a cycle gets a copy for each set of derivations above it.
type unroller struct {
	*worker
	cycles map[*node]*cycle
	done   map[*node]bool
	copies map[unrolled]*node

	// For Tarjan's search for strongly connected components:
	number map[*node]int
	stack  []*node
}

// A cycle is nodes that all lie below each other.
type cycle struct {
	ways  map[*node][]way
	kinds int
}

// A way is a derivation in a cycle. Those of one kind count as the same when they meet.
type way struct {
	derivation
	kind int
}

type unrolled struct {
	node  *node
	above string // a byte for each kind of derivation in the cycle
}

func (w *worker) unroll(roots []*node) []*node {
	u := unroller{worker: w, cycles: map[*node]*cycle{}, done: map[*node]bool{nil: true}, copies: map[unrolled]*node{}, number: map[*node]int{}}
	for _, root := range roots {
		u.search(root)
	}
	for i, root := range roots {
		roots[i] = u.enter(root)
	}
	return roots
}

// search finds the cycles below n, and returns the least number of an unfinished node that n reaches.
func (u *unroller) search(n *node) int {
	const finished = 1 << 60
	if n == nil {
		return finished
	}
	if number, seen := u.number[n]; seen {
		return number
	}
	number, depth := len(u.number), len(u.stack)
	u.number[n], u.stack = number, append(u.stack, n)
	low := finished
	for _, l := range n.links {
		low = min(low, u.search(l.prev), u.search(l.child))
	}
	if low < number {
		return low
	}
	c := &cycle{ways: map[*node][]way{}}
	for _, member := range u.stack[depth:] {
		if u.number[member] = finished; low == number && member.item != nil && member.item.complete() {
			u.cycles[member] = c
			u.sortWays(c, member)
		}
	}
	u.stack = u.stack[:depth]
	return finished
}

func (u *unroller) sortWays(c *cycle, n *node) {
	same := u.Grammar.Dialect.SameEdge
	var kinds []way
	for _, d := range u.derivations(n) {
		i := slices.IndexFunc(kinds, func(other way) bool {
			if d.by == nil || other.by == nil {
				return d.by == other.by
			}
			if same != nil {
				return same(d.use(), other.use())
			}
			return d.by.rule == other.by.rule
		})
		copies := u.apart(d)
		if i < 0 {
			i, kinds = len(kinds), append(kinds, way{d, c.kinds})
			c.kinds += len(copies)
		}
		for k, single := range copies {
			c.ways[n] = append(c.ways[n], way{single, kinds[i].kind + k})
		}
	}
}

// apart returns a derivation for each choice of daughters that d stands for, as each may be used once in a cycle.
func (u *unroller) apart(d derivation) []derivation {
	if d.by == nil || d.by.alike == nil {
		return []derivation{d}
	}
	single, n := *d.by, int(min(atMost(d.by.alike), math.MaxInt32/2))
	if u.weigh(n, single.rule); u.err != nil {
		return nil
	}
	d.by, single.alike = &single, nil
	return slices.Repeat([]derivation{d}, n)
}

// enter returns n without cycles, for a parent that is not in n's cycle.
func (u *unroller) enter(n *node) *node {
	if c := u.cycles[n]; c != nil {
		return u.copy(n, make([]byte, c.kinds))
	}
	if !u.done[n] {
		u.done[n] = true
		for i, l := range n.links {
			n.links[i].prev, n.links[i].child = u.enter(l.prev), u.enter(l.child)
		}
	}
	return n
}

func (u *unroller) copy(n *node, above []byte) *node {
	key, c := unrolled{n, string(above)}, u.cycles[n]
	if done := u.copies[key]; done != nil {
		return done
	}
	fresh := &node{item: n.item, start: n.start, end: n.end}
	for _, way := range c.ways[n] {
		if above[way.kind] != 0 || u.err != nil {
			continue
		}
		if way.by != nil {
			u.weigh(1+len(above)/64, way.by.rule)
		}
		above[way.kind], way.children = 1, slices.Clone(way.children)
		for i, child := range way.children {
			if u.cycles[child] == c {
				way.children[i] = u.copy(child, above)
			} else {
				way.children[i] = u.enter(child)
			}
		}
		above[way.kind], fresh.links = 0, append(fresh.links, way.link())
	}
	u.copies[key] = fresh
	return fresh
}

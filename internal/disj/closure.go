package disj

import (
	"fsgram/internal/dag"
	"fsgram/internal/sat"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A closure draws the consequences of equations and values for a search, and explains them.
//
// The terms are nodes of a heap, without their values, and the unifier merges
// them. Each merger that it makes becomes an edge of a proof forest, so the
// reason why two terms are one is the path between them. A class of terms has
// at most one value, which decides every proposition about its members' values.
type closure struct {
	solver   *sat.Solver
	heap     dag.Heap
	members  []member  // from 1, as the heap's nodes are
	meanings []meaning // by variable

	steps []closureStep
	marks []levelMark
	stamp int32
	pairs [][2]int32
}

type member struct {
	class, next int32 // the members of a class form a ring
	values      span  // the variables for its values
	// Of the member that stands for a class.
	size  int32
	value int32 // a true variable for the value of some member, or 0

	edge               proofEdge
	visited, explained int32 // stamps
}

// A proofEdge says why a member is one with another: by an equation, or as the same feature of two terms that are.
type proofEdge struct {
	to       int32
	equation sat.Lit
	above    [2]int32
}

// A meaning is what a variable says: that a and b are one, or if b is 0 that a has the value atom.
type meaning struct {
	a, b int32
	atom sym.ID
}

// A closureStep is a change to undo: class took in the class other by an edge between ends, or else just got a value.
type closureStep struct {
	level        int32
	class, other int32
	value        int32 // that class had
	ends         [2]int32
}

type levelMark struct {
	level int
	dag.Mark
}

func positive(variable int32) sat.Lit { return sat.Lit(variable << 1) }

// addMember makes the next member. The positions of its arcs name it, since a proof needs to know whose arcs have met.
func (c *closure) addMember(arcs []dag.Arc) {
	if len(c.members) == 0 {
		c.members = append(c.members, member{})
	}
	m := int32(len(c.members))
	for i := range arcs {
		arcs[i].To.At = source.Pos(m)
	}
	c.heap.NewComplex(0, arcs...)
	c.members = append(c.members, member{class: m, next: m, size: 1})
}

// propose returns a new variable with a meaning. Those for one member's values must be made in a row.
func (c *closure) propose(m meaning) sat.Lit {
	l := c.solver.NewTheoryVar()
	c.meanings = append(append(c.meanings, make([]meaning, l.Var()-len(c.meanings))...), m)
	if values := &c.members[m.a].values; m.b == 0 {
		if values.to = int32(l.Var() + 1); values.from == 0 {
			values.from = int32(l.Var())
		}
	}
	return l
}

// Assert is part of sat.Theory.
func (c *closure) Assert(l sat.Lit) bool {
	m := c.meanings[l.Var()]
	class := c.members[m.a].class
	if m.b != 0 {
		return class == c.members[m.b].class || c.equate(m.a, m.b, l)
	}
	if c.members[class].value != 0 { // then that value has made l true
		return true
	}
	c.steps = append(c.steps, closureStep{level: int32(c.solver.Level()), class: class})
	c.members[class].value = int32(l.Var())
	return c.spread(int32(l.Var()), class)
}

// spread settles what is proposed about the members of a class, given a true value.
func (c *closure) spread(value, class int32) bool {
	atom := c.meanings[value].atom
	for m := class; ; {
		for v, end := c.members[m].values.from, c.members[m].values.to; v < end; v++ {
			l := positive(v)
			if c.meanings[v].atom != atom {
				l = l.Not()
			}
			if !c.solver.Imply(l, value) {
				return false
			}
		}
		if m = c.members[m].next; m == class {
			return true
		}
	}
}

func (c *closure) equate(a, b int32, equation sat.Lit) bool {
	if level := c.solver.Level(); level > 0 && (len(c.marks) == 0 || c.marks[len(c.marks)-1].level < level) {
		c.marks = append(c.marks, levelMark{level, c.heap.Mark()})
	}
	c.heap.Unify(dag.Value{ID: dag.ID(a)}, dag.Value{ID: dag.ID(b)})
	for x, y := range c.heap.Met() {
		if !c.join(int32(x.ID), int32(y.ID), proofEdge{equation: equation, above: [2]int32{int32(x.At), int32(y.At)}}) {
			return false
		}
		equation = sat.True
	}
	return true
}

// join merges the classes of two members.
func (c *closure) join(a, b int32, why proofEdge) bool {
	keep, drop := c.members[a].class, c.members[b].class
	if keep == drop {
		return true
	}
	if c.members[keep].size < c.members[drop].size {
		a, b, keep, drop = b, a, drop, keep
	}
	k, d := &c.members[keep], &c.members[drop]
	c.steps = append(c.steps, closureStep{int32(c.solver.Level()), keep, drop, k.value, [2]int32{a, b}})
	// Hang the smaller tree from a, after turning it so that b is its root.
	why.to = a
	for m := b; m != 0; {
		old := c.members[m].edge
		c.members[m].edge, why = why, old
		why.to, m = m, old.to
	}
	ok := true
	switch {
	case k.value == 0 && d.value != 0:
		k.value = d.value
		ok = c.spread(d.value, keep)
	case k.value != 0 && d.value == 0:
		ok = c.spread(k.value, drop)
	case k.value != 0 && c.meanings[k.value].atom != c.meanings[d.value].atom:
		ok = c.solver.Imply(positive(d.value).Not(), k.value)
	}
	c.relabel(drop, keep)
	k.next, d.next, k.size = d.next, k.next, k.size+d.size
	return ok
}

func (c *closure) relabel(ring, class int32) {
	for m := ring; c.members[m].class != class; m = c.members[m].next {
		c.members[m].class = class
	}
}

func (c *closure) backtrack(level int) {
	for n := len(c.steps); n > 0 && int(c.steps[n-1].level) > level; n-- {
		step := c.steps[n-1]
		c.steps = c.steps[:n-1]
		k, d := &c.members[step.class], &c.members[step.other]
		if k.value = step.value; step.other == 0 {
			continue
		}
		k.next, d.next, k.size = d.next, k.next, k.size-d.size
		c.relabel(step.other, step.other)
		if a, b := step.ends[0], step.ends[1]; c.members[a].edge.to == b {
			c.members[a].edge.to = 0
		} else {
			c.members[b].edge.to = 0
		}
	}
	n := len(c.marks)
	for n > 0 && c.marks[n-1].level > level {
		n--
	}
	if n < len(c.marks) {
		c.heap.Undo(c.marks[n].Mark)
		c.marks = c.marks[:n]
	}
}

// Explain is part of sat.Theory. The cause of l is a value of some term that is one with l's.
func (c *closure) Explain(clause []sat.Lit, l sat.Lit, cause int32) []sat.Lit {
	clause = append(clause, positive(cause).Not())
	c.stamp++
	this := c.stamp
	c.pairs = append(c.pairs[:0], [2]int32{c.meanings[cause].a, c.meanings[l.Var()].a})
	for i := 0; i < len(c.pairs); i++ {
		ends := c.pairs[i]
		top := c.meetingPoint(ends[0], ends[1])
		for _, m := range ends {
			for ; m != top; m = c.members[m].edge.to {
				member := &c.members[m]
				if member.explained == this {
					continue
				}
				if member.explained = this; member.edge.equation != sat.True {
					clause = append(clause, member.edge.equation.Not())
				} else {
					c.pairs = append(c.pairs, member.edge.above)
				}
			}
		}
	}
	return clause
}

// meetingPoint returns the lowest member above both a and b in the proof forest. They climb in turn, so a short path costs little.
func (c *closure) meetingPoint(a, b int32) int32 {
	c.stamp++
	for ; ; a, b = b, a {
		if a == 0 {
			continue
		}
		if c.members[a].visited == c.stamp {
			return a
		}
		c.members[a].visited, a = c.stamp, c.members[a].edge.to
	}
}

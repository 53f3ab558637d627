package nltk

import (
	"slices"
	"strings"

	"fsgram/internal/source"
)

// A term is a tuple, a set or a formula, or a part of one. It is immutable and
// in normal form. Bound variables are de Bruijn indexes, so none is ever captured.
type term struct {
	op    operator
	sort  byte   // of a binder's variable; see sortOf
	name  string // of an atom, a constant, a binary operator or a binder
	index int    // of a hole or a bound variable
	parts []*term

	size, depth int
	reach       int // how many binders above it a bound variable in it needs
	holes       bool
}

type operator uint8

const (
	atom operator = iota
	hole          // a variable, or a structure
	tuple
	set
	concatenation // of which some member is still a variable
	union
	formula

	constant // or a free logic variable
	boundVariable
	application
	negation
	binary
	binder
)

// make completes a term.
func (w *worker) make(t term, parts ...*term) *term {
	t.parts, t.size, t.depth, t.reach, t.holes = parts, 1+len(t.name)/8, 1, 0, t.op == hole
	if t.holes {
		t.size = 32 // a term with holes is copied whole at each use, where others are shared
	}
	for _, p := range parts {
		t.size, t.depth, t.reach, t.holes = t.size+p.size, max(t.depth, p.depth+1), max(t.reach, p.reach), t.holes || p.holes
	}
	if t.op == boundVariable {
		t.reach = t.index + 1
	} else if t.op == binder {
		t.reach = max(t.reach-1, 0)
	}
	if w.made++; max(t.size, w.made) > w.limits.Nodes {
		panic(source.Exceeded(w.at, source.NodesFlag, w.limits.Nodes, "this value grows too large as it is worked out"))
	}
	if t.depth > w.limits.Depth {
		panic(source.Exceeded(w.at, source.DepthFlag, w.limits.Depth, "this value nests too deeply as it is worked out"))
	}
	return &t
}

// apply returns the normal form of a function applied to an argument.
func (w *worker) apply(function, argument *term) *term {
	if function.op != binder || function.name != `\` {
		return w.make(term{op: application}, function, argument)
	}
	return w.substitute(function.parts[0], 0, argument)
}

// rebuild returns the normal form of t with each part changed.
func (w *worker) rebuild(t *term, change func(*term) *term) *term {
	if w.depth++; w.depth > w.limits.Depth {
		panic(source.Exceeded(w.at, source.DepthFlag, w.limits.Depth, "this formula does not stop reducing"))
	}
	defer func() { w.depth-- }()
	parts := make([]*term, len(t.parts))
	for i, p := range t.parts {
		parts[i] = change(p)
	}
	switch t.op {
	case application:
		return w.apply(parts[0], parts[1])
	case tuple, set, concatenation, union:
		return w.collect(t.op, parts)
	}
	return w.make(*t, parts...)
}

// below returns how many binders are above t's parts, if level are above t.
func (t *term) below(level int) int {
	if t.op == binder {
		return level + 1
	}
	return level
}

// substitute puts argument for the variable of the binder that is level binders above t, and drops that binder.
func (w *worker) substitute(t *term, level int, argument *term) *term {
	switch {
	case t.reach <= level:
		return t
	case t.op != boundVariable:
		return w.rebuild(t, func(p *term) *term { return w.substitute(p, t.below(level), argument) })
	case t.index == level:
		return w.shift(argument, 0, level)
	}
	return w.make(term{op: boundVariable, index: t.index - 1})
}

// shift moves t under more binders. The nearest level binders above it move with it.
func (w *worker) shift(t *term, level, by int) *term {
	switch {
	case t.reach <= level || by == 0:
		return t
	case t.op == boundVariable:
		return w.make(term{op: boundVariable, index: t.index + by})
	}
	return w.rebuild(t, func(p *term) *term { return w.shift(p, t.below(level), by) })
}

// collect makes a tuple or a set, joining the members of a concatenation or union once all are known.
func (w *worker) collect(op operator, members []*term) *term {
	if op == concatenation || op == union {
		if members = splice(members, op); !slices.ContainsFunc(members, w.isVariable) {
			op -= concatenation - tuple
			members = splice(members, op)
		}
	}
	if op == set || op == union {
		members = w.sorted(members)
	}
	return w.make(term{op: op}, members...)
}

func splice(members []*term, op operator) []*term {
	var all []*term
	for _, m := range members {
		if m.op == op {
			all = append(all, m.parts...)
		} else {
			all = append(all, m)
		}
	}
	return all
}

// sorted returns the members of a set, each once, in an order that does not depend on the numbers of the holes.
func (w *worker) sorted(members []*term) []*term {
	type keyed struct {
		*term
		shape string
	}
	var distinct []keyed
	seen := map[string]bool{}
	for _, m := range members {
		if key := keyOf(m, numberHole); !seen[key] {
			seen[key] = true
			distinct = append(distinct, keyed{m, keyOf(m, func(int) string { return "?" })})
		}
	}
	slices.SortStableFunc(distinct, func(a, b keyed) int { return strings.Compare(a.shape, b.shape) })
	members = make([]*term, len(distinct))
	for i, m := range distinct {
		members[i] = m.term
	}
	return members
}

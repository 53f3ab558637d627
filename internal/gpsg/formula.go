package gpsg

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A formula is a condition on a category, or on two sisters, with its negations pushed down to the atoms.
type formula struct {
	kind  connective
	parts []*formula
	pos   source.Pos

	// A literal says that the value at path is atom, or that it is not.
	path    dag.Path
	atom    sym.ID
	negated bool
	feature *feature // the first on the path
	sister  int      // 0 or 1: which category it is about
}

type connective uint8

const (
	literal connective = iota
	and                // of nothing, it is true
	or                 // of nothing, it is false
)

// subjects are the categories that a formula is about.
type subjects [2]dag.Value

// join connects parts, without nesting like in like.
func join(kind connective, pos source.Pos, parts ...*formula) *formula {
	f := &formula{kind: kind, pos: pos}
	for _, part := range parts {
		switch {
		case part.kind == kind:
			f.parts = append(f.parts, part.parts...)
		case part.kind != literal && len(part.parts) == 0:
			return part
		default:
			f.parts = append(f.parts, part)
		}
	}
	if len(f.parts) == 1 {
		return f.parts[0]
	}
	return f
}

// conjuncts returns the parts of f that must all hold.
func (f *formula) conjuncts() []*formula {
	if f.kind == and {
		return f.parts
	}
	return []*formula{f}
}

// literals calls visit on each of f's.
func (f *formula) literals(visit func(*formula)) {
	if f.kind == literal {
		visit(f)
	}
	for _, part := range f.parts {
		part.literals(visit)
	}
}

type truth uint8

const (
	fails truth = iota
	unknown
	holds
)

// truth says what the heap, as it stands, makes of f.
func (f *formula) truth(h *dag.Heap, of subjects) truth {
	switch f.kind {
	case and:
		t := holds
		for i := 0; i < len(f.parts) && t != fails; i++ {
			t = min(t, f.parts[i].truth(h, of))
		}
		return t
	case or:
		t := fails
		for i := 0; i < len(f.parts) && t != holds; i++ {
			t = max(t, f.parts[i].truth(h, of))
		}
		return t
	}
	v := h.Find(of[f.sister])
	for _, label := range f.path {
		if !v.IsNode() {
			return fails
		}
		if v = h.Get(v, label); !v.Exists() {
			return unknown
		}
	}
	is := v.Atom() == f.atom
	switch {
	case !is && !h.Excludes(v, f.atom):
		return unknown
	case is != f.negated:
		return holds
	}
	return fails
}

// impose makes a literal hold, with at as the origin of its value.
func (f *formula) impose(h *dag.Heap, of subjects, at source.Pos) bool {
	if f.negated {
		return put(h, of[f.sister], f.path, h.NewNot(f.atom, at))
	}
	return put(h, of[f.sister], f.path, dag.Atom(f.atom, at))
}

// desc returns f as a description of one category or two. at gives the origin of each value.
func (f *formula) desc(arity int, at func(source.Pos) source.Pos) *disj.Desc {
	var s disj.State
	of := subjects{s.New(f.pos), s.New(f.pos)}
	for _, part := range f.conjuncts() {
		if part.kind == or {
			s.Open = append(s.Open, disj.Open{Disjunction: part.disjunction(arity, at), Args: of[:arity]})
		} else if !part.impose(&s.Heap, of, at(part.pos)) {
			return disj.Top(f.pos, nil)
		}
	}
	d := s.Freeze(of[:arity]...)
	d.Pos = f.pos
	return d
}

func (f *formula) disjunction(arity int, at func(source.Pos) source.Pos) *disj.Disjunction {
	var disjuncts []*disj.Desc
	for _, part := range f.parts {
		if d := part.desc(arity, at); !d.IsTop() {
			disjuncts = append(disjuncts, d)
		}
	}
	return disj.NewDisjunction(f.pos, arity, disjuncts...)
}

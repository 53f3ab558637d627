package gpsg

import (
	"maps"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A polarity says how to translate a piece of syntax.
type polarity struct {
	positive bool
	sister   int
}

func (p polarity) opposite() polarity { return polarity{!p.positive, p.sister} }

// of applies De Morgan's laws to a connective.
func (p polarity) of(kind connective) connective {
	if p.positive {
		return kind
	}
	return and + or - kind
}

var asserted = polarity{positive: true}

func (s *formulaSyntax) pos() source.Pos {
	for u := s.Either[0].All[0]; ; u = u.Not {
		if u.Group != nil {
			return u.Group.pos()
		} else if u.Category != nil {
			return u.Category.pos()
		}
	}
}

func (r *reader) formula(s *formulaSyntax, p polarity) *formula {
	if s.Then == nil {
		return r.alternatives(s, p)
	}
	left := &formulaSyntax{Either: s.Either}
	implies := func(a, b *formulaSyntax) *formula {
		condition := r.formula(a, p.opposite())
		return join(p.of(or), condition.pos, condition, r.formula(b, p))
	}
	f := implies(left, s.Then)
	if s.Arrow == "<=>" && !r.failed {
		f = join(p.of(and), f.pos, f, implies(s.Then, left))
	}
	return f
}

func (r *reader) alternatives(s *formulaSyntax, p polarity) *formula {
	either := make([]*formula, len(s.Either))
	for i, conjunction := range s.Either {
		all := make([]*formula, len(conjunction.All))
		for j, u := range conjunction.All {
			all[j] = r.unary(u, p)
		}
		either[i] = join(p.of(and), all[0].pos, all...)
	}
	return join(p.of(or), either[0].pos, either...)
}

func (r *reader) unary(u *unarySyntax, p polarity) *formula {
	switch {
	case u.Not != nil:
		return r.unary(u.Not, p.opposite())
	case u.Group != nil:
		return r.formula(u.Group, p)
	}
	c := u.Category
	r.negative = !p.positive
	v := r.category(c)
	if r.spend(c.pos(), 8); r.failed {
		return join(and, c.pos())
	}
	if len(unmark(&r.heap, v)) > 0 {
		r.fail(source.Errorf(c.pos(), "H and freed features belong in rules and metarules only"))
	}
	return r.tests(v, c.pos(), nil, nil, p)
}

// tests returns what a category says, given the path to it and that path's first feature.
func (r *reader) tests(category dag.Value, pos source.Pos, above dag.Path, first *feature, p polarity) *formula {
	var parts []*formula
	for _, f := range r.all {
		v := r.heap.Get(category, f.path...)
		if !v.Exists() || !r.spend(pos, 4+len(above)) {
			continue
		}
		test := &formula{pos: v.At, path: slices.Concat(above, f.path), atom: v.Atom(), negated: !p.positive, feature: first, sister: p.sister}
		if first == nil {
			test.feature = f
		}
		if v.IsNode() {
			test.atom, test.negated = r.absent, p.positive
		}
		switch {
		case r.heap.Kind(v) != dag.Complex:
			if r.heap.IsNil(v) && len(r.variables) == 0 {
				r.fail(source.Errorf(pos, "an alias that has a variable cannot be used as a condition"))
			}
			parts = append(parts, test)
		case len(r.variables) > 0 && r.given == nil: // perhaps cyclic, and about to be refused or read again
		case p.positive:
			parts = append(parts, r.tests(v, pos, test.path, test.feature, p))
		default: // an absent value has no features that could differ
			parts = append(parts, test, r.tests(v, pos, test.path, test.feature, p))
		}
	}
	return join(p.of(and), pos, parts...)
}

// Formulas test atoms only, so one with variables is spelled out over their values. A variable
// in a condition or under a negation means "for every value", and any other "for some value".

// survey reads a statement's formulas once, and returns its variables of each kind.
func (r *reader) survey(formulas func()) (every, some []string) {
	r.testing = true
	formulas()
	for _, name := range slices.Sorted(maps.Keys(r.variables)) {
		switch x := r.variables[name]; {
		case x.of == nil || x.of.takesCategory():
			r.fail(source.Errorf(x.pos, "here a variable can stand only for an atom"))
		case x.negative:
			every = append(every, name)
		default:
			some = append(some, name)
		}
	}
	r.given = map[string]sym.ID{}
	return every, some
}

// instances calls build once for each way to give the variables a value.
func (r *reader) instances(names []string, build func()) {
	if r.failed {
		return
	}
	if len(names) == 0 {
		mark := r.heap.Mark()
		build()
		r.heap.Undo(mark)
		return
	}
	for _, value := range r.variables[names[0]].of.values {
		r.given[names[0]] = value
		r.instances(names[1:], build)
	}
}

// over connects the instances of a formula.
func (r *reader) over(kind connective, pos source.Pos, names []string, build func() *formula) *formula {
	var parts []*formula
	r.instances(names, func() { parts = append(parts, build()) })
	return join(kind, pos, parts...)
}

// closed reads a formula that is a whole statement.
func (r *reader) closed(s *formulaSyntax) *formula {
	build := func() *formula { return r.formula(s, asserted) }
	every, some := r.survey(func() { build() })
	return r.over(and, s.pos(), every, func() *formula { return r.over(or, s.pos(), some, build) })
}

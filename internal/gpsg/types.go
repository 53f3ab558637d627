package gpsg

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A semanticType is the type of a category, or a function from one type to another.
type semanticType struct {
	category         *dag.Graph
	argument, result *semanticType
}

func (t *semanticType) isFunction() bool { return t != nil && t.argument != nil }

// A typing is a Type statement.
type typing struct {
	of       *dag.Graph
	is       *semanticType
	mentions []*feature
	pos      source.Pos
}

func (r *reader) readTyping(s *statement) {
	t := &typing{pos: s.pos}
	r.testing = true
	category := func(c *categorySyntax) *dag.Graph {
		v := r.standalone(c)
		for _, f := range r.all {
			if r.heap.Get(v, f.path...).Exists() {
				t.mentions = append(t.mentions, f)
			}
		}
		return r.heap.Freeze(v)
	}
	var read func(s *typeSyntax) *semanticType
	read = func(s *typeSyntax) (first *semanticType) {
		if s.Group != nil {
			first = read(s.Group)
		} else {
			first = &semanticType{category: category(s.Category)}
		}
		if s.Result == nil {
			return first
		}
		return &semanticType{argument: first, result: read(s.Result)}
	}
	t.of = category(s.Type.Category)
	t.is = read(s.Type.Type)
	r.typings = append(r.typings, t)
}

// determinesType reports whether some Type statement mentions f.
func (t *theory) determinesType(f *feature) bool {
	return slices.ContainsFunc(t.typings, func(t *typing) bool { return slices.Contains(t.mentions, f) })
}

// typingWhere returns the most specific Type statement that applies; of several, the first.
func (t *theory) typingWhere(applies func(category *dag.Graph) bool) *typing {
	var best *typing
	for _, other := range t.typings {
		if applies(other.of) && (best == nil || best.of.Subsumes(other.of) && !best.of.Equal(other.of)) {
			best = other
		}
	}
	return best
}

func (d *draft) typingOf(symbol int) *typing {
	return d.typingWhere(func(category *dag.Graph) bool { return d.Subsumes(category, d.symbols[symbol]) })
}

// expand replaces a category by the type that is declared for it, until that is a function or there is none.
func (t *theory) expand(typ *semanticType) *semanticType {
	for range t.typings {
		if typ.isFunction() {
			break
		}
		declared := t.typingWhere(func(category *dag.Graph) bool { return category.Subsumes(typ.category) })
		if declared == nil {
			break
		}
		typ = declared.is
	}
	return typ
}

// typeOf returns the declared type of a symbol, or nil.
func (d *draft) typeOf(symbol int) *semanticType {
	if declared := d.typingOf(symbol); declared != nil {
		return d.expand(declared.is)
	}
	return nil
}

// hasType reports whether a symbol is of the category that a type names, or is declared to have that type.
func (d *draft) hasType(symbol int, wanted *semanticType) bool {
	if !wanted.isFunction() && d.Subsumes(wanted.category, d.symbols[symbol]) {
		return true
	}
	declared := d.typingOf(symbol)
	return declared != nil && d.covers(wanted, declared.is, map[[2]*semanticType]bool{})
}

// covers reports whether one type is at least as general as another. Types may be defined through themselves.
func (t *theory) covers(general, specific *semanticType, assumed map[[2]*semanticType]bool) bool {
	plain := func() bool {
		return !general.isFunction() && !specific.isFunction() && general.category.Subsumes(specific.category)
	}
	if assumed[[2]*semanticType{general, specific}] || plain() {
		return true
	}
	assumed[[2]*semanticType{general, specific}] = true
	if general, specific = t.expand(general), t.expand(specific); !general.isFunction() || !specific.isFunction() {
		return plain()
	}
	return t.covers(general.argument, specific.argument, assumed) && t.covers(general.result, specific.result, assumed)
}

// compare looks at two categories as types: at n, v, bar, subj and the other atoms that Type statements mention.
// It reports whether they agree where both have a value, and whether each has a value that the other lacks.
func (d *draft) compare(a, b dag.Value) (agree, onlyA, onlyB, common bool) {
	agree = true
	for _, f := range d.all {
		if f.foot || !slices.Contains([]string{"n", "v", "bar", "subj"}, f.name.String()) && !d.determinesType(f) {
			continue
		}
		x, y := d.Get(a, f.path...).Atom(), d.Get(b, f.path...).Atom()
		has := func(atom sym.ID) bool { return atom != 0 && atom != d.absent }
		agree = agree && (x == 0 || y == 0 || x == y)
		onlyA, onlyB, common = onlyA || has(x) && y == 0, onlyB || has(y) && x == 0, common || has(x) && x == y
	}
	return agree, onlyA, onlyB, common
}

// fills reports whether a symbol has the type D of a sister C/D: one of the two categories extends the other.
func (d *draft) fills(symbol, slashed int) bool {
	agree, onlyGap, onlyFiller, common := d.compare(d.Get(d.symbols[slashed], d.slash.path...), d.symbols[symbol])
	return agree && (!onlyGap || !onlyFiller && common)
}

// yieldsMother reports whether a daughter C/D has the mother's type for its C.
func (d *draft) yieldsMother(slashed int) bool {
	agree, _, _, _ := d.compare(d.symbols[slashed], d.symbols[0])
	return agree
}

package nltk

import (
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A feature is a label, and what may be among its values. Features that a
// variable connects form one set, whose root knows that for all of them.
type feature struct {
	label  sym.ID
	parent *feature
	holds  truths
}

// truths is a set of the values True, False, 1 and 0.
type truths uint8

const (
	holdsTrue truths = 1 << iota
	holdsFalse
	holdsOne
	holdsZero
)

func (f *feature) root() *feature {
	for f.parent != nil {
		if f.parent.parent != nil {
			f.parent = f.parent.parent
		}
		f = f.parent
	}
	return f
}

func (f *feature) connect(other *feature) {
	if f, other = f.root(), other.root(); f != other {
		f.holds, other.parent = f.holds|other.holds, f
	}
}

// noteMixedTruth finds out whether True can meet 1, or False 0, which are equal in NLTK.
func (r *reader) noteMixedTruth() {
	check := func(f *feature) { r.needs.numericTruth = r.needs.numericTruth || f.holds&(f.holds>>2) != 0 }
	for _, f := range r.features {
		check(f)
	}
	check(&r.members)
	check(&r.types)
}

func (r *reader) truth(f *feature, value bool) sym.ID {
	if value {
		f.root().holds |= holdsTrue
		return r.yes
	}
	f.root().holds |= holdsFalse
	return r.no
}

// nest enters a level of nesting, which the caller leaves with r.depth--.
func (r *reader) nest() {
	if r.depth++; r.depth > r.limits.Depth {
		panic(source.Exceeded(r.pos(), source.DepthFlag, r.limits.Depth, "nesting is too deep"))
	}
}

// tag reads (1), or nothing.
func (s *scanner) tag() string {
	from := s.i
	if s.eat("(") {
		if tag := s.run(digit); tag != "" && s.eat(")") {
			return tag
		}
	}
	s.i = from
	return ""
}

// prefix reads the name of a category, or nothing.
func (s *scanner) prefix() string {
	from := s.i
	s.eat("?")
	if name := s.run(categoryName); strings.HasSuffix(name, "-") && s.peek() == '>' {
		s.i-- // S->A
	}
	if s.text[from:s.i] == "?" {
		s.i = from
	}
	return s.text[from:s.i]
}

// category reads a structure whose brackets are optional.
func (r *reader) category() dag.Value {
	at := r.pos()
	v := r.bracketed()
	if kind := r.heap.Get(v, r.kind).Atom(); kind != 0 && kind != r.structureKind {
		panic(source.Errorf(at, "a list cannot be a category").WithHint("a feature is written +F, -F or F=value"))
	}
	return v
}

// bracketed reads a structure or a list, with its tag.
func (r *reader) bracketed() dag.Value {
	r.nest()
	at := r.pos()
	var tagged dag.Value
	if tag := r.tag(); tag != "" {
		if r.tags[tag].Exists() {
			panic(source.Errorf(at, "the tag (%s) is defined twice", tag).Notef(r.tags[tag].At, "it was first defined here"))
		}
		if r.tags == nil {
			r.tags = map[string]dag.Value{}
		}
		tagged = r.heap.New(at)
		r.tags[tag] = tagged
		r.skipSpace()
		at = r.pos()
	}
	var v dag.Value
	if name := r.prefix(); name != "" {
		v = r.structureNamed(name, at)
	} else if r.peek() != '[' {
		panic(r.afterCategory("a category"))
	} else if r.beginsList() {
		v = r.list()
	} else {
		v = r.structureNamed("", at)
	}
	if tagged.Exists() {
		r.heap.Unify(tagged, v) // which is still NIL
	}
	r.depth--
	return v
}

// beginsList reports whether the bracket ahead is not empty and begins with no feature.
func (s scanner) beginsList() bool {
	s.i++
	s.skipSpace()
	signed := s.eat("+") || s.eat("-")
	if s.run(featureName) == "" {
		return s.peek() != ']'
	}
	s.skipSpace()
	return !signed && !s.eat("=") && !s.eatArrow()
}

func (r *reader) structureNamed(name string, at source.Pos) dag.Value {
	first := len(r.arcs)
	if strings.HasPrefix(name, "?") {
		r.arcs = append(r.arcs, dag.Arc{Label: r.cat, To: r.variable(name, at, &r.types)})
	} else if name != "" {
		r.arcs = append(r.arcs, dag.Arc{Label: r.cat, To: dag.Atom(r.word(name), at)})
	}
	if r.eat("[") {
		for r.skipSpace(); !r.eat("]"); r.skipSpace() {
			r.feature()
			r.separator()
		}
	}
	ahead := r.scanner
	if ahead.skipSpace(); ahead.eat("/") {
		r.scanner, r.needs.gaps = ahead, true
		r.skipSpace()
		gap := r.category()
		r.arcs = append(r.arcs, dag.Arc{Label: r.slash, To: gap})
	}
	return r.closeStructure(first, at)
}

// separator reads what follows an item in brackets.
func (r *reader) separator() {
	if r.skipSpace(); r.peek() == ']' || r.eat(",") {
		return
	}
	err := r.unexpected(`"," or "]"`)
	switch c := r.peekRune(); {
	case r.done():
	case c == '|':
		err.Hint = "NLTK has no disjunction of values: write a production for each"
	case c == '/':
		err.Hint = "a category as a value needs brackets, as in S[]/NP"
	case (c == '-' || c == '.' || isWordCharacter(c)) && bareWord.has(r.text[r.i-1]):
		err.Hint = "a value needs quotes unless it is an integer or an ASCII word, as in '3sg' and 'non-fin'"
	}
	panic(err)
}

// closeStructure makes a structure of the arcs from first on.
func (r *reader) closeStructure(first int, at source.Pos) dag.Value {
	if r.gaps && !hasLabel(r.arcs[first:], r.slash) {
		r.arcs = append(r.arcs, dag.Arc{Label: r.slash, To: dag.Atom(r.noGap, at)})
	}
	if r.kinds {
		r.arcs = append(r.arcs, dag.Arc{Label: r.kind, To: dag.Atom(r.structureKind, at)})
	}
	arcs := r.arcs[first:]
	v := r.heap.NewComplex(at, arcs...)
	for i := 1; i < len(arcs); i++ {
		if one, other := arcs[i-1], arcs[i]; one.Label == other.Label {
			panic(source.Errorf(max(one.To.At, other.To.At), "the feature %s is given twice", one.Label).
				Notef(min(one.To.At, other.To.At), "it was first given here").
				WithHint("NLTK cannot both share and constrain a value; a .patr grammar can, as in A: ?x[P: 3]"))
		}
	}
	r.arcs = r.arcs[:first]
	return v
}

func hasLabel(arcs []dag.Arc, label sym.ID) bool {
	for _, a := range arcs {
		if a.Label == label {
			return true
		}
	}
	return false
}

// feature reads one feature onto r.arcs.
func (r *reader) feature() {
	at, sign := r.pos(), r.peek()
	if sign == '+' || sign == '-' {
		r.i++
	}
	name := r.run(featureName)
	if name == "" {
		r.expected(`a feature or "]"`)
	}
	f := r.features[name]
	if f == nil {
		f = r.newFeature(name, at)
	}
	var value dag.Value
	if sign == '-' && f == &r.slashes {
		value = dag.Atom(r.noGap, at)
	} else if sign == '+' || sign == '-' {
		value = dag.Atom(r.truth(f, sign == '+'), at)
	} else if r.skipSpace(); r.eat("=") {
		if r.skipSpace(); f == &r.slashes {
			value = r.category()
		} else {
			value = r.value(f)
		}
	} else if r.eatArrow() {
		value = r.reference()
	} else if r.peek() == '-' {
		panic(source.Errorf(r.pos(), "a feature's name cannot have a hyphen"))
	} else {
		panic(r.unexpected(`"=" after the feature ` + name).WithHint("a feature is written +F, -F or F=value"))
	}
	r.arcs = append(r.arcs, dag.Arc{Label: f.label, To: value})
}

func (r *reader) newFeature(name string, at source.Pos) *feature {
	f := &feature{}
	switch {
	case name == "*type*":
		f = &r.types
	case name == "*slash*":
		f, r.needs.gaps = &r.slashes, true
	case name[0] == '*' && name[len(name)-1] == '*':
		panic(source.Errorf(at, "unknown special feature %s: there are only *type* and *slash*", name))
	default:
		f.label = r.intern(name)
		r.needs.ownCat = r.needs.ownCat || name == "cat"
		r.needs.ownSlash = r.needs.ownSlash || name == "slash"
	}
	r.features[name] = f
	return f
}

// reference reads the tag after an arrow.
func (r *reader) reference() dag.Value {
	r.skipSpace()
	at, tag := r.pos(), r.tag()
	if tag == "" {
		r.expected("a tag such as (1)")
	}
	v := r.tags[tag]
	if !v.Exists() {
		panic(source.Errorf(at, "the tag (%s) is not defined earlier in this category", tag).
			WithHint("to share a value between categories, use a variable such as ?x"))
	}
	v.At = at
	return v
}

func (r *reader) list() dag.Value {
	r.inTurn()
	r.needs.kinds = true
	at := r.pos()
	r.i++
	var items []dag.Value
	for r.skipSpace(); !r.eat("]"); r.skipSpace() {
		if r.eatArrow() {
			items = append(items, r.reference())
		} else {
			items = append(items, r.value(&r.members))
		}
		r.separator()
	}
	return r.numbered(&r.heap, listKind(len(items)), items, at)
}

// variable returns the production's variable of a name, which here is a value of place.
func (r *reader) variable(name string, at source.Pos, place *feature) dag.Value {
	v, known := r.variables[name]
	if known {
		v.place.connect(place)
		return dag.Value{ID: v.value.ID, At: at}
	}
	if name[0] == '@' {
		v = variable{r.numbered(&r.heap, sym.Of(strings.TrimRight(name, "0123456789")), nil, at), place}
	} else {
		v = variable{r.heap.New(at), place}
	}
	if r.variables == nil {
		r.variables = map[string]variable{}
	}
	r.variables[name], r.order = v, append(r.order, name)
	return v.value
}

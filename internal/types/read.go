package types

import (
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// atomType is the one species that stands for all of ALE's atom types.
const atomType = "a_"

// A reader collects declarations, which mean the same in any order and in either syntax.
type reader struct {
	lexer
	*Signature
	limits     source.Limits
	remarks    source.Diagnostics
	mentioned  []*Declared
	placed     map[*Declared]bool          // mentioned other than as a value
	links      map[[2]*Declared]source.Pos // supertype and subtype
	constraint bool                        // a type constraint has been warned of
}

// Read reads a signature in ALE or TRALE syntax. It returns nil if it has found an error.
// Errors and warnings go to env.Log; remarks are what only a lint should show.
func Read(env source.Env, file *source.File) (s *Signature, remarks source.Diagnostics) {
	var log source.Log
	defer func() { env.Log.Add(log.Take()) }()
	r := &reader{
		lexer: lexer{file: file, log: &log}, limits: env.Limits,
		Signature: &Signature{File: file, types: map[string]*Declared{}, features: map[sym.ID]*Feature{}, interned: map[uint64][]Type{}},
		placed:    map[*Declared]bool{}, links: map[[2]*Declared]source.Pos{},
	}
	r.mention(token{text: "bot"})
	r.next()
	r.next()
	if r.tok.says("type_hierarchy") {
		r.trale()
	} else {
		r.ale()
	}
	if len(r.placed) == 0 && !log.Failed() {
		log.Add(source.Errorf(file.Pos(0), "expected a signature, but found no types").
			WithHint("declare them as in ALE (bot sub [a, b].), or as in TRALE under a first line type_hierarchy"))
	}
	if log.Failed() || !r.build() {
		return nil, nil
	}
	return r.Signature, r.remarks
}

// StartsSignature reports whether a file starts as only a signature does: with type_hierarchy on a line of its own, or with TYPE sub [.
func StartsSignature(file *source.File) bool {
	l := lexer{file: file, log: &source.Log{}}
	first, second := l.scan(), l.scan()
	return first.says("type_hierarchy") && second.starts && second.isName() ||
		first.isName() && strings.IndexFunc(first.text, isLetter) == 0 && second.declares() && l.scan().is("[")
}

func (r *reader) mention(name token) *Declared {
	d := r.types[name.text]
	if d == nil {
		d = &Declared{Name: name.text, Pos: r.file.Pos(name.offset)}
		r.types[name.text], r.mentioned = d, append(r.mentioned, d)
	}
	return d
}

// place mentions a type as part of the hierarchy, under parent unless that is nil.
func (r *reader) place(name token, parent *Declared) *Declared {
	d := r.mention(name)
	if r.placed[d] = true; parent != nil {
		r.link(parent, d, r.file.Pos(name.offset))
	}
	return d
}

func (r *reader) link(parent, child *Declared, pos source.Pos) {
	if _, linked := r.links[[2]*Declared{parent, child}]; !linked {
		r.links[[2]*Declared{parent, child}] = pos
		parent.Subtypes, child.Supertypes = append(parent.Subtypes, child), append(child.Supertypes, parent)
	}
}

// expected reports the token in hand as a syntax error, and returns false.
func (r *reader) expected(what string) bool {
	r.log.Add(source.Errorf(r.pos(), "expected %s, but found %s", what, r.tok))
	return false
}

func (r *reader) accept(mark string) bool {
	found := r.tok.is(mark)
	if found {
		r.next()
	}
	return found
}

// declaration reads FEATURE:VALUE.
func (r *reader) declaration(on *Declared) bool {
	if !r.tok.isName() {
		return r.expected("a feature")
	}
	name := r.next()
	if !r.accept(":") {
		return r.expected(`":" and a type after the feature ` + sym.Quote(name.text))
	}
	value := r.value()
	if value == nil {
		return false
	}
	label := sym.Of(name.text)
	f := r.features[label]
	if f == nil {
		f = &Feature{Name: label}
		r.features[label], r.Features = f, append(r.Features, f)
	}
	d := &Declaration{On: on, Value: value, Feature: f, Pos: r.file.Pos(name.offset)}
	on.Declarations, f.Declarations = append(on.Declarations, d), append(f.Declarations, d)
	return true
}

// value reads a type name or an atom type, whose term it ignores.
func (r *reader) value() *Declared {
	switch {
	case r.tok.is("(") && r.peek.text == atomType:
		atom := r.place(r.peek, nil)
		if !r.skipTerm() {
			return nil
		}
		return atom
	case !r.tok.isName():
		r.expected("a type")
		return nil
	case r.tok.text != atomType:
		return r.mention(r.next())
	}
	atom := r.place(r.next(), nil)
	if (r.tok.isName() || r.tok.kind == tString) && !r.tok.starts && !r.peek.is(":") {
		r.next()
	}
	if (r.tok.is("(") || r.tok.is("[")) && !r.skipTerm() {
		return nil
	}
	return atom
}

// nesting returns 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	switch {
	case t.kind == tMark && strings.Contains("([{", t.text):
		return 1
	case t.kind == tMark && strings.Contains(")]}", t.text):
		return -1
	}
	return 0
}

// skipTerm skips from an opening bracket to past its partner.
func (r *reader) skipTerm() bool {
	for depth := r.next().nesting(); depth > 0; depth += r.next().nesting() {
		if r.tok.ends() {
			return r.expected("a closing bracket")
		}
	}
	return true
}

func (t token) declares() bool { return t.says("sub") || t.says("intro") }

func (r *reader) ale() {
	for ; r.tok.kind != tEnd; r.next() {
		if r.tok.kind != tStop && r.peek.declares() {
			r.aleDeclaration()
		} else {
			r.otherClause()
		}
		for !r.tok.ends() {
			r.next()
		}
	}
}

func (r *reader) aleDeclaration() bool {
	if !r.tok.isName() {
		return r.expected("a type")
	}
	d := r.place(r.next(), nil)
	subtype := func(parent *Declared) bool {
		if !r.tok.isName() {
			return r.expected("a type")
		}
		r.place(r.next(), parent)
		return true
	}
	for r.tok.declares() {
		member := r.declaration
		if r.next().says("sub") {
			member = subtype
		}
		if !r.accept("[") {
			return r.expected(`"["`)
		}
		for first := true; !r.accept("]"); first = false {
			if !first && !r.accept(",") {
				return r.expected(`"," or "]"`)
			}
			if !member(d) {
				return false
			}
		}
	}
	if r.tok.says("cons") {
		r.skipConstraint()
		return true
	}
	return r.tok.ends() || r.expected("intro or a full stop")
}

// otherClause looks through a clause that is no declaration for signs that it was meant as one.
func (r *reader) otherClause() {
	if r.tok.kind != tStop && r.peek.says("cons") {
		r.skipConstraint()
		return
	}
	start := r.pos()
	for i, depth := 0, 0; !r.tok.ends(); i, depth = i+1, depth+r.next().nesting() {
		misspelt := i == 1 && r.tok.kind == tName && min(sym.Distance(r.tok.text, "sub", 1), sym.Distance(r.tok.text, "intro", 1)) <= 1
		if depth == 0 && r.peek.is("[") && (misspelt || r.tok.declares()) {
			r.log.Add(source.Warnf(start, "skipped-declaration", "this clause is skipped, as its second word is neither sub nor intro").
				WithHint("check the spelling and the full stop before it, and quote a name such as 'head-comp'"))
			return
		}
	}
}

func (r *reader) skipConstraint() {
	if !r.constraint {
		r.log.Add(source.Warnf(r.pos(), "type-constraint", "type constraints (cons) are not enforced"))
	}
	r.constraint = true
}

func (r *reader) trale() {
	type line struct {
		indent int
		d      *Declared
	}
	var above []line
	for r.next(); !r.tok.ends(); {
		here := line{indent: r.indent()}
		for len(above) > 0 && above[len(above)-1].indent >= here.indent {
			above = above[:len(above)-1]
		}
		if r.tok.kind == tName && r.tok.text == "&" && r.peek.isName() && !r.peek.starts {
			r.next()
		} else if r.tok.kind == tName && r.tok.text != "&" {
			r.tok.text = strings.TrimPrefix(r.tok.text, "&")
		}
		ok := r.tok.isName() || r.expected("a type")
		if name := r.next(); ok {
			var parent *Declared
			if len(above) > 0 {
				parent = above[len(above)-1].d
			}
			here.d = r.place(name, parent)
			above = append(above, here)
		}
		for !r.tok.ends() && !r.tok.starts {
			if ok = ok && r.traleDeclaration(here.d); !ok && !r.tok.starts && !r.tok.ends() {
				r.next()
			}
		}
	}
	if r.next(); r.tok.kind != tEnd {
		r.log.Add(source.Warnf(r.pos(), "after-hierarchy", "this is ignored, as a full stop has ended the hierarchy"))
	}
}

// traleDeclaration is declaration, but does not take the next line's type for a missing value.
func (r *reader) traleDeclaration(on *Declared) bool {
	if r.tok.isName() && r.peek.is(":") {
		ahead := r.lexer
		ahead.log = &source.Log{}
		if ahead.scan().starts {
			name := r.next()
			r.log.Add(source.Errorf(r.pos(), "expected a type after %s:, but found the end of the line", sym.Quote(name.text)))
			return false
		}
	} else if r.tok.isName() && r.peek.starts {
		r.log.Add(source.Errorf(r.pos(), "expected FEATURE:VALUE, but found %s", r.tok).WithHint("each type has a line of its own"))
		return false
	}
	return r.declaration(on)
}

// indent returns the column of the token in hand.
func (r *reader) indent() int {
	const tab = 8
	before := r.file.Text[:r.tok.offset]
	column := 0
	for _, c := range before[strings.LastIndexByte(before, '\n')+1:] {
		if column++; c == '\t' {
			column = (column + tab - 1) / tab * tab
		}
	}
	return column
}

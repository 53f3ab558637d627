package pcpatr

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A setting says what becomes of a disjunction of values.
type setting uint8

const (
	multiplying setting = iota // in a template
	ignoring                   // in a rule or a logical constraint, where PC-PATR drops it
)

// let reads a template.
func (p *parser) let() {
	def := p.define(kLet, "be")
	defer p.complete(def)
	all := p.newProduct(def.Pos)
	for !p.atEnd() {
		var it item
		switch pos := p.tok.pos; p.tok.kind {
		case '<':
			it = p.equation(pos, p.readPath(), multiplying)
		case '[', '{':
			it = valueItem(pos, p.structure(multiplying))
		case tWord:
			name := p.advance()
			template := p.template(name)
			if template == nil {
				p.warn(p.aboutName(name.text, source.Warnf(pos, "unknown-template", "%s is not a template, so it is skipped", name.text)))
				continue
			}
			it = valueItem(pos, template)
		case ']', '}', '(', ')', '>', ':':
			p.warn(source.Warnf(pos, "stray-sign", "this %s belongs to nothing, so it is skipped", p.advance()))
			continue
		default:
			p.fail(p.expected(`an equation, "[", "{" or the name of a template`))
		}
		if clash := p.multiply(&all, &it); clash != nil {
			p.fail(p.contradiction(it.pos, "the template "+def.Name, clash))
		}
	}
	def.alternatives = p.acyclic(def.Pos, all.finish())
	ds := make([]*disj.Desc, len(def.alternatives))
	for i, g := range def.alternatives {
		ds[i] = p.store(def.Pos, g)
	}
	def.Desc = disj.Or(def.Pos, ds...)
	p.g.Templates = append(p.g.Templates, def.Definition)
}

// template returns the alternatives of the named template, or nil if there is none.
func (p *parser) template(name token) []*dag.Graph {
	def := p.lookUp(kLet, name.text)
	switch {
	case def == nil:
		return nil
	case def.alternatives == nil: // its error has been reported
		return []*dag.Graph{disj.Nil().Definite}
	}
	p.uses = append(p.uses, grammar.Use{Template: def.Definition, Pos: name.pos})
	return def.alternatives
}

// multiply is product.times, but a limit ends the statement.
func (p *parser) multiply(all *product, it *item) *dag.Clash {
	clash, limit := all.times(it)
	if limit != nil {
		p.fail(limit)
	}
	return clash
}

func (p *parser) contradiction(pos source.Pos, what string, clash *dag.Clash) *source.Diagnostic {
	return grammar.ThroughTemplates(clashError(pos, what+" contradicts itself", clash), p.uses)
}

// acyclic drops the alternatives that have a cycle. One must be left.
func (p *parser) acyclic(pos source.Pos, alternatives []*dag.Graph) []*dag.Graph {
	if alternatives = slices.DeleteFunc(alternatives, cyclic); len(alternatives) == 0 {
		p.fail(source.Errorf(pos, "this makes a value part of itself, which PC-PATR does not allow"))
	}
	return alternatives
}

// equation reads what follows the path on the left.
func (p *parser) equation(pos source.Pos, path dag.Path, s setting) item {
	if !p.accept('=') {
		p.fail(p.expected(`"=" after the path`))
	}
	var it item
	switch p.tok.kind {
	case '<':
		it.shared = p.readPath()
	case '[', '{':
		if alternatives := p.structure(s); alternatives != nil {
			it = valueItem(pos, alternatives)
		}
	default:
		it = p.atom(`a value after "="`)
	}
	it.pos, it.path = pos, path
	return it
}

// atom reads an atom or a default.
func (p *parser) atom(what string) item { return p.atomOf(p.name(what)) }

func (p *parser) atomOf(t token) item {
	name, weak := strings.CutPrefix(t.text, "!")
	switch {
	case name == "":
		name, weak = t.text, false
		p.warn(source.Warnf(t.pos, "sign-as-name", `"!" makes a default only of an atom that it touches`))
	case name[0] == '$' && len(name) > 1 && strings.Trim(name[1:], "0123456789") == "":
		if p.tok.kind == '[' && p.tok.pos == t.pos+source.Pos(len(t.text)) {
			p.fail(source.Errorf(t.pos, "PC-PATR prints tags such as %s[ … ], but cannot read them", name).
				WithHint("share the value with a path: [a: [ … ] b: <a>]"))
		}
		p.warn(source.Warnf(t.pos, "tag-is-atom", "%s is a plain atom, and shares nothing", name).
			WithHint("share a value with a path: <a> = <b>"))
	}
	return item{pos: t.pos, atom: dag.Atom(sym.Of(name), t.pos), weak: weak}
}

// structure reads [ … ] or { … } and returns its alternatives, or nil if it is ignored.
func (p *parser) structure(s setting) []*dag.Graph {
	pos := p.tok.pos
	if p.tok.kind == '{' {
		return p.unlessIgnored(pos, p.braces(), s)
	}
	alternatives, contradiction := p.outermostBrackets(s)
	if contradiction != nil {
		p.fail(contradiction)
	}
	return alternatives
}

// outermostBrackets reads [ … ] and returns its alternatives, or why it has none.
func (p *parser) outermostBrackets(s setting) ([]*dag.Graph, *source.Diagnostic) {
	pos := p.tok.pos
	all := p.newProduct(pos)
	b := bracketing{product: &all, setting: s}
	p.brackets(&b, all.root)
	for i := 0; i < len(b.disjunctions) && b.contradiction == nil; i++ {
		if clash := p.multiply(&all, &b.disjunctions[i]); clash != nil {
			b.contradiction = p.contradiction(b.disjunctions[i].pos, "this structure", clash)
		}
	}
	alternatives := all.finish()
	if b.contradiction != nil {
		return nil, b.contradiction
	}
	return p.acyclic(pos, alternatives), nil
}

func (p *parser) unlessIgnored(pos source.Pos, alternatives []*dag.Graph, s setting) []*dag.Graph {
	if s == multiplying || len(alternatives) == 1 {
		return alternatives
	}
	p.warn(source.Warnf(pos, "ignored-disjunction", "outside a template, PC-PATR ignores a disjunction of values, so this constrains nothing").
		WithHint("write { <A f> = x / <A f> = y } in a rule's body, or <A> == [f: x] / [f: y]"))
	return nil
}

// braces reads a disjunction of values. A member that contradicts itself is dropped.
func (p *parser) braces() []*dag.Graph {
	opening := p.open()
	members := collection{limits: &p.Limits}
	for p.tok.kind == '[' || p.tok.kind == '{' || p.tok.kind == tWord || p.tok.kind == '/' || p.tok.kind == '.' {
		if limit := members.add(opening.pos, p.member()...); limit != nil {
			p.fail(limit)
		}
	}
	if p.close(opening, '}'); members.graphs == nil {
		p.fail(source.Errorf(opening.pos, "this disjunction has no member that can hold"))
	}
	return members.graphs
}

func (p *parser) member() []*dag.Graph {
	switch p.tok.kind {
	case '{':
		return p.braces()
	case '[':
		alternatives, contradiction := p.outermostBrackets(multiplying)
		if contradiction != nil {
			p.warn(asWarning("dropped-alternative", contradiction))
		}
		return alternatives
	}
	p.checkSeparator()
	it := p.atom("an atom")
	one := p.newProduct(it.pos)
	p.multiply(&one, &it)
	return one.finish()
}

// checkSeparator warns of an atom that was most likely meant to separate members.
func (p *parser) checkSeparator() {
	if t := p.tok; t.kind == tWord && (t.text == "/" || t.text == "|" || len(t.text) > 1 && strings.HasSuffix(t.text, ",")) {
		p.warn(source.Warnf(t.pos, "sign-as-name", "PC-PATR takes %s for an atom here", t).
			WithHint("only white space separates the members of [ … ] and { … }"))
	}
}

// A bracketing is an outermost [ … ] being read. What is definite goes straight
// into the product's one alternative, and the disjunctions wait until the end.
type bracketing struct {
	*product
	setting       setting
	path          dag.Path // to the present bracket
	disjunctions  []item
	contradiction *source.Diagnostic
}

// brackets reads [ … ] into v.
func (p *parser) brackets(b *bracketing, v dag.Value) {
	opening := p.open()
	var name token // read already, if the feature before it had no value
	for name.kind == tWord || p.tok.kind == tWord || p.tok.kind == '{' {
		if pos := p.tok.pos; name.kind != tWord && p.tok.kind == '{' {
			p.merge(b, v, nil, pos, p.braces())
			continue
		}
		if name.kind != tWord {
			name = p.take()
		}
		if p.accept(':') {
			name = p.feature(b, v, name)
			continue
		}
		template := p.template(name)
		switch {
		case template == nil && name.keyword() != noKeyword:
			p.fail(source.Errorf(opening.pos, "this %s is never closed", opening))
		case template == nil:
			p.fail(p.aboutName(name.text, source.Errorf(name.pos, `%s is not a template, and has no ":" to make it a feature`, name.text)))
		}
		p.merge(b, v, nil, name.pos, template)
		name = token{}
	}
	p.close(opening, ']')
}

// feature reads the value of one of v's features. If that is left out, it may return the next feature's name.
func (p *parser) feature(b *bracketing, v dag.Value, name token) (next token) {
	h, path := &p.heap, dag.Path{sym.Of(name.text)}
	it := item{pos: name.pos}
	switch pos := p.tok.pos; p.tok.kind {
	case '{':
		p.merge(b, v, path, pos, p.braces())
		return next
	case '[':
		below, ok := h.Extend(v, path[0], name.pos)
		p.holds(b, name.pos, ok)
		b.path = append(b.path, path[0])
		p.brackets(b, below)
		b.path = b.path[:len(b.path)-1]
		return next
	case '<':
		shared, ok := h.Reach(b.root, p.readPath(), pos)
		p.holds(b, pos, ok && h.Put(v, path[0], shared, name.pos))
		return next
	case ']', tEOF:
	default:
		p.checkSeparator()
		if word := p.name(""); p.tok.kind == ':' {
			next = word
		} else {
			it = p.atomOf(word)
		}
	}
	it.path = path
	p.holds(b, it.pos, it.apply(h, v, 0))
	return next
}

// merge makes the value at a path from v one of the alternatives.
func (p *parser) merge(b *bracketing, v dag.Value, path dag.Path, pos source.Pos, alternatives []*dag.Graph) {
	it := valueItem(pos, p.unlessIgnored(pos, alternatives, b.setting))
	switch it.path = path; it.ways() {
	case 0:
	case 1:
		if limit := b.checkRoom(&it); limit != nil {
			p.fail(limit)
		}
		p.holds(b, pos, it.apply(&p.heap, v, 0))
		if limit := b.checkSize(pos); limit != nil {
			p.fail(limit)
		}
	default:
		it.path = slices.Concat(b.path, path)
		b.disjunctions = append(b.disjunctions, it)
	}
}

// holds notes the first unification within brackets that failed.
func (p *parser) holds(b *bracketing, pos source.Pos, ok bool) {
	if !ok && b.contradiction == nil {
		b.contradiction = p.contradiction(pos, "this structure", p.heap.Clash(b.root))
	}
}

package pcpatr

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A rule is a Rule statement. Every path in it begins with the name of a symbol.
type rule struct {
	*grammar.Rule
	names       []sym.ID       // of the symbols
	first       map[sym.ID]int // the first symbol with each name
	equations   []item
	unions      []union
	constraints []constraint
	cat         sym.ID
}

// categoryOf returns the category of a symbol: NP for NP_1.
func categoryOf(symbol string) string {
	if category, _, _ := strings.Cut(symbol, "_"); category != "" {
		return category
	}
	return symbol
}

// anyCategory is the category that fits all others.
const anyCategory = "X"

func (r *rule) addSymbol(t token) {
	s, name := grammar.Symbol{Name: t.text, Category: categoryOf(t.text), Pos: t.pos}, sym.Of(t.text)
	if s.Category == anyCategory {
		s.Category = ""
	}
	if _, ok := r.first[name]; !ok {
		r.first[name] = len(r.Symbols)
	}
	r.Symbols, r.names = append(r.Symbols, s), append(r.names, name)
}

func (p *parser) rule() {
	r := &rule{Rule: &grammar.Rule{Pos: p.advance().pos}, first: map[sym.ID]int{}}
	if p.tok.kind == '{' {
		r.Label = p.label()
	}
	if p.atEnd() {
		p.fail(p.expected("the left side of a rule"))
	}
	mother := p.word("the left side of a rule")
	r.addSymbol(mother)
	p.lexer.slashes(true)
	if !p.accept(tArrow) && !p.accept('=') {
		d := p.expected(`"->" or "=" after ` + mother.String())
		if p.tok.kind == '>' && strings.HasSuffix(mother.text, "-") {
			d.Hint = `PC-PATR sees "->" only after a space`
		}
		p.fail(d)
	}
	r.RHS = p.daughters(r)
	if !p.accept(':') && p.tok.kind != '<' && !p.atEnd() {
		p.fail(p.expected(`a daughter, ":" or an equation`))
	}
	p.items = p.body(r, p.items[:0], false)
	if !p.atEnd() {
		p.fail(p.strayInBody())
	}
	r.equations, r.End, r.Uses = slices.Clone(p.items), p.last.pos, p.uses
	p.rules = append(p.rules, r)
}

// label reads {any text}.
func (p *parser) label() string {
	text, _, closed := strings.Cut(p.lexer.file.Text[p.lexer.at:], "}")
	if !closed {
		p.fail(source.Errorf(p.tok.pos, "this rule's label is never closed"))
	}
	for _, line := range strings.Split(text, "\n")[1:] {
		if first, _, _ := strings.Cut(strings.TrimSpace(line), " "); (token{kind: tWord, text: first}).keyword() == kRule {
			p.warn(source.Warnf(p.tok.pos, "open-label", "this label runs on into another rule").WithHint(`is its "}" missing?`))
			break
		}
	}
	p.lexer.at += len(text) + 1
	p.advance()
	return oneLine(text)
}

// daughters reads sequences of daughters, separated by slashes.
func (p *parser) daughters(r *rule) grammar.Pattern {
	choices := []grammar.Pattern{p.sequence(r)}
	for p.accept('/') {
		choices = append(choices, p.sequence(r))
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return grammar.Pattern{Parts: []grammar.Pattern{{Kind: grammar.Choice, Parts: choices}}}
}

func (p *parser) sequence(r *rule) grammar.Pattern {
	var parts []grammar.Pattern
	for !p.atEnd() {
		switch p.tok.kind {
		case tWord:
			parts = append(parts, grammar.Pattern{Kind: grammar.Daughter, Symbol: len(r.Symbols)})
			if r.addSymbol(p.advance()); len(r.Symbols) > p.Limits.Depth {
				p.fail(source.Exceeded(p.last.pos, source.DepthFlag, p.Limits.Depth, "this rule has too many daughters"))
			}
		case '(':
			opening := p.open()
			parts = append(parts, grammar.Pattern{Kind: grammar.Optional, Parts: p.daughters(r).Parts})
			p.close(opening, ')')
		case '{':
			opening := p.open()
			if p.tok.kind == '<' {
				p.fail(source.Errorf(opening.pos, `a body that begins with "{" needs a colon after the daughters`))
			}
			parts = append(parts, p.daughters(r).Parts...)
			p.close(opening, '}')
		default:
			return grammar.Pattern{Parts: parts}
		}
	}
	return grammar.Pattern{Parts: parts}
}

// body appends the equations and disjunctions that come next to items.
func (p *parser) body(r *rule, items []item, inBranch bool) []item {
	for {
		switch pos := p.tok.pos; p.tok.kind {
		case '{':
			opening := p.open()
			branches := [][]item{p.body(r, nil, true)}
			for p.accept('/') {
				branches = append(branches, p.body(r, nil, true))
			}
			if p.close(opening, '}'); len(branches) == 1 {
				items = append(items, branches[0]...)
			} else {
				items = append(items, item{pos: pos, choice: &choice{branches: branches}})
			}
		case '<':
			path := p.readPath()
			switch k := p.tok.kind; {
			case inBranch && (k == tUnion || k == tConstraint):
				p.fail(source.Errorf(p.tok.pos, "%s cannot stand inside a disjunction", p.tok))
			case k == tUnion:
				u := p.union(pos, path)
				if p.namesSymbols(r, pos, u.to, u.from) {
					r.unions = append(r.unions, u)
				}
				p.checkUnion(r, &u)
			case k == tConstraint:
				r.constraints = append(r.constraints, p.constraint(pos, path))
				if path[0].String() != r.Symbols[0].Category {
					p.namesSymbols(r, pos, path)
				}
			default:
				if it := p.equation(pos, path, ignoring); p.namesSymbols(r, pos, it.path, it.shared) {
					items = append(items, it)
				}
			}
		default:
			return items
		}
	}
}

// namesSymbols reports whether each path begins with a symbol of the rule, and warns if one does not.
func (p *parser) namesSymbols(r *rule, pos source.Pos, paths ...dag.Path) bool {
	for _, path := range paths {
		if path == nil {
			continue
		}
		if _, ok := r.first[path[0]]; !ok {
			const most = 12 // symbols worth listing
			var symbols []string
			for _, s := range r.Symbols[:min(len(r.Symbols), most)] {
				if !slices.Contains(symbols, s.Name) {
					symbols = append(symbols, s.Name)
				}
			}
			p.warn(source.Warnf(pos, "unknown-symbol", "%s is not a symbol of this rule, so PC-PATR ignores this line", path[0]).
				WithHint("a path in a rule starts with one of its symbols: " + strings.Join(symbols, ", ")))
			return false
		}
	}
	return true
}

func (p *parser) strayInBody() *source.Diagnostic {
	d := p.expected("an equation or the end of the rule")
	switch {
	case p.tok.kind == '/':
		d.Hint = "alternative equations go in braces: { <A f> = x / <A f> = y }"
	case p.lookUp(kLet, p.tok.text) != nil:
		d.Hint = "in a rule, a template is the value of a path: <A> = [" + p.tok.text + "]"
	}
	return d
}

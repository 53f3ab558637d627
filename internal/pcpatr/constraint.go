package pcpatr

import (
	"cmp"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A constraint is a logical constraint: <path> == expression.
type constraint struct {
	pos      source.Pos
	path     dag.Path
	text     string      // of the expression, as written
	template *definition // that names the expression, or nil
	*expression
}

func (c *constraint) String() string { return c.path.String() + " == " + c.text }

// An expression is a pattern, or an operator with its operands.
type expression struct {
	op          operator
	left, right *expression
	pattern     *pattern
}

type operator uint8

const (
	opPattern operator = iota
	opNot
	opAnd
	opOr
	opIf
	opIff
)

// A pattern is a [ … ] of an expression, or a value within one. The zero pattern matches anything present.
type pattern struct {
	atom     sym.ID
	variable int // 1 to 9 for ^1 to ^9
	features []patternFeature
	shared   bool // it is the value of several features
}

type patternFeature struct {
	label sym.ID
	pos   source.Pos
	*pattern
}

func (p *parser) constraintTemplate() {
	p.lexer.slashes(true)
	p.lexer.logical = true
	def := p.define(kConstraint, "is")
	defer p.complete(def)
	def.expression = &expression{pattern: &pattern{}} // what stands in for it after an error
	def.expression = p.expression()
}

func (p *parser) constraint(pos source.Pos, path dag.Path) constraint {
	p.lexer.logical = true
	defer func() { p.lexer.logical = false }()
	p.advance()
	if p.tok.kind != tWord || p.tok.text == "~" {
		first := p.tok
		e := p.expression()
		return constraint{pos: pos, path: path, text: p.textSince(first), expression: e}
	}
	name := p.take()
	def := p.lookUp(kConstraint, name.text)
	if def == nil {
		p.fail(p.aboutName(name.text, source.Errorf(name.pos, "%s is not a constraint template", name.text)))
	}
	if p.operator() != opPattern {
		p.fail(source.Errorf(name.pos, "the name of a constraint template cannot be an operand"))
	}
	p.uses = append(p.uses, def.Uses...)
	return constraint{pos, path, name.text, def, def.expression}
}

// operator returns the binary operator that comes next, or opPattern.
func (p *parser) operator() operator {
	switch {
	case p.tok.is("&"):
		return opAnd
	case p.tok.kind == '/':
		return opOr
	case p.tok.kind == tArrow:
		return opIf
	case p.tok.kind == tIff:
		return opIff
	}
	return opPattern
}

func (p *parser) expression() *expression {
	left := p.factor()
	op := p.operator()
	if op == opPattern {
		return left
	}
	p.advance()
	e := &expression{op: op, left: left, right: p.factor()}
	if p.operator() != opPattern {
		p.fail(source.Errorf(p.tok.pos, "a third operand needs parentheses, as PC-PATR's operators have no precedence"))
	}
	return e
}

func (p *parser) factor() *expression {
	negated := p.tok.is("~")
	if negated {
		p.advance()
	}
	var e *expression
	switch p.tok.kind {
	case '(':
		opening := p.open()
		e = p.expression()
		p.close(opening, ')')
	case '[':
		g := p.structure(ignoring)[0]
		e = &expression{pattern: patternOf(g, g.Root(0), make([]*pattern, g.Nodes()+1))}
	default:
		d := p.expected(`"[" or "(" in a logical constraint`)
		if p.lookUp(kConstraint, p.tok.text) != nil {
			d.Hint = "the name of a constraint template cannot be an operand"
		}
		p.fail(d)
	}
	if negated {
		return &expression{op: opNot, left: e}
	}
	return e
}

// patternOf converts a value of g. done holds the nodes converted so far.
func patternOf(g *dag.Graph, v dag.Value, done []*pattern) *pattern {
	if weak := g.Weak(v); len(weak) == 1 {
		v = weak[0]
	}
	if !v.IsNode() {
		if name := v.Atom().String(); len(name) == 2 && name[0] == '^' && '1' <= name[1] && name[1] <= '9' {
			return &pattern{variable: int(name[1] - '0')}
		}
		return &pattern{atom: v.Atom()}
	}
	if p := done[v.ID]; p != nil {
		p.shared = true
		return p
	}
	p := &pattern{}
	done[v.ID] = p
	for _, a := range g.Arcs(v) {
		p.features = append(p.features, patternFeature{a.Label, a.To.At, patternOf(g, a.To, done)})
	}
	// Written order decides which match binds a variable.
	slices.SortStableFunc(p.features, func(a, b patternFeature) int { return cmp.Compare(a.pos, b.pos) })
	return p
}

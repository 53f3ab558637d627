package fdl

import (
	"fsgram/internal/source"
)

// The parser's complaints, and how it gets going again after one.

// mostErrors is where a statement is given up, as what follows is rarely news.
const mostErrors = 100

func (p *parser) complain(d *source.Diagnostic) bool {
	if p.i != p.lastError && !p.tooDeep && p.errors < mostErrors && !p.is(tBad) {
		p.log.Add(d)
	}
	p.errors++
	p.lastError = p.i
	return false
}

func (p *parser) exceed() bool {
	p.lastError = -1
	p.complain(source.Exceeded(p.pos(p.peek(0)), source.DepthFlag, p.limit, "nesting is too deep"))
	p.tooDeep, p.i = true, len(p.tokens)-1
	return false
}

func (p *parser) describe(t token) string {
	switch {
	case t.kind == tEnd && t.off == t.end:
		return "the end of the text"
	case t.end-t.off > 40:
		return "a long name"
	}
	return "'" + p.text[t.off:t.end] + "'"
}

const labelOrEnd = "a label or '>'"

func (p *parser) expected(what string) bool {
	t := p.peek(0)
	d := source.Errorf(p.pos(t), "expected %s, found %s", what, p.describe(t))
	if t.kind == '=' && p.i > 0 && p.tokens[p.i-1].kind == tName && what != labelOrEnd {
		name := p.tokens[p.i-1].name
		d.Hint = "write " + name.String() + ": … or <" + name.String() + "> = …; or is the '.' missing before it?"
	}
	return p.complain(d)
}

func (p *parser) unexpected() {
	t := p.peek(0)
	if t.kind == tImplies {
		p.expected("'.' at the end of the statement")
	} else if p.errors == 0 { // after another error, a stray bracket is likely its echo
		p.complain(source.Errorf(p.pos(t), "expected the next item or '.', found %s, which closes nothing", p.describe(t)))
	}
}

func (p *parser) needsParentheses() bool { return p.complain(needsParentheses(p.pos(p.peek(0)))) }

func needsParentheses(pos source.Pos) *source.Diagnostic {
	return source.Errorf(pos, "only atoms can be joined by '|' in value position without parentheses").
		WithHint("add parentheses: f: (A | B) for a choice of values, or (f: A) | B for a choice of descriptions")
}

func closerOf(open tokenKind) tokenKind {
	if open == '(' {
		return ')'
	}
	return open + 2 // [ and ], { and }
}

func isOpener(k tokenKind) bool { return k == '[' || k == '(' || k == '{' }
func isCloser(k tokenKind) bool { return k == ']' || k == ')' || k == '}' }

// closing reads the bracket that matches open.
func (p *parser) closing(open token) bool {
	closer := closerOf(open.kind)
	if p.accept(closer) {
		return true
	}
	if t := p.peek(0); t.kind != tEnd || p.errors == 0 || p.tokens[p.lastError].kind != tBad {
		p.complain(source.Errorf(p.pos(t), "expected '%c', found %s", closer, p.describe(t)).
			Notef(p.pos(open), "this '%c' is not closed", open.kind))
	}
	if isCloser(p.peek(0).kind) && p.closersLeft() >= p.depth+1 {
		p.i++ // there are brackets enough, so this one is of the wrong sort
	}
	return true
}

// closersLeft counts the brackets from here on that close something opened before.
func (p *parser) closersLeft() int {
	if p.errors > mostErrors {
		return 0
	}
	depth, least := 0, 0
	for _, t := range p.tokens[p.i:] {
		if isOpener(t.kind) {
			depth++
		} else if isCloser(t.kind) {
			depth--
			least = min(least, depth)
		}
	}
	return -least
}

// resume skips from a bad item, which began at the token start, to where the next may begin.
func (p *parser) resume(start int) {
	for !p.endsConjunction() && !p.is(',') && !p.is('&') && !(p.i > start && p.peek(0).startLine && p.i != p.lastError) {
		if p.i++; isOpener(p.tokens[p.i-1].kind) {
			p.skipGroup()
		}
	}
}

// skipGroup skips past the bracket that closes the present group.
func (p *parser) skipGroup() {
	for depth := 1; depth > 0 && !p.is(tEnd); p.i++ {
		if k := p.peek(0).kind; isOpener(k) {
			depth++
		} else if isCloser(k) {
			depth--
		}
	}
}

// expectedForm is expected, with a reminder of the statement's form.
func (p *parser) expectedForm(what, form string) bool {
	t := p.peek(0)
	return p.complain(source.Errorf(p.pos(t), "expected %s, found %s", what, p.describe(t)).WithHint("the form is: " + form))
}

package fdl

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A parser reads the descriptions in one statement. Each parsing method appends
// one subtree to out, or reports an error and returns false.
type parser struct {
	*lexer
	limit  int
	tokens []token // ends with a tEnd
	i      int
	out    tree // the tree in hand, in the free end of an array that finished trees share
	shape  shape

	depth, brackets int
	errors          int
	lastError       int // index of the token last complained of
	tooDeep         bool
	tags            map[sym.ID][2]source.Pos
	lengths         map[sym.ID]expr // the first named disjunction of each name, with its length as size
	linked          map[sym.ID]bool
}

var nilName, topName = sym.Of("NIL"), sym.Of("TOP")

func (p *parser) start(tokens []token) {
	p.tokens, p.i, p.depth, p.brackets, p.errors, p.lastError = tokens, 0, 0, 0, 0, -1
}

// body runs one parsing method and keeps its tree.
func (p *parser) body(parse func() bool) body {
	p.out, p.tags, p.lengths, p.linked = p.out[:0], nil, nil, nil
	if usual := min(len(p.tokens)-p.i+8, 1<<20); cap(p.out) < usual {
		p.out = make(tree, 0, max(usual, min(len(p.text)/8, 1<<14)))
	}
	if !parse() || p.errors > 0 {
		return body{}
	}
	done := slices.Clip(p.out)
	p.out = p.out[len(done):]
	return body{done, p.tags, p.linked}
}

func (p *parser) peek(ahead int) token   { return p.tokens[min(p.i+ahead, len(p.tokens)-1)] }
func (p *parser) is(kind tokenKind) bool { return p.tokens[p.i].kind == kind }
func (p *parser) pos(t token) source.Pos { return p.file.Pos(int(t.off)) }

func (p *parser) accept(kind tokenKind) bool {
	if !p.is(kind) {
		return false
	}
	p.i++
	return true
}

// open starts a subtree at the present token; close ends it.
func (p *parser) open(kind exprKind) int {
	t := &p.tokens[p.i]
	p.out = append(p.out, expr{kind: kind, quoted: t.quoted, name: t.name, pos: p.pos(*t), size: 1})
	return len(p.out) - 1
}

func (p *parser) close(at int, ok bool) bool {
	p.out[at].size = int32(len(p.out) - at)
	return ok
}

// nested runs parse one level down.
func (p *parser) nested(parse func() bool) bool {
	if p.depth >= p.limit {
		return p.exceed()
	}
	p.depth++
	ok := parse()
	p.depth--
	return ok
}

// whole reads a description that runs up to the given token.
func (p *parser) whole(end tokenKind) bool {
	if p.is(end) {
		return p.expected("a description")
	}
	p.description(false)
	for !p.is(end) && !p.is(tEnd) {
		p.unexpected()
		p.i++
		for p.accept(',') || p.accept('|') || p.accept('&') {
		}
		if !p.endsConjunction() {
			p.description(false)
		}
	}
	return true
}

// description reads alternatives. Unless named is set, a single one is just a conjunction.
func (p *parser) description(named bool) {
	at := p.open(eOr)
	p.conjunction()
	if !p.is('|') && !named {
		p.out[at].kind = eAnd
	}
	for p.accept('|') {
		p.conjunction()
	}
	p.close(at, true)
}

func (p *parser) endsConjunction() bool {
	switch p.peek(0).kind {
	case '|', ']', ')', '}', tEnd, tImplies:
		return true
	}
	return false
}

func (p *parser) conjunction() {
	at := p.open(eAnd)
	for {
		if start := p.i; !p.item() {
			p.resume(start)
		}
		separated := p.accept('&') || p.accept(',')
		if p.endsConjunction() && (!separated || p.tokens[p.i-1].kind == ',' && p.is(']')) {
			break
		}
	}
	p.close(at, true)
}

func (p *parser) item() bool {
	switch {
	case p.is('!'):
		at := p.open(eStrict)
		p.i++
		return p.close(at, p.nested(p.item))
	case p.is('<'):
		return p.equation()
	case p.startsFeature(0):
		return p.feature()
	}
	return p.term("a feature, a path or a value")
}

// startsFeature looks for "label:". Inside square brackets "label =" will do, as in printed AVMs.
func (p *parser) startsFeature(ahead int) bool {
	next := p.peek(ahead + 1).kind
	return p.peek(ahead).kind == tName && (next == ':' || next == '=' && p.brackets > 0)
}

func (p *parser) feature() bool {
	at := p.open(eFeature)
	p.i += 2
	return p.close(at, p.value())
}

func (p *parser) equation() bool {
	at := p.open(eEquation)
	if !p.path() {
		return false
	}
	if !p.accept('=') && !p.accept(':') {
		return p.expected("'=' after the path")
	}
	if !p.is('<') {
		return p.close(at, p.value())
	}
	if p.out[at].kind = eClass; !p.path() {
		return false
	}
	if !p.isKeyword(p.peek(0), "except") || p.peek(1).kind != '(' {
		return p.close(at, true)
	}
	p.out[at].kind = eExcept
	p.i += 2
	list := p.open(ePath)
	for p.is(tName) {
		p.open(eLabel)
		p.i++
		p.accept(',')
	}
	if !p.accept(')') {
		return p.expected("a label or ')'")
	}
	return p.close(list, true) && p.close(at, true)
}

func (p *parser) path() bool {
	at := p.open(ePath)
	for p.i++; p.is(tName) && p.peek(1).kind != ':'; p.i++ {
		if p.open(eLabel); p.depth+len(p.out)-at-1 > p.limit {
			return p.exceed()
		}
	}
	if t := p.peek(0); t.kind == tArrow && t.end-t.off == 2 {
		// In <aux -> the last label ends with a hyphen.
		last := &p.out[len(p.out)-1]
		if t.spaced || last.kind != eLabel || last.quoted {
			last = &p.out[p.open(eLabel)]
		}
		last.name = sym.Of(last.name.String() + "-")
		p.i++
	} else if !p.accept('>') {
		return p.expected(labelOrEnd)
	}
	return p.close(at, true)
}

func (p *parser) value() bool {
	switch next := p.peek(1).kind; {
	case (next == ',' || next == ']') && p.isAtom(0):
		p.open(eName) // the commonest value, spared the tests below
		p.i++
		return true
	case p.startsFeature(0):
		return p.nested(p.feature)
	case p.is('<'):
		if !p.path() {
			return false
		}
		if p.is('=') {
			return p.complain(source.Errorf(p.pos(p.peek(0)), "expected the next item, found '='").
				WithHint("an equation that is a value needs brackets: f: [<a> = <b>]"))
		}
		return true
	case p.is('!'):
		if p.i++; !p.isAtom(0) {
			return p.expected("an atom after '!'")
		}
		p.open(eWeak)
		p.i++
		return true
	}
	if n := p.choiceLength(0); n == 0 || p.peek(n).kind != '|' || !p.continuesChoice(n+1) {
		simple := !p.is(tName) && !p.is('@') || !p.isAtom(0) && p.is(tName)
		return p.term("a value") && (simple || !p.is('|') || !p.continuesChoice(1) || p.needsParentheses())
	}
	at := p.open(eOr)
	for {
		n := p.choiceLength(0)
		if n == 0 || n == 1 && p.bracketFollows(1) {
			return p.needsParentheses()
		}
		p.term("")
		p.out[len(p.out)-1].choice = true
		if !p.is('|') || !p.continuesChoice(1) {
			return p.close(at, true)
		}
		p.i++
	}
}

func (p *parser) isAtom(ahead int) bool {
	t := p.peek(ahead)
	return t.kind == tName && (t.quoted || t.name != nilName && t.name != topName) && !p.startsFeature(ahead)
}

// choiceLength counts the tokens of "[not] atom", or is 0.
func (p *parser) choiceLength(ahead int) int {
	switch {
	case !p.isAtom(ahead):
		return 0
	case p.isKeyword(p.peek(ahead), "not") && p.isAtom(ahead+1):
		return 2
	}
	return 1
}

func (p *parser) continuesChoice(ahead int) bool { return p.isAtom(ahead) || p.peek(ahead).kind == '@' }

// bracketFollows reports whether a bracket belongs to the name before it.
func (p *parser) bracketFollows(ahead int) bool {
	t := p.peek(ahead)
	return t.kind == '[' && !t.startLine && !p.startsClass(ahead)
}

// startsClass looks for "[<…>," or "[<…>]".
func (p *parser) startsClass(ahead int) bool {
	if p.peek(ahead).kind != '[' || p.peek(ahead+1).kind != '<' {
		return false
	}
	for ahead += 2; p.peek(ahead).kind == tName; {
		ahead++
	}
	after := p.peek(ahead + 1).kind
	return after == ',' || after == ']'
}

func (p *parser) term(what string) bool {
	switch t := p.peek(0); {
	case p.startsClass(0):
		return p.class()
	case t.kind == '[' || t.kind == '(' || t.kind == '{':
		return p.group(false)
	case t.kind == '$':
		return p.named()
	case t.kind == '@':
		return p.reference(eTemplate, "a template's name after '@'")
	case t.kind == '?':
		return p.reference(eTag, "a tag's name after '?'")
	case t.kind != tName:
		return p.expected(what)
	case p.choiceLength(0) == 2:
		p.i++
		p.out[p.open(eNot)].pos = p.pos(t)
	case p.isKeyword(t, "not") && p.negatesMore():
		p.i++
		return p.expected("an atom after 'not'")
	case t.quoted || t.name != nilName && t.name != topName:
		return p.withBracket(p.open(eName))
	case t.name == nilName:
		p.open(eNil)
	default:
		p.open(eTop)
	}
	p.i++
	return true
}

// negatesMore reports whether the "not" here stands before something that is no atom.
func (p *parser) negatesMore() bool {
	switch t := p.peek(1); t.kind {
	case '(', '{', '@', '?', '$', '<', tName:
		return !t.startLine
	case '[':
		return t.spaced && !t.startLine
	}
	return false
}

func (p *parser) reference(kind exprKind, what string) bool {
	pos := p.pos(p.peek(0))
	if p.i++; !p.is(tName) {
		return p.expected(what)
	}
	at := p.open(kind)
	p.out[at].pos = pos
	if kind == eTag {
		if p.tags == nil {
			p.tags = map[sym.ID][2]source.Pos{}
		}
		span, seen := p.tags[p.out[at].name]
		if !seen {
			span[0] = pos
		}
		p.tags[p.out[at].name] = [2]source.Pos{span[0], pos}
	}
	return p.withBracket(at)
}

func (p *parser) withBracket(at int) bool {
	p.i++
	return p.close(at, !p.bracketFollows(0) || p.group(false))
}

func (p *parser) class() bool {
	at, open := p.open(eClass), p.peek(0)
	for ok := true; ok; ok = p.is(',') {
		if p.i++; !p.is('<') {
			p.expected("a path")
		} else if p.path() {
			continue
		}
		p.skipGroup()
		return true
	}
	return p.close(at, p.closing(open))
}

func (p *parser) group(named bool) bool {
	open := p.peek(0)
	if p.depth >= p.limit {
		return p.exceed()
	}
	p.i++
	if p.is(closerOf(open.kind)) && !named {
		p.out[p.open(eNil)].pos = p.pos(open)
		p.i++
		return true
	}
	brackets, at := p.brackets, len(p.out)
	if p.depth++; open.kind == '[' {
		p.brackets++
	}
	p.description(named)
	p.out[at].pos = p.pos(open)
	p.depth, p.brackets = p.depth-1, brackets
	return p.closing(open)
}

func (p *parser) named() bool {
	pos := p.pos(p.peek(0))
	if p.i++; !p.is(tName) {
		return p.expected("a disjunction's name after '$'")
	}
	name, at, errors := p.peek(0).name, len(p.out), p.errors
	if p.i++; !p.is('{') {
		return p.expected("'{'")
	}
	if ok := p.group(true); !ok || p.errors > errors {
		return ok
	}
	e := &p.out[at]
	e.kind, e.name, e.pos = eNamed, name, pos
	if p.lengths == nil {
		p.lengths = map[sym.ID]expr{}
	}
	length := int32(p.out[at:].count())
	first, seen := p.lengths[name]
	if !seen {
		p.lengths[name] = expr{pos: pos, size: length}
		return true
	}
	if p.linked == nil {
		p.linked = map[sym.ID]bool{}
	}
	if p.linked[name] = true; first.size != length {
		p.complain(source.Errorf(pos, "the disjunctions named $%s differ in length: this one has %d branches", name, length).
			Notef(first.pos, "this one has %d", first.size))
	}
	return true
}

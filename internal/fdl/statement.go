package fdl

import (
	"slices"
	"strings"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

type statementKind uint8

const (
	sUnknown statementKind = iota
	sInclude
	sSignature
	sTemplate
	sWord
	sDefault
	sRule
	sStart
	sLP
	sValue // the bare description of an .fdl file
)

// keywordOf returns the kind of statement that a name starts, in any case, or sUnknown.
func keywordOf(name string) statementKind {
	for kind, keyword := range [...]string{
		sInclude: "include", sSignature: "signature", sTemplate: "let", sWord: "word",
		sDefault: "default", sRule: "rule", sStart: "start", sLP: "lp",
	} {
		if len(name) == len(keyword) && strings.EqualFold(name, keyword) {
			return statementKind(kind)
		}
	}
	return sUnknown
}

// A statement is one statement as written.
type statement struct {
	kind     statementKind
	name     sym.ID
	pos, end source.Pos
	body     body
	more     []body        // the B of A ==> B; the later terms of an LP statement
	rule     *grammar.Rule // all but its Bodies
}

// parseFile returns the statements of a file. With bare set, it may end in a description but has no short forms.
func parseFile(file *source.File, bare bool, env source.Env) []statement {
	p := &parser{lexer: &lexer{file: file, text: file.Text, log: env.Log}, limit: env.Limits.Depth}
	statements := make([]statement, 0, min(strings.Count(file.Text, ".\n")+1, len(file.Text)/16))
	var tokens []token
	var value source.Pos
	for !p.done() && !p.tooDeep {
		var cut bool
		tokens, cut = p.lexer.statement(tokens[:0], p.limit+1) // one more, for the parser to complain of
		for rest := tokens; len(rest) > 1; {
			var one []token
			one, rest = p.split(rest)
			p.start(one)
			s := p.statement(bare)
			if value != 0 && s.kind != sUnknown {
				env.Log.Add(source.Errorf(s.pos, "expected the end of the file: nothing may follow its description").
					Notef(value, "the description ends here"))
			} else if s.kind != sUnknown {
				statements = append(statements, s)
			}
			if s.kind == sValue {
				value = s.end
			}
		}
		if cut && !p.tooDeep { // an error made the parser skip the brackets
			p.errors = 0
			p.exceed()
		}
	}
	return statements
}

// split cuts tokens short where another statement plainly starts, and reports the missing period.
func (p *parser) split(tokens []token) (one, rest []token) {
	p.start(tokens)
	for p.i = 2; p.i < len(tokens)-2; p.i++ {
		if t := tokens[p.i]; t.startLine && t.kind == tName && p.plainlyStarts(t) {
			after := tokens[p.i-1].end
			p.log.Add(source.Errorf(p.file.Pos(int(after)), "expected '.' at the end of this statement, found %s", p.describe(t)))
			return append(slices.Clone(tokens[:p.i]), token{kind: tEnd, off: after, end: after}), tokens[p.i:]
		}
	}
	return tokens, nil
}

func (p *parser) plainlyStarts(t token) bool {
	if p.peek(1).startLine {
		return false
	}
	named, third := p.peek(1).kind == tName, p.peek(2)
	switch {
	case p.isKeyword(t, "let"):
		return named && p.isKeyword(third, "be")
	case p.isKeyword(t, "word"):
		return named && third.kind == ':' && (t.off == 0 || p.text[t.off-1] == '\n')
	case p.isKeyword(t, "rule"):
		return named && third.kind == tArrow && third.spaced || p.peek(1).kind == '{' && third.kind == tName && p.arrowOnLine()
	case p.isKeyword(t, "include"):
		return p.peek(1).quoted && third.kind == tEnd
	}
	return false
}

func (p *parser) arrowOnLine() bool {
	for ahead := 1; !p.peek(ahead).startLine && p.peek(ahead).kind != tEnd; ahead++ {
		if p.peek(ahead).kind == tArrow {
			return true
		}
	}
	return false
}

// classify says what kind of statement the tokens are, and whether they start with its keyword.
func (p *parser) classify(bare bool) (statementKind, bool) {
	first, next := p.peek(0), p.peek(1)
	if first.kind == tName && !first.quoted {
		isName := false
		switch next.kind {
		case ':', '=', tImplies, tArrow:
			isName = true
		case '[':
			isName = !next.spaced
		case '&', ',', '|', tEnd:
			isName = bare
		}
		if kind := keywordOf(first.name.String()); kind != sUnknown && !isName {
			return kind, true
		}
	}
	switch {
	case bare:
		return sValue, false
	case first.kind == tName && next.kind == tArrow:
		return sRule, false
	case slices.ContainsFunc(p.tokens, func(t token) bool { return t.kind == tImplies }):
		return sDefault, false
	case first.kind == tName && next.kind == ':':
		return sTemplate, false
	case first.kind == tName && next.kind == '=':
		return sWord, false
	}
	return sUnknown, false
}

func (p *parser) statement(bare bool) statement {
	kind, keyword := p.classify(bare)
	s := statement{kind: kind, pos: p.pos(p.peek(0)), end: p.pos(p.tokens[len(p.tokens)-1])}
	headEnd := min(2, len(p.tokens)-1)
	if keyword {
		p.i++
	}
	rest := func() bool { return p.whole(tEnd) }
	name := func(w word) { s.name, s.pos = p.tokens[w.index].name, p.pos(p.tokens[w.index]) }
	switch kind {
	case sUnknown:
		p.unknownStatement()
	case sInclude, sSignature:
		head, ok := fileHeads.parse(p, true, len(p.tokens)-1, nth("a file's name in quotes", "'.'"))
		if !ok {
			return statement{}
		}
		name(head.File)
	case sTemplate:
		if keyword {
			headEnd = min(3, len(p.tokens)-1)
		}
		head, ok := templateHeads.parse(p, keyword, headEnd, nth("a template's name", "'be'"))
		if !ok {
			// Keep the name, so that its uses raise no errors of their own.
			s.name = p.tokens[1].name
			break
		}
		name(head.Name)
		s.body = p.body(rest)
	case sWord:
		if keyword {
			headEnd = min(3, len(p.tokens)-1)
		}
		head, ok := wordHeads.parse(p, keyword, headEnd, nth("a word", "':'"))
		if !ok {
			return statement{}
		}
		name(head.Name)
		s.body = p.optionalBody()
	case sDefault:
		s.body = p.body(func() bool { return p.whole(tImplies) })
		if p.accept(tImplies) || p.expectedForm("'==>'", "Default A ==> B.") {
			s.more = []body{p.body(rest)}
		}
	case sRule:
		if s.rule = p.ruleHead(keyword); s.rule == nil {
			return statement{}
		}
		s.rule.Pos, s.rule.End = s.pos, s.end
		s.body = p.optionalBody()
	case sLP:
		p.lp(&s)
	case sStart, sValue:
		s.body = p.body(rest)
	}
	return s
}

// nth says what is expected at the token after the keyword, and at later ones.
func nth(second, later string) func(int) string {
	return func(i int) string {
		if i <= 1 {
			return second
		}
		return later
	}
}

func (p *parser) optionalBody() body {
	return p.body(func() bool {
		if p.is(tEnd) {
			p.open(eNil)
			return true
		}
		return p.whole(tEnd)
	})
}

func (p *parser) lp(s *statement) {
	term := func() bool { return p.term("a category") }
	s.body = p.body(term)
	for p.errors == 0 && p.accept('<') {
		s.more = append(s.more, p.body(term))
	}
	if p.errors == 0 && len(s.more) == 0 {
		p.expectedForm("'<'", "LP A < B.")
	} else if p.errors == 0 && !p.is(tEnd) {
		p.expectedForm("'<' or '.'", "LP A < B.")
	}
}

func (p *parser) unknownStatement() {
	t := p.peek(0)
	d := source.Errorf(p.pos(t), "expected a statement (Let, Word, Rule, Default, LP, Start, Include or Signature), found %s", p.describe(t))
	if t.kind == tName {
		d.Hint = sym.Suggest(t.name.String(), strings.FieldsSeq("Let Word Rule Default Start Include Signature"))
	} else {
		d.Hint = "a bare description belongs in a file named .fdl"
	}
	p.complain(d)
}

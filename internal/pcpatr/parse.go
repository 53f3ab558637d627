package pcpatr

import (
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A parser reads one grammar file, with one token of lookahead.
type parser struct {
	*reader
	lexer lexer
	tok   token
	last  token // the one before tok
	depth int
	uses  []grammar.Use // by the present statement

	// swallowed is the first keyword at the start of a line that the present statement took
	// for a plain word. If the statement then fails, the next one most likely began there.
	swallowed token

	path  []sym.ID // scratch
	items []item   // scratch
}

// bailout is the panic that ends a statement at its first error.
type bailout struct{ *source.Diagnostic }

func (p *parser) advance() token {
	p.last, p.tok = p.tok, p.lexer.next()
	return p.last
}

func (p *parser) accept(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.advance()
	return true
}

func (p *parser) fail(d *source.Diagnostic) { panic(bailout{d}) }

// expected returns the error for finding something other than what.
func (p *parser) expected(what string) *source.Diagnostic {
	return source.Errorf(p.tok.pos, "expected %s, found %s", what, p.tok)
}

// word takes a word, even if it spells a keyword.
func (p *parser) word(what string) token {
	if p.tok.kind != tWord {
		p.fail(p.expected(what))
	}
	return p.take()
}

// name takes the name of an atom. For PC-PATR any token will do.
func (p *parser) name(what string) token {
	if p.tok.kind == tEOF {
		p.fail(p.expected(what))
	}
	if p.tok.kind != tWord {
		p.warn(source.Warnf(p.tok.pos, "sign-as-name", "PC-PATR takes %s for an atom here", p.tok))
	}
	return p.take()
}

// take takes a token as plain text.
func (p *parser) take() token {
	if p.swallowed.kind == tEOF && p.startsLine() && p.tok.keyword() != noKeyword {
		p.swallowed = p.tok
	}
	return p.advance()
}

func (p *parser) offset(t token) int { return int(t.pos - p.lexer.file.Pos(0)) }

// textSince returns what has been read from a token on, on one line and without comments.
func (p *parser) textSince(first token) string {
	text := p.lexer.file.Text[p.offset(first) : p.offset(p.last)+len(p.last.text)]
	if !strings.Contains(text, "\n") {
		return text
	}
	return oneLine(withoutComments(text, p.comment))
}

func oneLine(text string) string { return strings.Join(strings.FieldsFunc(text, sym.IsSpace), " ") }

// startsLine reports whether only blanks precede the present token on its line.
func (p *parser) startsLine() bool {
	text, at := p.lexer.file.Text, p.offset(p.tok)
	for at > 0 && (text[at-1] == ' ' || text[at-1] == '\t') {
		at--
	}
	return at == 0 || text[at-1] == '\n'
}

// require takes a word such as "be", in any letter case.
func (p *parser) require(word string) {
	if !p.tok.is(word) {
		p.fail(p.expected(`"` + word + `" after ` + p.last.String()))
	}
	p.advance()
}

// open takes an opening bracket.
func (p *parser) open() token {
	if p.depth++; p.depth > p.Limits.Depth {
		p.fail(source.Exceeded(p.tok.pos, source.DepthFlag, p.Limits.Depth, "nesting is too deep"))
	}
	return p.advance()
}

// close takes the bracket that matches opening.
func (p *parser) close(opening token, closing kind) {
	if p.tok.kind != closing {
		if p.atEnd() {
			p.fail(source.Errorf(opening.pos, "this %s is never closed", opening))
		}
		p.fail(p.expected(`"`+string(rune(closing))+`"`).Notef(opening.pos, "the %s is here", opening))
	}
	p.depth--
	p.advance()
}

// atEnd reports whether the statement is over.
func (p *parser) atEnd() bool {
	return p.tok.kind == tEOF || p.tok.kind == '.' || p.tok.keyword() != noKeyword
}

// readPath reads <a b c>. Grammars in use have slips that PC-PATR takes for odd features, so those are no errors.
func (p *parser) readPath() dag.Path {
	if p.tok.kind != '<' {
		p.fail(p.expected("a path"))
	}
	opening := p.open()
	var sign token
	for p.path = p.path[:0]; p.tok.kind != '>' && p.tok.kind != tEOF; {
		if p.tok.kind != tWord && sign.kind == tEOF {
			sign = p.tok
		}
		if sign.kind != tEOF && p.atEnd() && p.startsLine() {
			break
		}
		p.path = append(p.path, sym.Of(p.take().text))
	}
	if p.close(opening, '>'); sign.kind != tEOF {
		p.warn(source.Warnf(sign.pos, "sign-as-name", `PC-PATR takes %s for a feature here, as the path goes on to the next ">"`, sign).
			Notef(p.last.pos, "it ends here").WithHint(`is a ">" missing?`))
	}
	if d := p.checkPath(opening.pos, p.path); d != nil {
		p.fail(d)
	}
	return p.keep(p.path)
}

func (r *reader) checkPath(pos source.Pos, path dag.Path) *source.Diagnostic {
	switch {
	case len(path) == 0:
		return source.Errorf(pos, "this path is empty")
	case len(path) > r.Limits.Depth:
		return source.Exceeded(pos, source.DepthFlag, r.Limits.Depth, "this path is too long")
	}
	return nil
}

// readGrammar reads every statement of f, going on after an error.
func (r *reader) readGrammar(f *source.File, haveLexicon bool) {
	p := &parser{reader: r, lexer: newLexer(f, r.comment)}
	p.advance()
	toldOfWords := false
	for p.tok.kind != tEOF && !r.stopped {
		switch k := p.tok.keyword(); {
		case k == kEnd:
			if end := p.advance(); p.tok.kind != tEOF && p.tok.kind != '.' {
				r.remark(source.Warnf(end.pos, "text-after-end", "the rest of the file, after %s, is not read", end.text))
			}
			return
		case k == kComment:
			p.skipComment()
		case k == kLexicon || p.tok.is("word") || p.tok.is(`\word`):
			if !toldOfWords {
				p.ignoreWords(haveLexicon)
			}
			toldOfWords = true
			for p.tok.kind != tEOF && p.advance().kind != '.' {
			}
		default:
			p.statement(k)
		}
	}
}

func (p *parser) skipComment() {
	comment := p.tok
	p.lexer.skipLine()
	for p.advance(); p.tok.kind != tEOF && p.tok.keyword() == noKeyword; {
		p.advance()
	}
	if p.tok.keyword() == kEnd && !p.startsLine() {
		p.warn(source.Warnf(p.tok.pos, "end-in-comment", "%s is a keyword even here, so the rest of the file is not read", p.tok).
			Notef(comment.pos, "the comment begins here"))
	}
}

func (p *parser) ignoreWords(haveLexicon bool) {
	d := source.Warnf(p.tok.pos, "words-in-grammar", "Lexicon and Word statements define nothing in PC-PATR").
		WithHint("words go in a .lex file, which is loaded with -l")
	if haveLexicon {
		p.remark(d)
	} else {
		p.warn(d)
	}
}

// statement reads a statement that begins with k, or reports it and moves on to the next.
func (p *parser) statement(k keyword) {
	p.depth, p.uses, p.swallowed = 0, nil, token{}
	p.heap.Undo(dag.Mark{})
	defer p.recover(p.tok, len(p.held))
	switch k {
	case kRule:
		p.rule()
	case kLet:
		p.let()
	case kDefine:
		p.lexicalRule()
	case kConstraint:
		p.constraintTemplate()
	case kParameter:
		p.parameter()
	default:
		p.fail(p.strayText())
	}
	if !p.atEnd() {
		p.fail(p.expected("the end of the statement"))
	}
	p.plainTokens()
	p.accept('.')
}

func (p *parser) plainTokens() {
	p.lexer.slashes(false)
	p.lexer.logical = false
}

func (p *parser) strayText() *source.Diagnostic {
	d := p.expected("Rule, Let, Define, Constraint or Parameter")
	if c := p.tok.text[:1]; strings.Contains(commentCharacters+"*/-!@$^~&?+", c) {
		return d.WithHint("the comment character is " + string(p.comment) + "; if this is a comment, use --comment '" + c + "'")
	}
	return d.WithHint(sym.Suggest(p.tok.text, strings.FieldsSeq("Rule Let Define Constraint Parameter Comment")))
}

// recover reports the error that ended the statement, if one did, and finds the next statement.
// warned is the number of warnings before it.
func (p *parser) recover(first token, warned int) {
	caught := recover()
	if caught == nil {
		return
	}
	b, ok := caught.(bailout)
	if !ok {
		panic(caught)
	}
	p.plainTokens()
	if s := p.swallowed; s.kind != tEOF {
		b.Notef(s.pos, "%s is a plain word here, as what precedes it is unfinished", s)
		p.held = p.held[:warned]
		p.tok, p.lexer.at = s, p.offset(s)+len(s.text)
	}
	p.report(b.Diagnostic)
	// In mid-line a keyword may well be a label or an atom.
	for !p.stopped && p.tok.kind != tEOF && (p.tok == first || p.tok.keyword() == noKeyword || !p.startsLine() && p.last.kind != '.') {
		p.advance()
	}
}

// define reads "KEYWORD name verb". The name is taken at once, so that an error in
// its definition causes no more; but until End is set it cannot be used.
func (p *parser) define(k keyword, verb string) *definition {
	p.advance()
	name := p.word("the name of a " + k.defines())
	p.require(verb)
	def := &definition{keyword: k, Definition: &grammar.Definition{Name: name.text, Pos: name.pos}}
	if old := p.names[name.text]; old != nil {
		p.report(source.Errorf(name.pos, "%s is defined twice", name.text).Notef(old.Pos, "the first definition is here"))
	} else {
		p.names[name.text] = def
	}
	return def
}

// complete makes a definition usable.
func (p *parser) complete(def *definition) { def.End, def.Uses = p.last.pos, p.uses }

// lookUp returns the complete definition of name by the keyword k, or nil.
func (r *reader) lookUp(k keyword, name string) *definition {
	if def := r.names[name]; def != nil && def.keyword == k && def.End != 0 {
		return def
	}
	return nil
}

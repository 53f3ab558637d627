package fdl

import (
	"errors"
	"io"
	"sync"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"
)

// The heads of statements: all that comes before a description.
// Keywords and the names of short forms have been told apart already.

type (
	fileHead struct {
		File word `parser:"Keyword @@"`
	}
	templateHead struct {
		Name word `parser:"(Keyword @@ Be | @@ ':')"`
	}
	wordHead struct {
		Name word `parser:"(Keyword @@ (':' | '=')? | @@ '=')"`
	}
	ruleHead struct {
		Label     *word     `parser:"Keyword? ('{' @@ '}')?"`
		Mother    word      `parser:"@@ Arrow"`
		Daughters daughters `parser:"@@? ':'?"`
	}
	daughters struct {
		First daughter `parser:"@@"`
		Rest  []sister `parser:"@@*"`
	}
	sister struct {
		Comma    bool     `parser:"@','?"`
		Daughter daughter `parser:"@@"`
	}
	daughter struct {
		Symbol   *word       `parser:"  @@"`
		Optional []daughters `parser:"| '(' @@ ('|' @@)* ')'"`
		Choice   []daughters `parser:"| '{' @@ ('|' @@)* '}'"`
	}
)

// A word is a name in a head, as its index among the statement's tokens.
type word struct{ index int }

// Parse implements participle.Parseable.
func (w *word) Parse(lex *plexer.PeekingLexer) error {
	if t := lex.Peek(); t.Type != plexer.TokenType(tName) && t.Type != plexer.TokenType(tBe) {
		return participle.NextMatch
	}
	w.index = lex.Next().Pos.Offset
	return nil
}

// Kinds of token that only heads have.
const (
	tKeyword tokenKind = 'k'
	tBe      tokenKind = 'b'
)

// headTokens gives participle the tokens that our lexer has made.
type headTokens struct {
	parser  *parser
	keyword bool // the first token is one
	next    int
	end     int
}

func (*headTokens) Symbols() map[string]plexer.TokenType {
	return map[string]plexer.TokenType{
		"EOF": plexer.EOF, "Keyword": plexer.TokenType(tKeyword), "Be": plexer.TokenType(tBe), "Arrow": plexer.TokenType(tArrow),
	}
}

func (*headTokens) Lex(string, io.Reader) (plexer.Lexer, error) {
	return nil, errors.New("heads are parsed from tokens, not text")
}

func (h *headTokens) Next() (plexer.Token, error) {
	i := h.next
	if i == h.end {
		return plexer.EOFToken(plexer.Position{Offset: i}), nil
	}
	h.next++
	t, value := h.parser.tokens[i], "name"
	switch {
	case i == 0 && h.keyword:
		t.kind = tKeyword
	case h.parser.isKeyword(t, "be"):
		t.kind = tBe
	case t.kind != tName:
		value = h.parser.text[t.off:t.end]
		if t.kind == '|' {
			value = "|" // it may be written ∨
		}
	}
	return plexer.Token{Type: plexer.TokenType(t.kind), Value: value, Pos: plexer.Position{Offset: i}}, nil
}

// A headParser is built on first use, as that takes longer than a small job.
type headParser[T fileHead | templateHead | wordHead | ruleHead] struct {
	form  string // for messages
	build func() *participle.Parser[T]
}

func newHeadParser[T fileHead | templateHead | wordHead | ruleHead](form string) headParser[T] {
	return headParser[T]{form, sync.OnceValue(func() *participle.Parser[T] {
		return participle.MustBuild[T](participle.Lexer(&headTokens{}))
	})}
}

var (
	fileHeads     = newHeadParser[fileHead](`Include "file". or Signature "file".`)
	templateHeads = newHeadParser[templateHead]("Let Name be description.")
	wordHeads     = newHeadParser[wordHead]("Word name: description.")
	ruleHeads     = newHeadParser[ruleHead]("Rule {label} Mother -> Daughter Daughter: description.")
)

// parse reads p's tokens up to end as a head, and leaves p after them.
// On an error it says that expect(i) should stand at the i'th token.
func (hp headParser[T]) parse(p *parser, keyword bool, end int, expect func(i int) string) (*T, bool) {
	lex, _ := plexer.Upgrade(&headTokens{parser: p, keyword: keyword, end: end})
	head, err := hp.build().ParseFromLexer(lex)
	if p.i = end; err == nil {
		return head, true
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		p.i = failure.Position().Offset
	}
	return nil, p.expectedForm(expect(p.i), hp.form)
}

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

// A shape is the kinds of a head's tokens. Its parse depends on nothing else.
type shape = []byte

// headTokens gives participle a shape as tokens.
type headTokens struct {
	shape shape
	next  int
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
	at := plexer.Position{Offset: h.next}
	if h.next == len(h.shape) {
		return plexer.EOFToken(at), nil
	}
	kind := h.shape[h.next]
	h.next++
	return plexer.Token{Type: plexer.TokenType(kind), Value: string(rune(kind)), Pos: at}, nil
}

// A headParser is built on first use, as that takes longer than a small job.
// It parses each shape once: a lexicon of any size has a handful.
type headParser[T fileHead | templateHead | wordHead | ruleHead] struct {
	form string // for messages

	sync.Mutex
	parser *participle.Parser[T]
	parsed map[string]*T
}

var (
	fileHeads     = headParser[fileHead]{form: `Include "file". or Signature "file".`}
	templateHeads = headParser[templateHead]{form: "Let Name be description."}
	wordHeads     = headParser[wordHead]{form: "Word name: description."}
	ruleHeads     = headParser[ruleHead]{form: "Rule {label} Mother -> Daughter Daughter: description."}
)

// parse reads p's tokens up to end as a head, and leaves p after them.
// On an error it says that expect(i) should stand at the i'th token.
func (hp *headParser[T]) parse(p *parser, keyword bool, end int, expect func(i int) string) (*T, bool) {
	p.shape = p.shape[:0]
	for i, t := range p.tokens[:end] {
		if i == 0 && keyword {
			t.kind = tKeyword
		} else if p.isKeyword(t, "be") {
			t.kind = tBe
		}
		p.shape = append(p.shape, byte(t.kind))
	}
	head, err := hp.parseShape(p.shape)
	if p.i = end; err == nil {
		return head, true
	}
	if failure, ok := errors.AsType[participle.Error](err); ok {
		p.i = failure.Position().Offset
	}
	return nil, p.expectedForm(expect(p.i), hp.form)
}

func (hp *headParser[T]) parseShape(s shape) (*T, error) {
	const mostShapes = 1000
	hp.Lock()
	defer hp.Unlock()
	if head := hp.parsed[string(s)]; head != nil {
		return head, nil
	}
	if hp.parser == nil {
		hp.parser, hp.parsed = participle.MustBuild[T](participle.Lexer(&headTokens{})), map[string]*T{}
	}
	lex, _ := plexer.Upgrade(&headTokens{shape: s})
	head, err := hp.parser.ParseFromLexer(lex)
	if err == nil && len(hp.parsed) < mostShapes {
		hp.parsed[string(s)] = head
	}
	return head, err
}

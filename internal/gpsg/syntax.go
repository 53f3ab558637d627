package gpsg

import (
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// The notation, as participle reads it.
type (
	statement struct {
		Feature  *featureSyntax  `parser:"  'feature' @@"`
		Head     []name          `parser:"| 'head' @@ (','? @@)*"`
		Foot     []name          `parser:"| 'foot' @@ (','? @@)*"`
		Alias    *aliasSyntax    `parser:"| 'alias' @@"`
		FCR      *formulaSyntax  `parser:"| 'fcr' @@"`
		FSD      *formulaSyntax  `parser:"| 'fsd' @@"`
		Type     *typingSyntax   `parser:"| 'type' @@"`
		LP       *lpSyntax       `parser:"| 'lp' @@"`
		Rule     *ruleSyntax     `parser:"| 'rule' @@"`
		Metarule *metaruleSyntax `parser:"| 'metarule' @@"`
		Word     *wordSyntax     `parser:"| 'word' @@"`
		Start    *formulaSyntax  `parser:"| 'start' @@"`

		pos, end source.Pos
	}
	featureSyntax struct {
		Names  []name `parser:"@@ (',' @@)* ':'"`
		Values []name `parser:"@@ ('|' @@)*"`
	}
	aliasSyntax struct {
		Name     name            `parser:"@@ '='"`
		Category *categorySyntax `parser:"@@"`
	}
	wordSyntax struct {
		Name     name            `parser:"@@ ':'"`
		Category *categorySyntax `parser:"@@"`
	}
	typingSyntax struct {
		Category *categorySyntax `parser:"@@ ':'"`
		Type     *typeSyntax     `parser:"@@"`
	}
	typeSyntax struct {
		Group    *typeSyntax     `parser:"( '(' @@ ')'"`
		Category *categorySyntax `parser:"| @@ )"`
		Result   *typeSyntax     `parser:"('->' @@)?"`
	}
	lpSyntax struct {
		Terms []*formulaSyntax `parser:"@@ ('<' @@)+"`
	}
	ruleSyntax struct {
		Label *name      `parser:"((?= (Name | Quoted | Not) ':') @@ ':')?"`
		Tree  treeSyntax `parser:"@@"`
	}
	metaruleSyntax struct {
		Pattern ruleSyntax `parser:"@@ '==>'"`
		Output  treeSyntax `parser:"@@"`
	}
	treeSyntax struct {
		Mother    *categorySyntax  `parser:"@@ '->'"`
		Daughters []daughterSyntax `parser:"(@@ (',' @@)*)?"`
	}
	daughterSyntax struct {
		Optional bool            `parser:"( @'('"`
		Inner    *categorySyntax `parser:"  @@ ')'"`
		Plain    *categorySyntax `parser:"| @@ )"`
	}
	formulaSyntax struct {
		Either []conjunctionSyntax `parser:"@@ ('|' @@)*"`
		Arrow  string              `parser:"( @('=>' | '<=>')"`
		Then   *formulaSyntax      `parser:"  @@ )?"`
	}
	conjunctionSyntax struct {
		All []*unarySyntax `parser:"@@ ('&' @@)*"`
	}
	unarySyntax struct {
		Not      *unarySyntax    `parser:"  Not @@"`
		Group    *formulaSyntax  `parser:"| '(' @@ ')'"`
		Category *categorySyntax `parser:"| @@"`
	}
	categorySyntax struct {
		Pos       lexer.Position
		Alias     *name           `parser:"(?= Name | Quoted | Not | Variable | '[' | '/') @@?"`
		Variable  string          `parser:"@Variable?"`
		Bracketed bool            `parser:"( @'['"`
		Items     []itemSyntax    `parser:"  (@@ (',' @@)*)? ']' )*"`
		Trailing  string          `parser:"@Variable?"`
		Slash     *categorySyntax `parser:"('/' @@)?"`
	}
	itemSyntax struct {
		Name  name            `parser:"@@"`
		Free  bool            `parser:"( @'?'"`
		Value *categorySyntax `parser:"| @@ )?"`
	}
)

// A name is a name as written.
type name struct {
	text   string
	quoted bool
	pos    source.Pos
}

// Parse implements participle.Parseable.
func (n *name) Parse(lex *lexer.PeekingLexer) error {
	switch t := lex.Peek(); t.Type {
	case tName, tNot:
		*n = name{t.Value, false, posOf(t.Pos)}
	case tQuoted:
		*n = name{t.Value[1:], true, posOf(t.Pos)}
	default:
		return participle.NextMatch
	}
	lex.Next()
	return nil
}

func (d daughterSyntax) category() *categorySyntax {
	if d.Optional {
		return d.Inner
	}
	return d.Plain
}

func (c *categorySyntax) pos() source.Pos { return posOf(c.Pos) }

// alias returns the name that c starts with, or "".
func (c *categorySyntax) alias() string {
	if c.Alias == nil {
		return ""
	}
	return c.Alias.text
}

// variable returns the name that c is given, or "".
func (c *categorySyntax) variable() string {
	if c.Variable != "" {
		return c.Variable
	}
	return c.Trailing
}

// isPlain reports whether c is only a name, a variable or both, as an atomic value is.
func (c *categorySyntax) isPlain() bool { return !c.Bracketed && c.Slash == nil }

// forms holds an example of each statement.
var forms = [...]string{
	"Feature aux, inv: + | -.", "Head n, v, bar.", "Foot slash, wh.", "Alias NP = [+n, -v, bar 2].",
	"FCR [+inv] => [+aux, fin].", "FSD NP => [case acc].", "Type VP: NP -> S.", "LP NP < VP.",
	"Rule label: VP -> H[subcat 2], NP, (PP).", "Metarule label: VP -> W, NP ==> VP[pas] -> W.",
	"Word sleeps: V[subcat 1, agr NP[-plu]].", "Start S[fin].",
}

func keywords(yield func(string) bool) {
	for _, form := range forms {
		if !yield(form[:strings.IndexByte(form, ' ')]) {
			return
		}
	}
}

// formOf returns the example of the statement that a keyword starts, or "".
func formOf(keyword string) string {
	for _, form := range forms {
		if n := len(keyword); n < len(form) && n == strings.IndexByte(form, ' ') && strings.EqualFold(form[:n], keyword) {
			return form
		}
	}
	return ""
}

// tokenList gives participle the tokens that the scanner has made.
type tokenList []lexer.Token

func (*tokenList) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": tName, "Quoted": tQuoted, "Variable": tVariable, "Not": tNot}
}

func (*tokenList) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("statements are parsed from tokens, not text")
}

func (l *tokenList) Next() (lexer.Token, error) {
	t := (*l)[0]
	*l = (*l)[1:]
	return t, nil
}

var statementParser = sync.OnceValue(func() *participle.Parser[statement] {
	return participle.MustBuild[statement](participle.Lexer(&tokenList{}), participle.UseLookahead(0))
})

// parse returns the well-formed statements of a file, and the names in declarations that are not.
func parse(env source.Env, file *source.File) (statements []*statement, spoilt []string) {
	s := &scanner{Env: env, file: file}
	for tokens := s.statement(); tokens != nil; tokens = s.statement() {
		one, err := parseStatement(tokens, s.open)
		if env.Log.Add(err); one != nil {
			statements = append(statements, one)
			continue
		}
		if tokens[0].Value == "alias" {
			tokens = tokens[:2]
		} else if tokens[0].Type == tKeyword && tokens[0].Value != "feature" {
			continue
		}
		for _, t := range tokens {
			spoilt = append(spoilt, t.Value)
		}
	}
	if s.depth > env.Limits.Depth {
		return nil, nil
	}
	return statements, spoilt
}

// parseStatement returns nil for a statement that is wrong, with an error unless the scanner has reported it.
func parseStatement(tokens tokenList, open []bracket) (*statement, error) {
	first, last := tokens[0], tokens[len(tokens)-1]
	if slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Type == tBad }) {
		return nil, nil
	}
	if first.Type != tKeyword {
		return nil, source.Errorf(posOf(first.Pos), "expected a statement (%s), found %s",
			strings.Join(slices.Collect(keywords), ", "), describeToken(first)).WithHint(sym.Suggest(first.Value, keywords))
	}
	rest := tokens
	lex, _ := lexer.Upgrade(&rest)
	s, err := statementParser().ParseFromLexer(lex)
	if err == nil {
		s.pos, s.end = posOf(first.Pos), posOf(last.Pos)
		return s, nil
	}
	found := last
	if failure, ok := errors.AsType[participle.Error](err); ok {
		if i := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Pos == failure.Position() }); i >= 0 {
			found = tokens[max(i, 1)]
		}
	}
	d := source.Errorf(posOf(found.Pos), "unexpected %s", describeToken(found)).WithHint("the form is: " + formOf(first.Value))
	if len(open) > 0 {
		unclosed := open[len(open)-1]
		d.Notef(posOf(unclosed.Pos), "this '%s' is not closed", unclosed.Value)
	}
	return nil, d
}

func describeToken(t lexer.Token) string {
	switch t.Type {
	case lexer.EOF:
		return "end of the statement"
	case tQuoted:
		return sym.AlwaysQuote(t.Value[1:])
	case tVariable:
		return "'?" + t.Value + "'"
	}
	return "'" + t.Value + "'"
}

package gpsg

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Kinds of token. A token's Pos.Offset holds its source.Pos.
const (
	tName     lexer.TokenType = iota + 1
	tQuoted                   // its Value starts with a quote, so that it never looks like punctuation
	tVariable                 // ?x
	tNot
	tKeyword // the first word of a statement, in lower case
	tPunctuation
	tBad // already reported
)

// operators lists punctuation as written and as the parser knows it, the longest first.
var operators = [...][2]string{
	{"==>", "==>"}, {"<=>", "<=>"}, {"=>", "=>"}, {"->", "->"},
	{"⟹", "==>"}, {"⇔", "<=>"}, {"≡", "<=>"}, {"⇒", "=>"}, {"⊃", "=>"}, {"→", "->"},
	{"∧", "&"}, {"∨", "|"}, {"≺", "<"}, {"⟨", "<"}, {"〈", "<"}, {"⟩", ">"}, {"〉", ">"},
}

// A scanner yields the tokens of one statement at a time, so that an error spoils only its own.
type scanner struct {
	source.Env
	file *source.File
	at   int

	open  []bracket // of the statement in hand
	depth int       // to which the parser will recurse here
}

// A bracket is one that has not been closed, with the depth outside it.
type bracket struct {
	lexer.Token
	depth int
}

// nest follows the nesting past t, and reports whether it is within the limit.
func (s *scanner) nest(t lexer.Token) bool {
	switch {
	case t.Type == tNot:
		s.depth++
	case t.Type != tPunctuation:
	case t.Value == "[" || t.Value == "(":
		s.open, s.depth = append(s.open, bracket{t, s.depth}), s.depth+1
	case (t.Value == "]" || t.Value == ")") && len(s.open) > 0:
		s.open, s.depth = s.open[:len(s.open)-1], s.open[len(s.open)-1].depth
	case t.Value == "/" || t.Value == "->" || t.Value == "=>" || t.Value == "<=>":
		s.depth++
	}
	return s.depth <= s.Limits.Depth
}

func (s *scanner) rest() string { return s.file.Text[s.at:] }

func posOf(p lexer.Position) source.Pos { return source.Pos(p.Offset) }

func (s *scanner) token(kind lexer.TokenType, value string, size int) lexer.Token {
	t := lexer.Token{Type: kind, Value: value, Pos: lexer.Position{Offset: int(s.file.Pos(s.at))}}
	s.at += size
	return t
}

// statement returns the next statement's tokens, the last of them EOF, or nil at the end of the file or at a limit.
func (s *scanner) statement() []lexer.Token {
	var tokens []lexer.Token
	s.open, s.depth = s.open[:0], 0
	for {
		end := lexer.EOFToken(lexer.Position{Offset: int(s.file.Pos(s.at))})
		s.skipSpace()
		switch {
		case s.rest() == "" && len(tokens) == 0:
			return nil
		case s.rest() == "":
			return append(tokens, end)
		case endsStatement(s.rest()):
			if end = s.token(lexer.EOF, "", 1); len(tokens) > 0 {
				return append(tokens, end)
			}
			continue
		}
		start := s.at
		t := s.next(len(tokens) == 1 && tokens[0].Value == "word")
		if keyword := strings.ToLower(t.Value); t.Type == tName && formOf(keyword) != "" {
			if len(tokens) == 0 {
				t.Type, t.Value = tKeyword, keyword
			} else if s.file.Text[start-1] == '\n' && mayEnd(tokens[len(tokens)-1]) {
				s.Log.Add(source.Errorf(posOf(end.Pos), "expected '.' at the end of this statement, found '%s'", t.Value))
				s.at = start
				return append(tokens, end)
			}
		}
		if tokens = append(tokens, t); !s.nest(t) {
			s.Log.Add(source.Exceeded(posOf(t.Pos), source.DepthFlag, s.Limits.Depth, "nesting is too deep"))
			return nil
		}
	}
}

func mayEnd(t lexer.Token) bool {
	return t.Type != tPunctuation && t.Type != tKeyword || t.Value == "]" || t.Value == ")"
}

func startsComment(r rune) bool { return r == ';' || r == '#' || r == '%' }

func (s *scanner) skipSpace() {
	for {
		r, size := utf8.DecodeRuneInString(s.rest())
		switch {
		case startsComment(r):
			line, _, _ := strings.Cut(s.rest(), "\n")
			s.at += len(line)
		case sym.IsSpace(r):
			s.at += size
		default:
			return
		}
	}
}

func endsStatement(text string) bool {
	if text[0] != '.' {
		return false
	}
	r, size := utf8.DecodeRuneInString(text[1:])
	return size == 0 || sym.IsSpace(r) || startsComment(r)
}

// next reads one token. In the name of a word, a slash is a letter like any other.
func (s *scanner) next(isWord bool) lexer.Token {
	text := s.rest()
	for _, op := range operators {
		if strings.HasPrefix(text, op[0]) {
			return s.token(tPunctuation, op[1], len(op[0]))
		}
	}
	r, size := utf8.DecodeRuneInString(text)
	if closers := closersOf(r, text); closers != "" {
		return s.quoted(size, closers)
	}
	if r == '¬' || strings.HasPrefix(text, "~[") || strings.HasPrefix(text, "~(") {
		return s.token(tNot, text[:size], size)
	}
	if r == '?' {
		if n := nameLength(text[1:], false); n > 0 {
			return s.token(tVariable, text[1:1+n], 1+n)
		}
	}
	switch name := text[:nameLength(text, isWord)]; {
	case strings.EqualFold(name, "not"):
		return s.token(tNot, name, len(name))
	case name != "" && isWord:
		return s.token(tName, name, len(name))
	case name != "":
		return s.token(tName, plainSign(name), len(name))
	case r < ' ' || r > '~':
		s.Log.Add(source.Errorf(s.file.Pos(s.at), "unexpected character %U", r))
		return s.token(tBad, "", size)
	}
	return s.token(tPunctuation, text[:size], size)
}

// plainSign undoes what typesetting does to the signs in -f and ~f.
func plainSign(name string) string {
	switch r, size := utf8.DecodeRuneInString(name); r {
	case '−', '–':
		return "-" + name[size:]
	case '∼':
		return "~" + name[size:]
	}
	return name
}

func nameLength(text string, isWord bool) int {
	for i, r := range text {
		if sym.Delimits(r) || endsStatement(text[i:]) || strings.HasPrefix(text[i:], "->") ||
			!isWord && strings.ContainsRune("/¬⟹⇔≡⇒⊃≺", r) {
			return i
		}
	}
	return len(text)
}

// closersOf returns the marks that close a quotation which r opens, or "" if it opens none.
func closersOf(r rune, text string) string {
	switch r {
	case '"', '\'':
		return string(r)
	case '“', '”', '„':
		return `"“”`
	case '‘':
		if line, _, _ := strings.Cut(text, "\n"); strings.Contains(line, "’") {
			return "’"
		}
	}
	return ""
}

func (s *scanner) quoted(opener int, closers string) lexer.Token {
	var name strings.Builder
	escaped := false
	for i, r := range s.rest()[opener:] {
		if !escaped && r == '\n' {
			break
		}
		if !escaped && strings.ContainsRune(closers, r) {
			return s.token(tQuoted, `"`+source.Clean(name.String()), opener+i+utf8.RuneLen(r))
		}
		if escaped = !escaped && r == '\\'; !escaped {
			name.WriteRune(r)
		}
	}
	s.Log.Add(source.Errorf(s.file.Pos(s.at), "this quotation is not closed on its line"))
	return s.token(tBad, "", opener)
}

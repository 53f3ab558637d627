package types

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

type tokenKind uint8

const (
	tEnd  tokenKind = iota
	tStop           // a full stop
	tName
	tQuoted
	tString
	tMark // any other character
)

// A token is one of Prolog's, but that ":" always stands alone, so that aux:+ has three.
type token struct {
	kind   tokenKind
	text   string
	offset int
	starts bool // it is the first on its line
}

func (t token) isName() bool         { return t.kind == tName || t.kind == tQuoted }
func (t token) is(mark string) bool  { return t.kind == tMark && t.text == mark }
func (t token) says(key string) bool { return t.kind == tName && strings.EqualFold(t.text, key) }
func (t token) ends() bool           { return t.kind == tStop || t.kind == tEnd }

func (t token) String() string {
	switch t.kind {
	case tEnd:
		return "the end of the file"
	case tStop:
		return "a full stop"
	case tString:
		return "a string"
	}
	const longest = 40
	if text := []rune(t.text); len(text) > longest {
		return sym.AlwaysQuote(string(text[:longest]) + "…")
	}
	return sym.AlwaysQuote(t.text)
}

// A lexer holds two tokens: the one in hand and the next.
type lexer struct {
	file      *source.File
	log       *source.Log
	at        int
	tok, peek token
}

func (l *lexer) pos() source.Pos { return l.file.Pos(l.tok.offset) }

func (l *lexer) next() token {
	t := l.tok
	l.tok, l.peek = l.peek, l.scan()
	return t
}

func isLetter(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

func isSymbol(r rune) bool {
	return strings.ContainsRune(`+-*/\^<>=~.?@#&$`, r) || r >= utf8.RuneSelf && unicode.IsSymbol(r)
}

func isStop(text string) bool {
	r, size := utf8.DecodeRuneInString(text[1:])
	return text[0] == '.' && (size == 0 || r == '%' || sym.IsSpace(r) || strings.HasPrefix(text[1:], "/*"))
}

func (l *lexer) scan() token {
	from := l.at
	l.skipLayout()
	text := l.file.Text
	t := token{kind: tName, offset: l.at, starts: from == 0 || strings.Contains(text[from:l.at], "\n")}
	rest := text[l.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.kind = tEnd
	case isStop(rest):
		t.kind = tStop
	case strings.HasPrefix(rest, "0'") && len(rest) > 2: // a character code
		if t.kind, size = tString, 2; rest[2] == '\\' || strings.HasPrefix(rest[2:], "''") {
			size++
		}
		_, last := utf8.DecodeRuneInString(rest[size:])
		size += last
	case r == '\'' || r == '‘' || r == '"' || r == '“' || r == '`':
		return l.quoted(t, r)
	case isLetter(r):
		if size = strings.IndexFunc(rest, func(r rune) bool { return !isLetter(r) }); size < 0 {
			size = len(rest)
		}
	case isSymbol(r):
		for size < len(rest) {
			r, n := utf8.DecodeRuneInString(rest[size:])
			if !isSymbol(r) || strings.HasPrefix(rest[size:], "/*") || isStop(rest[size:]) && rest[size-1] != '.' {
				break
			}
			size += n
		}
	default:
		if t.kind = tMark; unicode.IsControl(r) {
			l.log.Add(source.Errorf(l.file.Pos(l.at), "unexpected control character %U", r))
		}
	}
	t.text, l.at = rest[:size], l.at+size
	return t
}

func (l *lexer) skipLayout() {
	for {
		rest := strings.TrimLeftFunc(l.file.Text[l.at:], sym.IsSpace)
		l.at = len(l.file.Text) - len(rest)
		switch {
		case strings.HasPrefix(rest, "%"):
			line, _, _ := strings.Cut(rest, "\n")
			l.at += len(line)
		case strings.HasPrefix(rest, "/*"):
			_, after, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				l.log.Add(source.Errorf(l.file.Pos(l.at), "this comment is never closed"))
			}
			l.at = len(l.file.Text) - len(after)
		default:
			return
		}
	}
}

func (l *lexer) quoted(t token, open rune) token {
	closer := string(open)
	switch t.kind = tString; open {
	case '\'':
		t.kind = tQuoted
	case '‘':
		t.kind, closer = tQuoted, "’"
	case '“':
		closer = "”"
	}
	var name strings.Builder
	text := l.file.Text
	for i := l.at + utf8.RuneLen(open); i < len(text); i++ {
		switch {
		case text[i] == '\\' && i+1 < len(text):
			i++
		case strings.HasPrefix(text[i:], closer+closer):
			name.WriteString(closer)
			i += 2*len(closer) - 1
			continue
		case strings.HasPrefix(text[i:], closer):
			t.text, l.at = strings.ReplaceAll(name.String(), "\u00a0", " "), i+len(closer)
			return t
		}
		name.WriteByte(text[i])
	}
	l.log.Add(source.Errorf(l.file.Pos(l.at), "this quotation is never closed"))
	t.kind, l.at = tEnd, len(text)
	return t
}

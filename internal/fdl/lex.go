package fdl

import (
	"strings"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A kind of token is the ASCII character that writes it, or one of these.
type tokenKind byte

const (
	tEnd     tokenKind = '.' // of a statement or the file
	tName    tokenKind = 'n'
	tArrow   tokenKind = 'a' // ->
	tImplies tokenKind = 'i' // ==>
	tBad     tokenKind = 'x' // already reported
)

type token struct {
	kind      tokenKind
	quoted    bool
	spaced    bool // white space precedes it
	startLine bool // it is the first on its line
	name      sym.ID
	off, end  int32
}

// A lexer yields the tokens of one statement at a time, which gives error recovery for nothing.
type lexer struct {
	file  *source.File
	text  string
	at    int
	log   *source.Log
	names [1 << 10]sym.ID // recent names by hash, to spare the shared table
}

var asciiDelimits = func() (table [utf8.RuneSelf]bool) {
	for c := range table {
		table[c] = sym.Delimits(rune(c))
	}
	return table
}()

// statement appends tokens up to and including a tEnd.
func (l *lexer) statement(tokens []token) []token {
	for first := len(tokens); ; {
		t := l.next()
		if t.kind == tEnd && t.off == t.end && len(tokens) > first {
			t.off = tokens[len(tokens)-1].end // point just past the text, not at a blank last line
			t.end = t.off
		}
		if t.kind == '{' && len(tokens) == first+1 && l.isKeyword(tokens[first], "rule") {
			tokens = l.ruleLabel(tokens, t)
			continue
		}
		if tokens = append(tokens, t); t.kind == tEnd {
			return tokens
		}
	}
}

func (l *lexer) done() bool { return l.at >= len(l.text) }

// ruleLabel reads {any text} as a brace, one quoted name and a brace.
func (l *lexer) ruleLabel(tokens []token, open token) []token {
	n := strings.IndexAny(l.text[l.at:], "}\n")
	if n < 0 || l.text[l.at+n] != '}' {
		return append(tokens, open)
	}
	label := strings.Join(strings.Fields(l.text[l.at:l.at+n]), " ")
	l.at += n + 1
	end := int32(l.at)
	return append(tokens, open,
		token{kind: tName, quoted: true, name: sym.Of(label), off: open.end, end: end - 1},
		token{kind: '}', off: end - 1, end: end})
}

func (l *lexer) isKeyword(t token, keyword string) bool {
	return t.kind == tName && !t.quoted && int(t.end-t.off) == len(keyword) && strings.EqualFold(l.text[t.off:t.end], keyword)
}

func (l *lexer) next() token {
	t := l.skipSpace()
	t.off = int32(l.at)
	if l.done() {
		t.kind, t.end = tEnd, t.off
		return t
	}
	r, size := rune(l.text[l.at]), 1
	if r >= utf8.RuneSelf {
		r, size = utf8.DecodeRuneInString(l.text[l.at:])
	}
	switch r {
	case '[', ']', '(', ')', '{', '}', '<', '>', ':', ',', '&', '|', '!', '?', '@', '$':
		t.kind = tokenKind(r)
	case '=':
		if t.kind = '='; strings.HasPrefix(l.text[l.at:], "==>") {
			t.kind, size = tImplies, 3
		}
	case '∧':
		t.kind = '&'
	case '∨':
		t.kind = '|'
	case '→':
		t.kind = tArrow
	case '⟨', '〈':
		t.kind = '<'
	case '⟩', '〉':
		t.kind = '>'
	case '"':
		return l.quotedName(t, size, `"`)
	case '“', '”', '„':
		return l.quotedName(t, size, `"“”`)
	case '\'':
		return l.quotedName(t, size, `'`)
	case '‘':
		// Some orthographies start words with this mark, so it quotes only if it is closed.
		if line, _, _ := strings.Cut(l.text[l.at:], "\n"); strings.Contains(line, "’") {
			return l.quotedName(t, size, "’")
		}
		return l.name(t)
	default:
		switch {
		case r == '-' && strings.HasPrefix(l.text[l.at:], "->"):
			t.kind, size = tArrow, 2
		case r == '.' && l.endsStatement(l.at):
			t.kind = tEnd
		case r < utf8.RuneSelf && !asciiDelimits[r], r >= utf8.RuneSelf && !sym.Delimits(r):
			return l.name(t)
		default:
			t.kind = tBad
			l.log.Add(source.Errorf(l.file.Pos(l.at), "unexpected character %U", r))
		}
	}
	l.at += size
	t.end = int32(l.at)
	return t
}

func (l *lexer) skipSpace() token {
	t, text, at := token{startLine: l.at == 0}, l.text, l.at
scan:
	for at < len(text) {
		switch c := text[at]; {
		case c == ' ' || c == '\t' || c == '\f' || c == '\v':
			at++
		case c == '\n':
			at++
			t.startLine = true
		case c == ';' || c == '#' || c == '%':
			if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
				at += n
			} else {
				at = len(text)
			}
		case c < utf8.RuneSelf:
			break scan
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if !sym.IsSpace(r) {
				break scan
			}
			at += size
		}
	}
	t.spaced, l.at = at > l.at, at
	return t
}

// endsStatement reports whether the period at an offset is followed by a space, a comment or the end.
func (l *lexer) endsStatement(at int) bool {
	r, size := utf8.DecodeRuneInString(l.text[at+1:])
	return size == 0 || sym.IsSpace(r) || r == ';' || r == '#' || r == '%'
}

func (l *lexer) name(t token) token {
	text, at, hash := l.text, l.at, uint32(0)
	for at < len(text) {
		c, size := text[at], 1
		if c >= utf8.RuneSelf {
			var r rune
			if r, size = utf8.DecodeRuneInString(text[at:]); sym.Delimits(r) {
				break
			}
		} else if asciiDelimits[c] || c == '-' && strings.HasPrefix(text[at:], "->") || c == '.' && l.endsStatement(at) {
			break
		}
		at, hash = at+size, hash*31+uint32(c)
	}
	recent := &l.names[hash%uint32(len(l.names))]
	if name := text[l.at:at]; recent.String() != name {
		*recent = sym.Of(name)
	}
	t.kind, t.name, t.end, l.at = tName, *recent, int32(at), at
	return t
}

func (l *lexer) quotedName(t token, size int, closers string) token {
	var name strings.Builder
	for at, escaped := l.at+size, false; at < len(l.text); {
		r, n := utf8.DecodeRuneInString(l.text[at:])
		at += n
		if !escaped && r == '\n' {
			break
		}
		if !escaped && strings.ContainsRune(closers, r) {
			t.kind, t.quoted, t.name, t.end, l.at = tName, true, sym.Of(source.Clean(name.String())), int32(at), at
			return t
		}
		if escaped = !escaped && r == '\\'; !escaped {
			name.WriteRune(r)
		}
	}
	unclosed := source.Errorf(l.file.Pos(l.at), "this quotation is not closed on its line")
	if closers == "'" {
		unclosed.Hint = `a name that starts with an apostrophe needs double quotes: "'s"`
	}
	l.log.Add(unclosed)
	l.at += size
	t.kind, t.end = tBad, int32(l.at)
	return t
}

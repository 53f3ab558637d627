package fdl

import (
	"slices"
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
	names sym.Cache
}

// statement appends tokens up to and including a tEnd. It cuts the statement short where more than deepest brackets are open.
func (l *lexer) statement(tokens []token, deepest int) (_ []token, cut bool) {
	for first, open := len(tokens), 0; ; {
		if len(tokens) == cap(tokens) {
			tokens = slices.Grow(tokens, l.tokensLeft(len(tokens)))
		}
		tokens = append(tokens, token{})
		last := len(tokens) - 1
		t := &tokens[last]
		switch l.next(t); {
		case t.kind == '{' && last == first+1 && l.isKeyword(tokens[first], "rule"):
			tokens = l.ruleLabel(tokens)
		case t.kind == tEnd:
			if t.off == t.end && last > first {
				t.off = tokens[last-1].end // point just past the text, not at a blank last line
				t.end = t.off
			}
			return tokens, false
		case isCloser(t.kind):
			open--
		case isOpener(t.kind):
			if open++; open > deepest {
				return append(tokens, token{kind: tEnd, off: t.off, end: t.end}), true
			}
		}
	}
}

// tokensLeft guesses how many tokens the statement still has, so that a large one is not copied as it grows.
func (l *lexer) tokensLeft(soFar int) int {
	rest, _, _ := strings.Cut(l.text[l.at:], ".\n")
	marks := 0
	for _, mark := range []string{"[", "(", "<", ":", ",", "|", "="} {
		marks += strings.Count(rest, mark)
	}
	return max(min(2*marks+marks/4, 1<<20), soFar/2, 32)
}

func (l *lexer) done() bool { return l.at >= len(l.text) }

// ruleLabel reads the rest of {any text} as one quoted name and a brace.
func (l *lexer) ruleLabel(tokens []token) []token {
	open := tokens[len(tokens)-1]
	n := strings.IndexAny(l.text[l.at:], "}\n")
	if n < 0 || l.text[l.at+n] != '}' {
		return tokens
	}
	label := strings.Join(strings.Fields(l.text[l.at:l.at+n]), " ")
	l.at += n + 1
	end := int32(l.at)
	return append(tokens,
		token{kind: tName, quoted: true, name: sym.Of(label), off: open.end, end: end - 1},
		token{kind: '}', off: end - 1, end: end})
}

func (l *lexer) isKeyword(t token, keyword string) bool {
	return t.kind == tName && !t.quoted && int(t.end-t.off) == len(keyword) && strings.EqualFold(l.text[t.off:t.end], keyword)
}

// asciiKinds gives the kind of token that a character surely starts, or 0 if that takes a closer look.
var asciiKinds = func() (table [256]tokenKind) {
	for c := range utf8.RuneSelf {
		if strings.ContainsRune("[](){}<>:,&|!?@$", rune(c)) {
			table[c] = tokenKind(c)
		} else if !sym.Delimits(rune(c)) && c != '-' && c != '.' && c != '\'' {
			table[c] = tName
		}
	}
	return table
}()

// next fills in t, which is zero.
func (l *lexer) next(t *token) {
	l.skipSpace(t)
	t.off = int32(l.at)
	if l.done() {
		t.kind, t.end = tEnd, t.off
		return
	}
	switch t.kind = asciiKinds[l.text[l.at]]; t.kind {
	case tName:
		l.name(t)
	case 0:
		l.unusual(t)
	default:
		l.at++
		t.end = t.off + 1
	}
}

func (l *lexer) unusual(t *token) {
	r, size := utf8.DecodeRuneInString(l.text[l.at:])
	switch r {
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
		l.quotedName(t, size, `"`)
		return
	case '“', '”', '„':
		l.quotedName(t, size, `"“”`)
		return
	case '\'':
		l.quotedName(t, size, `'`)
		return
	case '‘':
		// Some orthographies start words with this mark, so it quotes only if it is closed.
		if line, _, _ := strings.Cut(l.text[l.at:], "\n"); strings.Contains(line, "’") {
			l.quotedName(t, size, "’")
			return
		}
		l.name(t)
		return
	default:
		switch {
		case r == '-' && strings.HasPrefix(l.text[l.at:], "->"):
			t.kind, size = tArrow, 2
		case r == '.' && l.endsStatement(l.at):
			t.kind = tEnd
		case !sym.Delimits(r):
			l.name(t)
			return
		default:
			t.kind = tBad
			l.log.Add(source.Errorf(l.file.Pos(l.at), "unexpected character %U", r))
		}
	}
	l.at += size
	t.end = int32(l.at)
}

func (l *lexer) skipSpace(t *token) {
	text, at := l.text, l.at
	t.startLine = at == 0
scan:
	for at < len(text) {
		switch c := text[at]; {
		case c == ' ':
			at++
		case asciiKinds[c] != 0:
			break scan
		case c == '\n':
			at++
			t.startLine = true
		case c == ';' || c == '#' || c == '%':
			if n := strings.IndexByte(text[at:], '\n'); n >= 0 {
				at += n
			} else {
				at = len(text)
			}
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if !sym.IsSpace(r) {
				break scan
			}
			at += size
		}
	}
	t.spaced, l.at = at > l.at, at
}

// endsStatement reports whether the period at an offset is followed by a space, a comment or the end.
func (l *lexer) endsStatement(at int) bool {
	r, size := utf8.DecodeRuneInString(l.text[at+1:])
	return size == 0 || sym.IsSpace(r) || r == ';' || r == '#' || r == '%'
}

func (l *lexer) name(t *token) {
	text, at, hash := l.text, l.at, uint32(0)
	for at < len(text) {
		c, size := text[at], 1
		if kind := asciiKinds[c]; kind != tName {
			if kind != 0 || c == ' ' {
				break
			}
			var r rune
			r, size = utf8.DecodeRuneInString(text[at:])
			if r == '-' && strings.HasPrefix(text[at:], "->") || r == '.' && l.endsStatement(at) || r != '-' && sym.Delimits(r) {
				break
			}
		}
		at, hash = at+size, hash*31+uint32(c)
	}
	t.name = l.names.Of(text[l.at:at], hash)
	t.kind, t.end, l.at = tName, int32(at), at
}

// closesLater reports whether a quotation that has reached the end of its line was meant to go on:
// the next quote ends a word, and pairs with none on its own line. Otherwise a quote is missing,
// and reading on would put the error far from its cause.
func (l *lexer) closesLater(at int) bool {
	const longest = 4096
	_, after, found := strings.Cut(l.text[at:min(at+longest, len(l.text))], `"`)
	after, _, _ = strings.Cut(after, "\n")
	next, size := utf8.DecodeRuneInString(after)
	return found && strings.Count(after, `"`)%2 == 0 && (size == 0 || next == '.' || sym.Delimits(next))
}

func (l *lexer) quotedName(t *token, size int, closers string) {
	var name strings.Builder
	for at, escaped := l.at+size, false; at < len(l.text); {
		r, n := utf8.DecodeRuneInString(l.text[at:])
		at += n
		if !escaped && r == '\n' && (closers != `"` || !l.closesLater(at)) {
			break
		}
		if !escaped && strings.ContainsRune(closers, r) {
			t.kind, t.quoted, t.name, t.end, l.at = tName, true, sym.Of(source.Clean(name.String())), int32(at), at
			return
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
}

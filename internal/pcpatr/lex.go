package pcpatr

import (
	"strings"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// reserved are the characters that are tokens wherever they stand.
const reserved = "(){}[]<>=:"

// A kind of token. That of a reserved character, a slash or a period is the character itself.
type kind uint8

const (
	tEOF kind = iota
	tWord
	tArrow      // ->
	tReplace    // =>
	tUnion      // <=
	tConstraint // ==
	tIff        // <->
)

type token struct {
	kind kind
	pos  source.Pos
	text string
}

func (t token) String() string {
	if t.kind == tEOF {
		return "the end of the file"
	}
	return `"` + t.text + `"`
}

// A keyword begins a statement.
type keyword uint8

const (
	noKeyword keyword = iota
	kRule
	kLet
	kDefine
	kConstraint
	kParameter
	kComment
	kLexicon
	kEnd
)

func (k keyword) defines() string {
	return [...]string{kLet: "template", kDefine: "lexical rule", kConstraint: "constraint template"}[k]
}

// keyword returns the keyword that t spells, if any. The parser knows where it is a plain word instead.
func (t token) keyword() keyword {
	if t.kind != tWord {
		return noKeyword
	}
	name := strings.TrimPrefix(t.text, `\`)
	for k, spelling := range [...]string{kRule: "rule", kLet: "let", kDefine: "define", kConstraint: "constraint",
		kParameter: "parameter", kComment: "comment", kLexicon: "lexicon", kEnd: "end"} {
		if len(name) == len(spelling) && strings.EqualFold(name, spelling) {
			return keyword(k)
		}
	}
	if t.is(`\co`) {
		return kComment
	}
	return noKeyword
}

// is reports whether t is the given word, in any letter case.
func (t token) is(word string) bool { return t.kind == tWord && strings.EqualFold(t.text, word) }

// A class says what a character does to a word.
type class uint8

const (
	letter class = iota
	space
	delimiter
	commentMark
	wide // not ASCII, so it has to be decoded first
)

// A lexer cuts a grammar into tokens. The parser switches its modes.
type lexer struct {
	file    *source.File
	at      int
	comment rune
	classes [256]class
	logical bool // ~ and & are words of their own
}

func newLexer(f *source.File, comment rune) lexer {
	l := lexer{file: f, comment: comment}
	for c := range l.classes {
		switch {
		case c >= utf8.RuneSelf:
			l.classes[c] = wide
		case rune(c) == comment:
			l.classes[c] = commentMark
		case sym.IsSpace(rune(c)):
			l.classes[c] = space
		case strings.ContainsRune(reserved, rune(c)):
			l.classes[c] = delimiter
		}
	}
	return l
}

// slashes says whether a slash is a token.
func (l *lexer) slashes(on bool) {
	if l.comment == '/' {
		return
	}
	if l.classes['/'] = letter; on {
		l.classes['/'] = delimiter
	}
}

// pasted returns the token that a sign from a paper or a word processor stands for, or tEOF.
func pasted(c rune) kind {
	switch c {
	case '⟨', '\u3008':
		return '<'
	case '⟩', '\u3009':
		return '>'
	case '→':
		return tArrow
	}
	return tEOF
}

// class returns the class and the size of the character at an offset.
func (l *lexer) class(at int) (class, int) {
	if c := l.classes[l.file.Text[at]]; c != wide {
		return c, 1
	}
	return l.wideClass(at)
}

func (l *lexer) wideClass(at int) (class, int) {
	switch c, size := utf8.DecodeRuneInString(l.file.Text[at:]); {
	case c == l.comment:
		return commentMark, size
	case sym.IsSpace(c):
		return space, size
	case pasted(c) != tEOF:
		return delimiter, size
	default:
		return letter, size
	}
}

// skipLine moves to the end of the line.
func (l *lexer) skipLine() {
	line, _, _ := strings.Cut(l.file.Text[l.at:], "\n")
	l.at += len(line)
}

func (l *lexer) next() token {
	text := l.file.Text
	for l.at < len(text) {
		if l.classes[text[l.at]] == space {
			l.at++
			continue
		}
		switch c, size := l.class(l.at); c {
		case space:
			l.at += size
		case commentMark:
			l.skipLine()
		case delimiter:
			return l.sign(size)
		default:
			return l.word()
		}
	}
	return l.take(tEOF, 0)
}

func (l *lexer) take(k kind, size int) token {
	l.at += size
	return token{k, l.file.Pos(l.at - size), l.file.Text[l.at-size : l.at]}
}

func (l *lexer) sign(size int) token {
	switch rest := l.file.Text[l.at:]; {
	case size > 1:
		c, _ := utf8.DecodeRuneInString(rest)
		return l.take(pasted(c), size)
	case strings.HasPrefix(rest, "=>"):
		return l.take(tReplace, 2)
	case strings.HasPrefix(rest, "=="):
		return l.take(tConstraint, 2)
	case strings.HasPrefix(rest, "<="):
		return l.take(tUnion, 2)
	case strings.HasPrefix(rest, "<->"):
		return l.take(tIff, 3)
	default:
		return l.take(kind(rest[0]), 1)
	}
}

func (l *lexer) word() token {
	text := l.file.Text
	switch first := text[l.at]; {
	case first == '.':
		return l.take('.', 1)
	case strings.HasPrefix(text[l.at:], "->"):
		return l.take(tArrow, 2)
	case l.logical && (first == '~' || first == '&'):
		return l.take(tWord, 1)
	}
	end, after := l.at, space
	for end < len(text) {
		if l.classes[text[end]] == letter {
			end++
			continue
		}
		c, size := l.class(end)
		if c != letter {
			after = c
			break
		}
		end += size
	}
	if text[end-1] == '.' && after != delimiter {
		end--
	}
	return l.take(tWord, end-l.at)
}

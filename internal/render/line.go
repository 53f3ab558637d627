package render

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// A role is what a piece of text is, which each format shows in its own way.
type role uint8

const (
	notation role = iota
	labelRole
	exceptionRole // a label that open sharing leaves out
	atomRole
	typeRole
	tagRole
	operatorRole // ¬, !, and the name of a disjunction
	remarkRole   // what is not content: a cut, a reference to a part
	categoryRole
	wordRole
	captionRole
)

// A span is text in one role. It holds no control characters.
type span struct {
	role role
	text string
}

// A line is spans side by side.
type line []span

// visible spells out the characters that would drive a terminal, reorder a line or break XML.
func visible(text string) string {
	if !strings.ContainsFunc(text, isHidden) && utf8.ValidString(text) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isHidden(r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isHidden(r rune) bool {
	return unicode.IsControl(r) || r >= 0x2028 && (r <= 0x202e || 0x2066 <= r && r <= 0x2069 || r == 0xfffe || r == 0xffff)
}

// name shows a user's name, in quotes if it could be taken for notation.
func name(r role, text string) span {
	first, _ := utf8.DecodeRuneInString(text)
	if text == "" || text == "TOP" || text == "NIL" || strings.ContainsRune(`#¬!$[{…→"`, first) ||
		strings.Contains(text, " | ") || strings.TrimSpace(text) != text {
		text = `"` + text + `"`
	}
	return span{r, visible(text)}
}

// words makes a span of each word, so that the text wraps between them.
func words(r role, text string) line {
	var l line
	for word := range strings.SplitAfterSeq(text, " ") {
		l = append(l, span{r, word})
	}
	return l
}

// A ruler gives the width of text in columns.
type ruler func(text string) int

// columns is the ruler of a terminal.
func columns(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

func (r ruler) line(l line) int {
	width := 0
	for _, s := range l {
		width += r(s.text)
	}
	return width
}

// wrap breaks l into lines of at most width columns: between spans if it can, else between characters.
func (r ruler) wrap(l line, width int) []line {
	if r.line(l) <= width {
		return []line{l}
	}
	lines, used := []line{nil}, 0
	put := func(s span) { lines[len(lines)-1] = append(lines[len(lines)-1], s) }
	for _, s := range l {
		if w := r(s.text); used > 0 && used+w > width && w <= width {
			lines, used = append(lines, nil), 0
			s.text = strings.TrimLeft(s.text, " ")
		}
		if w := r(s.text); used+w <= width {
			put(s)
			used += w
			continue
		}
		start := 0
		for characters := uniseg.NewGraphemes(s.text); characters.Next(); {
			w := r(characters.Str())
			if at, _ := characters.Positions(); used > 0 && used+w > width {
				put(span{s.role, s.text[start:at]})
				lines, used, start = append(lines, nil), 0, at
			}
			used += w
		}
		put(span{s.role, s.text[start:]})
	}
	return lines
}

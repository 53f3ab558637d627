// Package suite runs test suites: files of sentences, each with the number of
// parses that a grammar should give it. Suites stream, so their size costs no memory.
package suite

import (
	"math/big"
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Case is one line of a suite: "N: words", "words" or "* words".
type Case struct {
	Line     int
	Sentence string
	Want     *big.Int // nil if any number but 0 will do

	indent, mark string // as saved: the space that begins the line, and then the digits, or the star and its space
}

// ParseCase reads a line, and reports false for a blank one or a comment.
func ParseCase(line source.Line) (Case, bool) {
	text := strings.TrimFunc(line.Text, sym.IsSpace)
	if text == "" || text[0] == '#' {
		return Case{}, false
	}
	raw := trimLeft(line.Raw)
	c := Case{Line: line.Number, Sentence: text, indent: line.Raw[:len(line.Raw)-len(raw)]}
	if words, starred := strings.CutPrefix(text, "*"); starred {
		c.Want, c.Sentence, c.mark = new(big.Int), trimLeft(words), raw[:len(raw)-len(trimLeft(raw[1:]))]
	} else if digits, words := cutCount(text); digits != "" {
		c.Want, _ = new(big.Int).SetString(digits, 10)
		c.Sentence, c.mark = words, digits
	}
	return c, true
}

func trimLeft(text string) string { return strings.TrimLeftFunc(text, sym.IsSpace) }

func trimDigits(text string) string { return strings.TrimLeft(text, "0123456789") }

// cutCount splits "N: words". A time such as 10:30 is a word.
func cutCount(text string) (digits, words string) {
	rest := trimDigits(text)
	words, counted := strings.CutPrefix(trimLeft(rest), ":")
	if !counted || rest[0] == ':' && trimDigits(words) != words {
		return "", text
	}
	return text[:len(text)-len(rest)], trimLeft(words)
}

// Passes reports whether a number of parses is what c wants.
func (c Case) Passes(count *big.Int) bool {
	if c.Want == nil {
		return count.Sign() > 0
	}
	return c.Want.Cmp(count) == 0
}

// expectation words what c wants.
func (c Case) expectation() string {
	if c.Want == nil {
		return "a parse"
	}
	return parses(c.Want)
}

func parses(n *big.Int) string {
	switch {
	case n.Sign() == 0:
		return "no parse"
	case n.IsInt64() && n.Int64() == 1:
		return "1 parse"
	}
	return n.String() + " parses"
}

// markFor returns what must replace the mark of a failed case for it to pass with count.
func (c Case) markFor(count *big.Int) string {
	digits, _ := cutCount(c.Sentence)
	switch {
	case c.mark == "":
		return "* "
	case c.mark[0] != '*':
		return count.String()
	case c.Sentence == "" || digits != "" || strings.IndexByte("*#", c.Sentence[0]) >= 0:
		return count.String() + ": " // bare, it would read as something else
	}
	return ""
}

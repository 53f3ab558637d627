package nltk

import (
	"iter"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A scanner is a place in one logical line.
type scanner struct {
	text   string
	i      int
	start  source.Pos
	joints []joint // where continuation lines begin
}

type joint struct {
	offset int
	pos    source.Pos
}

// logicalLines yields the lines of f, trimmed and joined, other than blanks and comments.
func logicalLines(f *source.File) iter.Seq[scanner] {
	return func(yield func(scanner) bool) {
		var s scanner
		var joined strings.Builder
		next := 0
		for line := range strings.Lines(f.Text) {
			next += len(line)
			line = strings.TrimLeftFunc(line, sym.IsSpace)
			pos := f.Pos(next - len(line))
			line = strings.TrimRightFunc(line, sym.IsSpace)
			if joined.Len() == 0 && (line == "" || line[0] == '#') {
				continue
			}
			line, continues := strings.CutSuffix(line, `\`)
			if joined.Len() == 0 {
				s = scanner{text: line, start: pos}
			} else if line != "" {
				s.joints = append(s.joints, joint{joined.Len(), pos})
			}
			if line = strings.TrimRightFunc(line, sym.IsSpace); line != "" && (continues || joined.Len() > 0) {
				joined.WriteString(line)
				joined.WriteByte(' ')
				s.text = joined.String()[:joined.Len()-1]
			}
			if !continues {
				if joined.Reset(); !yield(s) {
					return
				}
			}
		}
		if joined.Len() > 0 {
			yield(s)
		}
	}
}

func (s *scanner) pos() source.Pos {
	if len(s.joints) == 0 {
		return s.start + source.Pos(s.i)
	}
	n := sort.Search(len(s.joints), func(n int) bool { return s.joints[n].offset > s.i })
	if n == 0 {
		return s.start + source.Pos(s.i)
	}
	return s.joints[n-1].pos + source.Pos(s.i-s.joints[n-1].offset)
}

func (s *scanner) done() bool { return s.i >= len(s.text) }

// peek returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.done() {
		return 0
	}
	return s.text[s.i]
}

func (s *scanner) peekRune() rune {
	c, _ := utf8.DecodeRuneInString(s.text[s.i:])
	return c
}

func (s *scanner) sees(text string) bool { return strings.HasPrefix(s.text[s.i:], text) }

func (s *scanner) eat(text string) bool {
	if !s.sees(text) {
		return false
	}
	s.i += len(text)
	return true
}

func (s *scanner) eatArrow() bool { return s.eat("->") || s.eat("→") }

// A class is a set of characters: the ASCII ones as bits, and a test for the others.
type class struct {
	ascii [2]uint64
	other func(rune) bool
}

const (
	digitBits  = 0x3ff << '0'
	letterBits = 0x3ffffff<<('A'-64) | 0x3ffffff<<('a'-64) | 1<<('_'-64)
	spaceBits  = 1<<' ' | 0x1f<<'\t'
)

var (
	space        = &class{[2]uint64{spaceBits}, sym.IsSpace}
	digit        = &class{[2]uint64{digitBits}, isNothing}
	letter       = &class{[2]uint64{0, letterBits}, isNothing}
	bareWord     = &class{[2]uint64{digitBits, letterBits}, isNothing}
	categoryName = &class{[2]uint64{digitBits | 1<<'-', letterBits}, isWordCharacter}
	plainName    = &class{[2]uint64{digitBits | 1<<'-' | 1<<'/' | 1<<'<' | 1<<'>', letterBits | 1<<('^'-64)}, isWordCharacter}
	featureName  = &class{
		[2]uint64{^uint64(spaceBits | 1<<'(' | 1<<')' | 1<<'<' | 1<<'>' | 1<<'"' | 1<<'\'' | 1<<'-' | 1<<'=' | 1<<','), ^uint64(1<<('['-64) | 1<<(']'-64))},
		func(c rune) bool { return !sym.IsSpace(c) && !strings.ContainsRune("→⟨⟩〈〉‘’“”", c) },
	}
)

func isNothing(rune) bool         { return false }
func isWordCharacter(c rune) bool { return unicode.In(c, unicode.L, unicode.N, unicode.M) }

func (c *class) has(b byte) bool { return b < utf8.RuneSelf && c.ascii[b>>6&1]>>(b&63)&1 != 0 }

// run takes as many characters of a class as there are.
func (s *scanner) run(c *class) string {
	text, from, i := s.text, s.i, s.i
	for i < len(text) {
		if c.has(text[i]) {
			i++
			continue
		}
		if text[i] < utf8.RuneSelf {
			break
		}
		wide, n := utf8.DecodeRuneInString(text[i:])
		if !c.other(wide) {
			break
		}
		i += n
	}
	s.i = i
	return text[from:i]
}

func (s *scanner) skipSpace() {
	for s.peek() == ' ' {
		s.i++
	}
	if b := s.peek(); b < ' ' || b >= utf8.RuneSelf {
		s.run(space)
	}
}

// closers returns the characters that can end a quotation which c begins, or "" if c begins none.
func closers(c rune) string {
	switch c {
	case '\'':
		return `'`
	case '"':
		return `"`
	case '‘', '’', '‚':
		return "’‘"
	case '“', '”', '„':
		return "”“"
	}
	return ""
}

// unexpected is the error for finding something else than what.
func (s *scanner) unexpected(what string) *source.Diagnostic {
	if s.done() {
		return source.Errorf(s.pos(), "expected %s, but the line ends", what).WithHint(`a line that ends in \ goes on in the next`)
	}
	ahead := *s
	found := ahead.run(categoryName)
	if found == "" || found == "-" && ahead.peek() == '>' {
		found += string(ahead.peekRune())
	}
	err := source.Errorf(s.pos(), "expected %s, but found %q", what, found)
	if found == "#" {
		err.Hint = `a comment needs a line of its own, and cannot follow a \`
	}
	return err
}

func (s *scanner) expected(what string) { panic(s.unexpected(what)) }

// variableAt returns the name of the variable that was written at pos.
func variableAt(pos source.Pos) string {
	place := pos.Place()
	if place.File == nil {
		return "?x"
	}
	s := scanner{text: place.File.Text, i: place.Offset}
	if !s.eat("?") {
		return "?x"
	}
	return "?" + strings.TrimSuffix(s.run(categoryName), "-")
}

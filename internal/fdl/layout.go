package fdl

import (
	"bufio"
	"strings"
	"unicode/utf8"
)

// A box is text that goes on one line if it fits, and otherwise breaks between its parts.
type box struct {
	open, separator, close string
	parts                  []*box
	width                  int  // on one line
	tall                   bool // it breaks even if it fits
}

func text(s string) *box { return &box{open: s, width: utf8.RuneCountInString(s)} }

func list(open, separator, close string, parts []*box) *box {
	b := text(open)
	b.separator, b.close, b.parts = separator, close, parts
	b.width += len(close) + len(separator)*max(len(parts)-1, 0)
	for _, part := range parts {
		b.width += part.width
	}
	return b
}

func labelled(label string, value *box) *box {
	if len(value.parts) == 0 {
		return text(label + value.open)
	}
	return list(label, "", "", []*box{value})
}

type layout struct {
	*bufio.Writer
	limit int // 0 for one line
}

func (l layout) write(b *box, column int) {
	// Past the limit nothing is broken, so that deep nesting costs no quadratic indentation.
	broken := l.limit > 0 && column < l.limit && (b.tall || column+b.width > l.limit)
	inner := column + utf8.RuneCountInString(b.open)
	alternatives := b.separator == " | "
	hangs := broken && b.separator == "" && len(b.parts) == 1 && inner-column > 8
	if hangs {
		l.WriteString(strings.TrimRight(b.open, " "))
	} else {
		l.WriteString(b.open)
	}
	switch {
	case !broken || len(b.parts) == 0:
		for i, part := range b.parts {
			if i > 0 {
				l.WriteString(b.separator)
			}
			layout{l.Writer, 0}.write(part, inner)
		}
	case hangs:
		// The value of a long label goes below it.
		l.newLine(column + 2)
		l.write(b.parts[0], column+2)
	default:
		if alternatives {
			l.WriteByte(' ')
			inner++
		}
		for i, part := range b.parts {
			if i > 0 && alternatives {
				l.newLine(inner - 2)
				l.WriteString("| ")
			} else if i > 0 {
				l.WriteString(strings.TrimRight(b.separator, " "))
				l.newLine(inner)
			}
			l.write(part, inner)
		}
		if alternatives {
			l.WriteByte(' ')
		}
	}
	l.WriteString(b.close)
}

func (l layout) newLine(column int) {
	l.WriteByte('\n')
	for range column {
		l.WriteByte(' ')
	}
}

package render

import (
	"fmt"
	"strings"

	"fsgram/internal/fdl"
	"fsgram/internal/sym"
	"fsgram/internal/view"
)

// fdlText is the format fdl. Captions, trees and hierarchies, for which the language has no notation, are comments.
type fdlText struct{ sheet }

func (f *fdlText) add(item Item) {
	f.separate()
	if caption := item.caption(); caption != "" {
		fmt.Fprintf(f, "; %s\n", caption)
	}
	if item.Tree == nil {
		f.writeItem(item, f.columnsOr(100))
		return
	}
	f.WriteString("; ")
	f.writeItem(item, 0)
	f.writeFDL(item, f.columnsOr(100))
	for _, l := range item.nodeLines(f.Depth, endless) {
		f.WriteString("; ")
		for _, s := range l {
			f.WriteString(s.text)
		}
		f.WriteByte('\n')
	}
}

// bracketLines is the format brackets: a line for each tree. A description is a line of FDL.
type bracketLines struct{ sheet }

func (b *bracketLines) add(item Item) { b.writeItem(item, 0) }

func (s *sheet) writeItem(item Item, width int) {
	switch {
	case item.Tree != nil:
		s.writeBrackets(item.Tree)
		s.WriteByte('\n')
	case item.Types != nil:
		var c canvas
		c.outline(item.branches().outline(columns, s.columnsOr(100)))
		for _, l := range c.lines {
			fmt.Fprintf(s, "; %s\n", l.text)
		}
	default:
		s.writeFDL(item, width)
	}
}

func (s *sheet) writeFDL(item Item, width int) {
	d := item.description(s.Depth)
	if d == nil {
		return
	}
	if s.Depth > 0 { // so d is a copy
		d.Walk(func(n *view.Node) {
			if n.Cut {
				n.IsAtom, n.Atom = true, "…"
			}
		})
	}
	fdl.Printer{Width: width, IsTemplate: s.IsTemplate}.Fprint(s, d, 0)
	s.WriteByte('\n')
}

func (s *sheet) writeBrackets(t *view.Tree) {
	label := t.Label
	if label == "" || strings.ContainsAny(label, `()"`) || strings.ContainsFunc(label, sym.IsSpace) || visible(label) != label {
		label = string(AppendJSONString(nil, label))
	}
	if t.IsWord {
		s.WriteString(label)
		return
	}
	s.WriteByte('(')
	s.WriteString(label)
	for _, child := range t.Children {
		s.WriteByte(' ')
		s.writeBrackets(child)
	}
	s.WriteByte(')')
}

package render

import (
	"bytes"
	"strings"

	"github.com/fatih/color"

	"fsgram/internal/source"
)

// terminal is the format avm: drawings made of characters.
type terminal struct{ sheet }

// columnsOr returns the width that the user asked for, within reason, or else the given one.
func (o Options) columnsOr(width int) int {
	if o.Width == 0 {
		return width
	}
	return min(max(o.Width, 20), 1000)
}

func (t *terminal) add(item Item) {
	t.separate()
	width := t.columnsOr(200)
	c := canvas{coloured: t.Colour}
	if caption := item.caption(); caption != "" {
		for y, l := range ruler(columns).wrap(words(captionRole, caption), width) {
			c.put(0, y, l...)
		}
	}
	if b := item.branches(); b != nil {
		if b.arrange(columns, 2); item.Tree != nil && b.width <= width {
			c.tree(b, len(c.lines))
		} else {
			c.outline(b.outline(columns, width))
		}
	}
	if d := item.description(t.Depth); d != nil {
		for i, part := range (medium{ruler: columns, width: width, frame: 2}).fit(descFigure(d)) {
			y := len(c.lines)
			if i > 0 {
				c.put(0, y+1, partHeading(i)...)
				y += 2
			} else if item.Tree != nil {
				y++
			}
			c.figure(part, 0, y)
		}
	}
	below := len(c.lines) + 1
	for y, l := range item.nodeLines(t.Depth, width) {
		c.put(0, below+y, l...)
	}
	for _, l := range c.lines {
		t.Write(bytes.TrimRight(l.text, " "))
		t.WriteByte('\n')
	}
}

// A canvas is lines of characters, each of which is filled from left to right.
type canvas struct {
	coloured bool
	lines    []canvasLine
}

type canvasLine struct {
	text  []byte
	width int
}

var hues = [...][]color.Attribute{
	labelRole:     {color.FgCyan},
	exceptionRole: {color.FgCyan, color.Underline},
	atomRole:      {color.FgGreen},
	typeRole:      {color.FgYellow, color.Italic},
	tagRole:       {color.FgMagenta, color.Bold},
	operatorRole:  {color.FgRed},
	remarkRole:    {color.Faint},
	categoryRole:  {color.Bold},
	wordRole:      {color.FgGreen},
	captionRole:   {color.Bold},
}

func (c *canvas) put(x, y int, spans ...span) {
	for len(c.lines) <= y {
		c.lines = append(c.lines, canvasLine{})
	}
	l := &c.lines[y]
	for ; l.width < x; l.width++ {
		l.text = append(l.text, ' ')
	}
	for _, s := range spans {
		l.text = append(l.text, source.Paint(c.coloured && s.role != notation, s.text, hues[s.role]...)...)
		l.width += columns(s.text)
	}
}

// stroke puts a character of a bracket or a line, which is one column wide.
func (c *canvas) stroke(x, y int, character string) {
	c.put(x, y)
	c.lines[y].text = append(c.lines[y].text, character...)
	c.lines[y].width++
}

func (c *canvas) figure(f *figure, x, y int) {
	c.put(x, y, f.text...)
	left := x + ruler(columns).line(f.text)
	if f.framed() {
		c.side(f, left, y, 0)
		defer c.side(f, x+f.width-1, y, 1)
		left++
	}
	for _, r := range f.rows {
		if r.label != nil {
			c.put(left, y, r.label...)
			c.stroke(left, y, ":")
		}
		dx, dy := f.offset(r)
		c.figure(r.value, left+dx, y+dy)
		y += dy + r.value.height
	}
}

// sides holds the pieces of the left and right side of each frame.
var sides = [...][2]struct{ whole, top, upright, middle, bottom string }{
	brackets: {{"[", "⎡", "⎢", "⎢", "⎣"}, {"]", "⎤", "⎥", "⎥", "⎦"}},
	braces:   {{"{", "⎧", "⎪", "⎨", "⎩"}, {"}", "⎫", "⎪", "⎬", "⎭"}},
}

func (c *canvas) side(f *figure, x, y, which int) {
	pieces := &sides[f.frame][which]
	for i := range f.height {
		piece := pieces.upright
		switch {
		case f.height == 1:
			piece = pieces.whole
		case i == 0:
			piece = pieces.top
		case i == f.height-1:
			piece = pieces.bottom
		case i == (f.height-1)/2:
			piece = pieces.middle
		}
		c.stroke(x, y+i, piece)
	}
}

func (c *canvas) tree(root *branch, top int) {
	root.walk(func(b *branch) {
		y := top + 2*b.level
		c.put(b.centre-max(columns(b.label.text)-1, 0)/2, y, b.label)
		if len(b.children) == 1 {
			c.stroke(b.centre, y+1, "│")
		} else if len(b.children) > 1 {
			c.put(b.children[0].centre, y+1, span{notation, fork(b)})
		}
	})
}

// fork draws the line that joins b to its children.
func fork(b *branch) string {
	first := b.children[0].centre
	pieces := []rune(strings.Repeat("─", b.children[len(b.children)-1].centre-first+1))
	for _, child := range b.children {
		pieces[child.centre-first] = '┬'
	}
	pieces[0], pieces[len(pieces)-1] = '┌', '┐'
	if stem := &pieces[b.centre-first]; *stem == '┬' {
		*stem = '┼'
	} else {
		*stem = '┴'
	}
	return string(pieces)
}

func (c *canvas) outline(entries []entry) {
	for _, e := range entries {
		y := len(c.lines)
		for _, g := range e.guides {
			c.put(0, y, span{notation, [...]string{noGuide: "   ", passing: "│  ", forking: "├─ ", ending: "└─ "}[g]})
		}
		c.put(0, y, e.text...)
	}
}

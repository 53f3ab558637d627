package render

import (
	"slices"
	"strconv"
)

// A medium is the room that a format has for one figure, in columns and lines.
type medium struct {
	ruler  ruler
	width  int
	height int // roughly; 0 if there is no end to it
	frame  int // what a pair of brackets takes of the width, which so bounds the nesting too
}

const (
	labelGap  = 2  // after a label
	indent    = 2  // of a value that hangs below its label
	narrowest = 24 // a figure that has less room than this is continued elsewhere
	orphan    = 3  // so few lines are not worth a part of their own
	endless   = 1 << 29
)

// fit lays f out. A value too wide to stand beside its label hangs below it. One
// that still has no room gives way to a reference, and is among the later parts returned.
func (m medium) fit(f *figure) []*figure {
	if m.height == 0 {
		m.height = endless
	}
	t := fitter{medium: m, parts: []*figure{f}}
	t.measureAll(f)
	for i := 0; i < len(t.parts); i++ {
		t.lines = 0
		fitted := t.fit(t.parts[i], m.width)
		t.parts[i] = fitted
	}
	return t.parts
}

// partName is the name of the part at an index of fit's result.
func partName(index int) string { return "part " + strconv.Itoa(index+1) }

func partHeading(index int) line   { return line{{remarkRole, partName(index) + ":"}} }
func partReference(index int) span { return span{remarkRole, "→ " + partName(index)} }

type fitter struct {
	medium
	parts []*figure
	lines int // used so far by the current part
}

func (t *fitter) measureAll(f *figure) {
	for _, r := range f.rows {
		t.measureAll(r.value)
	}
	t.measure(f)
}

// measure sets the size of f from those of its values.
func (t *fitter) measure(f *figure) *figure {
	f.width, f.height, f.column = 0, 0, 0
	for _, r := range f.rows {
		if r.label != nil && !r.hangs {
			f.column = max(f.column, t.ruler.line(r.label)+labelGap)
		}
	}
	for _, r := range f.rows {
		dx, dy := f.offset(r)
		f.width = max(f.width, dx+r.value.width)
		f.height += dy + r.value.height
		if r.hangs {
			f.width = max(f.width, t.ruler.line(r.label)+1)
		}
	}
	if f.framed() {
		f.width += t.frame
	}
	f.width, f.height = f.width+t.ruler.line(f.text), max(f.height, 1)
	return f
}

// offset is where the value of r stands, from the start of the row.
func (f *figure) offset(r row) (columns, lines int) {
	switch {
	case r.hangs:
		return indent, 1
	case r.label != nil:
		return f.column, 0
	}
	return 0, 0
}

func (t *fitter) fit(f *figure, width int) *figure {
	switch {
	case f.width <= width && t.lines+f.height <= t.height+orphan:
		t.lines += f.height
		return f
	case f.frame == textOnly:
		return t.wrap(f.text, width)
	case f.width > width && width < min(narrowest, t.width*2/3):
		return t.postpone(f, width)
	}
	fitted := &figure{text: f.text, frame: f.frame}
	width -= t.frame + t.ruler.line(f.text)
	column := 0
	for _, r := range f.rows[:min(len(f.rows), t.height+orphan)] {
		if w := t.ruler.line(r.label) + labelGap; r.label != nil && w <= width*2/3 {
			column = max(column, w)
		}
	}
	left := f.height
	for i, r := range f.rows {
		if t.lines >= t.height && left > orphan {
			// The width of the rest is only a bound, but measuring it again for each part would be quadratic.
			rest := &figure{frame: f.frame, rows: f.rows[i:], width: endless, height: left}
			fitted.rows = append(fitted.rows, row{value: t.postpone(rest, width)})
			break
		}
		left -= r.value.height
		fitted.rows = t.appendRow(fitted.rows, r, column, width)
	}
	return t.measure(fitted)
}

func (t *fitter) appendRow(rows []row, r row, column, width int) []row {
	switch {
	case r.label == nil:
	case t.ruler.line(r.label)+labelGap <= column && (column+r.value.width <= width || column <= 2*indent):
		width -= column
	default:
		label := t.ruler.wrap(r.label, width-1)
		if len(label) > 1 {
			rows = append(rows, row{value: t.wrap(slices.Concat(label[:len(label)-1]...), width)})
		}
		r.label, r.hangs = label[len(label)-1], true
		t.lines++
		width -= indent
	}
	r.value = t.fit(r.value, width)
	return append(rows, r)
}

func (t *fitter) wrap(text line, width int) *figure {
	if t.ruler.line(text) <= width {
		t.lines++
		return t.measure(textFigure(text...))
	}
	f := &figure{frame: wrapped}
	for i, l := range t.ruler.wrap(text, width-1) {
		if i > 0 {
			l = append(line{space}, l...)
		}
		f.rows = append(f.rows, row{value: t.measure(textFigure(l...))})
	}
	if t.measure(f); t.lines+f.height > t.height+orphan {
		f.width = endless
		return t.fit(f, max(width, narrowest))
	}
	t.lines += f.height
	return f
}

// postpone makes f a later part, and returns a reference to it.
func (t *fitter) postpone(f *figure, width int) *figure {
	t.parts = append(t.parts, f)
	return t.wrap(append(f.text[:len(f.text):len(f.text)], partReference(len(t.parts)-1)), width)
}

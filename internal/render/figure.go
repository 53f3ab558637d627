package render

import (
	"slices"
	"strconv"
	"strings"

	"fsgram/internal/view"
)

// A figure is a value as it is drawn: text alone, or rows with a frame around them.
type figure struct {
	text  line // with a frame, what stands before it
	frame frame
	rows  []row

	// Set by a fitter, in columns and lines.
	width, height int
	column        int // where the values beside labels start
}

type frame uint8

const (
	textOnly frame = iota
	brackets       // all the rows hold
	braces         // one of the rows holds
	wrapped        // the rows are one text, and have nothing around them
)

// A row is a value, with a label if it is a feature's.
type row struct {
	label line
	value *figure
	hangs bool // the value is below the label, not beside it
}

func (f *figure) framed() bool { return f.frame == brackets || f.frame == braces }

var (
	space   = span{notation, " "}
	cutMark = span{remarkRole, "…"}
)

func textFigure(spans ...span) *figure { return &figure{text: spans} }

// descFigure draws d in Kasper's manner: the features, and under them in the same bracket the disjunctions.
func descFigure(d *view.Desc) *figure {
	if d.IsTop() {
		return textFigure(span{operatorRole, "TOP"})
	}
	rows := nodeRows(d.Definite)
	for _, s := range d.Sharings {
		rows = append(rows, row{value: sharingFigure(s)})
	}
	for _, disjunction := range d.Disjunctions {
		disjuncts := make([]*figure, len(disjunction))
		for i, disjunct := range disjunction {
			disjuncts[i] = descFigure(disjunct)
		}
		rows = append(rows, row{value: choiceFigure("", disjuncts)})
	}
	return enclose(d.Definite, rows)
}

func nodeFigure(n *view.Node) *figure { return enclose(n, nodeRows(n)) }

// enclose puts n's tag before its rows, and brackets around them unless one stands well alone.
func enclose(n *view.Node, rows []row) *figure {
	var f *figure
	switch {
	case len(rows) == 0 && n.Tag != 0:
		return textFigure(tagSpan(n.Tag))
	case len(rows) == 0:
		return textFigure(span{notation, "[]"})
	case len(rows) == 1 && rows[0].label == nil && !n.Cut:
		f = rows[0].value
	default:
		f = &figure{frame: brackets, rows: rows}
	}
	if n.Tag != 0 {
		f.text = append(line{tagSpan(n.Tag), space}, f.text...)
	}
	return f
}

func tagSpan(tag int) span { return span{tagRole, "#" + strconv.Itoa(tag)} }

// tagNumber is for the formats that can put the number in a box.
func tagNumber(tag span) string { return strings.TrimPrefix(tag.text, "#") }

func nodeRows(n *view.Node) []row {
	rows := make([]row, 0, len(n.Features))
	if said := leafLine(n); said != nil {
		rows = append(rows, row{value: textFigure(said...)})
	}
	for _, f := range n.Features {
		label := name(labelRole, f.Label)
		if f.Exception {
			label.role = exceptionRole
		}
		rows = append(rows, row{label: line{label}, value: nodeFigure(f.Value)})
	}
	for _, c := range n.Choices {
		options := make([]*figure, len(c.Options))
		for i, option := range c.Options {
			options[i] = nodeFigure(option)
		}
		rows = append(rows, row{value: choiceFigure(c.Name, options)})
	}
	if n.Cut {
		rows = append(rows, row{value: textFigure(cutMark)})
	}
	return rows
}

// leafLine is what n says of itself: its atom or types, its negations and its weak values.
func leafLine(n *view.Node) line {
	var l line
	add := func(spans ...span) {
		if l != nil {
			l = append(l, space)
		}
		l = append(l, spans...)
	}
	if n.IsAtom {
		add(name(atomRole, n.Atom))
	}
	if len(n.Types) > 0 {
		types := make([]*figure, len(n.Types))
		for i, t := range n.Types {
			types[i] = textFigure(name(typeRole, t))
		}
		if len(types) > 1 {
			types[0] = choiceFigure("", types)
		}
		add(types[0].text...)
	}
	for _, atom := range n.Not {
		add(span{operatorRole, "¬"}, name(atomRole, atom))
	}
	for _, atom := range n.Weak {
		add(span{operatorRole, "!"}, name(atomRole, atom))
	}
	return l
}

// choiceFigure puts alternatives in braces: on one line if each is just text, else one above the other.
func choiceFigure(named string, options []*figure) *figure {
	f := &figure{}
	if named != "" {
		f.text = line{{operatorRole, "$" + visible(named)}}
	}
	if slices.ContainsFunc(options, func(option *figure) bool { return option.frame != textOnly }) {
		f.frame = braces
		for _, option := range options {
			f.rows = append(f.rows, row{value: option})
		}
		return f
	}
	f.text = append(f.text, span{notation, "{"})
	for i, option := range options {
		if i > 0 {
			f.text = append(f.text, span{notation, " | "})
		}
		f.text = append(f.text, option.text...)
	}
	f.text = append(f.text, span{notation, "}"})
	return f
}

// sharingFigure writes open sharing as the language does.
func sharingFigure(s view.Sharing) *figure {
	var l line
	for i, labels := range [][]string{s.A, s.B, s.Except} {
		l = append(l, span{notation, [...]string{"<", "> = <", "> except ("}[i]})
		for j, label := range labels {
			if j > 0 {
				l = append(l, space)
			}
			l = append(l, name([...]role{labelRole, labelRole, exceptionRole}[i], label))
		}
	}
	return textFigure(append(l, span{notation, ")"})...)
}

package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/view"
)

// The text formats list the features of a tree's nodes under it, each node on one line.

// longestNode is how many columns a node's features may take and still be read as a line.
const longestNode = 200

// A nodeList has an entry for each node below a tree's root that says more than its label.
type nodeList struct {
	depth    int
	entries  []nodeEntry
	tooLarge int
}

type nodeEntry struct{ heading, features line }

// nodeLines lists the nodes of an item that asks for it, within so many columns.
func (item Item) nodeLines(depth, width int) []line {
	if !item.ListNodes {
		return nil
	}
	list := nodeList{depth: depth}
	list.addBelow(item.Tree)
	column := 0
	for _, e := range list.entries {
		if w := ruler(columns).line(e.heading) + labelGap; w <= width/3 {
			column = max(column, w)
		}
	}
	var lines []line
	for _, e := range list.entries {
		lines = append(lines, e.lines(column, width)...)
	}
	if list.tooLarge > 0 {
		remark := fmt.Sprintf("too large to list: the features of %d of the nodes; --nodes shows them all", list.tooLarge)
		lines = append(lines, ruler(columns).wrap(words(remarkRole, remark), width)...)
	}
	return lines
}

// addBelow goes from the top down and from left to right.
func (list *nodeList) addBelow(t *view.Tree) {
	for _, child := range t.Children {
		if child.IsWord {
			continue
		}
		if child.Value == nil {
			list.tooLarge++
		} else if features := oneLine(descFigure(withoutCategory(child).Cut(list.depth)), nil); ruler(columns).line(features) > longestNode {
			list.tooLarge++
		} else if len(features) > 1 || features[0].role != notation {
			list.entries = append(list.entries, nodeEntry{heading(child), features})
		}
		list.addBelow(child)
	}
}

// withoutCategory returns a node's value without the feature that its label repeats.
func withoutCategory(t *view.Tree) *view.Desc {
	d, root := *t.Value, *t.Value.Definite
	root.Features = slices.DeleteFunc(slices.Clone(root.Features), func(f view.Feature) bool {
		return f.Label == "cat" && f.Value.IsAtom && strings.HasPrefix(t.Label, f.Value.Atom)
	})
	d.Definite = &root
	return &d
}

// heading names a node by its label and its first and last words.
func heading(t *view.Tree) line {
	spanned := Words(t)
	if len(spanned) > 3 {
		spanned = []string{spanned[0], "…", spanned[len(spanned)-1]}
	}
	label := line{{categoryRole, visible(t.Label)}, space}
	if len(spanned) == 0 {
		return append(label, span{remarkRole, "ε"})
	}
	return append(label, words(wordRole, visible(strings.Join(spanned, " ")))...)
}

// Words returns the words that a tree spans.
func Words(t *view.Tree) []string { return appendWords(nil, t) }

func appendWords(all []string, t *view.Tree) []string {
	if t.IsWord && t.Label != "" {
		all = append(all, t.Label)
	}
	for _, child := range t.Children {
		all = appendWords(all, child)
	}
	return all
}

// lines starts the features at a column, on a line of their own if the heading reaches it.
func (e nodeEntry) lines(column, width int) (lines []line) {
	r := ruler(columns)
	column = max(column, indent)
	heading := e.heading
	if r.line(heading)+labelGap > column {
		lines, heading = r.wrap(heading, width), nil
	}
	for _, l := range wrapFeatures(e.features, width-column) {
		lines, heading = append(lines, slices.Concat(heading, blanks(column-r.line(heading)), l)), nil
	}
	return lines
}

func blanks(n int) line { return line{{notation, strings.Repeat(" ", n)}} }

// wrapFeatures breaks a line between features if it can, and indents each piece by the brackets that it is in.
func wrapFeatures(l line, width int) (lines []line) {
	r, depth := ruler(columns), 0
	for len(l) > 0 {
		margin, n := min(depth, width/3), cmp.Or(slices.Index(l, comma)+1, len(l))
		if inner := slices.Index(l[1:n], opening); inner >= 0 && r.line(l[:n]) > width-margin {
			n = 1 + inner
		}
		if last := len(lines) - 1; last >= 0 && r.line(lines[last])+r.line(l[:n]) <= width {
			lines[last] = slices.Concat(lines[last], l[:n])
		} else {
			for _, piece := range r.wrap(l[:n], width-margin) {
				lines = append(lines, append(blanks(margin), piece...))
			}
		}
		for _, s := range l[:n] {
			if s == opening {
				depth++
			} else if s == closing {
				depth--
			}
		}
		l = l[n:]
	}
	return lines
}

var comma, opening, closing = span{notation, ", "}, span{notation, "["}, span{notation, "]"}

// oneLine appends a figure to l, with its rows side by side.
func oneLine(f *figure, l line) line {
	if l = append(l, f.text...); !f.framed() {
		return l
	}
	separator := comma
	if f.frame == braces {
		separator.text = " | "
	}
	l = append(l, span{notation, sides[f.frame][0].whole})
	for i, r := range f.rows {
		if i > 0 {
			l = append(l, separator)
		}
		if r.label != nil {
			l = append(append(l, r.label...), span{notation, ": "})
		}
		l = oneLine(r.value, l)
	}
	return append(l, span{notation, sides[f.frame][1].whole})
}

package render

import "fsgram/internal/view"

// A branch is a node of a parse tree or a hierarchy, as it is drawn.
type branch struct {
	label    span
	notes    []line // under the label, or in an outline after it
	children []*branch
	phrase   *view.Tree // that it stands for, if any

	// Set by arrange.
	centre, level int
	left, width   int // of the whole subtree; left is from the parent's left
}

// branches returns the item's tree or hierarchy, or nil.
func (item Item) branches() *branch {
	switch {
	case item.Tree != nil:
		return treeBranch(item.Tree)
	case item.Types != nil:
		return typeBranch(item.Types)
	}
	return nil
}

func treeBranch(t *view.Tree) *branch {
	text := visible(t.Label)
	if text == "" {
		text = `""`
	}
	if t.IsWord {
		return &branch{label: span{wordRole, text}}
	}
	b := &branch{label: span{categoryRole, text}, phrase: t}
	for _, child := range t.Children {
		b.children = append(b.children, treeBranch(child))
	}
	if b.children == nil {
		b.children = []*branch{{label: span{remarkRole, "ε"}}}
	}
	return b
}

func typeBranch(t *view.Type) *branch {
	b := typeLabel(t)
	for _, subtype := range t.Subtypes {
		b.children = append(b.children, typeBranch(subtype))
	}
	return b
}

// typeLabel is typeBranch without the subtypes.
func typeLabel(t *view.Type) *branch {
	b := &branch{label: name(typeRole, t.Name)}
	if t.Again {
		b.notes = []line{{{remarkRole, "(again)"}}}
	}
	for _, f := range t.Features {
		b.notes = append(b.notes, line{name(labelRole, f[0]), {notation, ": "}, name(typeRole, f[1])})
	}
	return b
}

// lines returns the label and the notes.
func (b *branch) lines() []line { return append([]line{{b.label}}, b.notes...) }

// walk visits each branch before its children, from left to right.
func (b *branch) walk(visit func(*branch)) {
	visit(b)
	for _, child := range b.children {
		child.walk(visit)
	}
}

// arrange lays the tree out from the top down, gap apart, each parent centred over its children.
// It returns the line at which each level starts, and last the line at which one more would.
func (b *branch) arrange(r ruler, gap int) []int {
	b.spread(r, gap)
	tops := []int{0}
	b.walk(func(b *branch) {
		if b.level+1 == len(tops) {
			tops = append(tops, 0)
		}
		tops[b.level+1] = max(tops[b.level+1], 1+len(b.notes))
		for _, child := range b.children {
			child.left += b.left
			child.centre += child.left
			child.level = b.level + 1
		}
	})
	for i := 1; i < len(tops); i++ {
		tops[i] += tops[i-1]
	}
	return tops
}

func (b *branch) spread(r ruler, gap int) {
	own := 1
	for _, l := range b.lines() {
		own = max(own, r.line(l))
	}
	b.left, b.centre, b.width = 0, (own-1)/2, own
	if len(b.children) == 0 {
		return
	}
	next := 0
	for _, child := range b.children {
		child.spread(r, gap)
		child.left = next
		next += child.width + gap
	}
	at := func(i int) int { return b.children[i].left + b.children[i].centre }
	n := len(b.children)
	middle := (at(0) + at(n-1)) / 2
	if n%2 == 1 && max(at(n/2)-middle, middle-at(n/2)) <= gap {
		middle = at(n / 2) // straight is better than nearly so
	}
	shift := max(0, b.centre-middle)
	for _, child := range b.children {
		child.left += shift
	}
	b.width = max(next-gap+shift, middle+shift-b.centre+own)
	b.centre = middle + shift
}

// An entry is a line of an outline.
type entry struct {
	guides []guide // one for each level of indentation
	text   line
}

// A guide is a piece of the lines that join an outline's entries.
type guide uint8

const (
	noGuide guide = iota
	passing
	forking
	ending
)

const guideWidth = 3

// outline lists the tree with a line for each branch, which suits any tree in any width.
func (b *branch) outline(r ruler, width int) []entry {
	o := outliner{ruler: r, width: width, parts: []*branch{b}}
	for i := 0; i < len(o.parts); i++ {
		if i > 0 {
			o.entries = append(o.entries, entry{}, entry{text: partHeading(i)})
		}
		o.list(o.parts[i], nil, nil)
	}
	return o.entries
}

type outliner struct {
	ruler   ruler
	width   int
	parts   []*branch
	entries []entry
}

// list adds b, with the guides first before its own line and rest before those below.
func (o *outliner) list(b *branch, first, rest []guide) {
	room := o.width - guideWidth*len(first)
	text, children := line{b.label}, b.children
	for _, note := range b.notes {
		text = append(append(text, span{notation, "  "}), note...)
	}
	if len(children) == 1 && b.phrase != nil && children[0].phrase == nil {
		text, children = append(text, space, children[0].label), nil
	} else if len(children) > 0 && room < min(narrowest, o.width*2/3) {
		text, children = line{b.label, space, partReference(len(o.parts))}, nil
		o.parts = append(o.parts, b)
	}
	with := func(g guide) []guide { return append(rest[:len(rest):len(rest)], g) }
	if o.ruler.line(text) > room {
		room -= guideWidth
	}
	for _, l := range o.ruler.wrap(text, room) {
		o.entries = append(o.entries, entry{first, l})
		if first = with(passing); len(children) == 0 {
			first = with(noGuide)
		}
	}
	for i, child := range children {
		if i < len(children)-1 {
			o.list(child, with(forking), with(passing))
		} else {
			o.list(child, with(ending), with(noGuide))
		}
	}
}

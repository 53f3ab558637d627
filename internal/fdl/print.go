package fdl

import (
	"bufio"
	"io"
	"strconv"
	"strings"

	"fsgram/internal/sym"
	"fsgram/internal/view"
)

// A Printer writes descriptions as text that reads back the same.
type Printer struct {
	// Width is the column past which lines are broken; 0 puts everything on one line.
	Width int
	// IsTemplate, if set, tells the atoms that need quotes lest they be read as templates.
	IsTemplate func(name string) bool
}

// Fprint writes d, whose first line starts at the given column, with no final newline.
func (p Printer) Fprint(w io.Writer, d *view.Desc, column int) error {
	out := layout{bufio.NewWriter(w), p.Width}
	out.write(p.whole(d), column)
	return out.Flush()
}

// Sprint returns d as text.
func (p Printer) Sprint(d *view.Desc) string {
	var b strings.Builder
	p.Fprint(&b, d, 0)
	return b.String()
}

func (p Printer) whole(d *view.Desc) *box {
	if d.IsTop() {
		return text("TOP")
	}
	var parts []*box
	if n := d.Definite; len(d.Sharings) > 0 || !n.IsNil() || n.Tag != 0 || len(d.Disjunctions) == 0 {
		parts = append(parts, p.conjunction(p.items(&view.Desc{Definite: n, Sharings: d.Sharings}), n))
	}
	for _, disjunction := range d.Disjunctions {
		parts = append(parts, p.disjunction(disjunction))
	}
	if first := parts[0]; len(parts) > 1 && keywordOf(first.open) != sUnknown {
		parts[0] = text(sym.AlwaysQuote(first.open)) // or it would start a statement
	}
	whole := list("", " ", "", parts)
	whole.tall = p.Width > 0 && len(parts) > 1
	return whole
}

// items lists what d says, but for the tag and type that go before its bracket.
func (p Printer) items(d *view.Desc) []*box {
	n := d.Definite
	var items []*box
	if n.IsAtom {
		items = append(items, text(p.atom(n.Atom)))
	}
	if len(n.Types) > 1 || len(n.Types) == 1 && n.Tag != 0 {
		items = append(items, p.types(n.Types))
	}
	for _, atom := range n.Not {
		items = append(items, text("not "+p.atom(atom)))
	}
	for _, atom := range n.Weak {
		items = append(items, text("<> = !"+p.atom(atom)))
	}
	for _, c := range n.Choices {
		items = append(items, p.choice(c))
	}
	for _, f := range n.Features {
		items = append(items, labelled(sym.Quote(f.Label)+": ", p.value(f.Value)))
	}
	for _, s := range d.Sharings {
		items = append(items, text(Path(s.A)+" = "+Path(s.B)+" except ("+labels(s.Except)+")"))
	}
	for _, disjunction := range d.Disjunctions {
		items = append(items, p.disjunction(disjunction))
	}
	return items
}

// conjunction wraps the items of n.
func (p Printer) conjunction(items []*box, n *view.Node) *box {
	head := ""
	if n.Tag != 0 {
		head = "?" + strconv.Itoa(n.Tag)
	} else if len(n.Types) == 1 {
		head = p.atom(n.Types[0])
	}
	switch {
	case len(items) == 0 && head == "":
		return text("NIL")
	case len(items) == 0:
		return text(head)
	case len(items) == 1 && head == "" && len(n.Features) == 0 && len(n.Weak) == 0 && !n.Complex:
		return items[0]
	}
	return list(head+"[", ", ", "]", items)
}

func (p Printer) value(n *view.Node) *box {
	if len(n.Weak) == 1 && n.Tag == 0 && len(n.Not)+len(n.Types)+len(n.Choices) == 0 {
		return text("!" + p.atom(n.Weak[0]))
	}
	return p.conjunction(p.items(&view.Desc{Definite: n}), n)
}

func (p Printer) disjunction(disjunction view.Disjunction) *box {
	alternatives := make([]*box, len(disjunction))
	for i, d := range disjunction {
		alternatives[i] = p.conjunction(p.items(d), d.Definite)
	}
	return list("(", " | ", ")", alternatives)
}

func (p Printer) choice(c view.Choice) *box {
	options := make([]*box, len(c.Options))
	for i, n := range c.Options {
		options[i] = p.conjunction(p.items(&view.Desc{Definite: n}), n)
	}
	if c.Name != "" {
		return list("$"+c.Name+"{", " | ", "}", options)
	}
	return list("(", " | ", ")", options)
}

func (p Printer) types(names []string) *box {
	if len(names) == 1 {
		return text(p.atom(names[0]))
	}
	options := make([]*box, len(names))
	for i, name := range names {
		options[i] = text(p.atom(name))
	}
	return list("(", " | ", ")", options)
}

func (p Printer) atom(name string) string {
	if p.IsTemplate != nil && p.IsTemplate(name) {
		return sym.AlwaysQuote(name)
	}
	return sym.Quote(name)
}

// Path writes a path.
func Path(path []string) string {
	inner := labels(path)
	if strings.HasSuffix(inner, "-") {
		inner += " " // or it would look like an arrow
	}
	return "<" + inner + ">"
}

func labels(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = sym.Quote(name)
	}
	return strings.Join(quoted, " ")
}

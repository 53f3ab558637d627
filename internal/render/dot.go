package render

import (
	"fmt"
	"strings"

	"fsgram/internal/view"
)

// dotFile is the format dot: one graph, with a cluster for each item. A
// description is the graph that it stands for, so a shared value is one node.
type dotFile struct {
	sheet
	nodes int
}

func (d *dotFile) begin() {
	fmt.Fprintf(d, `digraph fsgram {
graph [fontname="Helvetica-Bold", labeljust=l, peripheries=0, nodesep=0.3, ranksep=0.4];
node [fontname="Helvetica", fontsize=12, shape=plaintext, width=0, height=0, margin=0.04];
edge [fontname="Helvetica", fontsize=11, fontcolor=%q, arrowsize=0.6];
`, inks[labelRole])
}

func (d *dotFile) add(item Item) {
	if d.items++; d.items == 1 {
		d.begin()
	}
	fmt.Fprintf(d, "subgraph cluster%d {\nlabel=%s;\n", d.items, dotString(line{{captionRole, item.caption()}}))
	if item.Tree != nil {
		d.tree(item.branches())
	}
	if item.Types != nil {
		d.hierarchy(item.Types)
	}
	if shown := item.description(d.Depth); shown != nil {
		d.desc(shown)
	}
	d.WriteString("}\n")
}

func (d *dotFile) end() {
	if d.items == 0 {
		d.begin()
	}
	d.WriteString("}\n")
}

// dotString quotes lines as a label. They are wrapped, since Graphviz limits the width of a node and the length of a literal.
func dotString(lines ...line) string {
	var literals []string
	for _, l := range lines {
		for _, l := range ruler(func(text string) int { return len([]rune(text)) }).wrap(l, 80) {
			var b strings.Builder
			for _, s := range l {
				b.WriteString(s.text)
			}
			text := strings.ReplaceAll(strings.ReplaceAll(b.String(), `\`, `\\`), `"`, `\"`)
			literals = append(literals, strings.ReplaceAll(text, "&", "&amp;"))
		}
	}
	return `"` + strings.Join(literals, `\n" + "`) + `"`
}

func (d *dotFile) id() int {
	d.nodes++
	return d.nodes
}

func (d *dotFile) text(id int, r role, more string, lines ...line) {
	fmt.Fprintf(d, "n%d [label=%s, fontcolor=%q%s];\n", id, dotString(lines...), inks[r], more)
}

func (d *dotFile) edge(from, to int, attributes string) {
	fmt.Fprintf(d, "n%d -> n%d [%s];\n", from, to, attributes)
}

func (d *dotFile) tree(b *branch) int {
	id := d.id()
	d.text(id, b.label.role, ", ordering=out", b.lines()...)
	for _, child := range b.children {
		d.edge(id, d.tree(child), "dir=none")
	}
	return id
}

// hierarchy draws each type once, with an edge from each of its parents.
func (d *dotFile) hierarchy(root *view.Type) {
	ids := map[string]int{}
	var draw func(*view.Type) int
	draw = func(t *view.Type) int {
		if ids[t.Name] == 0 {
			ids[t.Name] = d.id()
		}
		if !t.Again {
			d.text(ids[t.Name], typeRole, ", shape=box, style=rounded, margin=0.08", typeLabel(t).lines()...)
		}
		for _, subtype := range t.Subtypes {
			d.edge(ids[t.Name], draw(subtype), "dir=none")
		}
		return ids[t.Name]
	}
	draw(root)
}

// desc draws a description and returns its root. A disjunction hangs from that by a dashed line, and so do the disjuncts' roots from it.
func (d *dotFile) desc(shown *view.Desc) int {
	if shown.IsTop() {
		id := d.id()
		d.text(id, operatorRole, "", line{{operatorRole, "TOP"}})
		return id
	}
	g := dotGraph{dotFile: d, tags: map[int]int{}, arcs: map[dotArc]int{}}
	root := g.node(shown.Definite)
	for _, s := range shown.Sharings {
		except := line{{notation, "shared except (" + visible(strings.Join(s.Except, " ")) + ")"}}
		d.edge(g.follow(root, s.A), g.follow(root, s.B),
			fmt.Sprintf("label=%s, dir=both, style=dotted, constraint=false, color=%q, fontcolor=%[2]q", dotString(except), inks[tagRole]))
	}
	for _, disjunction := range shown.Disjunctions {
		or := d.or(root, "")
		for _, disjunct := range disjunction {
			d.edge(or, d.desc(disjunct), dashed)
		}
	}
	return root
}

const dashed = "style=dashed, dir=none"

func (d *dotFile) or(at int, named string) int {
	id, label := d.id(), "or"
	if named != "" {
		label = "$" + visible(named)
	}
	d.text(id, operatorRole, ", shape=diamond, margin=0.02", line{{operatorRole, label}})
	d.edge(at, id, dashed)
	return id
}

// A dotGraph is one definite part.
type dotGraph struct {
	*dotFile
	tags map[int]int
	arcs map[dotArc]int
}

type dotArc struct {
	from  int
	label string
}

func (g dotGraph) follow(id int, path []string) int {
	for _, label := range path {
		id = g.arcs[dotArc{id, label}]
	}
	return id
}

func (g dotGraph) node(n *view.Node) int {
	id := g.tags[n.Tag]
	if id == 0 {
		id = g.id()
	}
	if n.Tag != 0 {
		g.tags[n.Tag] = id
	}
	if n.Ref {
		return id
	}
	said := leafLine(n)
	if n.Cut {
		said = append(said, cutMark)
	}
	switch {
	case n.IsAtom:
		g.text(id, atomRole, "", said)
	case said != nil:
		g.text(id, said[0].role, ", shape=box, style=rounded", said)
	default:
		fmt.Fprintf(g, "n%d [label=\"\", shape=circle, width=0.14];\n", id)
	}
	for _, f := range n.Features {
		to := g.node(f.Value)
		g.arcs[dotArc{id, f.Label}] = to
		g.edge(id, to, "label="+dotString(line{space, name(labelRole, f.Label)}))
	}
	for _, c := range n.Choices {
		or := g.or(id, c.Name)
		for _, option := range c.Options {
			g.edge(or, g.node(option), dashed)
		}
	}
	return id
}

package gpsg

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// A namer writes categories in the grammar's own notation.
type namer struct {
	*theory
	g *dag.Graph
	// brief keeps to what tells a reader most, as a tree's label should.
	brief bool
}

// label names a node of a tree: VP[fin]/NP.
func (t *theory) label(node *disj.Desc) string {
	return namer{t, node.Definite, true}.category(node.Root(), 0)
}

// ruleText writes an ID rule.
func (t *theory) ruleText(g *dag.Graph) string {
	n := namer{theory: t, g: g}
	var daughters []string
	for i := 1; i < g.Roots(); i++ {
		daughters = append(daughters, n.category(g.Root(i), 0))
	}
	return strings.TrimSpace(n.category(g.Root(0), 0) + " -> " + strings.Join(daughters, ", "))
}

// aliasFor returns the alias that says most of v, among those that start with a capital and give only atoms.
func (n namer) aliasFor(v dag.Value) *alias {
	var best *alias
	most := 0
	for _, a := range n.aliasList {
		first, _ := utf8.DecodeRuneInString(a.def.Name)
		if unicode.IsLower(first) || a.graph.Nodes() > 2 || a.graph.Get(a.graph.Root(0), n.headMark).Exists() {
			continue
		}
		said := 0
		for _, f := range n.all {
			if atom := a.graph.Get(a.graph.Root(0), f.path...); !atom.Exists() {
				continue
			} else if said++; atom.IsNode() || atom.ID != n.g.Get(v, f.path...).ID {
				said = 0
				break
			}
		}
		if said > most {
			best, most = a, said
		}
	}
	return best
}

func (n namer) category(v dag.Value, depth int) string {
	const deepest = 3 // categories may be cyclic
	if depth > deepest {
		return "…"
	}
	var name, slash string
	var items []string
	a := n.aliasFor(v)
	if n.g.Get(v, n.headMark).Atom() == n.plus {
		a, name = nil, "H"
	} else if a != nil {
		name = a.def.Name
	}
	for _, f := range n.all {
		value := n.g.Get(v, f.path...)
		switch {
		case a != nil && a.graph.Get(a.graph.Root(0), f.path...).Exists():
		case f == n.slash && value.ID == v.ID && depth > 0: // a gap that is its own slash
		case f == n.slash && value.IsNode() && !n.g.IsNil(value):
			slash = "/" + n.category(value, depth+1)
		case n.brief && (value.Atom() == 0 || value.Atom() == n.absent || a != nil && (depth > 0 || !n.telling(f, value.Atom()))):
		case value.Exists():
			items = append(items, n.item(f, value, depth))
		}
		if n.g.Get(v, f.freeMark).Exists() {
			items = append(items, f.name.String()+" ?")
		}
	}
	if separator := ", "; len(items) > 0 {
		if n.brief {
			separator = "," // a space would need quotes in a bracketed tree
		}
		return name + "[" + strings.Join(items, separator) + "]" + slash
	}
	if name == "" {
		name = "X"
	}
	return name + slash
}

// telling reports whether a value belongs in a label: it is a word of its own, of a head feature, and no default.
func (n namer) telling(f *feature, value sym.ID) bool {
	return f.head && n.standsBare(value) && !slices.ContainsFunc(n.fsds, func(d *featureDefault) bool {
		return d.then.feature == f && d.then.atom == value && !d.then.negated
	})
}

func (n namer) standsBare(value sym.ID) bool {
	first, _ := utf8.DecodeRuneInString(value.String())
	return len(n.byValue[value]) == 1 && unicode.IsLetter(first)
}

func (n namer) item(f *feature, value dag.Value, depth int) string {
	switch atom := value.Atom(); {
	case atom == n.plus || atom == n.minus:
		return atom.String() + f.name.String()
	case atom != 0 && n.standsBare(atom):
		return atom.String()
	case atom != 0:
		return f.name.String() + " " + atom.String()
	case n.g.IsNil(value):
		return f.name.String() + " ?" + n.variableName(value)
	}
	return f.name.String() + " " + n.category(value, depth+1)
}

// variableName numbers the variables of a rule in the order of their nodes.
func (n namer) variableName(v dag.Value) string {
	number := 0
	for id := dag.ID(1); id <= v.ID; id++ {
		if n.g.IsNil(dag.Value{ID: id}) {
			number++
		}
	}
	return strconv.Itoa(number)
}

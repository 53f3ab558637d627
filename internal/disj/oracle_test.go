package disj_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"fsgram/internal/dag"
)

// The oracle shares no code with the engine. It expands a formula to normal
// form, and unifies each conjunction in a graph of pointers and maps.

type formulaKind int

const (
	conjunction formulaKind = iota
	alternatives
	namedAlternatives
	feature
	atomic
	negated
	blank
	tagged
	pathsEqual
	pathsShare
)

type formula struct {
	kind        formulaKind
	name        string
	left, right []string
	parts       []*formula
}

func (f *formula) String() string {
	parts := make([]string, len(f.parts))
	for i, part := range f.parts {
		parts[i] = "[" + part.String() + "]"
	}
	equation := fmt.Sprintf("<%s> = <%s>", strings.Join(f.left, " "), strings.Join(f.right, " "))
	return [...]string{
		conjunction:       strings.Join(parts, ", "),
		alternatives:      "(" + strings.Join(parts, " | ") + ")",
		namedAlternatives: "$" + f.name + "{" + strings.Join(parts, " | ") + "}",
		feature:           f.name + ": " + strings.Join(parts, ""),
		atomic:            f.name,
		negated:           "not " + f.name,
		blank:             "NIL",
		tagged:            "?" + f.name,
		pathsEqual:        equation,
		pathsShare:        equation + " except (" + f.name + ")",
	}[f.kind]
}

// A generator makes formulas over so few labels and atoms that they often clash.
type generator struct {
	*rand.Rand
	labels, atoms []string
	sharing       int // in percent of the items
}

func newGenerator(seed int) *generator {
	r := rand.New(rand.NewPCG(uint64(seed), 1987))
	return &generator{r, strings.Fields("a b c d e f g h")[:2+r.IntN(7)], strings.Fields("p q r s t u v w")[:2+r.IntN(2)+5*(r.IntN(8)/7)], 15 * r.IntN(4)}
}

func (g *generator) pick(names []string) string { return names[g.IntN(len(names))] }

func (g *generator) path() []string {
	path := make([]string, []int{1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 0}[g.IntN(12)])
	for i := range path {
		path[i] = g.pick(g.labels)
	}
	return path
}

func (g *generator) many(kind formulaKind, n int, part func() *formula) *formula {
	f := &formula{kind: kind}
	for range n {
		f.parts = append(f.parts, part())
	}
	return f
}

func (g *generator) disjunction(depth int) *formula {
	disjunct := func() *formula { return g.many(conjunction, 1+g.IntN(2), func() *formula { return g.item(depth - 1) }) }
	if g.IntN(10) == 0 {
		f := g.many(namedAlternatives, 2, disjunct)
		f.name = g.pick([]string{"m", "n"})
		return f
	}
	return g.many(alternatives, 2+g.IntN(2), disjunct)
}

func (g *generator) item(depth int) *formula {
	switch n := g.IntN(100); {
	case n < g.sharing/4:
		return &formula{kind: pathsShare, left: g.path(), right: g.path(), name: g.pick(g.labels)}
	case n < g.sharing:
		return &formula{kind: pathsEqual, left: g.path(), right: g.path()}
	case n >= 80 && depth > 0:
		return g.disjunction(depth)
	}
	return &formula{kind: feature, name: g.pick(g.labels), parts: []*formula{g.value(depth)}}
}

func (g *generator) value(depth int) *formula {
	atom := func() *formula { return &formula{kind: atomic, name: g.pick(g.atoms)} }
	switch n := g.IntN(100); {
	case n < g.sharing/3:
		return &formula{kind: tagged, name: g.pick([]string{"x", "y"})}
	case n < 55:
		return atom()
	case n < 70:
		return &formula{kind: negated, name: g.pick(g.atoms)}
	case n < 73:
		return &formula{kind: blank}
	case n < 80 && depth > 0:
		return g.many(alternatives, 2, atom)
	}
	return g.item(depth)
}

// description returns a conjunction of a few definite items and n disjunctions.
func (g *generator) description(n, depth int) *formula {
	f := g.many(conjunction, n, func() *formula { return g.disjunction(depth) })
	for range g.IntN(3) {
		f.parts = append(f.parts, g.item(0))
	}
	return f
}

// choices bounds the number of conjunctions in f's normal form.
func (f *formula) choices() float64 {
	sum, product := 0.0, 1.0
	for _, part := range f.parts {
		n := part.choices()
		sum, product = sum+n, product*n
	}
	if f.kind == alternatives || f.kind == namedAlternatives {
		return sum
	}
	return product
}

// A constraint is a formula without parts, at a path. A named disjunction leaves one that says which branch was taken.
type constraint struct {
	*formula
	at     []string
	branch int
}

func (f *formula) normalForm(at []string) [][]constraint {
	var forms [][]constraint
	switch f.kind {
	case feature:
		return f.parts[0].normalForm(append(slices.Clip(at), f.name))
	case alternatives, namedAlternatives:
		for i, part := range f.parts {
			for _, form := range part.normalForm(at) {
				forms = append(forms, append(form, constraint{f, at, i}))
			}
		}
	case conjunction:
		forms = [][]constraint{nil}
		for _, part := range f.parts {
			var longer [][]constraint
			for _, more := range part.normalForm(at) {
				for _, form := range forms {
					longer = append(longer, slices.Concat(form, more))
				}
			}
			forms = longer
		}
	default:
		forms = [][]constraint{{{formula: f, at: at}}}
	}
	return forms
}

type cell struct {
	same     *cell
	atom     string
	not      []string
	features map[string]*cell // not nil if it is complex
}

func (c *cell) find() *cell {
	for c.same != nil {
		c = c.same
	}
	return c
}

type model struct{ failed, changed bool }

func (m *model) unify(a, b *cell) {
	if a, b = a.find(), b.find(); a == b {
		return
	}
	b.same, m.changed = a, true
	m.failed = m.failed || a.atom != "" && b.atom != "" && a.atom != b.atom
	a.atom, a.not = max(a.atom, b.atom), append(a.not, b.not...)
	if b.features != nil && a.features == nil {
		a.features = map[string]*cell{}
	}
	m.failed = m.failed || a.atom != "" && (a.features != nil || slices.Contains(a.not, a.atom))
	for label, value := range b.features {
		if a = a.find(); a.features[label] == nil {
			a.features[label] = value
		}
		m.unify(a.features[label], value)
	}
}

func (m *model) at(c *cell, path ...string) *cell {
	for _, label := range path {
		if c = c.find(); c.features == nil {
			c.features, m.failed = map[string]*cell{}, m.failed || c.atom != ""
		}
		if c.features[label] == nil {
			c.features[label] = new(cell)
		}
		c = c.features[label]
	}
	return c.find()
}

func solveConjunction(form []constraint) (*cell, bool) {
	var m model
	var shares []constraint
	root, tags, branches := new(cell), new(cell), map[string]int{}
	for _, c := range form {
		switch here := m.at(root, c.at...); c.kind {
		case namedAlternatives:
			branch, taken := branches[c.name]
			branches[c.name], m.failed = c.branch, m.failed || taken && branch != c.branch
		case atomic:
			m.unify(here, &cell{atom: c.name})
		case negated:
			m.unify(here, &cell{not: []string{c.name}})
		case tagged:
			m.unify(here, m.at(tags, c.name))
		case pathsEqual:
			m.unify(m.at(here, c.left...), m.at(here, c.right...))
		case pathsShare:
			m.unify(m.at(here, c.left...), &cell{features: map[string]*cell{}})
			m.unify(m.at(here, c.right...), &cell{features: map[string]*cell{}})
			shares = append(shares, c)
		}
	}
	for m.changed && !m.failed {
		m.changed = false
		for _, c := range shares {
			a, b := m.at(m.at(root, c.at...), c.left...), m.at(m.at(root, c.at...), c.right...)
			for _, label := range slices.AppendSeq(slices.Collect(maps.Keys(a.features)), maps.Keys(b.features)) {
				if label != c.name {
					m.unify(m.at(a, label), m.at(b, label))
				}
			}
		}
	}
	return root, !m.failed
}

// spell writes a structure so that equal ones read the same.
func (c *cell) spell(seen map[*cell]int) string {
	if c = c.find(); c.atom != "" {
		return c.atom
	}
	if n, ok := seen[c]; ok {
		return fmt.Sprint("#", n)
	}
	seen[c] = len(seen)
	if c.features == nil {
		return fmt.Sprint("not", slices.Compact(slices.Sorted(slices.Values(c.not))))
	}
	text := "["
	for _, label := range slices.Sorted(maps.Keys(c.features)) {
		text += label + ":" + c.features[label].spell(seen) + " "
	}
	return text + "]"
}

// solutions returns the spellings of f's solutions, sorted, each once.
func (f *formula) solutions() []string {
	var all []string
	for _, form := range f.normalForm(nil) {
		if root, ok := solveConjunction(form); ok {
			all = append(all, root.spell(map[*cell]int{}))
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// cellOf copies a value of the engine's for spelling.
func cellOf(h *dag.Heap, v dag.Value, cells map[dag.ID]*cell) *cell {
	if v = h.Find(v); !v.IsNode() {
		return &cell{atom: v.Atom().String()}
	}
	if cells[v.ID] == nil {
		c := new(cell)
		cells[v.ID] = c
		for _, atom := range h.Negations(v) {
			c.not = append(c.not, atom.Atom().String())
		}
		if h.Kind(v) == dag.Complex {
			c.features = map[string]*cell{}
		}
		for label, to := range h.Features(v) {
			c.features[label.String()] = cellOf(h, to, cells)
		}
	}
	return cells[v.ID]
}

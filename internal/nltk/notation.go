package nltk

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// valueText writes the value at a path as NLTK prints it.
func (e *encoding) valueText(node *disj.Desc, path dag.Path) (string, bool) {
	var h dag.Heap
	v := h.Load(node.Definite).Root(0)
	for _, label := range path {
		switch label.String() {
		case "*type*":
			label = e.cat
		case "*slash*":
			label = e.slash
		}
		v = h.Get(v, label)
	}
	if !v.Exists() {
		return "", false
	}
	return e.notation(&h, v).outer(v), true
}

// A notation writes the values of a heap in NLTK's way, on one line.
type notation struct {
	*encoding
	h       *dag.Heap
	names   map[dag.ID]string // of variables
	taken   map[string]bool
	results map[dag.ID]dag.Value // the terms that variables of a rule wait for
	shared  map[dag.ID]bool
	tags    map[dag.ID]int
	open    map[dag.ID]bool // terms being written
}

// notation prepares to write what the roots reach, and names the variables that are in terms.
func (e *encoding) notation(h *dag.Heap, roots ...dag.Value) *notation {
	n := &notation{
		encoding: e, h: h, names: map[dag.ID]string{}, taken: map[string]bool{},
		results: map[dag.ID]dag.Value{}, shared: map[dag.ID]bool{}, tags: map[dag.ID]int{}, open: map[dag.ID]bool{},
	}
	seen := map[dag.ID]bool{}
	var terms []dag.Value
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		v := h.Find(queue[0])
		if n.shared[v.ID] = seen[v.ID]; seen[v.ID] || !v.IsNode() {
			continue
		}
		if seen[v.ID] = true; e.term(h, v) != nil {
			terms = append(terms, v)
			if result := h.Get(v, e.result); h.IsNil(result) {
				n.results[result.ID] = v
			}
		}
		for _, a := range dag.ByName(h.Arcs(v)) {
			queue = append(queue, a.To)
		}
	}
	// Formulas first, so that a predicate's arguments are numbered in order.
	slices.SortStableFunc(terms, func(a, b dag.Value) int { return cmp.Compare(e.term(h, b).op, e.term(h, a).op) })
	for _, t := range terms {
		for _, v := range items(h, t) {
			if h.IsNil(v) || e.isAddress(h, v) {
				n.variable(v)
			}
		}
	}
	return n
}

// pending returns the term that v waits for, or else v.
func (n *notation) pending(v dag.Value) dag.Value {
	if t, ok := n.results[v.ID]; ok {
		return t
	}
	return v
}

// variable names a variable as it was written, with a number to tell it from others.
func (n *notation) variable(v dag.Value) string {
	if n.names[v.ID] == "" {
		_, at := n.h.Type(v)
		name := variableAt(at)
		if n.isAddress(n.h, v) {
			name = n.h.Get(v, n.kind).Atom().String()
			n.taken[name] = true // NLTK has renamed each at least once
		}
		for stem, i := name, 2; n.taken[name]; i++ {
			name = stem + strconv.Itoa(i)
		}
		n.names[v.ID], n.taken[name] = name, true
	}
	return n.names[v.ID]
}

func (e *encoding) atomText(name string) string {
	switch name {
	case "+":
		return "True"
	case "-":
		return "False"
	}
	return unquoted(name)
}

// outer writes a value that stands alone or in a term: strings and formulas are bare.
func (n *notation) outer(v dag.Value) string {
	v = n.h.Find(v)
	t := n.term(n.h, v)
	switch {
	case n.open[v.ID]:
		return "…"
	case t != nil:
		holes, hole := items(n.h, v), numberHole
		if v.IsNode() {
			// What flowed down from above may have filled it in. If that has no end, it stays as it is.
			w := n.worker(n.h, v.At)
			if catch(func() { t = w.termOf(v) }) == nil {
				holes = w.holes
			}
			hole = func(i int) string { return n.outer(holes[i]) }
			n.open[v.ID] = true
			defer delete(n.open, v.ID)
		}
		return (&printer{hole: hole, atom: n.atomText}).text(t)
	case !v.IsNode():
		return n.atomText(v.Atom().String())
	case n.h.Kind(v) != dag.Complex || n.isAddress(n.h, v):
		return n.variable(v)
	}
	return n.bracketed(v)
}

// inner writes the value of a feature.
func (n *notation) inner(v dag.Value) string {
	v = n.h.Find(v)
	name, t := v.Atom().String(), n.term(n.h, v)
	switch {
	case t != nil && t.op == formula:
		return "<" + n.outer(v) + ">"
	case t != nil, v.IsNode(), name == "None", strings.Trim(name, "+-0123456789") == "":
		return n.outer(v)
	}
	text, quote := strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(unquoted(name)), "'"
	if strings.Contains(text, "'") && !strings.Contains(text, `"`) {
		quote = `"`
	}
	return quote + strings.ReplaceAll(text, quote, `\`+quote) + quote
}

// bracketed writes a structure or a list.
func (n *notation) bracketed(v dag.Value) string {
	if n.tags[v.ID] != 0 {
		return n.reference(v)
	}
	var prefix, suffix string
	if n.shared[v.ID] {
		n.tags[v.ID] = len(n.tags) + 1
		prefix = n.reference(v)[len("->"):]
	}
	var parts []string
	if strings.HasPrefix(n.h.Get(v, n.kind).Atom().String(), listPrefix) {
		for _, item := range items(n.h, v) {
			parts = append(parts, n.inner(item))
		}
		return prefix + "[" + strings.Join(parts, ", ") + "]"
	}
	arcs := slices.Clone(n.h.Arcs(v))
	slices.SortFunc(arcs, func(a, b dag.Arc) int { return strings.Compare(a.Label.String(), b.Label.String()) })
	for _, a := range arcs {
		switch to := n.h.Find(a.To); {
		case n.isDevice(a.Label, to):
		case a.Label == n.cat && n.h.Kind(to) != dag.Complex:
			prefix += n.outer(to)
		case a.Label == n.slash:
			suffix = "/" + n.inner(to)
		default:
			parts = append(parts, n.feature(a.Label, to))
		}
	}
	return prefix + "[" + strings.Join(parts, ", ") + "]" + suffix
}

func (n *notation) reference(v dag.Value) string { return "->(" + strconv.Itoa(n.tags[v.ID]) + ")" }

func (n *notation) feature(label sym.ID, v dag.Value) string {
	if sign := v.Atom().String(); sign == "+" || sign == "-" {
		return sign + label.String()
	}
	if n.tags[v.ID] != 0 {
		return label.String() + n.reference(v)
	}
	return label.String() + "=" + n.inner(v)
}

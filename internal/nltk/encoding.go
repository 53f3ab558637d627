package nltk

import (
	"strconv"
	"strings"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An encoding is how one grammar's values are graphs. Parsers share it.
type encoding struct {
	devices
	limits source.Limits

	cat, slash, kind sym.ID // features
	work             sym.ID // of a rule's mother: the terms to work out, in order
	result           sym.ID // of such a term: the variable that it fills
	yes, no          sym.ID // atoms
	structureKind    sym.ID
	noGap            sym.ID

	terms sync.Map // from the sym.ID of each term's key to the *term
	heaps sync.Pool
}

func newEncoding(limits source.Limits, d devices) *encoding {
	either := func(first bool, a, b string) sym.ID {
		if first {
			return sym.Of(a)
		}
		return sym.Of(b)
	}
	return &encoding{
		devices: d, limits: limits,
		cat: either(d.ownCat, "*type*", "cat"), slash: either(d.ownSlash, "*slash*", "slash"),
		yes: either(d.numericTruth, "1", "+"), no: either(d.numericTruth, "0", "-"),
		kind: sym.Of("*kind*"), work: sym.Of("*work*"), result: sym.Of("*result*"),
		structureKind: sym.Of("structure"), noGap: sym.Of("none"),
		heaps: sync.Pool{New: func() any { return new(dag.Heap) }},
	}
}

// stringName returns the name of the atom for a string: the string itself, in quotes if it could be taken for another sort of value.
func stringName(text string) string {
	if strings.Trim(text, "+-0123456789") == "" || text == "None" || text == "True" || text == "False" || strings.IndexByte("<({'?@", text[0]) >= 0 {
		text = "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
	}
	return text
}

// unquoted undoes stringName.
func unquoted(name string) string {
	if !strings.HasPrefix(name, "'") || len(name) < 2 {
		return name
	}
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`).Replace(name[1 : len(name)-1])
}

const listPrefix = "list of "

func listKind(length int) sym.ID { return sym.Of(listPrefix + strconv.Itoa(length)) }

// place returns the feature of the i'th item of a list, or the i'th hole of a term.
func place(i int) sym.ID { return sym.Of(strconv.Itoa(i + 1)) }

// numbered returns a new node of a kind, with items as its features 1, 2 and so on.
func (e *encoding) numbered(h *dag.Heap, kind sym.ID, items []dag.Value, at source.Pos) dag.Value {
	arcs := make([]dag.Arc, len(items), len(items)+1)
	for i, item := range items {
		arcs[i] = dag.Arc{Label: place(i), To: item}
	}
	return h.NewComplex(at, append(arcs, dag.Arc{Label: e.kind, To: dag.Atom(kind, at)})...)
}

// items undoes numbered.
func items(h *dag.Heap, v dag.Value) []dag.Value {
	var all []dag.Value
	for item := h.Get(v, place(0)); item.Exists(); item = h.Get(v, place(len(all))) {
		all = append(all, item)
	}
	return all
}

// term returns the term that v is, whose holes are v's items, or nil if v is none.
func (e *encoding) term(h *dag.Heap, v dag.Value) *term {
	if v = h.Find(v); v.IsNode() {
		v = h.Get(v, e.kind)
	}
	if t, ok := e.terms.Load(v.Atom()); ok {
		return t.(*term)
	}
	return nil
}

// isAddress reports whether v is an @ variable, which is never filled in.
func (e *encoding) isAddress(h *dag.Heap, v dag.Value) bool {
	return strings.HasPrefix(h.Get(v, e.kind).Atom().String(), "@")
}

package nltk

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// label names a tree node: NP, or S/NP.
func (e *encoding) label(node *disj.Desc) string {
	return e.name(node.Definite, node.Root(), false)
}

// A store is a graph or a heap.
type store interface {
	Get(dag.Value, ...sym.ID) dag.Value
	Kind(dag.Value) dag.Kind
}

// name returns a category's name with those of its gaps. asWritten spells out variables.
func (e *encoding) name(h store, category dag.Value, asWritten bool) string {
	const mostGaps = 8 // a slash can be a cycle
	var name string
	for range mostGaps {
		switch cat := h.Get(category, e.cat); {
		case cat.Atom() != 0:
			name += unquoted(cat.Atom().String())
		case !cat.Exists():
			name += "[]"
		case asWritten:
			name += variableAt(cat.At)
		default:
			name += "?"
		}
		if category = h.Get(category, e.slash); !e.gaps || h.Kind(category) != dag.Complex {
			return name
		}
		name += "/"
	}
	return name + "…"
}

// present returns d without the devices of the encoding, and with each term as an atom that reads as NLTK prints it.
func (e *encoding) present(d *disj.Desc) *disj.Desc {
	var from, to dag.Heap
	loaded := from.Load(d.Definite)
	roots := make([]dag.Value, d.Definite.Roots())
	for i := range roots {
		roots[i] = loaded.Root(i)
	}
	n := e.notation(&from, roots...)
	copies := map[dag.ID]dag.Value{}
	var queue []dag.Value
	shown := func(v dag.Value) dag.Value {
		v = n.pending(from.Find(v))
		switch {
		case !v.IsNode() && e.term(&from, v) == nil:
			return dag.Atom(sym.Of(unquoted(v.Atom().String())), v.At)
		case e.term(&from, v) != nil, n.names[v.ID] != "":
			return dag.Atom(sym.Of(n.outer(v)), v.At)
		case copies[v.ID].Exists():
		case from.Kind(v) == dag.Complex:
			copies[v.ID], queue = to.NewComplex(v.At), append(queue, v)
		default:
			copies[v.ID] = to.New(v.At)
		}
		return dag.Value{ID: copies[v.ID].ID, At: v.At}
	}
	for i, root := range roots {
		roots[i] = shown(root)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for label, v := range from.Features(queue[0]) {
			if !e.isDevice(label, v) {
				to.Put(copies[queue[0].ID], label, shown(v), v.At)
			}
		}
	}
	result := &disj.Desc{Definite: to.Freeze(roots...), Pos: d.Pos}
	for _, disjunction := range d.Indefinite { // as among the entries of one word
		disjuncts := make([]*disj.Desc, len(disjunction.Disjuncts))
		for i, disjunct := range disjunction.Disjuncts {
			disjuncts[i] = e.present(disjunct)
		}
		result.Indefinite = append(result.Indefinite, disjunction.With(disjuncts))
	}
	return result
}

// isDevice reports whether a feature is only there for the encoding.
func (e *encoding) isDevice(label sym.ID, value dag.Value) bool {
	return label == e.kind || label == e.work || label == e.slash && value.Atom() == e.noGap
}

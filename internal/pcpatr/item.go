package pcpatr

import (
	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An item is one thing that a template, a lexical record or a rule says of the value at a path.
// With none of its other fields set, it says only that the path exists.
type item struct {
	pos    source.Pos
	atom   dag.Value
	weak   bool // the atom is a default
	path   dag.Path
	shared dag.Path
	*choice
}

// A choice is the part of an item that few items have.
type choice struct {
	alternatives []*dag.Graph // of the value
	branches     [][]item     // of a disjunction in a rule's body
}

func valueItem(pos source.Pos, alternatives []*dag.Graph) item {
	return item{pos: pos, choice: &choice{alternatives: alternatives}}
}

// ways returns the number of the item's alternatives.
func (it *item) ways() int {
	if it.choice == nil {
		return 1
	}
	return len(it.alternatives)
}

// apply makes one of the item's alternatives hold of root.
func (it *item) apply(h *dag.Heap, root dag.Value, way int) bool {
	var v dag.Value
	switch {
	case it.weak:
		v = h.NewWeak(it.atom.Atom(), it.atom.At)
	case it.atom.Exists():
		v = it.atom
	case it.shared != nil:
		var ok bool
		if v, ok = h.Reach(root, it.shared, it.pos); !ok {
			return false
		}
		if v.IsNode() {
			v.At = it.pos
		}
	case it.choice != nil:
		v = h.Load(it.alternatives[way]).Root(0)
	default:
		v = h.New(it.pos)
	}
	if len(it.path) == 0 {
		return h.Unify(root, v)
	}
	above, last := split(it.path)
	parent, ok := h.Reach(root, above, it.pos)
	return ok && h.Put(parent, last, v, it.pos)
}

func split(path dag.Path) (above dag.Path, last sym.ID) {
	return path[:len(path)-1], path[len(path)-1]
}

// cyclic reports whether some node of g lies below itself.
func cyclic(g *dag.Graph) bool {
	arcs := func(id int) []dag.Arc { return g.Arcs(dag.Value{ID: dag.ID(id)}) }
	// Nodes are numbered breadth first, so a cycle needs an arc back to a complex node.
	suspect := false
	for id := 1; id <= g.Nodes() && !suspect; id++ {
		for _, a := range arcs(id) {
			suspect = suspect || a.To.IsNode() && int(a.To.ID) <= id && g.Kind(a.To) == dag.Complex
		}
	}
	if !suspect {
		return false
	}
	parents := make([]int32, g.Nodes()+1)
	for id := 1; id <= g.Nodes(); id++ {
		for _, a := range arcs(id) {
			parents[max(a.To.ID, 0)]++
		}
	}
	freed := make([]int, 0, g.Nodes())
	for id := 1; id <= g.Nodes(); id++ {
		if parents[id] == 0 {
			freed = append(freed, id)
		}
	}
	for i := 0; i < len(freed); i++ {
		for _, a := range arcs(freed[i]) {
			if parents[max(a.To.ID, 0)]--; a.To.IsNode() && parents[a.To.ID] == 0 {
				freed = append(freed, int(a.To.ID))
			}
		}
	}
	return len(freed) < g.Nodes()
}

// clashError words a clash, with the places that its values come from.
func clashError(pos source.Pos, what string, c *dag.Clash) *source.Diagnostic {
	d := source.Errorf(pos, "%s: %s", what, c)
	d.Notes = c.Notes()
	return d
}

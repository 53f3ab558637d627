package disj

import (
	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// A Layout lays the definite part of a description over the numbered nodes of a network of types.
type Layout struct {
	Values []dag.Value    // that the parameters reach, breadth first
	Node   map[dag.ID]int // under each of those
	graph  *dag.Graph
}

// LayOver starts from the nodes for d's parameters. follow gives the node for a feature's value, or -1.
// It reports false if a value is an atom, has no node, or is shared where the nodes differ.
func (d *Desc) LayOver(args []int, follow func(node int, label sym.ID) int) (Layout, bool) {
	l := Layout{Node: map[dag.ID]int{}, graph: d.Definite}
	place := func(v dag.Value, node int) bool {
		if known, ok := l.Node[v.ID]; ok {
			return known == node
		}
		l.Node[v.ID], l.Values = node, append(l.Values, v)
		return v.IsNode() && node >= 0
	}
	for i, node := range args {
		if !place(l.graph.Root(i), node) {
			return l, false
		}
	}
	for i := 0; i < len(l.Values); i++ {
		for label, to := range l.graph.Features(l.Values[i]) {
			if !place(to, follow(l.Node[l.Values[i].ID], label)) {
				return l, false
			}
		}
	}
	return l, true
}

// Args returns the nodes under n roots, from the first on. It reports false if one of those is hidden.
func (l Layout) Args(first, n int) ([]int, bool) {
	args := make([]int, n)
	for i := range args {
		var placed bool
		if args[i], placed = l.Node[l.graph.Root(first+i).ID]; !placed {
			return nil, false
		}
	}
	return args, true
}

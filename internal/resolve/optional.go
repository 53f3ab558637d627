package resolve

import (
	"slices"

	"fsgram/internal/partition"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// Plain disjunctions that add paths need not be multiplied out to be counted.
// Each node that may be added gets a switch: another node, whose two species
// stand for "there" and "not there". A resolvant is then one solution of one
// network, and only disjunctions that add the same node are combined.

// withOptionalNodes returns that network, or nil if too many choices must be combined. Every disjunction must be plain.
func (o *outline) withOptionalNodes(limits source.Limits) *types.Network {
	n := network(o.Definite, o.signature)
	var groups []int // by added node: the first disjunction to add it
	sets := partition.New(len(o.attached))
	for i, a := range o.attached {
		a.clause.EachCell(func(cell types.Cell) {
			for len(groups) <= cell.Node-o.Definite.Nodes() {
				groups = append(groups, i)
			}
			if o.isAdded(cell.Node) {
				sets.Union(groups[cell.Node-o.Definite.Nodes()], i)
			}
		})
	}
	members, nodes := make([][]types.Clause, len(o.attached)), make([][]int, len(o.attached))
	for i, a := range o.attached {
		members[sets.Find(i)] = append(members[sets.Find(i)], a.clause)
	}
	var off, on types.Type
	if len(o.added) > 0 { // so there is a feature, and a species that lacks it
		off, on = o.signature.Species[0].Type, o.signature.Species[1].Type
		n.Types = append(n.Types, slices.Repeat([]types.Type{o.signature.Bot()}, len(o.added))...)
		n.Types = append(n.Types, slices.Repeat([]types.Type{types.Join(off, on)}, len(o.added))...)
	}
	switched := func(node int, to types.Type) types.Cell { return types.Cell{Node: node + len(o.added), Type: to} }
	for i, a := range o.added {
		nodes[sets.Find(groups[i])] = append(nodes[sets.Find(groups[i])], a.To)
		n.Clauses = append(n.Clauses, types.Clause{
			{Cells: []types.Cell{switched(a.To, off), {Node: a.To, Type: off}}}, // one species, so that it counts once
			{Cells: []types.Cell{switched(a.To, on)}, Clauses: []types.Clause{o.signature.Feature(a.Feature).Between(a.From, a.To)}},
		})
	}
	budget := limits.Nodes
	for i, clauses := range members {
		if len(nodes[i]) == 0 {
			n.Clauses = append(n.Clauses, clauses...)
			continue
		}
		var choices types.Clause
		within := eachChoice(clauses, nil, func(cells []types.Cell) bool {
			row, there := slices.Clone(cells), map[int]bool{}
			for _, cell := range cells {
				there[cell.Node] = true
			}
			for _, node := range nodes[i] {
				if there[node] {
					row = append(row, switched(node, on))
				} else {
					row = append(row, switched(node, off))
				}
			}
			choices, budget = append(choices, types.Row{Cells: row}), budget-len(row)
			return len(choices) <= limits.Solutions && budget > 0
		})
		if !within {
			return nil
		}
		n.Clauses = append(n.Clauses, choices)
	}
	return n
}

// eachChoice gives visit the cells of each way to choose a row of every clause, and reports whether it took them all.
func eachChoice(clauses []types.Clause, cells []types.Cell, visit func([]types.Cell) bool) bool {
	if len(clauses) == 0 {
		return visit(cells)
	}
	for _, row := range clauses[0] {
		if !eachChoice(slices.Concat(row.Clauses, clauses[1:]), append(cells, row.Cells...), visit) {
			return false
		}
	}
	return true
}

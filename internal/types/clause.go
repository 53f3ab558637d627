package types

import "slices"

// The clauses that appropriateness gives rise to.

// Lacking returns the clause that a node's species does not have f.
func (f *Feature) Lacking(node int) Clause { return Outside(node, f.Holders) }

// Outside returns the clause that a node's species is none of t's.
func Outside(node int, t Type) Clause {
	if rest, ok := Without(t.Signature().Bot(), t); ok {
		return Clause{{Cells: []Cell{{node, rest}}}}
	}
	return nil
}

// Between returns the clause that one node has f, and the other is an appropriate value of it.
func (f *Feature) Between(node, value int) Clause {
	c := make(Clause, len(f.Cases))
	for i, fit := range f.Cases {
		c[i].Cells = []Cell{{node, fit.Holders}, {value, fit.Value}}
	}
	return c
}

// SharedBy returns the clause that some nodes, of the given types, all lack f or can all have one value of it.
func (f *Feature) SharedBy(nodes []Cell) Clause {
	var none Row
	for _, n := range nodes {
		none.Clauses = append(none.Clauses, f.Lacking(n.Node))
	}
	c := Clause{none}
	// Each species of the value gives a row; those that the same species allow give the same one.
	seen := map[Type]bool{}
	for value := range Allowed(nodes[0].Type, f.Name).Species() {
		holders := Revise(f.Holders, f.Name, value.Type).Node
		if seen[holders] {
			continue
		}
		seen[holders] = true
		all := slices.Clone(nodes)
		for i := range all {
			all[i].Type = holders
		}
		c = append(c, Row{Cells: all})
	}
	return c
}

// Same returns the clause that two nodes have the same one of t's species.
func Same(a, b int, t Type) Clause {
	var c Clause
	for species := range t.Species() {
		c = append(c, Row{Cells: []Cell{{a, species.Type}, {b, species.Type}}})
	}
	return c
}

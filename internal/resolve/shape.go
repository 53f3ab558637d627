package resolve

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// A shape is the solutions of a description that differ only in their types.
type shape struct {
	graph   *dag.Graph // untyped; its roots are the nodes that others speak of
	network *types.Network
	rows    types.Clause // one for each solution
}

// shapes multiplies out the disjunctions that are no tables.
func (o *outline) shapes(limits source.Limits) ([]*shape, error) {
	var s disj.State
	s.Heap.Load(o.Definite) // into an empty heap, so the IDs stay
	roots, rootOf := []dag.Value{o.Root()}, map[int]int{}
	var tables []types.Clause
	for _, a := range o.attached {
		if !a.isTable() {
			s.Open = append(s.Open, a.Open)
			continue
		}
		tables = append(tables, a.clause)
		a.clause.EachCell(func(cell types.Cell) {
			if rootOf[cell.Node] == 0 {
				s.Narrow(value(cell.Node), o.signature.Bot(), a.Pos) // no rule's root, so this cannot fail
				rootOf[cell.Node], roots = len(roots), append(roots, value(cell.Node))
			}
		})
	}
	shapes, err := o.shapesBelow(&s, roots, limits)
	for _, s := range shapes {
		for _, c := range tables {
			s.network.Clauses = append(s.network.Clauses, renumbered(c, func(node int) int { return number(s.graph.Root(rootOf[node])) }))
		}
	}
	return shapes, err
}

// shapesBelow returns the shapes that some values take in the solutions of s.
func (o *outline) shapesBelow(s *disj.State, roots []dag.Value, limits source.Limits) ([]*shape, error) {
	var shapes []*shape
	byHash, solutions, size := map[uint64][]*shape{}, 0, 0
	for range s.Solutions() {
		g := s.Peek(roots...)
		if solutions++; solutions > limits.Solutions {
			return nil, source.Exceeded(o.Pos, source.SolutionsFlag, limits.Solutions, "too many disjuncts of different shapes must be multiplied out to resolve this")
		}
		if size += g.Size(); size > 2*limits.Nodes {
			return nil, source.Exceeded(o.Pos, source.NodesFlag, limits.Nodes, "the solutions of this description have too many nodes, even for twice the limit on one")
		}
		n, bare := network(g, o.signature), g.Retyped(make([]types.Type, g.Nodes()))
		i := slices.IndexFunc(byHash[bare.Hash()], func(s *shape) bool { return s.graph.Equal(bare) })
		if i < 0 {
			i, shapes = len(byHash[bare.Hash()]), append(shapes, &shape{graph: bare, network: n})
			byHash[bare.Hash()] = append(byHash[bare.Hash()], shapes[len(shapes)-1])
		}
		byHash[bare.Hash()][i].add(n.Types)
	}
	for _, s := range shapes {
		s.network.Clauses = append(s.network.Clauses, s.rows)
	}
	return shapes, nil
}

func (s *shape) add(ts []types.Type) {
	var row types.Row
	for node, t := range ts {
		if t != 0 {
			row.Cells = append(row.Cells, types.Cell{Node: node, Type: t})
		}
		if t != s.network.Types[node] {
			s.network.Types[node] = types.Join(s.network.Types[node], t)
		}
	}
	s.rows = append(s.rows, row)
}

func renumbered(c types.Clause, to func(node int) int) types.Clause {
	moved := make(types.Clause, len(c))
	for i, row := range c {
		for _, cell := range row.Cells {
			moved[i].Cells = append(moved[i].Cells, types.Cell{Node: to(cell.Node), Type: cell.Type})
		}
		for _, inner := range row.Clauses {
			moved[i].Clauses = append(moved[i].Clauses, renumbered(inner, to))
		}
	}
	return moved
}

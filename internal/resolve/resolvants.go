package resolve

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// Count returns the number of a whole description's resolvants. Each choice of
// disjuncts gives a graph; nothing is filled, unfilled or dropped for being
// subsumed, and resolvants that are isomorphic count once.
func Count(d *disj.Desc, signature *types.Signature, limits source.Limits) (*big.Int, error) {
	o, sum := newOutline(d, signature), new(big.Int)
	if o == nil {
		return sum, nil
	}
	if !slices.ContainsFunc(o.attached, func(a attached) bool { return !a.plain }) {
		if n := o.withOptionalNodes(limits); n != nil {
			return n.Count(), nil
		}
	}
	shapes, err := o.shapes(limits)
	for _, s := range shapes {
		sum.Add(sum, s.network.Count())
	}
	return sum, err
}

// All returns a whole description's resolvants, unless they are more than limits.Solutions.
func All(d *disj.Desc, signature *types.Signature, limits source.Limits) (iter.Seq[*dag.Graph], error) {
	count, err := Count(d, signature, limits)
	if err != nil {
		return nil, err
	}
	if count.Cmp(big.NewInt(int64(limits.Solutions))) > 0 {
		return nil, source.Exceeded(d.Pos, source.SolutionsFlag, limits.Solutions, fmt.Sprintf("%s resolvants are too many to list", Brief(count))).
			WithHint("--count and --compact list nothing")
	}
	var shapes []*shape
	if count.Sign() > 0 {
		shapes, err = newOutline(d, signature).shapes(limits)
	}
	return func(yield func(*dag.Graph) bool) {
		for _, s := range shapes {
			for species := range s.network.Solutions() {
				if !yield(s.graph.Unfilled(species, nil, s.graph.Root(0))) {
					return
				}
			}
		}
	}, err
}

// Brief writes a count for a message: in full, or if it is very long as about 1.2e34.
func Brief(count *big.Int) string {
	digits := count.String()
	if len(digits) <= 20 {
		return digits
	}
	return fmt.Sprintf("about %s.%se%d", digits[:1], digits[1:2], len(digits)-1)
}

// A shape is the solutions of a description that differ only in their types.
type shape struct {
	graph   *dag.Graph // untyped; its roots after the first are the nodes that tables mention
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
	var shapes []*shape
	byHash, solutions, size := map[uint64][]*shape{}, 0, 0
	for range s.Solutions() {
		g := s.Peek(roots...)
		if solutions++; solutions > limits.Solutions {
			return nil, source.Exceeded(o.Pos, source.SolutionsFlag, limits.Solutions, "too many disjuncts of different shapes must be multiplied out to resolve this")
		}
		if size += g.Size(); size > 4*limits.Nodes {
			return nil, source.Exceeded(o.Pos, source.NodesFlag, limits.Nodes, "the solutions of this description have too many nodes, even for four times the limit on one")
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
		for _, c := range tables {
			s.network.Clauses = append(s.network.Clauses, renumbered(c, func(node int) int { return number(s.graph.Root(rootOf[node])) }))
		}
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

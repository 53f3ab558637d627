package resolve

import (
	"math/bits"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/partition"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// A disjunction can change the shape only of what its arguments reach. So those
// whose reach does not overlap are multiplied out separately, and each such region
// becomes one clause, with a row for each of its shapes.

// A region is some disjunctions, and the nodes by which the rest of the description knows what they reach.
type region struct {
	open    []disj.Open
	entries []dag.Value
}

// byRegions returns a network with as many solutions as o has resolvants, or nil if o does not divide into regions.
func (o *outline) byRegions(limits source.Limits) (*types.Network, error) {
	var s disj.State
	s.Heap.Load(o.Definite) // into an empty heap, so the IDs stay
	n := network(o.Definite, o.signature)
	regions, inside := o.regions(&s)
	if len(regions) < 2 || len(n.Clauses) > 0 || len(o.signature.Species) < 2 {
		return nil, nil
	}
	n.Arcs = slices.DeleteFunc(n.Arcs, func(a types.Arc) bool { return inside[a.From] })
	for _, a := range o.attached {
		if a.isTable() {
			n.Clauses = append(n.Clauses, a.clause)
		}
	}
	for node := range inside {
		if inside[node] {
			n.Types[node] = 0
		}
	}
	for _, r := range regions {
		s.Open = r.open
		shapes, err := o.shapesBelow(&s, r.entries, limits)
		if err != nil {
			return nil, err
		}
		if !o.addRegion(n, r.entries, shapes) {
			return nil, nil
		}
	}
	return n, nil
}

// regions divides the disjunctions that are no tables, and marks the nodes that they reach.
func (o *outline) regions(s *disj.State) (regions []region, inside []bool) {
	g := o.Definite
	sets, inside := partition.New(g.Nodes()+len(o.attached)), make([]bool, g.Nodes())
	lowered := make([]disj.Open, len(o.attached))
	var reach func(from int, v dag.Value)
	reach = func(from int, v dag.Value) {
		if !v.IsNode() {
			return
		}
		if sets.Union(from, number(v)); inside[number(v)] {
			return
		}
		inside[number(v)] = true
		for _, a := range g.Arcs(v) {
			reach(from, a.To)
		}
		for member := range g.Ring(v) {
			reach(from, member)
		}
	}
	entry := make([]bool, g.Nodes())
	entry[number(o.Root())] = true
	for i, a := range o.attached {
		if a.isTable() {
			a.clause.EachCell(func(cell types.Cell) { entry[cell.Node] = true })
			continue
		}
		lowered[i] = s.Lower(a.Open)
		for _, v := range lowered[i].Args {
			reach(g.Nodes()+i, v)
		}
	}
	for node := range inside {
		for _, to := range g.Features(value(node)) {
			if to.IsNode() && !inside[node] {
				entry[number(to)] = true
			}
		}
	}
	index := map[int]int{}
	for i, open := range lowered {
		if open.Disjunction == nil {
			continue
		}
		set := sets.Find(g.Nodes() + i)
		if _, known := index[set]; !known {
			index[set], regions = len(regions), append(regions, region{})
		}
		regions[index[set]].open = append(regions[index[set]].open, open)
	}
	for node := range inside {
		if inside[node] && entry[node] {
			r := &regions[index[sets.Find(node)]]
			r.entries = append(r.entries, value(node))
		}
	}
	return regions, inside
}

// addRegion adds the clause that a region has one of its shapes. It reports false if an entry has no type in one of them.
//
// The shapes take their other nodes from one pool, and those left over get one species, so as to count
// once. Switches spell out each shape's number in binary, so that two shapes never share a solution.
func (o *outline) addRegion(n *types.Network, entries []dag.Value, shapes []*shape) bool {
	bot, binary := o.signature.Bot(), []types.Type{o.signature.Species[0].Type, o.signature.Species[1].Type}
	switches, size := len(n.Types), 0
	n.Types = append(n.Types, slices.Repeat([]types.Type{bot}, bits.Len(uint(len(shapes))))...)
	pool := len(n.Types)
	for _, s := range shapes {
		size = max(size, s.graph.Nodes())
	}
	n.Types = append(n.Types, slices.Repeat([]types.Type{bot}, size)...)
	c := make(types.Clause, len(shapes))
	for k, s := range shapes {
		row, entryAt := &c[k], map[int]int{}
		for i, v := range entries {
			node := number(s.graph.Root(i))
			if node < 0 || s.network.Types[node] == 0 {
				return false
			}
			if first, merged := entryAt[node]; merged {
				row.Clauses = append(row.Clauses, types.Same(first, number(v), s.network.Types[node]))
			} else {
				entryAt[node] = number(v)
			}
		}
		place := func(node int) int {
			if entry, ok := entryAt[node]; ok {
				return entry
			}
			return pool + node
		}
		for bit := range pool - switches {
			row.Cells = append(row.Cells, types.Cell{Node: switches + bit, Type: binary[k>>bit&1]})
		}
		for node := range size {
			if node >= s.graph.Nodes() || s.network.Types[node] == 0 || place(node) != pool+node {
				row.Cells = append(row.Cells, types.Cell{Node: pool + node, Type: binary[0]})
			}
		}
		for _, a := range s.network.Arcs {
			row.Clauses = append(row.Clauses, o.signature.Feature(a.Feature).Between(place(a.From), place(a.To)))
		}
		for _, inner := range s.network.Clauses {
			row.Clauses = append(row.Clauses, renumbered(inner, place))
		}
	}
	for _, v := range entries {
		n.Types[number(v)] = bot
	}
	n.Clauses = append(n.Clauses, c)
	return true
}

package types

import "slices"

// Compact returns a network with n's solutions in which the clauses imply the
// arcs, so that all its extensions are well-typed: the paper's unextension
// (section 3.1), with a clause for each group of nodes that still co-vary (3.3).
// Arcs to the nodes that it reports as unfilled are gone (3.2), as they said no
// more than appropriateness does; it unfills no node that is kept.
// It returns nil if n has no solution.
func (n *Network) Compact(kept []bool) (compact *Network, unfilled []bool) {
	s, p, ok := n.begin()
	if !ok || s.conflict(p) != nil {
		return nil, nil
	}
	compact = &Network{Types: s.types, Arcs: slices.Clone(n.Arcs), Clauses: p.clauses}
	unfilled = make([]bool, len(n.Types))
	compact.unfill(kept, unfilled)
	for {
		p, _ = s.propagate(part{arcs: compact.Arcs, clauses: compact.Clauses})
		compact.Clauses = nil
		var loose []Arc
		for _, p := range s.split(p) {
			if table, ok := s.tabulate(p); !ok {
				compact.Clauses, loose = append(compact.Clauses, p.clauses...), append(loose, p.arcs...)
			} else if len(table) > 1 {
				compact.Clauses = append(compact.Clauses, table)
			}
		}
		if compact.unfill(kept, unfilled) {
			continue
		}
		// Where one table would be too long, each arc gets a short one of its own.
		for _, a := range loose {
			if c := s.simplify(s.types[a.From].Signature().Feature(a.Feature).Between(a.From, a.To)); len(c) > 1 {
				compact.Clauses = append(compact.Clauses, c)
			}
		}
		return compact, unfilled
	}
}

// unfill drops, from the bottom up, each unshared leaf that may be whatever its parent allows. It reports whether there was any.
func (n *Network) unfill(kept, unfilled []bool) bool {
	degree, clauses := make([]int, len(n.Types)), make([][]Clause, len(n.Types))
	for _, a := range n.Arcs {
		degree[a.From]++
		degree[a.To]++
	}
	for _, c := range n.Clauses {
		c.EachCell(func(cell Cell) {
			if list := clauses[cell.Node]; len(list) == 0 || &list[len(list)-1][0] != &c[0] {
				clauses[cell.Node] = append(list, c)
			}
		})
	}
	before := len(n.Arcs)
	for _, a := range slices.Backward(n.Arcs) { // parents come first
		parent := n.Types[a.From]
		if kept[a.To] || degree[a.To] > 1 || !Subsumes(n.Types[a.To], Allowed(parent, a.Feature)) ||
			slices.ContainsFunc(clauses[a.To], func(c Clause) bool { return c.restricts(a, parent) }) {
			continue
		}
		for _, c := range clauses[a.To] {
			c.forget(a.To)
		}
		unfilled[a.To] = true
		degree[a.From]--
	}
	n.Arcs = slices.DeleteFunc(n.Arcs, func(a Arc) bool { return unfilled[a.To] })
	return len(n.Arcs) < before
}

// restricts reports whether some row asks more of an arc's value than its parent's type there does.
func (c Clause) restricts(a Arc, parent Type) bool {
	return slices.ContainsFunc(c, func(row Row) bool {
		here := parent
		for _, cell := range row.Cells {
			if t, ok := Meet(here, cell.Type); ok && cell.Node == a.From {
				here = t
			}
		}
		return slices.ContainsFunc(row.Cells, func(cell Cell) bool { return cell.Node == a.To && !Subsumes(cell.Type, Allowed(here, a.Feature)) }) ||
			slices.ContainsFunc(row.Clauses, func(inner Clause) bool { return inner.restricts(a, here) })
	})
}

func (c Clause) forget(node int) {
	for i := range c {
		c[i].Cells = slices.DeleteFunc(c[i].Cells, func(cell Cell) bool { return cell.Node == node })
		for _, inner := range c[i].Clauses {
			inner.forget(node)
		}
	}
}

func (p part) size() int {
	size := len(p.arcs)
	for _, c := range p.clauses {
		c.EachCell(func(Cell) { size++ })
	}
	return size
}

// A tabulation lists a part's solutions as disjoint rows of types, or gives up when they are many or costly.
type tabulation struct {
	*search
	longest, fuel int
}

// tabulate returns one clause that says all that p does, and narrows p's nodes to the species that they really take.
func (s *search) tabulate(p part) (Clause, bool) {
	t := tabulation{s, 16 + p.size(), 50_000 + 50*p.size()}
	for _, a := range p.arcs {
		t.longest += len(s.types[a.From].Signature().Feature(a.Feature).Cases)
	}
	rows := t.rows(p, p.nodes)
	if t.fuel < 0 {
		return nil, false
	}
	table, column := make(Clause, len(rows)), make([]Type, len(rows))
	for i, node := range p.nodes {
		for j, row := range rows {
			column[j] = row[len(row)-1-i]
		}
		s.set(node, Join(column...))
		for j, cell := range column {
			if cell != s.types[node] {
				table[j].Cells = append(table[j].Cells, Cell{node, cell})
			}
		}
	}
	return table, true
}

// rows gives the types of the nodes, last node first. Species of the first node that leave
// the others the same rows go together, so the result depends only on the solutions.
func (t *tabulation) rows(p part, nodes []int) [][]Type {
	if len(p.arcs)+len(p.clauses) == 0 {
		t.fuel -= len(nodes)
		row := make([]Type, len(nodes))
		for i, node := range nodes {
			row[len(nodes)-1-i] = t.types[node]
		}
		return [][]Type{row}
	}
	type group struct {
		head Type
		rows [][]Type
	}
	var groups []group
	length := 0
	for left := range t.cases(p, nodes[0], t.classes(p, nodes[0])) {
		if t.fuel -= p.size(); t.fuel < 0 {
			return nil
		}
		head, rows := t.types[nodes[0]], t.rows(left, nodes[1:])
		same := func(g group) bool { return slices.EqualFunc(g.rows, rows, slices.Equal) }
		if i := slices.IndexFunc(groups, same); i >= 0 {
			groups[i].head = Join(groups[i].head, head)
		} else if groups, length = append(groups, group{head, rows}), length+len(rows); length > t.longest {
			t.fuel = -1
		}
	}
	var rows [][]Type
	for _, g := range groups {
		for _, row := range g.rows {
			rows = append(rows, append(row, g.head))
		}
	}
	return rows
}

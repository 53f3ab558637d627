package types

import (
	"encoding/binary"
	"iter"
	"slices"

	"fsgram/internal/partition"
)

// How a search divides its work: into independent parts, and into the cases of one node.

// eachLink visits pairs of nodes that together link all that each constraint mentions.
func (p part) eachLink(visit func(a, b int)) {
	for _, a := range p.arcs {
		visit(a.From, a.To)
	}
	for _, c := range p.clauses {
		first := c.someNode()
		c.EachCell(func(cell Cell) { visit(first, cell.Node) })
	}
}

// someNode returns a node of a simplified clause.
func (c Clause) someNode() int {
	if len(c[0].Cells) > 0 {
		return c[0].Cells[0].Node
	}
	return c[0].Clauses[0].someNode()
}

// split divides propagated constraints into parts that have no node in common.
func (s *search) split(p part) []part {
	var nodes []int
	p.eachLink(func(a, b int) { nodes = append(nodes, a, b) })
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	for i, node := range nodes {
		s.local[node] = i
	}
	sets := partition.New(len(nodes))
	p.eachLink(func(a, b int) { sets.Union(s.local[a], s.local[b]) })
	classes, index := sets.Classes(), s.local
	parts := make([]part, len(classes))
	for i, class := range classes {
		for _, member := range class {
			index[nodes[member]], parts[i].nodes = i, append(parts[i].nodes, nodes[member])
		}
	}
	for _, a := range p.arcs {
		parts[index[a.From]].arcs = append(parts[index[a.From]].arcs, a)
	}
	for _, c := range p.clauses {
		i := index[c.someNode()]
		parts[i].clauses = append(parts[i].clauses, c)
	}
	return parts
}

// centre returns the node that best halves a spanning tree of p.
func (s *search) centre(p part) int {
	for i, node := range p.nodes {
		s.local[node] = i
	}
	neighbours := make([][]int, len(p.nodes))
	p.eachLink(func(a, b int) {
		a, b = s.local[a], s.local[b]
		neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
	})
	order, parent, size := []int{0}, make([]int, len(p.nodes)), make([]int, len(p.nodes))
	size[0] = 1
	for i := 0; i < len(order); i++ {
		for _, next := range neighbours[order[i]] {
			if size[next] == 0 {
				size[next], parent[next], order = 1, order[i], append(order, next)
			}
		}
	}
	for _, i := range slices.Backward(order[1:]) {
		if 2*size[i] > len(order) {
			return p.nodes[i]
		}
		size[parent[i]] += size[i]
	}
	return p.nodes[0]
}

// classes divides a node's type into the sets of species that p cannot tell apart, in the signature's order.
func (s *search) classes(p part, node int) []Type {
	signature, whole := s.types[node].Signature(), s.types[node].set()
	class, fresh := map[int]int{}, 0
	tested := map[Type]bool{}
	test := func(t Type) {
		if tested[t] {
			return
		}
		tested[t] = true
		moved := map[int]int{}
		for species := range whole.and(t.set()).all() {
			if moved[class[species]] == 0 {
				fresh++
				moved[class[species]] = fresh
			}
			class[species] = moved[class[species]]
		}
	}
	for _, a := range p.arcs {
		if a.From != node && a.To != node {
			continue
		}
		for _, c := range signature.Feature(a.Feature).Cases {
			if a.From == node {
				test(c.Holders)
			}
			if a.To == node && c.Holders.set().meets(s.types[a.From].set()) {
				test(c.Value)
			}
		}
	}
	for _, c := range p.clauses {
		c.EachCell(func(cell Cell) {
			if cell.Node == node {
				test(cell.Type)
			}
		})
	}
	var order []int
	members := map[int][]int{}
	for species := range whole.all() {
		if members[class[species]] == nil {
			order = append(order, class[species])
		}
		members[class[species]] = append(members[class[species]], species)
	}
	classes := make([]Type, len(order))
	for i, c := range order {
		classes[i] = signature.intern(setOf(members[c]))
	}
	return classes
}

// cases runs the loop's body with a node narrowed to each of some types that propagation allows, and gives it what is left of p.
func (s *search) cases(p part, node int, choices []Type) iter.Seq[part] {
	return func(yield func(part) bool) {
		mark := len(s.trail)
		defer s.undo(mark)
		for _, t := range choices {
			s.undo(mark)
			s.set(node, t)
			if left, ok := s.propagate(p); ok && !yield(left) {
				return
			}
		}
	}
}

// branches is cases for the classes of p's centre.
func (s *search) branches(p part) iter.Seq[part] {
	node := s.centre(p)
	return s.cases(p, node, s.classes(p, node))
}

// key identifies a part together with the types of its nodes.
func (s *search) key(p part) string {
	var key []byte
	put := func(numbers ...int) {
		for _, n := range numbers {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	var putClauses func([]Clause)
	putClauses = func(clauses []Clause) {
		put(len(clauses))
		for _, c := range clauses {
			put(len(c))
			for _, row := range c {
				put(len(row.Cells))
				for _, cell := range row.Cells {
					put(cell.Node, int(cell.Type))
				}
				putClauses(row.Clauses)
			}
		}
	}
	put(len(p.arcs))
	for _, a := range p.arcs {
		put(a.From, int(a.Feature), a.To)
	}
	putClauses(p.clauses)
	for _, node := range p.nodes {
		put(int(s.types[node]))
	}
	return string(key)
}

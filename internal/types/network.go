package types

import (
	"encoding/binary"
	"iter"
	"math/big"
	"slices"

	"fsgram/internal/sym"
)

// A Network asks for one species at each of some nodes, such that every arc is
// appropriate and every clause holds. Its solutions are the paper's resolvants.
//
// It is solved by propagation, and where that stalls by splitting one node's
// type. Parts that fall apart are solved separately and remembered, so a tree or
// a list takes little more than linear time even to count.
type Network struct {
	Types   []Type // by node; an untyped node takes no species, and is in no arc or clause
	Arcs    []Arc
	Clauses []Clause
}

// An Arc is a feature from one node of a Network to another.
type Arc struct {
	From    int
	Feature sym.ID
	To      int
}

// A Clause holds if one of its rows does.
type Clause []Row

// A Row holds if all of its cells and clauses do.
type Row struct {
	Cells   []Cell
	Clauses []Clause
}

// A Cell holds if a node's species is one of Type's.
type Cell struct {
	Node int
	Type Type
}

// EachCell visits the cells of c at every depth.
func (c Clause) EachCell(visit func(Cell)) {
	for _, row := range c {
		for _, cell := range row.Cells {
			visit(cell)
		}
		for _, inner := range row.Clauses {
			inner.EachCell(visit)
		}
	}
}

// A part is some of a network's constraints.
type part struct {
	arcs    []Arc
	clauses []Clause
	nodes   []int // those that they mention, ascending; set by split
}

type search struct {
	types []Type
	trail []Cell // the types that nodes had
	local []int  // scratch space by node
	// The answers for parts, by key.
	solvable map[string]bool
	counts   map[string]*big.Int
}

// begin propagates n's constraints, and returns those that are left.
func (n *Network) begin() (*search, part, bool) {
	s := &search{types: slices.Clone(n.Types), local: make([]int, len(n.Types)), solvable: map[string]bool{}, counts: map[string]*big.Int{}}
	p, ok := s.propagate(part{arcs: n.Arcs, clauses: n.Clauses})
	return s, p, ok
}

func (s *search) set(node int, t Type) {
	if s.types[node] != t {
		s.trail = append(s.trail, Cell{node, s.types[node]})
		s.types[node] = t
	}
}

func (s *search) narrow(node int, t Type) bool {
	t, ok := Meet(s.types[node], t)
	if ok {
		s.set(node, t)
	}
	return ok
}

func (s *search) undo(mark int) {
	for _, was := range slices.Backward(s.trail[mark:]) {
		s.types[was.Node] = was.Type
	}
	s.trail = s.trail[:mark]
}

// propagate narrows types until nothing changes, and returns the constraints that may still fail.
func (s *search) propagate(p part) (part, bool) {
	p = part{arcs: slices.Clone(p.arcs), clauses: p.clauses}
	for changes := -1; changes != len(s.trail); {
		changes = len(s.trail)
		ok := true
		revise := func(a Arc) (entailed bool) {
			r := Revise(s.types[a.From], a.Feature, s.types[a.To])
			ok = ok && r.Node != 0 && s.narrow(a.From, r.Node) && s.narrow(a.To, r.Value)
			return r.Entailed
		}
		for _, a := range slices.Backward(p.arcs) { // both ways, so that a chain needs one round
			revise(a)
		}
		if p.arcs = slices.DeleteFunc(p.arcs, revise); !ok {
			return p, false
		}
		forced, ok := s.simplifyRow(Row{Clauses: p.clauses})
		for _, cell := range forced.Cells {
			ok = ok && s.narrow(cell.Node, cell.Type)
		}
		if p.clauses = forced.Clauses; !ok {
			return p, false
		}
	}
	return p, true
}

// simplifyRow drops from a row what the present types have decided, and reports whether it can still hold.
func (s *search) simplifyRow(row Row) (Row, bool) {
	var left Row
	for _, cell := range row.Cells {
		t, ok := Meet(s.types[cell.Node], cell.Type)
		if !ok {
			return left, false
		}
		if t != s.types[cell.Node] {
			left.Cells = append(left.Cells, Cell{cell.Node, t})
		}
	}
	for _, c := range row.Clauses {
		switch c = s.simplify(c); len(c) {
		case 0:
			return left, false
		case 1:
			left.Cells, left.Clauses = append(left.Cells, c[0].Cells...), append(left.Clauses, c[0].Clauses...)
		default:
			left.Clauses = append(left.Clauses, c)
		}
	}
	return left, true
}

func (s *search) simplify(c Clause) Clause {
	var left Clause
	for _, row := range c {
		row, ok := s.simplifyRow(row)
		if ok && len(row.Cells)+len(row.Clauses) == 0 {
			return Clause{row}
		} else if ok {
			left = append(left, row)
		}
	}
	return left
}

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
	leader := s.local
	for _, node := range nodes {
		leader[node] = node
	}
	find := func(node int) int {
		for leader[node] != node {
			leader[node] = leader[leader[node]]
			node = leader[node]
		}
		return node
	}
	p.eachLink(func(a, b int) {
		a, b = find(a), find(b)
		leader[max(a, b)] = min(a, b)
	})
	var parts []part
	index := s.local // a node's leader is less than it, so has its index by the time it is asked
	for _, node := range nodes {
		if leader[node] == node {
			index[node], parts = len(parts), append(parts, part{})
		} else {
			index[node] = index[leader[node]]
		}
		parts[index[node]].nodes = append(parts[index[node]].nodes, node)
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

// remembered bounds each table of answers, so that a hard search costs time alone.
const remembered = 1 << 18

// Conflict returns nil if n has a solution, and otherwise some nodes that cannot all be given a species.
func (n *Network) Conflict() []int {
	s, p, ok := n.begin()
	if !ok {
		nodes := make([]int, len(n.Types))
		for i := range nodes {
			nodes[i] = i
		}
		return nodes
	}
	return s.conflict(p)
}

func (s *search) conflict(p part) []int {
	for _, p := range s.split(p) {
		if len(p.clauses) == 0 && len(p.arcs) < len(p.nodes) {
			continue // on a tree, propagation is complete
		}
		key := s.key(p)
		solvable, known := s.solvable[key]
		if !known {
			for left := range s.branches(p) {
				if solvable = s.conflict(left) == nil; solvable {
					break
				}
			}
			if len(s.solvable) == remembered {
				clear(s.solvable)
			}
			s.solvable[key] = solvable
		}
		if !solvable {
			return p.nodes
		}
	}
	return nil
}

// Count returns the number of n's solutions, without listing them.
func (n *Network) Count() *big.Int {
	s, p, ok := n.begin()
	if !ok {
		return new(big.Int)
	}
	return s.count(p, n.typedNodes())
}

func (n *Network) typedNodes() []int {
	var nodes []int
	for node, t := range n.Types {
		if t != 0 {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// count counts the ways to give species to some nodes, among them all of p's.
func (s *search) count(p part, nodes []int) *big.Int {
	var factors []*big.Int
	bound := map[int]bool{}
	for _, p := range s.split(p) {
		key := s.key(p)
		sum := s.counts[key]
		if sum == nil {
			sum = new(big.Int)
			for left := range s.branches(p) {
				sum.Add(sum, s.count(left, p.nodes))
			}
			if len(s.counts) == remembered {
				clear(s.counts)
			}
			s.counts[key] = sum
		}
		if factors = append(factors, sum); sum.Sign() == 0 {
			return sum
		}
		for _, node := range p.nodes {
			bound[node] = true
		}
	}
	for _, node := range nodes {
		if size := s.types[node].Size(); size > 1 && !bound[node] {
			factors = append(factors, big.NewInt(int64(size)))
		}
	}
	return product(factors)
}

// product multiplies by halves, which keeps many factors from taking quadratic time.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	return new(big.Int).Mul(product(factors[:len(factors)/2]), product(factors[len(factors)/2:]))
}

// Solutions yields each solution as a species for each node, in the signature's order. The slice is reused.
func (n *Network) Solutions() iter.Seq[[]Type] {
	return func(yield func([]Type) bool) {
		if s, p, ok := n.begin(); ok {
			s.list(p, n.typedNodes(), yield)
		}
	}
}

func (s *search) list(p part, nodes []int, yield func([]Type) bool) bool {
	if s.conflict(p) != nil {
		return true
	}
	for len(nodes) > 0 && s.types[nodes[0]].Size() == 1 {
		nodes = nodes[1:]
	}
	if len(nodes) == 0 {
		return yield(s.types)
	}
	var species []Type
	for d := range s.types[nodes[0]].Species() {
		species = append(species, d.Type)
	}
	for left := range s.cases(p, nodes[0], species) {
		if !s.list(left, nodes[1:], yield) {
			return false
		}
	}
	return true
}

package types

import (
	"iter"
	"math/big"
)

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

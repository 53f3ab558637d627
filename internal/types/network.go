package types

import (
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

// Package sat decides sets of clauses by conflict-driven search: two watched
// literals, learning at the first unique implication point, activity ordering,
// saved phases and restarts, as in Eén and Sörensson's MiniSat.
//
// It knows nothing of feature structures. A Theory supplies the consequences
// that no clause states, and says when the literals so far make a solution, so
// variables that do not matter are never assigned.
package sat

import "slices"

// A Lit is a variable or its negation.
type Lit uint32

// The constants are the literals of variable 0.
const (
	True Lit = iota
	False
)

// Not returns the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the number of l's variable. They count up from 1.
func (l Lit) Var() int { return int(l >> 1) }

// A Theory gives meaning to some of the variables.
type Theory interface {
	// Assert is told of each literal from NewTheoryVar that comes true. It may call Imply, and fails only if that does.
	Assert(l Lit) bool
	// Explain appends the negations of the true literals for which l was implied with this cause.
	Explain(clause []Lit, l Lit, cause int32) []Lit
	// Backtrack forgets all that happened above a decision level.
	Backtrack(level int)
	// Decide returns an unassigned literal to try, or True if those that hold make a solution.
	Decide() Lit
}

// A Solver holds clauses, and what it has learned from them. It belongs to one goroutine.
type Solver struct {
	theory  Theory
	value   []int8 // by literal: 1 true, -1 false
	vars    []variable
	watches [][]watch // by literal: the clauses to visit when it comes true
	spare   []watch   // room for the first watches of new variables
	store   store
	order   order

	trail   []Lit
	head    int     // of the literals on the trail still to be propagated
	levels  []level // the decisions
	refuted bool    // the clauses have no solution, whatever is assumed

	assumed  []Lit
	placed   int   // so many of assumed are known to hold
	failed   Lit   // the assumption that could not
	conflict []Lit // a clause that is false
	analysis analysis
	glue     float64 // a running mean over the learned clauses

	// Work counts propagated literals: a measure of effort that is the same on every machine.
	Work int
	// MaxWork, if set, is the Work at which Solve gives up.
	MaxWork int
}

type variable struct {
	level  int32
	reason reason
	seen   uint8
	phase  uint8 // the sign that it last had
	theory bool
}

// A reason says why a variable has its value: zero for a decision, a clause of
// the store if positive, and otherwise the other literal of a pair or a theory's cause.
type reason int32

func pairReason(other Lit) reason     { return ^reason(other << 1) }
func theoryReason(cause int32) reason { return ^reason(cause<<1 | 1) }
func (r reason) byTheory() bool       { return r < 0 && ^r&1 == 1 }

type level struct {
	start  int32 // on the trail
	placed int32 // Solver.placed before the decision
}

// New returns a solver without clauses, with room for about so many variables.
func New(theory Theory, vars int) *Solver {
	s := &Solver{
		theory: theory, value: make([]int8, 0, 2*vars+2), vars: make([]variable, 0, vars+1),
		watches: make([][]watch, 0, 2*vars+2), trail: make([]Lit, 0, vars+1),
	}
	s.store.init()
	s.order.step = 1
	s.assign(s.NewVar(), 0)
	return s
}

// NewVar returns the positive literal of a new variable.
func (s *Solver) NewVar() Lit {
	s.value, s.vars, s.watches = append(s.value, 0, 0), append(s.vars, variable{phase: 1}), append(s.watches, nil, nil)
	return Lit(len(s.value) - 2)
}

// NewTheoryVar is NewVar for a variable that the theory wants to hear of when it comes true.
func (s *Solver) NewTheoryVar() Lit {
	l := s.NewVar()
	s.vars[l.Var()].theory = true
	return l
}

// Holds reports whether l is true at present. After a successful Solve, that is in the solution.
func (s *Solver) Holds(l Lit) bool { return s.value[l] > 0 }

// Level returns the number of decisions in force.
func (s *Solver) Level() int { return len(s.levels) }

// Add adds a clause, which it may reorder. It takes back all decisions.
func (s *Solver) Add(clause ...Lit) {
	s.backtrack(0)
	if len(clause) > 2 {
		slices.Sort(clause)
	}
	kept := clause[:0]
	for _, l := range clause {
		switch last := len(kept) - 1; {
		case s.value[l] > 0 || last >= 0 && kept[last] == l.Not():
			return
		case s.value[l] == 0 && (last < 0 || kept[last] != l):
			kept = append(kept, l)
		}
	}
	switch len(kept) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(kept[0], 0)
	default:
		s.attach(kept, 0)
	}
}

// Imply makes l true for a cause that the theory can explain. It reports false if l is false.
func (s *Solver) Imply(l Lit, cause int32) bool {
	switch s.value[l] {
	case 0:
		s.assign(l, theoryReason(cause))
	case -1:
		s.conflict = s.theory.Explain(append(s.conflict[:0], l), l, cause)
		return false
	}
	return true
}

func (s *Solver) assign(l Lit, why reason) {
	s.value[l], s.value[l^1] = 1, -1
	v := &s.vars[l>>1]
	v.level, v.reason = int32(len(s.levels)), why
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(to int) {
	if to >= len(s.levels) {
		return
	}
	start := int(s.levels[to].start)
	for _, l := range s.trail[start:] {
		s.value[l], s.value[l^1] = 0, 0
	}
	if s.order.on {
		for _, l := range s.trail[start:] {
			s.vars[l>>1].phase = uint8(l & 1)
			s.order.restore(int32(l >> 1))
		}
	}
	s.placed = min(s.placed, int(s.levels[to].placed))
	s.trail, s.head, s.levels = s.trail[:start], start, s.levels[:to]
	s.theory.Backtrack(to)
}

package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A formula is a Theory that adds nothing, and wants every variable assigned.
type formula struct {
	*Solver
	variables []Lit
	clauses   [][]Lit
}

func newFormula(n int) *formula {
	f := new(formula)
	f.Solver = New(f, n)
	for range n {
		f.variables = append(f.variables, f.NewVar())
	}
	return f
}

func (f *formula) Assert(Lit) bool                            { return true }
func (f *formula) Explain(clause []Lit, _ Lit, _ int32) []Lit { return clause }
func (f *formula) Backtrack(int)                              {}

func (f *formula) Decide() Lit {
	for _, l := range f.variables {
		if !f.Holds(l) && !f.Holds(l.Not()) {
			return l
		}
	}
	return True
}

func (f *formula) add(clause ...Lit) {
	f.clauses = append(f.clauses, slices.Clone(clause))
	f.Add(clause...)
}

func (f *formula) literals(r *rand.Rand, n int) []Lit {
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = f.variables[r.IntN(len(f.variables))] ^ Lit(r.IntN(2))
	}
	return lits
}

func (f *formula) satisfiedBy(holds func(Lit) bool, assumed []Lit) bool {
	return !slices.ContainsFunc(assumed, func(l Lit) bool { return !holds(l) }) &&
		!slices.ContainsFunc(f.clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, holds) })
}

func (f *formula) truthTable(assumed []Lit) bool {
	for row := range 1 << len(f.variables) {
		if f.satisfiedBy(func(l Lit) bool { return row>>(l.Var()-1)&1 == int(l&1) }, assumed) {
			return true
		}
	}
	return false
}

func TestAnswersAndCoresAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(200) {
		r, f := rand.New(rand.NewPCG(seed, 1)), newFormula(10)
		for range 20 + r.IntN(25) {
			f.add(f.literals(r, 2+r.IntN(3))...)
		}
		for range 10 {
			assumed := f.literals(r, r.IntN(4))
			if f.Solve(assumed...) == Satisfiable {
				if !f.satisfiedBy(f.Holds, assumed) {
					t.Fatalf("seed %d: the solution is none", seed)
				}
			} else if core := f.Core(); f.truthTable(core) || slices.ContainsFunc(core, func(l Lit) bool { return !slices.Contains(assumed, l) }) {
				t.Fatalf("seed %d: %v is no core of %v", seed, core, assumed)
			}
		}
	}
}

// These need restarts, and learned clauses to be dropped.
func TestHardFormulas(t *testing.T) {
	for seed := range uint64(4) {
		r, f := rand.New(rand.NewPCG(seed, 2)), newFormula(180)
		for len(f.clauses) < 800 { // with a solution planted: all false
			if clause := f.literals(r, 3); (clause[0]|clause[1]|clause[2])&1 == 1 {
				f.add(clause...)
			}
		}
		if f.Solve() != Satisfiable || !f.satisfiedBy(f.Holds, nil) {
			t.Errorf("seed %d: no solution was found", seed)
		}
	}
	const holes = 8
	f := newFormula(holes * (holes + 1))
	for pigeon := range holes + 1 {
		f.add(slices.Clone(f.variables[pigeon*holes:][:holes])...)
		for i := range pigeon * holes {
			f.add(f.variables[i].Not(), f.variables[pigeon*holes+i%holes].Not())
		}
	}
	if f.MaxWork = 1000; f.Solve() != Unknown {
		t.Error("MaxWork did not stop the search")
	}
	if f.MaxWork = 0; f.Solve() != Unsatisfiable {
		t.Error("nine pigeons fit into eight holes")
	}
}

// Package defaults is Bouma's default unification, D ⊕ S: all of S, and what D
// says about the paths that S does not constrain. Nothing is decided by a clash,
// so the result depends on what the two sides denote and not on any order.
//
// The paper first spells D out as equations over every possible feature. Here
// the laws work on graphs (laws.go), and a reentrancy with exceptions stays open,
// so that it also holds for features that are first mentioned later.
//
// The paper has no disjunction. Here ⊕ distributes over the most general
// solutions of both sides, one independent region at a time (atlas.go,
// distribute.go), and leaves alone the disjunctions that the other side cannot see.
//
// See Bouma (1990), "Defaults in Unification Grammar".
package defaults

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A Unifier holds the scratch space of ⊕. It belongs to one goroutine.
// Its methods take whole descriptions that are consistent, and fail only at a limit.
type Unifier struct {
	Limits source.Limits

	atlas   atlas
	memo    memo
	laws    laws
	result  disj.State
	scratch disj.State
	spent   struct{ solutions, nodes int }
	audit   *audit // set while explaining
}

// Unify returns d ⊕ s.
func (u *Unifier) Unify(d, s *disj.Desc) (*disj.Desc, error) {
	u.spent.solutions, u.spent.nodes = 0, 0
	return u.unify(d, s)
}

func (u *Unifier) unify(d, s *disj.Desc) (*disj.Desc, error) {
	if isNil(s) {
		return d, nil
	}
	t := task{sides: [2]*disj.Desc{d, s}, general: [2]bool{true, true}, again: u.unify}
	if u.audit != nil {
		t.purpose = explaining
	}
	return u.distribute(&t)
}

func isNil(d *disj.Desc) bool { return len(d.Indefinite) == 0 && d.Definite.IsNil(d.Root()) }

// Consistent reports whether whole descriptions unify.
func (u *Unifier) Consistent(ds ...*disj.Desc) bool {
	if len(ds) == 1 && len(ds[0].Indefinite) == 0 && !ds[0].Definite.Typed() {
		return true
	}
	s := &u.scratch
	s.Undo(disj.Mark{})
	var root dag.Value
	for i, d := range ds {
		if i == 0 {
			root = s.Load(d).Root(0)
		} else if !s.Apply(d, root) {
			return false
		}
	}
	return s.Satisfiable()
}

// spend counts work against the limits, for one call from outside.
func (u *Unifier) spend(pos source.Pos, solutions, nodes int) error {
	const what = "the disjunctions that meet a default here have too many "
	if u.spent.solutions += solutions; u.spent.solutions > u.Limits.Solutions {
		return source.Exceeded(pos, source.SolutionsFlag, u.Limits.Solutions, what+"solutions to multiply out")
	}
	if u.spent.nodes += nodes; u.spent.nodes/10 > u.Limits.Nodes {
		return source.Exceeded(pos, source.NodesFlag, u.Limits.Nodes, what+"nodes in their solutions, even for ten times the limit on one")
	}
	return nil
}

// Overrides reports whether d ⊕ s differs from the plain unification of d and s. Past a limit it says yes.
func (u *Unifier) Overrides(d, s *disj.Desc) bool {
	const largest = 100_000 // nodes that are worth unifying twice more for a lint
	if d.Size()+s.Size() > largest || !u.Consistent(d, s) {
		return true
	}
	result, err := u.Unify(d, s)
	if err != nil {
		return true
	}
	unified := disj.Unify(disj.Options{Steps: 1}, d, s)
	if same := result.Equal(unified); same || len(unified.Indefinite) == 0 {
		return !same
	}
	same, _ := disj.Entails(result, unified, u.Limits)
	return !same
}

package defaults

import (
	"math"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// A large region may be large only because one disjunction that touches the other side holds,
// or is linked to, many that do not. Taking its disjuncts one at a time sets those free.

// worthSplitting picks such a disjunction, if there is one.
func (a *atlas) worthSplitting() (side, index int, ok bool) {
	const few = 32
	if len(a.regions) == 0 {
		return 0, 0, false
	}
	type tally struct {
		choices      int
		mayFallApart bool
	}
	var small [8]tally
	tallies := zeroed(small[:0], len(a.members)+1)
	each := func(visit func(side, i int, disjunction *disj.Disjunction, t *tally, touches bool)) {
		for side, d := range a.sides {
			for i := 0; d != nil && i < len(d.Indefinite); i++ {
				m := a.memberOf(side, i)
				if r := a.regionOf(m); r != 0 {
					visit(side, i, d.Indefinite[i], &tallies[r], a.members[m].touches)
				}
			}
		}
	}
	each(func(_, _ int, disjunction *disj.Disjunction, t *tally, touches bool) {
		n := choices(disjunction)
		t.choices = min(max(t.choices, 1)*n, math.MaxInt32)
		t.mayFallApart = t.mayFallApart || !touches || n > len(disjunction.Disjuncts)
	})
	each(func(s, i int, disjunction *disj.Disjunction, t *tally, touches bool) {
		if !ok && touches && t.mayFallApart && t.choices > few {
			side, index, ok = s, i, true
		}
	})
	return side, index, ok
}

// choices counts the ways to choose a disjunct at every depth, up to math.MaxInt32.
func choices(disjunction *disj.Disjunction) int {
	sum := 0
	for _, d := range disjunction.Disjuncts {
		product := 1
		for _, nested := range d.Indefinite {
			product = min(product*choices(nested), math.MaxInt32)
		}
		sum = min(sum+product, math.MaxInt32)
	}
	return sum
}

// split does a task once for each disjunct of a side's i'th disjunction.
// It returns nil if that could let in a solution that is not most general.
func (u *Unifier) split(t *task, side, i int) (*disj.Desc, error) {
	const cost = 20 // of a branch, in solutions
	d := t.sides[side]
	pos := d.Indefinite[i].Pos
	monotonic := u.atlas.isMonotonic(side, u.atlas.regionOf(u.atlas.memberOf(side, i)))
	branches := u.branches(d, i)
	if err := u.spend(pos, cost*len(branches), len(branches)*d.Size()); err != nil {
		return nil, err
	}
	if t.general[side] && !monotonic {
		var err error
		if branches, err = u.unrelated(branches); branches == nil {
			return nil, err
		}
	}
	var results disj.Set
	for _, branch := range branches {
		sides := t.sides
		sides[side] = branch
		result, err := t.again(sides[byDefault], sides[strictly])
		if err != nil {
			return nil, err
		}
		results.Add(result)
	}
	return disj.Or(pos, results.All...), nil
}

// branches returns d with each disjunct of its i'th disjunction that can hold.
func (u *Unifier) branches(d *disj.Desc, i int) []*disj.Desc {
	var branches []*disj.Desc
	s := &u.scratch
	for _, disjunct := range d.Indefinite[i].Disjuncts {
		s.Undo(disj.Mark{})
		root := s.Load(d).Root(0)
		args := s.Open[i].Args
		s.Open = slices.Concat(s.Open[:i], s.Open[i+1:])
		if s.Apply(disjunct, args...) && s.CheckIndef() && s.Satisfiable() {
			branch := s.Freeze(root)
			branch.Pos = disjunct.Pos
			branches = append(branches, branch)
		}
	}
	return branches
}

// unrelated drops the branches that another subsumes. It returns
// the rest if no solution of one can subsume a solution of another, and otherwise nil.
func (u *Unifier) unrelated(branches []*disj.Desc) ([]*disj.Desc, error) {
	related := map[[2]int]bool{}
	dropped := make([]bool, len(branches))
	for i, general := range branches {
		for j, specific := range branches {
			if i == j || dropped[i] || dropped[j] {
				continue
			}
			if err := u.spend(general.Pos, 0, general.Size()+specific.Size()); err != nil {
				return nil, err
			}
			if !u.Consistent(general, specific) || u.hasPathBeyond(general, specific) {
				continue
			}
			covered, err := disj.Entails(specific, general, u.Limits)
			if err != nil {
				return nil, err
			}
			related[[2]int{i, j}], dropped[j] = true, covered && !general.Any((*dag.Graph).HasWeak)
		}
	}
	for pair := range related {
		if !dropped[pair[0]] && !dropped[pair[1]] {
			return nil, nil
		}
	}
	var kept []*disj.Desc
	for i, branch := range branches {
		if !dropped[i] {
			kept = append(kept, branch)
		}
	}
	return kept, nil
}

// hasPathBeyond reports whether every solution of general has a path that none of specific has.
func (u *Unifier) hasPathBeyond(general, specific *disj.Desc) bool {
	u.atlas.draw(testing, [2]*disj.Desc{specific, disj.Of(general.Definite)}, nil)
	return slices.ContainsFunc(u.atlas.places, func(p placeInfo) bool {
		return p.merged == 0 && p.facts&heard == 0 && p.facts&heard.of(strictly) != 0
	})
}

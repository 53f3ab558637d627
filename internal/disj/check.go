package disj

import (
	"slices"

	"fsgram/internal/dag"
)

// CheckIndef is step 2 (the paper's Figure 4). It drops each disjunct, at any
// depth, that clashes with the definite part, and makes definite each that is
// left alone. It reports false if a disjunction loses all its disjuncts.
func (s *State) CheckIndef() bool { return len(s.Open) == 0 || s.checkOpen(nested) }

// A reach says how far step 2 looks into a disjunct.
type reach bool

const (
	shallow reach = false // at its definite part
	nested  reach = true  // at its own disjunctions too
)

func (s *State) checkOpen(r reach) bool {
	start := s.point()
	first := s.pushOpen()
	ok := s.check(first, r)
	if ok && !slices.EqualFunc(s.Open, s.goals[first:], func(o Open, g goal) bool { return g.chosen == nil && o.Disjunction == g.Disjunction }) {
		s.Open = s.openGoals(first)
	}
	s.dropGoals(start)
	return ok
}

// check is the loop of Figure 4, on the goals from first to the top of the stack.
// The definite parts go first, since each commitment makes all other checks stale.
func (s *State) check(first int32, r reach) bool {
	const fewSweeps, fewGoals = 3, 16
	for sweeps, now := 0, shallow; ; {
		before := len(s.commits)
		for i := first; i != none; i = s.goals[i].next {
			if !s.checkGoal(i, now) {
				return false
			}
		}
		if len(s.commits) == before {
			if now == r {
				return true
			}
			now = r
		} else if sweeps++; sweeps >= fewSweeps && len(s.goals)-int(first) > fewGoals {
			// One commitment leads to another, perhaps against the written order.
			if ok := s.checkIndexed(first, r); !ok || !s.Typed() {
				return ok
			}
			sweeps = 0 // types also travel upwards, which the index does not see
		}
	}
}

// checkGoal brings one goal up to date, and commits to its disjunct if only one is left.
func (s *State) checkGoal(i int32, r reach) bool {
	g, now := s.goals[i], int32(len(s.commits))
	if g.chosen != nil {
		return true
	}
	from, alive := len(s.alive), g.Disjuncts
	if g.checked != now {
		alive, g.checked = s.checkDisj(alive, g.Args), now
	}
	if r == nested && g.searched != now && len(alive) > 1 {
		alive, g.searched = s.checkNested(alive, g.Args), now
		if s.tidy {
			alive = s.distinct(alive, g.Args)
		}
	}
	s.alive = s.alive[:from]
	switch {
	case len(alive) == 0:
		s.lost = s.goals[i].Open
		return false
	case len(alive) == 1:
		return s.commit(i, alive[0])
	case !slices.Equal(alive, g.Disjuncts):
		g.Disjunction = g.With(slices.Clone(alive))
		if s.observer != nil {
			s.observer.narrowed(s.goals[i].Disjunction, g.Disjunction)
		}
	}
	s.goals[i] = g
	return true
}

// commit makes d, the last disjunct of a goal, definite.
func (s *State) commit(i int32, d *Desc) bool {
	g := s.goals[i]
	next, ok := s.choose(d, g.Args, g.next)
	if !ok {
		s.lost = s.goals[i].Open
		return false
	}
	s.goals[i].chosen, s.goals[i].next = d, next
	s.commits = append(s.commits, i)
	if s.observer != nil {
		s.observer.committed(d)
	}
	return true
}

// checkDisj is the first half of the paper's Figure 5: it returns the disjuncts
// whose definite parts are compatible, on top of the stack s.alive.
func (s *State) checkDisj(disjuncts []*Desc, args []dag.Value) []*Desc {
	start, from := s.Heap.Mark(), len(s.alive)
	for _, d := range disjuncts {
		if _, ok := s.fits(d, args); ok {
			s.alive = append(s.alive, d)
			if s.indexing > 0 {
				s.touched = s.Changes(s.touched, start)
			}
		} else if s.observer != nil {
			s.observer.clashed(s, d, args)
		}
		s.Heap.Undo(start)
	}
	return s.alive[from:]
}

// checkNested is the second half: it returns what is left of compatible disjuncts once their own disjunctions are checked.
func (s *State) checkNested(disjuncts []*Desc, args []dag.Value) []*Desc {
	start, from := s.point(), len(s.alive)
	for i, d := range disjuncts {
		// The only one left is about to become definite, and is checked then.
		if alone := i == len(disjuncts)-1 && len(s.alive) == from; !alone && len(d.Indefinite) > 0 {
			d = s.checkInside(d, args)
			s.back(start)
		}
		if d != nil {
			s.alive = append(s.alive, d)
		}
	}
	return s.alive[from:]
}

// checkInside runs step 2 on a disjunct's own disjunctions, as if it were definite.
// It returns what is left of the disjunct, or nil. The caller undoes it.
func (s *State) checkInside(d *Desc, args []dag.Value) *Desc {
	commits := len(s.commits)
	first, _ := s.choose(d, args, none)
	if s.observer != nil {
		s.observer.depth++
		defer func() { s.observer.depth-- }()
	}
	if !s.check(first, nested) {
		if s.observer != nil {
			s.observer.emptied(d, args, s.lost.Disjunction)
		}
		return nil
	}
	goals := s.goals[first:]
	switch {
	case len(s.commits) > commits || s.tidy && s.hasRepeats(goals):
		return s.merged(d, first, s.commits[commits:])
	case slices.EqualFunc(goals, d.Indefinite, func(g goal, d *Disjunction) bool { return g.Disjunction == d }):
		return d
	}
	left := &Desc{d.Definite, make([]*Disjunction, len(goals)), d.Pos}
	for i := range goals {
		left.Indefinite[i] = goals[i].Disjunction
	}
	return left
}

// merged returns d with the commitments that were made inside it, by making them again away from its context.
func (s *State) merged(d *Desc, first int32, commits []int32) *Desc {
	t := s.aside()
	defer t.Undo(Mark{})
	params := t.LoadParams(d)
	for _, i := range commits { // t opens disjunctions in the order in which s pushed goals
		t.Apply(s.goals[i].chosen, t.Open[i-first].Args...)
	}
	all := t.Open
	t.Open = nil
	for i := first; i != none; i = s.goals[i].next {
		if g := &s.goals[i]; g.chosen == nil {
			t.Open = append(t.Open, Open{g.Disjunction, all[i-first].Args})
		}
	}
	if s.tidy {
		t.DropRepeats()
	}
	merged := t.Freeze(params...)
	merged.Pos = d.Pos
	return merged
}

package disj

import "slices"

// approximate is step 3 as the paper's Figure 3 has it, but stops at groups of most disjunctions.
// It takes exponential time, and may leave disjuncts that belong to no solution.
func (s *State) approximate(most int) bool {
	for n := 1; n <= most && n < len(s.Open); n++ {
		if !s.nwiseConsistency(n) {
			return false
		}
	}
	return len(s.Open) > 0 || s.Resolvable()
}

// nwiseConsistency is the paper's Figure 6. It drops each open disjunct that, if assumed,
// makes step 2 fail or, for n above 1, leaves the others (n-1)-wise inconsistent.
// Where the paper keeps the whole hypothesis in a disjunct's place, this keeps the disjunct.
func (s *State) nwiseConsistency(n int) bool {
	for i := 0; i < len(s.Open); i++ {
		o := s.Open[i]
		others := slices.Clip(slices.Delete(slices.Clone(s.Open), i, i+1))
		kept := slices.DeleteFunc(slices.Clone(o.Disjuncts), func(d *Desc) bool {
			failed := s.refute(d, o, others, n)
			if failed != nil {
				s.observer.refuted(d, failed, n)
			}
			return failed != nil
		})
		if len(kept) == len(o.Disjuncts) {
			continue
		}
		s.Open = slices.Insert(others, i, Open{o.With(kept), o.Args})
		if len(kept) < 2 {
			if !s.CheckIndef() {
				return false
			}
			i = -1
		}
	}
	return true
}

// refute assumes a disjunct of o, and returns the disjunction that then loses all its disjuncts, or nil.
func (s *State) refute(d *Desc, o Open, others []Open, n int) *Disjunction {
	observer := s.observer
	defer func(m Mark) {
		s.Undo(m)
		s.observer = observer
	}(s.Mark())
	s.Open, s.observer, s.lost.Disjunction = others, nil, o.Disjunction
	if !s.Apply(d, o.Args...) || !s.CheckIndef() {
		return s.lost.Disjunction
	}
	if n = min(n, len(s.Open)) - 1; n > 0 && !s.nwiseConsistency(n) {
		return s.lost.Disjunction
	}
	return nil
}

package disj

import (
	"iter"
	"slices"
)

// Solutions runs the loop's body once for each consistent choice of disjuncts,
// with that choice made in s and nothing open. Afterwards s is as it was.
func (s *State) Solutions() iter.Seq[*State] {
	return func(yield func(*State) bool) { s.solutions(yield) }
}

func (s *State) solutions(yield func(*State) bool) bool {
	defer s.Undo(s.Mark())
	if !s.CheckIndef() {
		return true
	}
	if len(s.Open) == 0 {
		return !s.Resolvable() || yield(s)
	}
	first := s.Open[0]
	s.Open = slices.Clip(s.Open[1:])
	mark := s.Mark()
	for _, disjunct := range first.Disjuncts {
		if s.Apply(disjunct, first.Args...) && !s.solutions(yield) {
			return false
		}
		s.Undo(mark)
	}
	return true
}

// Satisfiable is step 3 as a decision: whether any solution exists. It leaves s as it was.
func (s *State) Satisfiable() bool {
	if len(s.Open) == 0 {
		return s.Resolvable()
	}
	for range s.Solutions() {
		return true
	}
	return false
}

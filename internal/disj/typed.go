package disj

import (
	"slices"

	"fsgram/internal/sat"
	"fsgram/internal/types"
)

// Types act on each other through appropriateness, which the closure does not
// follow. So a search knows only that one term cannot have two disjoint types,
// and each solution that it finds is put to the unifier. If that fails, the
// search learns which few disjuncts were to blame, and goes on.

// A typing is a type that a disjunct gives to a term.
type typing struct {
	disjunct, term int32
	types.Type
}

func (s *search) encodeTypes() {
	const most = 64 // types of one term that are compared
	type option struct {
		types.Type
		lit sat.Lit
	}
	options := map[int32][]option{}
	for _, t := range s.typings {
		known := options[t.term]
		i := slices.IndexFunc(known, func(o option) bool { return o.Type == t.Type })
		if i < 0 && len(known) == most {
			continue
		}
		if i < 0 {
			l := s.solver.NewVar()
			for _, other := range known {
				if _, ok := types.Meet(t.Type, other.Type); !ok {
					s.solver.Add(l.Not(), other.lit.Not())
				}
			}
			i, options[t.term] = len(known), append(known, option{t.Type, l})
		}
		s.solver.Add(s.disjuncts[t.disjunct].lit.Not(), options[t.term][i].lit)
	}
}

// wellTyped puts the chosen disjuncts to the unifier. If they fail, it rules out the cause.
func (s *search) wellTyped() bool {
	if s.replay == nil {
		own := new(State)
		own.Load(s.whole)
		s.replay = s.newReplay(own)
	}
	chosen := s.solution()
	if _, ok := s.replay.holds(chosen); ok {
		return true
	}
	var clause []sat.Lit
	for _, d := range s.replay.culprits(chosen) {
		for ; d != 0; d = s.within(d) {
			clause = append(clause, s.disjuncts[d].lit.Not())
		}
	}
	s.solver.Add(clause...)
	return false
}

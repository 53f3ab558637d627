package disj

import (
	"slices"

	"fsgram/internal/dag"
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

// A replay unifies disjuncts of a problem.
type replay struct {
	*problem
	State
	start   Mark
	args    [][]dag.Value // by disjunction
	applied []bool        // by disjunct
}

func (p *problem) newReplay() *replay {
	r := &replay{problem: p, args: make([][]dag.Value, len(p.ors)), applied: make([]bool, len(p.disjuncts))}
	r.Load(p.whole)
	r.attach(0)
	r.start = r.Mark()
	return r
}

// attach takes note of the disjunctions that d has just opened.
func (r *replay) attach(d int32) {
	for i, o := range r.Open {
		r.args[int(r.disjuncts[d].ors.from)+i] = o.Args
	}
	r.Open, r.applied[d] = nil, true
}

// apply unifies d, after the disjuncts that it is inside.
func (r *replay) apply(d int32) bool {
	if r.applied[d] {
		return true
	}
	if !r.apply(r.within(d)) || !r.Apply(r.disjuncts[d].Desc, r.args[r.disjuncts[d].or]...) {
		return false
	}
	r.attach(d)
	return true
}

// holds unifies disjuncts. It returns how many went in before one failed, and whether all did and can be resolved.
func (r *replay) holds(lists ...[]int32) (int, bool) {
	r.Undo(r.start)
	clear(r.applied[1:])
	n := 0
	for _, list := range lists {
		for _, d := range list {
			if !r.apply(d) {
				return n, false
			}
			n++
		}
	}
	return n, r.Resolvable()
}

// culprits returns a minimal part of some disjuncts that cannot hold together.
func (r *replay) culprits(suspects []int32) []int32 {
	var guilty []int32
	for {
		if _, ok := r.holds(guilty); !ok {
			return guilty
		}
		// The shortest run of suspects that still fails ends with a culprit. Mostly it ends where unification did.
		n, _ := r.holds(guilty, suspects)
		good, bad := 0, min(n-len(guilty)+1, len(suspects))
		for try := bad - 1; good+1 < bad; try = (good + bad) / 2 {
			if _, ok := r.holds(guilty, suspects[:try]); ok {
				good = try
			} else {
				bad = try
			}
		}
		guilty, suspects = append(guilty, suspects[bad-1]), suspects[:bad-1]
	}
}

// wellTyped puts the chosen disjuncts to the unifier. If they fail, it rules out the cause.
func (s *search) wellTyped() bool {
	if s.replay == nil {
		s.replay = s.newReplay()
	}
	var chosen []int32
	var collect func(j int32)
	collect = func(j int32) {
		if d := s.ors[j].chosen; d != 0 {
			chosen = append(chosen, d)
			for inner := range s.disjuncts[d].ors.all {
				collect(inner)
			}
		}
	}
	for _, j := range s.group.ors {
		collect(j)
	}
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

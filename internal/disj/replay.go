package disj

import "fsgram/internal/dag"

// A replay unifies disjuncts of a problem.
type replay struct {
	*problem
	*State
	start   Mark
	args    [][]dag.Value // by disjunction
	applied []bool        // by disjunct
}

// newReplay works in s, which must be what p was made of.
func (p *problem) newReplay(s *State) *replay {
	r := &replay{problem: p, State: s, args: make([][]dag.Value, len(p.ors)), applied: make([]bool, len(p.disjuncts))}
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

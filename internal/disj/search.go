package disj

import "fsgram/internal/sat"

// A search is step 3 on one group: a conflict-driven solver, with the closure as its theory.
//
// It makes only the choices that a solution needs. Its agenda holds the
// disjunctions that are open or inside a chosen disjunct, and have none chosen
// yet. When the agenda is empty, the chosen disjuncts are a solution.
type search struct {
	*problem
	closure
	group   group
	purpose purpose

	agenda  []int32 // disjunctions, first in first out, from head on
	head    int
	choices []choice
	fresh   []int32 // the disjunctions that have had a disjunct chosen since the last solution
	lits    []sat.Lit
	replay  *replay
}

// A purpose says what a search will be asked.
type purpose uint8

const (
	deciding purpose = iota // whether there is a solution
	choosing                // whether certain disjuncts are in one
	blaming                 // the same, with some disjunctions ignored
)

// A choice holds as long as the solver does not go back below its level.
type choice struct{ or, level int32 }

func (p *problem) newSearch(g group, why purpose) *search {
	s := &search{problem: p, group: g, purpose: why}
	size := 0
	for _, j := range g.ors {
		size += p.size(j)
	}
	s.solver = sat.New(s, size+len(g.terms))
	s.encode()
	for _, j := range g.ors {
		s.reopen(j)
	}
	return s
}

// solve looks for a solution with the given disjuncts, which must include those that they are inside.
func (s *search) solve(disjuncts []int32, guards ...sat.Lit) sat.Answer {
	assumed := append(s.lits[:0], guards...)
	for _, id := range disjuncts {
		d := &s.disjuncts[id]
		if s.ors[d.or].forced = id; s.ors[d.or].chosen != id {
			s.reopen(d.or)
		}
		assumed = append(assumed, d.lit)
	}
	s.lits = assumed
	answer := s.solver.Solve(assumed...)
	for answer == sat.Satisfiable && s.typed && !s.wellTyped() {
		answer = s.solver.Solve(assumed...)
	}
	for _, id := range disjuncts {
		s.ors[s.disjuncts[id].or].forced = 0
	}
	return answer
}

// solution returns the chosen disjuncts, each before those inside it.
func (s *search) solution() []int32 {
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
	return chosen
}

// reopen takes back the choice in a disjunction, and puts it on the agenda.
func (s *search) reopen(j int32) {
	s.unchoose(j)
	if o := &s.ors[j]; !o.queued && (!o.free || s.purpose == choosing) {
		o.queued, s.agenda = true, append(s.agenda, j)
	}
}

func (s *search) unchoose(j int32) {
	if d := s.ors[j].chosen; d != 0 {
		s.ors[j].chosen = 0
		for inner := range s.disjuncts[d].ors.all {
			s.unchoose(inner)
		}
	}
}

// counts reports whether a disjunction is open or inside a chosen disjunct.
func (s *search) counts(o *or) bool {
	return !o.ignored && (o.parent == 0 || s.ors[s.disjuncts[o.parent].or].chosen == o.parent)
}

// Backtrack is part of sat.Theory. What it reopens waits its turn, so that
// a long series of small conflicts does not have the same choices made again after each.
func (s *search) Backtrack(level int) {
	s.closure.backtrack(level)
	n := len(s.choices)
	for n > 0 && int(s.choices[n-1].level) > level {
		n--
	}
	for _, c := range s.choices[n:] {
		if s.counts(&s.ors[c.or]) {
			s.reopen(c.or)
		}
	}
	s.choices = s.choices[:n]
}

// Decide is part of sat.Theory.
func (s *search) Decide() sat.Lit {
	if s.head > len(s.agenda)/2 {
		s.agenda, s.head = s.agenda[:copy(s.agenda, s.agenda[s.head:])], 0
	}
	for ; s.head < len(s.agenda); s.head++ {
		j := s.agenda[s.head]
		o := &s.ors[j]
		if s.counts(o) {
			d := s.best(o)
			if l := s.disjuncts[d].lit; !s.solver.Holds(l) {
				s.disjuncts[d].tries = min(s.disjuncts[d].tries+1, fewTries)
				return l
			}
			o.chosen, o.last = d, d
			s.choices = append(s.choices, choice{j, int32(s.solver.Level())})
			if s.disjuncts[d].wanted > 0 {
				s.fresh = append(s.fresh, j)
			}
			for inner := range s.disjuncts[d].ors.all {
				s.reopen(inner)
			}
		}
		o.queued = false
	}
	return sat.True
}

// Preferring the disjuncts that Prune wants lets one solution vouch for many. But those that
// stay wanted are the hard ones, and cause conflicts: on SURGE, insisting on them takes five times
// as long. So each gets a few tries, except among so many disjunctions that a solution for each would be quadratic.
const (
	fewTries = 2
	crowd    = 256
)

// best picks among the disjuncts that are not ruled out: one that Prune
// still wants to see in a solution, else one that holds already, else the last one chosen.
func (s *search) best(o *or) int32 {
	if o.forced != 0 {
		return o.forced
	}
	best, most, crowded := int32(0), -1, s.disjuncts[o.parent].ors.len() > crowd
	for id := range o.disjuncts.all {
		d, merit := &s.disjuncts[id], 0
		if s.solver.Holds(d.lit.Not()) {
			continue
		}
		if d.wanted > 0 && (crowded || d.verdict == undecided && d.tries < fewTries) {
			merit += 8
		}
		if s.solver.Holds(d.lit) {
			merit += 4
			if d.plain {
				merit += 2
			}
		}
		if id == o.last {
			merit++
		}
		if merit > most {
			best, most = id, merit
		}
	}
	return best
}

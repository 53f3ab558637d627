package sat

import "math/bits"

// An Answer is the outcome of Solve.
type Answer int8

const (
	Unknown Answer = iota // MaxWork was reached
	Satisfiable
	Unsatisfiable
)

const (
	// patience is the number of conflicts for which the theory alone makes the decisions.
	// Most questions are settled within it, and never pay for the ordering by activity.
	patience = 30
	// restartUnit is the number of conflicts between restarts, times Luby's sequence.
	restartUnit = 1000
	// While the mean glue stays below easyGlue, conflicts are many small matters and not one hard one.
	// Deciding by activity would only go over the settled ones again.
	easyGlue = 2
)

// Solve looks for a solution in which the assumed literals hold. It starts from
// the last solution, and takes back only as much of it as stands in their way.
func (s *Solver) Solve(assumed ...Lit) Answer {
	s.assumed, s.placed, s.failed, s.order.on = assumed, 0, True, false
	for i := range s.levels {
		s.levels[i].placed = 0
	}
	restarts, nextRestart := uint(0), patience
	for conflicts := 0; !s.refuted; {
		if !s.propagate() {
			conflicts++
			if s.learn(); s.glue < easyGlue {
				s.order.on, nextRestart = false, conflicts+patience
			}
			continue
		}
		if s.MaxWork > 0 && s.Work > s.MaxWork {
			return Unknown
		}
		if conflicts >= nextRestart {
			restarts++
			nextRestart = conflicts + restartUnit*luby(restarts)
			s.restart()
		}
		if s.store.full() {
			s.reduce()
		}
		l, possible := s.nextAssumption()
		if !possible {
			return Unsatisfiable
		}
		if l == True {
			l = s.mostActive()
		}
		if l == True {
			l = s.theory.Decide()
		}
		if l == True {
			return Satisfiable
		}
		s.levels = append(s.levels, level{int32(len(s.trail)), int32(s.placed)})
		s.assign(l, 0)
	}
	return Unsatisfiable
}

// Forget takes back the last solution, so that the next one is chosen afresh.
func (s *Solver) Forget() { s.backtrack(0) }

func (s *Solver) restart() {
	if !s.order.on {
		for _, l := range s.trail {
			s.vars[l>>1].phase = uint8(l & 1)
		}
		s.order.start()
	}
	s.backtrack(0)
}

// luby returns the i'th term, from 1, of 1 1 2 1 1 2 4 1 1 2 ...
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}

// nextAssumption returns an assumption to decide on, or True if all hold.
// It reports false if the others rule one out.
func (s *Solver) nextAssumption() (Lit, bool) {
	for s.placed < len(s.assumed) {
		switch l := s.assumed[s.placed]; s.value[l] {
		case 0:
			return l, true
		case 1:
			s.placed++
		default:
			guess := s.lastGuessBehind(l)
			if guess == 0 {
				s.failed = l
				return l, false
			}
			s.backtrack(guess - 1)
		}
	}
	return True, true
}

// lastGuessBehind returns the highest level of a decision that is no assumption and helped to make l false, or 0.
func (s *Solver) lastGuessBehind(l Lit) int {
	decisions := s.decisionsBehind(l)
	for _, a := range s.assumed {
		if s.Holds(a) {
			s.vars[a>>1].seen = inClause
		}
	}
	guess := int32(0)
	for _, d := range decisions {
		if v := s.vars[d>>1]; v.seen == 0 {
			guess = max(guess, v.level)
		}
	}
	for _, a := range s.assumed {
		s.vars[a>>1].seen = 0
	}
	return int(guess)
}

// Core returns assumptions that cannot hold together, after Solve has answered Unsatisfiable.
func (s *Solver) Core() []Lit {
	if s.failed == True {
		return nil
	}
	return append([]Lit{s.failed}, s.decisionsBehind(s.failed)...)
}

// mostActive returns the unassigned variable that recent conflicts have used most, as it last was, or True.
func (s *Solver) mostActive() Lit {
	for s.order.on {
		v := s.order.pop()
		if v == 0 {
			break
		}
		if l := Lit(v << 1); s.value[l] == 0 {
			return l | Lit(s.vars[v].phase)
		}
	}
	return True
}

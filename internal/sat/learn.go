package sat

// What analysis has found out about a variable.
const (
	inClause = 1 + iota // in the clause being learned, or implied by it
	needed              // not implied by that clause
)

// analysis is scratch space.
type analysis struct {
	clause, reason, marked []Lit
	levelSeen              []int32 // the stamp of the last clause with a literal of each level
	stamp                  int32
}

// antecedent returns the false literals that made l true. The result is good until the next call.
func (s *Solver) antecedent(l Lit, why reason) []Lit {
	a := &s.analysis
	switch {
	case why > 0:
		return s.store.clause(why)[1:]
	case why.byTheory():
		a.reason = s.theory.Explain(a.reason[:0], l, int32(^why>>1))
	default:
		a.reason = append(a.reason[:0], Lit(^why>>1))
	}
	return a.reason
}

// learn turns the conflict into a clause, and goes back to where that implies something new.
func (s *Solver) learn() {
	if len(s.levels) == 0 {
		s.refuted = true
		return
	}
	clause, glue := s.shorten(s.resolve())
	s.glue += (float64(glue) - s.glue) / 32
	s.order.decay()
	s.store.conflicts++
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], 0)
		return
	}
	for i := 2; i < len(clause); i++ {
		if s.vars[clause[i]>>1].level > s.vars[clause[1]>>1].level {
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	s.backtrack(int(s.vars[clause[1]>>1].level))
	s.assign(clause[0], s.attach(clause, glue))
}

// resolve follows the conflict back until one literal of the present level is left, which comes first.
func (s *Solver) resolve() []Lit {
	clause, now := append(s.analysis.clause[:0], 0), int32(len(s.levels))
	s.order.grow(len(s.vars))
	for causes, open, i := s.conflict, 0, len(s.trail); ; {
		for _, l := range causes {
			if v := &s.vars[l>>1]; v.seen == 0 && v.level > 0 {
				v.seen = inClause
				s.order.bump(int32(l >> 1))
				if v.level == now {
					open++
				} else {
					clause = append(clause, l)
				}
			}
		}
		for i--; s.vars[s.trail[i]>>1].seen == 0; {
			i--
		}
		l := s.trail[i]
		v := &s.vars[l>>1]
		v.seen = 0
		if open--; open == 0 {
			clause[0] = l.Not()
			s.analysis.clause = clause
			return clause
		}
		s.store.touch(v.reason)
		causes = s.antecedent(l, v.reason)
	}
}

// shorten drops the literals that the others imply. It also returns the clause's glue: the number of its levels.
func (s *Solver) shorten(clause []Lit) ([]Lit, int) {
	a := &s.analysis
	a.marked = append(a.marked[:0], clause[1:]...)
	if missing := len(s.levels) + 1 - len(a.levelSeen); missing > 0 {
		a.levelSeen = append(a.levelSeen, make([]int32, missing)...)
	}
	a.stamp++
	glue := 1
	for _, l := range clause[1:] {
		if seen := &a.levelSeen[s.vars[l>>1].level]; *seen != a.stamp {
			*seen = a.stamp
			glue++
		}
	}
	kept := clause[:1]
	for _, l := range clause[1:] {
		if !s.implied(l, 0) {
			kept = append(kept, l)
		}
	}
	for _, l := range a.marked {
		s.vars[l>>1].seen = 0
	}
	return kept, glue
}

// implied reports whether the falsity of l follows from that of the other literals being learned.
func (s *Solver) implied(l Lit, depth int) bool {
	const maxDepth = 200
	why := s.vars[l>>1].reason
	if why == 0 || why.byTheory() || depth > maxDepth {
		return false
	}
	causes := []Lit{Lit(^why >> 1)}
	if why > 0 {
		causes = s.store.clause(why)[1:]
	}
	a := &s.analysis
	for _, cause := range causes {
		v := &s.vars[cause>>1]
		if v.seen == inClause || v.level == 0 {
			continue
		}
		if v.seen == needed || a.levelSeen[v.level] != a.stamp {
			return false
		}
		a.marked = append(a.marked, cause)
		if !s.implied(cause, depth+1) {
			v.seen = needed
			return false
		}
		v.seen = inClause
	}
	return true
}

// decisionsBehind returns the decisions that made l false. The result is good until the next analysis.
func (s *Solver) decisionsBehind(l Lit) []Lit {
	a := &s.analysis
	a.clause, a.marked = a.clause[:0], a.marked[:0]
	reach := func(l Lit) {
		if v := &s.vars[l>>1]; v.seen == 0 && v.level > 0 {
			v.seen, a.marked = inClause, append(a.marked, l.Not())
		}
	}
	reach(l)
	for i := 0; i < len(a.marked); i++ {
		l := a.marked[i]
		if why := s.vars[l>>1].reason; why == 0 {
			a.clause = append(a.clause, l)
		} else {
			for _, cause := range s.antecedent(l, why) {
				reach(cause)
			}
		}
	}
	for _, l := range a.marked {
		s.vars[l>>1].seen = 0
	}
	return a.clause
}

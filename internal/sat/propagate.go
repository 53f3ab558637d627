package sat

// A watch is a clause to visit when one of its first two literals becomes false.
type watch struct {
	other  Lit    // of the clause; if it is true there is nothing to do
	clause reason // zero for a pair, which is kept nowhere else
}

// attach adds a clause of two or more literals, and returns the reason for its first.
// glue is zero unless the clause is learned.
func (s *Solver) attach(clause []Lit, glue int) reason {
	why, c := pairReason(clause[1]), reason(0)
	if len(clause) > 2 {
		c = s.store.add(clause, glue)
		why = c
	}
	s.watch(clause[0], watch{clause[1], c})
	s.watch(clause[1], watch{clause[0], c})
	return why
}

func (s *Solver) watch(l Lit, w watch) {
	const few = 4
	list := &s.watches[l^1]
	if cap(*list) == 0 {
		if len(s.spare) == 0 {
			s.spare = make([]watch, few*min(len(s.vars), 1024))
		}
		*list, s.spare = s.spare[:0:few], s.spare[few:]
	}
	*list = append(*list, w)
}

// propagate draws the consequences of the trail. It reports false on a conflict.
func (s *Solver) propagate() bool {
	for s.head < len(s.trail) {
		l := s.trail[s.head]
		s.head++
		s.Work++
		if len(s.watches[l]) > 0 && !s.visit(l) || l&1 == 0 && s.vars[l>>1].theory && !s.theory.Assert(l) {
			return false
		}
	}
	return true
}

// visit looks at the clauses that watch the negation of l, which has come true.
func (s *Solver) visit(l Lit) bool {
	value, words, list, lost := s.value, s.store.words, s.watches[l], l^1
	kept := 0
watches:
	for i, w := range list {
		if value[w.other] > 0 {
			list[kept] = w
			kept++
			continue
		}
		why := w.clause
		if why == 0 {
			why = pairReason(lost)
		} else {
			clause := words[why : why+reason(words[why-sizeWord])]
			w.other = clause[0] ^ clause[1] ^ lost
			if value[w.other] > 0 {
				list[kept] = w
				kept++
				continue
			}
			for k := 2; k < len(clause); k++ {
				if next := clause[k]; value[next] >= 0 {
					clause[0], clause[1], clause[k] = w.other, next, lost
					s.watches[next^1] = append(s.watches[next^1], w)
					continue watches
				}
			}
			clause[0], clause[1] = w.other, lost
		}
		list[kept] = w
		kept++
		if value[w.other] < 0 {
			s.watches[l] = list[:kept+copy(list[kept:], list[i+1:])]
			s.conflict = append(append(s.conflict[:0], w.other), s.antecedent(w.other, why)...)
			s.store.touch(why)
			return false
		}
		s.assign(w.other, why)
	}
	s.watches[l] = s.watches[l][:kept]
	return true
}

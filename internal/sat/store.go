package sat

import (
	"cmp"
	"math"
	"slices"
)

// A store keeps the clauses of three or more literals, end to end. Each follows a header.
type store struct {
	words     []Lit
	learned   []reason
	conflicts int
	nextPurge int // in conflicts
}

// The words of a header, counted back from the clause.
const (
	sizeWord    = 1 + iota
	glueWord    // zero if the clause was given
	usesWord    // in recent conflicts
	headerWords = usesWord
)

const (
	firstPurge = 1000
	goodGlue   = 2 // clauses with no more are kept for good
	dropped    = math.MaxUint32
	oneUse     = 16
)

func (st *store) init() { st.nextPurge = firstPurge }

func (st *store) add(clause []Lit, glue int) reason {
	st.words = append(append(st.words, oneUse, Lit(glue), Lit(len(clause))), clause...)
	c := reason(len(st.words) - len(clause))
	if glue > goodGlue {
		st.learned = append(st.learned, c)
	}
	return c
}

func (st *store) clause(c reason) []Lit { return st.words[c : c+reason(st.words[c-sizeWord])] }

// touch notes that a reason took part in a conflict.
func (st *store) touch(why reason) {
	if why > 0 {
		st.words[why-usesWord] += oneUse
	}
}

func (st *store) full() bool { return st.conflicts >= st.nextPurge }

// reduce drops the less useful half of the learned clauses, since each slows propagation down.
func (s *Solver) reduce() {
	st := &s.store
	st.nextPurge = st.conflicts + max(firstPurge/2+int(6*math.Sqrt(float64(st.conflicts))), len(s.vars)/8)
	worth := func(c reason) float32 { return float32(st.words[c-usesWord]+1) / float32(st.words[c-glueWord]) }
	slices.SortFunc(st.learned, func(a, b reason) int { return cmp.Or(cmp.Compare(worth(a), worth(b)), cmp.Compare(a, b)) })
	for _, c := range st.learned[:len(st.learned)/2] {
		if !s.isReason(c, st.words[c]) {
			st.words[c-glueWord] = dropped
		}
	}
	s.compact()
}

func (s *Solver) isReason(c reason, l Lit) bool { return s.Holds(l) && s.vars[l>>1].reason == c }

// compact closes the gaps that dropped clauses leave, and watches the others in their new places.
func (s *Solver) compact() {
	for l, list := range s.watches {
		s.watches[l] = slices.DeleteFunc(list, func(w watch) bool { return w.clause != 0 })
	}
	st := &s.store
	old := *st
	st.words, st.learned = st.words[:0], st.learned[:0]
	for c := reason(headerWords); int(c) < len(old.words); {
		clause, glue, uses := old.clause(c), old.words[c-glueWord], old.words[c-usesWord]
		if glue != dropped {
			first, implies := clause[0], s.isReason(c, clause[0])
			moved := st.add(clause, int(glue))
			st.words[moved-usesWord] = uses / 2
			second := st.words[moved+1]
			s.watch(first, watch{second, moved})
			s.watch(second, watch{first, moved})
			if implies {
				s.vars[first>>1].reason = moved
			}
		}
		c += reason(len(clause)) + headerWords
	}
}

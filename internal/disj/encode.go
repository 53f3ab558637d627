package disj

import (
	"fsgram/internal/dag"
	"fsgram/internal/sat"
)

// fewValues is the most values of one term that exclude each other by clauses, and not through the closure.
const fewValues = 5

// encode states the group as clauses. A fact that can clash with nothing is left
// out, and a disjunct of one fact is that fact's literal, so a description that
// is a formula in disguise comes out as the bare formula.
func (s *search) encode() {
	s.encodeTerms()
	for _, e := range s.group.equations {
		equation := &s.equations[e]
		equation.lit = sat.True
		if a, b := s.terms[equation.a].member, s.terms[equation.b].member; a != 0 && b != 0 && a != b {
			equation.lit = s.propose(meaning{a: a, b: b})
		}
		if equation.given {
			s.solver.Add(equation.lit)
		}
	}
	for _, j := range s.group.ors {
		s.encodeOr(j)
		s.require(j, sat.True)
	}
	if s.typed {
		s.encodeTypes()
	}
}

func (s *search) encodeTerms() {
	// Of two kin, one may have the features and the other the equation.
	featured := map[int32]bool{}
	for _, t := range s.group.terms {
		term := &s.terms[t]
		for a := term.arcs; a != 0 && term.aliased; a = s.arcs[a].older {
			if s.terms[s.arcs[a].to].aliased {
				featured[term.kin] = true
				break
			}
		}
	}
	members := int32(0)
	for _, t := range s.group.terms {
		term := &s.terms[t]
		if term.member = 0; term.aliased && (term.contested || featured[term.kin]) || !term.aliased && s.hasManyValues(t) {
			members++
			term.member = members
		}
	}
	var arcs []dag.Arc
	exhausted := s.exhaustedTerms()
	for _, t := range s.group.terms {
		term := &s.terms[t]
		if term.member == 0 {
			if term.contested {
				s.encodeFewValues(t, exhausted[t])
			}
			continue
		}
		arcs = arcs[:0]
		for a := term.arcs; a != 0 && term.aliased; a = s.arcs[a].older {
			if to := &s.terms[s.arcs[a].to]; to.aliased && to.member != 0 {
				arcs = append(arcs, dag.Arc{Label: s.arcs[a].label, To: dag.Value{ID: dag.ID(to.member)}})
			}
		}
		s.addMember(arcs)
		for v := term.values; v != 0 && term.contested; v = s.values[v].older {
			value := &s.values[v]
			value.lit = s.propose(meaning{a: term.member, atom: value.atom})
			if value.excluded {
				s.solver.Add(value.lit.Not())
			} else if v == term.given {
				s.solver.Add(value.lit)
			}
		}
	}
}

func (s *search) hasManyValues(t int32) bool {
	n := 0
	for v := s.terms[t].values; v != 0 && n <= fewValues; v = s.values[v].older {
		n++
	}
	return n > fewValues
}

// exhaustedTerms returns the terms that an open disjunction gives one of two values.
func (s *search) exhaustedTerms() map[int32]bool {
	exhausted := map[int32]bool{}
	for _, j := range s.group.ors {
		if disjuncts := s.ors[j].disjuncts; disjuncts.len() == 2 && s.purpose != blaming {
			a, b := s.factsOf(disjuncts.from), s.factsOf(disjuncts.from+1)
			if len(a) == 0 || len(b) == 0 {
				continue
			}
			x, y := a[len(a)-1], b[len(b)-1]
			if x.kind == is && y.kind == is && s.subject(x) == s.subject(y) && s.values[x.of].denied {
				exhausted[s.subject(x)] = true
			}
		}
	}
	return exhausted
}

// encodeFewValues gives literals to the values of a term that nothing can make one with another.
func (s *search) encodeFewValues(t int32, exhausted bool) {
	possible := make([]*value, 0, fewValues)
	for v := s.terms[t].values; v != 0; v = s.values[v].older {
		if s.values[v].lit = sat.False; s.values[v].asserted && !s.values[v].excluded {
			possible = append(possible, &s.values[v])
		}
	}
	// One variable does for two values, unless the term may need to be neither.
	if len(possible) == 2 && (exhausted || !possible[0].denied || !possible[1].denied) {
		possible[0].lit = s.solver.NewVar()
		possible[1].lit = possible[0].lit.Not()
		return
	}
	for i, value := range possible {
		value.lit = s.solver.NewVar()
		for _, other := range possible[:i] {
			s.solver.Add(value.lit.Not(), other.lit.Not())
		}
	}
}

// literals appends the literals that must be true for a fact to hold.
func (s *search) literals(lits []sat.Lit, f fact) []sat.Lit {
	term, l := &s.terms[s.subject(f)], sat.True
	switch {
	case f.kind == equal:
		l = s.equationLit(f.of)
	case f.kind == sharesOpenly:
		for _, e := range s.shares[f.of].equations {
			lits = s.literals(lits, fact{equal, e})
		}
	case !term.contested:
	case term.domain == 0: // the definite part has settled it
		if (f.of == term.given) != (f.kind == is) {
			l = sat.False
		}
	case f.kind == is:
		l = s.values[f.of].lit
	default:
		l = s.values[f.of].lit.Not()
	}
	if l == sat.True {
		return lits
	}
	return append(lits, l)
}

func (s *search) equationLit(e int32) sat.Lit {
	if s.terms[s.equations[e].a].domain == 0 {
		return sat.True
	}
	return s.equations[e].lit
}

// encodeOr gives a literal to each disjunct of a disjunction, and states what follows from it.
func (s *search) encodeOr(j int32) {
	o := &s.ors[j]
	*o = or{Disjunction: o.Disjunction, parent: o.parent, disjuncts: o.disjuncts, shortcuts: o.shortcuts}
	for id := range o.disjuncts.all {
		d := &s.disjuncts[id]
		d.plain = !s.typed
		for inner := range d.ors.all {
			s.encodeOr(inner)
			d.plain = d.plain && s.ors[inner].free
		}
		lits := s.lits[:0]
		for _, f := range s.factsOf(id) {
			lits = s.literals(lits, f)
		}
		switch s.lits = lits; {
		case d.plain && len(lits) == 0:
			d.lit, o.free = sat.True, true
		case d.plain && len(lits) == 1:
			d.lit = lits[0]
		default:
			d.lit = s.solver.NewVar()
			for _, l := range lits {
				s.solver.Add(d.lit.Not(), l)
			}
			for inner := range d.ors.all {
				s.require(inner, d.lit)
			}
		}
	}
}

// require states that a disjunction holds if the condition does.
func (s *search) require(j int32, condition sat.Lit) {
	o := &s.ors[j]
	if o.free {
		return
	}
	if s.purpose == blaming {
		o.guard = s.solver.NewVar()
	}
	clause := append(s.lits[:0], condition.Not(), o.guard.Not())
	for d := range o.disjuncts.all {
		clause = append(clause, s.disjuncts[d].lit)
	}
	s.solver.Add(clause...)
	for _, cut := range s.shortcuts[o.shortcuts.from:o.shortcuts.to] {
		clause = append(clause[:0], condition.Not(), o.guard.Not(), s.equationLit(cut.equation))
		for _, d := range cut.unless {
			clause = append(clause, s.disjuncts[d].lit)
		}
		s.solver.Add(clause...)
	}
	s.lits = clause
}

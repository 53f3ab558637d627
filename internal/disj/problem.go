package disj

import (
	"fsgram/internal/dag"
	"fsgram/internal/sat"
	"fsgram/internal/sym"
)

// A problem is a description taken apart for step 3: Kasper's AND/OR tree,
// numbered, in which each disjunct is a list of elementary facts about terms.
//
// A term is a place that a path leads to, whether or not anything is there.
// Disjuncts that speak of one place have the same term, and so the same facts.
type problem struct {
	whole     *Desc
	disjuncts []disjunct // the first is the definite part; each comes before those inside it
	ors       []or
	facts     []fact

	terms     []term // from 1, like the following three
	arcs      []termArc
	values    []value
	equations []equation
	table     table // finds an arc, value or equation

	shares    []share
	shortcuts []shortcut
	typings   []typing
	typed     bool
}

// A span is a range of indices.
type span struct{ from, to int32 }

func (s span) all(yield func(int32) bool) {
	for i := s.from; i < s.to && yield(i); i++ {
	}
}

func (s span) len() int { return int(s.to - s.from) }

type disjunct struct {
	*Desc
	or         int32 // that it belongs to
	facts, ors span
	size       int32 // the number of disjuncts from here down

	lit   sat.Lit // if true, its facts hold and each of its disjunctions has a true disjunct
	plain bool    // each of its disjunctions is free
	// For Prune.
	verdict verdict
	tries   uint8 // how often the search has gone out of its way for it
	wanted  int32 // how many of itself and the disjuncts just inside it still have verdicts to come
}

// An or is one occurrence of a disjunction.
type or struct {
	*Disjunction
	parent               int32 // a disjunct
	disjuncts, shortcuts span

	free    bool    // one of its disjuncts can clash with nothing
	guard   sat.Lit // the disjunction counts only if this is true
	ignored bool    // its guard is not assumed
	// For the agenda: disjuncts, or zero.
	chosen, forced, last int32
	queued               bool
}

// A fact is one thing that a disjunct says.
type fact struct {
	kind factKind
	of   int32 // the value, equation or share
}

type factKind uint8

const (
	is factKind = iota
	isNot
	equal
	sharesOpenly
)

type term struct {
	arcs, values int32 // the newest of each
	given        int32 // the value that the definite part gives it

	kin       int32 // stands for all the terms that some choice of disjuncts might make it one with
	aliased   bool  // there are others
	contested bool  // what is said of its kin can clash
	domain    int32 // stands for all the terms whose facts can bear on its own, or is 0 if none of those can clash
	member    int32 // its number in a closure
}

type termArc struct {
	label     sym.ID
	to, older int32
}

// A value is the proposition that a term is a certain atom, or is complex.
type value struct {
	term, older int32
	atom        sym.ID // or anyComplex
	asserted    bool
	denied      bool
	excluded    bool // by the definite part
	lit         sat.Lit
}

const anyComplex sym.ID = 0

// An equation is the proposition that two terms are one.
type equation struct {
	a, b  int32
	given bool
	lit   sat.Lit
}

// A share is open sharing. It comes to one equation for each label that the two terms might ever have.
type share struct {
	a, b      int32
	except    []dag.Arc
	given     bool
	equations []int32
}

// The kinds of key in the table.
const (
	arcKey = iota
	valueKey
	equationKey
)

func (p *problem) newTerm() int32 {
	t := int32(len(p.terms))
	p.terms = append(p.terms, term{kin: t})
	return t
}

// below returns the term for a feature of t. If there is none yet it becomes to, or a new term if to is 0.
func (p *problem) below(t int32, label sym.ID, to int32) int32 {
	found := p.table.at(arcKey, t, int32(label))
	if *found == 0 {
		if *found = to; to == 0 {
			*found = p.newTerm()
		}
		p.arcs = append(p.arcs, termArc{label, *found, p.terms[t].arcs})
		p.terms[t].arcs = int32(len(p.arcs) - 1)
	}
	return *found
}

func (p *problem) value(t int32, atom sym.ID) int32 {
	found := p.table.at(valueKey, t, int32(atom))
	if *found == 0 {
		*found = int32(len(p.values))
		p.values = append(p.values, value{term: t, older: p.terms[t].values, atom: atom})
		p.terms[t].values = *found
	}
	return *found
}

func (p *problem) equation(a, b int32) int32 {
	found := p.table.at(equationKey, min(a, b), max(a, b))
	if *found == 0 {
		*found = int32(len(p.equations))
		p.equations = append(p.equations, equation{a: a, b: b})
	}
	return *found
}

func (p *problem) factsOf(d int32) []fact {
	s := p.disjuncts[d].facts
	return p.facts[s.from:s.to]
}

// subject returns a term that a fact is about. Any other has the same kin.
func (p *problem) subject(f fact) int32 {
	switch f.kind {
	case equal:
		return p.equations[f.of].a
	case sharesOpenly:
		return p.shares[f.of].a
	}
	return p.values[f.of].term
}

// walk visits a disjunction and all those inside it, outer ones first.
func (p *problem) walk(j int32, visit func(j int32)) {
	visit(j)
	for d := range p.ors[j].disjuncts.all {
		for inner := range p.disjuncts[d].ors.all {
			p.walk(inner, visit)
		}
	}
}

// within returns the disjunct that d's disjunction is part of, which is 0 at the top.
func (p *problem) within(d int32) int32 { return p.ors[p.disjuncts[d].or].parent }

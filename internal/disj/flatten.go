package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// A flattener makes a problem of a description.
type flattener struct {
	*problem
	graph    *dag.Graph // of the disjunct in hand
	disjunct int32
	termOf   []int32 // by node
	queue    []dag.Value
	args     []int32 // a stack of the terms that disjunctions are attached to
	hoister  hoister
}

// flatten takes s apart. The problem's first disjunctions are the open ones, in their order.
func (s *State) flatten() *problem {
	var roots []dag.Value
	if s.Typed() { // types bear on each other through the nodes above them, so all are kept
		for id := range dag.ID(s.Nodes()) {
			roots = append(roots, dag.Value{ID: id + 1})
		}
	}
	whole := s.Freeze(roots...)
	ors, disjuncts := countDisjuncts(whole)
	room := whole.Size() / 4
	p := &problem{
		whole: whole, table: newTable(room),
		disjuncts: make([]disjunct, 1, disjuncts+1), ors: make([]or, 0, ors), facts: make([]fact, 0, 2*room),
		terms: make([]term, 1, room/2+1), arcs: make([]termArc, 1, room/2+1), values: make([]value, 1, room+1), equations: make([]equation, 1),
	}
	p.disjuncts[0].Desc = whole
	f := flattener{problem: p}
	f.flatten(0, nil)
	p.findKin()
	p.findDomains()
	return p
}

func countDisjuncts(d *Desc) (ors, disjuncts int) {
	for _, disjunction := range d.Indefinite {
		ors, disjuncts = ors+1, disjuncts+len(disjunction.Disjuncts)
		for _, inner := range disjunction.Disjuncts {
			o, d := countDisjuncts(inner)
			ors, disjuncts = ors+o, disjuncts+d
		}
	}
	return ors, disjuncts
}

// flatten lists the facts of a disjunct whose parameters are the given terms, and then all that is inside it.
func (f *flattener) flatten(id int32, params []int32) {
	d, base, from := f.disjuncts[id].Desc, len(f.args), int32(len(f.facts))
	f.describe(id, params)
	ors := span{int32(len(f.ors)), int32(len(f.ors) + len(d.Indefinite))}
	f.disjuncts[id].facts, f.disjuncts[id].ors = span{from, int32(len(f.facts))}, ors
	before := len(f.disjuncts)
	for _, disjunction := range d.Indefinite {
		f.ors = append(f.ors, or{Disjunction: disjunction, parent: id})
	}
	args := f.args[base:]
	args = args[d.Params()-len(params):]
	for j := range ors.all {
		o := &f.ors[j]
		o.disjuncts = span{int32(len(f.disjuncts)), int32(len(f.disjuncts) + len(o.Disjuncts))}
		for _, inner := range o.Disjuncts {
			f.disjuncts = append(f.disjuncts, disjunct{Desc: inner, or: j})
		}
		for inner := range o.disjuncts.all {
			f.flatten(inner, args[:o.Arity])
		}
		f.hoister.hoist(f.problem, j)
		args = args[o.Arity:]
	}
	f.disjuncts[id].size, f.args = int32(1+len(f.disjuncts)-before), f.args[:base]
}

// describe lists the facts of a disjunct's graph, and pushes the terms of its roots after the parameters.
func (f *flattener) describe(id int32, params []int32) {
	g := f.disjuncts[id].Definite
	f.graph, f.disjunct, f.typed = g, id, f.typed || g.Typed()
	f.termOf = slices.Grow(f.termOf[:0], g.Nodes()+1)[:g.Nodes()+1]
	clear(f.termOf)
	for i, t := range params {
		f.meet(g.Root(i), t)
	}
	f.descend()
	for i := len(params); i < g.Roots(); i++ {
		t := f.known(g.Root(i))
		if t == 0 {
			t = f.newTerm()
			f.meet(g.Root(i), t)
			f.descend()
		}
		f.args = append(f.args, t)
	}
	for node := range dag.ID(g.Nodes()) {
		v := dag.Value{ID: node + 1}
		if !g.SharesOpenly(v) {
			continue
		}
		for member := range g.Ring(v) {
			if member.ID > v.ID {
				f.facts = append(f.facts, fact{sharesOpenly, int32(len(f.shares))})
				f.shares = append(f.shares, share{a: f.known(v), b: f.known(member), except: g.Arcs(v), given: id == 0})
				break
			}
		}
	}
}

// known returns the term of a node that has been met, or 0.
func (f *flattener) known(v dag.Value) int32 { return f.termOf[max(v.ID, 0)] }

// meet notes that v is at the term t.
func (f *flattener) meet(v dag.Value, t int32) {
	switch other := f.known(v); {
	case !v.IsNode():
		f.assert(t, v.Atom())
	case other == 0:
		f.termOf[v.ID], f.queue = t, append(f.queue, v)
	case other != t:
		f.facts = append(f.facts, fact{equal, f.equation(other, t)})
	}
}

// descend describes the nodes that have been met, and those below them.
func (f *flattener) descend() {
	g := f.graph
	for i := 0; i < len(f.queue); i++ {
		v := f.queue[i]
		t := f.known(v)
		if typ, _ := g.Type(v); typ != 0 {
			f.typings = append(f.typings, typing{f.disjunct, t, typ})
		}
		if g.Kind(v) != dag.Complex {
			for _, atom := range g.Negations(v) {
				f.deny(t, atom.Atom())
			}
			continue
		}
		f.assert(t, anyComplex)
		for _, a := range g.Arcs(v) {
			shared := int32(0)
			if f.disjunct == 0 { // definite sharing needs no equation: both paths get one term
				shared = f.known(a.To)
			}
			f.meet(a.To, f.below(t, a.Label, shared))
		}
	}
	f.queue = f.queue[:0]
}

func (f *flattener) assert(t int32, atom sym.ID) {
	if given := f.terms[t].given; given != 0 && f.values[given].atom == atom {
		return
	}
	v := f.value(t, atom)
	f.values[v].asserted, f.facts = true, append(f.facts, fact{is, v})
	if f.disjunct == 0 {
		f.terms[t].given = v
	}
}

func (f *flattener) deny(t int32, atom sym.ID) {
	v := f.value(t, atom)
	f.values[v].denied, f.facts = true, append(f.facts, fact{isNot, v})
	if f.disjunct == 0 {
		f.values[v].excluded = true
	}
}

package disj

import (
	"slices"

	"fsgram/internal/dag"
)

// Refuting a goal takes a whole solution. So that this is not found again for each of
// thousands of differences, a few unlike solutions are kept as witnesses, and asked first.
type witnesses []*prover

// refute reports whether one of the witnesses lacks a fact.
func (ws witnesses) refute(fact func() Fact) bool {
	if len(ws) == 0 {
		return false
	}
	goal := []*Desc{fact().Desc}
	return slices.ContainsFunc(ws, func(w *prover) bool { return !w.entailsAny(goal, []dag.Value{w.root}) })
}

// add keeps one more solution of p's description. The k'th prefers the k'th disjunct of each disjunction.
func (ws *witnesses) add(p *prover) {
	const most = 8
	if len(*ws) == most {
		return
	}
	defer p.Undo(p.Mark())
	p.Open = slices.Clone(p.Open)
	for i, o := range p.Open {
		k := len(*ws) % len(o.Disjuncts)
		p.Open[i].Disjunction = o.With(slices.Concat(o.Disjuncts[k:], o.Disjuncts[:k]))
	}
	for range p.Solutions() {
		w := &prover{signature: p.signature}
		w.root = w.Load(p.Freeze(p.root)).Root(0)
		*ws = append(*ws, w)
		break
	}
}

// refutesAtOnce reports whether the first solution of specific lacks some of general's definite part, or clashes with general.
func (p *prover) refutesAtOnce(general, specific *Desc) bool {
	defer p.Undo(p.Mark())
	root := p.Load(specific).Root(0)
	for range p.Solutions() {
		untyped := !p.Typed() && general.Signature() == nil
		return untyped && !p.Heap.Subsumes(general.Definite, root) || !p.Apply(general, root) || !p.Satisfiable()
	}
	return false
}

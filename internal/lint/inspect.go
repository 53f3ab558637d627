package lint

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An inspector looks at one description at a time. It belongs to one goroutine.
type inspector struct {
	*Checker
	s    disj.State
	root dag.Value

	span  [2]source.Pos // only what was written here is of interest
	alive map[source.Pos]bool
	dead  map[source.Pos]*source.Diagnostic
}

func (c *Checker) inspector() *inspector {
	if in, ok := c.inspectors.Get().(*inspector); ok {
		return in
	}
	return &inspector{Checker: c, alive: map[source.Pos]bool{}, dead: map[source.Pos]*source.Diagnostic{}}
}

func (in *inspector) load(d *disj.Desc) {
	in.s.Undo(disj.Mark{})
	in.root = in.s.Load(d).Root(0)
}

func (in *inspector) consistent(d *disj.Desc) bool {
	if len(d.Indefinite) == 0 && !d.Definite.Typed() {
		return true
	}
	in.load(d)
	return in.s.Satisfiable()
}

func title(kind string, def *grammar.Definition) string {
	if def.Name == "" && kind != "the word" {
		return kind
	}
	return kind + " " + sym.Quote(def.Name)
}

func (in *inspector) definition(kind string, def *grammar.Definition) {
	if in.consistent(def.Desc) {
		in.disjuncts([2]source.Pos{def.Pos, def.End}, def.Uses, def.Desc)
		if path := in.cycle(def.Desc); path != nil && !in.inheritsCycle(def.Uses) {
			in.log.Add(cyclic(def.Pos, title(kind, def), path))
		}
	} else if !in.restsOnError(def.Uses) {
		why := grammar.ThroughTemplates(disj.Explain(def.Desc), def.Uses)
		why.Pos, why.Code, why.Message = def.Pos, "inconsistent", title(kind, def)+" is inconsistent: "+why.Message
		in.log.Add(why)
	}
}

func (in *inspector) isOwn(pos source.Pos) bool { return in.span[0] <= pos && pos <= in.span[1] }

// disjuncts warns of each disjunct written within a span that belongs to no solution of any of ds.
// One that a template offers and its user rules out is no mistake.
func (in *inspector) disjuncts(span [2]source.Pos, uses []grammar.Use, ds ...*disj.Desc) {
	const many = 150 // nodes, past which it pays to let step 3 vouch for most disjuncts at once
	in.span = span
	for _, d := range ds {
		if !slices.ContainsFunc(d.Indefinite, func(o *disj.Disjunction) bool { return in.isOwn(o.Pos) }) {
			continue
		}
		if in.load(d); d.Size() > many && in.s.Prune() {
			for _, o := range in.s.Open {
				in.vouch(o.Disjunction)
			}
			in.load(d)
		}
		in.try(0)
	}
	for pos, why := range in.dead {
		if !in.alive[pos] && !in.restsOnError(uses) {
			why.Pos, why.Severity, why.Code = pos, source.Warning, "dead-disjunct"
			why.Message = "this disjunct can never hold: " + why.Message
			in.log.Add(grammar.ThroughTemplates(why, uses))
		}
	}
	if len(in.alive)+len(in.dead) > 0 {
		clear(in.alive)
		clear(in.dead)
	}
}

func (in *inspector) vouch(disjunction *disj.Disjunction) {
	for _, d := range disjunction.Disjuncts {
		in.alive[d.Pos] = true
		for _, nested := range d.Indefinite {
			in.vouch(nested)
		}
	}
}

// try tests the disjuncts of the open disjunctions from first on, and those inside them.
func (in *inspector) try(first int) {
	s := &in.s
	open := s.Open
	for i := first; i < len(open); i++ {
		if !in.isOwn(open[i].Pos) {
			continue
		}
		for _, dead := range open[i].Dead {
			if in.isOwn(dead.Pos) && dead.Clash != nil {
				in.dead[dead.Pos] = disj.ExplainClash(dead.Clash)
			}
		}
		mark := s.Mark()
		for _, d := range open[i].Disjuncts {
			known := in.alive[d.Pos]
			if !in.isOwn(d.Pos) || known && len(d.Indefinite) == 0 {
				continue
			}
			s.Open = append(append(make([]disj.Open, 0, len(open)-1+len(d.Indefinite)), open[:i]...), open[i+1:]...)
			switch {
			case !s.Apply(d, open[i].Args...):
				in.dead[d.Pos] = disj.ExplainClash(s.Clash(in.root))
			case known || s.Satisfiable():
				in.alive[d.Pos] = true
				in.try(len(open) - 1)
			case in.dead[d.Pos] == nil:
				why := s.Explain(in.root)
				why.Notes = slices.Insert(why.Notes, 0, source.Note{Pos: why.Pos, Message: why.Message})
				why.Message, in.dead[d.Pos] = "the other disjunctions leave it no solution", why
			}
			s.Undo(mark)
		}
	}
}

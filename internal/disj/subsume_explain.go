package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// explainMiss says where the solution in hand entails none of the alternatives.
func (p *prover) explainMiss(alternatives []*Desc, args []dag.Value) *source.Diagnostic {
	const shown = 4
	if len(alternatives) == 0 {
		return source.Errorf(0, "the general description is inconsistent, and the specific one is not")
	}
	paths := p.PathsFrom(p.root)
	if len(alternatives) == 1 {
		return p.explainOne(alternatives[0], args, paths)
	}
	why := source.Errorf(alternatives[0].Pos, "a solution of the specific description has none of these %d alternatives", len(alternatives))
	for _, d := range alternatives[:min(len(alternatives), shown)] {
		one := p.explainOne(d, args, paths)
		why.Notef(one.Pos, "%s", one.Message)
	}
	if len(alternatives) > shown {
		why.Notef(0, "and %d more", len(alternatives)-shown)
	}
	return why
}

func (p *prover) explainOne(d *Desc, args []dag.Value, paths *dag.Paths) *source.Diagnostic {
	parts := newSplitter(d, &p.Heap, args)
	if p.Heap.Subsumes(d.Definite, args...) {
		for nested, first := range d.Attached() {
			if at := parts.images(first, nested.Arity); len(nested.Disjuncts) > 0 && !p.entailsAny(nested.Disjuncts, at) {
				return p.explainOne(nested.Disjuncts[0], at, paths)
			}
		}
		return source.Errorf(d.Pos, "this is inconsistent")
	}
	// Explain the first single fact that fails, which has a short wording.
	for fact := range parts.definite {
		if p.entailsAny([]*Desc{fact.Desc}, args) {
			continue
		}
		from := func(param int, path dag.Path) dag.Path {
			above, _ := paths.To(p.Find(args[param]))
			return slices.Concat(above, path)
		}
		path := from(fact.params[0], fact.Path)
		if fact.Other != nil {
			return source.Errorf(fact.At, "the general description has %s, which the specific one does not",
				Fact{Path: path, Other: from(fact.params[1], fact.Other), Except: fact.Except})
		}
		v := p.Get(args[fact.params[0]], fact.Path...)
		why := source.Errorf(fact.At, "at %s, the general description has %s but the specific one has %s", path, fact.Value, p.Describe(v))
		if v.Exists() && v.At != 0 {
			why.Notef(v.At, "%s comes from here", p.Describe(v))
		}
		return why
	}
	// In a closed world the definite part may hold though it does not match.
	defer p.Undo(p.Mark())
	if goals, ok := p.assume(d, args); ok {
		for _, goal := range goals {
			if len(goal.Disjuncts) > 0 && !p.entailsAny(goal.Disjuncts, goal.Args) {
				return p.explainOne(goal.Disjuncts[0], goal.Args, p.PathsFrom(p.root))
			}
		}
	}
	return source.Errorf(d.Pos, "the specific description says less than this")
}

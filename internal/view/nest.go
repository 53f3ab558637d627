package view

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// longPath is the most labels that disjuncts repeat in order to start at the root.
// With no such bound, n disjunctions nested in each other's values would take n² nodes.
const longPath = 50

// nest tries to show o at the one value that it is about, with all the
// disjunctions inside it starting at that value, and reports whether it could.
func (l *level) nest(o disj.Open, idle map[dag.ID]place) bool {
	if o.Arity != 1 {
		return false
	}
	s := &l.state
	v := s.Find(o.Args[0])
	if _, isIdle := idle[v.ID]; isIdle || !v.IsNode() || l.mentions[v.ID] == 0 {
		return false
	}
	far := l.far || l.isFar(v)
	if wanted := far || l.Inline && s.Kind(v) == dag.Leaf && !s.Same(v, l.root); !wanted || !l.canNest(o.Disjunction) {
		return false
	}
	far, l.far = l.far, far
	disjunction := l.disjunction(o.Disjunction, []place{{path: dag.Path{}}})
	l.far = far
	l.top = l.top || len(disjunction) == 0
	l.addChoice(v, asChoice(disjunction))
	return true
}

func (l *level) isFar(v dag.Value) bool {
	if len(l.mentions) <= longPath {
		return false
	}
	if s := &l.state; l.depths == nil {
		l.depths = map[dag.ID]int{s.Find(l.root).ID: 0}
		s.Walk([]dag.Value{l.root}, func(v dag.Value) bool {
			for _, to := range s.Features(v) {
				if _, seen := l.depths[to.ID]; !seen {
					l.depths[to.ID] = l.depths[v.ID] + 1
				}
			}
			return true
		})
	}
	return l.depths[v.ID] > longPath
}

// canNest reports whether Nodes alone can say all that d says. They have no Sharings, and an atom has no Choices.
func (b *builder) canNest(d *disj.Disjunction) bool {
	can, known := b.nestable[d]
	if known {
		return can
	}
	can = !slices.ContainsFunc(d.Disjuncts, func(disjunct *disj.Desc) bool {
		for i := range d.Arity {
			if !disjunct.Definite.Root(i).IsNode() && len(disjunct.Indefinite) > 0 {
				return true
			}
		}
		return needsSharing(disjunct.Definite) || slices.ContainsFunc(disjunct.Indefinite, func(d *disj.Disjunction) bool { return !b.canNest(d) })
	})
	if b.nestable == nil {
		b.nestable = map[*disj.Disjunction]bool{}
	}
	b.nestable[d] = can
	return can
}

func asChoice(disjunction Disjunction) Choice {
	var choice Choice
	for _, d := range disjunction {
		for _, nested := range d.Disjunctions {
			d.Definite.Choices = append(d.Definite.Choices, asChoice(nested))
		}
		choice.Options = append(choice.Options, d.Definite)
	}
	return choice
}

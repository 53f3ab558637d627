package disj

import (
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// Explain says why whole descriptions do not unify, or returns nil if they do.
// The caller may put words of its own before the message.
func Explain(ds ...*Desc) *source.Diagnostic {
	var s State
	root, ok := s.join(ds)
	if !ok {
		return ExplainClash(s.Clash(root))
	}
	return s.Explain(root)
}

// ExplainClash reports a clash at the later of its two values.
func ExplainClash(c *dag.Clash) *source.Diagnostic {
	return &source.Diagnostic{Pos: max(c.Left.At, c.Right.At), Message: c.String(), Notes: c.Notes()}
}

// Explain says why s has no solution, with paths from root, or returns nil if it has one. It leaves s as it was.
func (s *State) Explain(root dag.Value) *source.Diagnostic {
	for _, o := range s.Open {
		if len(o.Disjuncts) == 0 && len(o.Dead) == 1 && o.Dead[0].Clash != nil {
			return ExplainClash(o.Dead[0].Clash)
		}
	}
	defer s.Undo(s.Mark())
	start := s.Mark()
	if !s.CheckIndef() {
		s.Undo(start)
		return s.explainStep2(root)
	}
	if len(s.Open) == 0 && !s.Resolvable() {
		return ExplainClash(s.Clash(root))
	}
	if s.Undo(start); len(s.Open) == 0 {
		return nil
	}
	if !s.Resolvable() {
		return ExplainClash(s.Clash(root))
	}
	return s.explainStep3(root)
}

// explainStep3 names a minimal set of disjunctions that cannot hold together, if there is one.
func (s *State) explainStep3(root dag.Value) *source.Diagnostic {
	const (
		effort  = 10_000_000 // a few seconds at worst
		quoted  = 12         // disjunctions that are shown with their lines
		perLine = 4
		listed  = 400
	)
	p := s.flatten()
	groups := p.groups(packSize)
	failing := slices.IndexFunc(groups, func(g group) bool { return !p.satisfiable(g) })
	if failing < 0 {
		return nil
	}
	b := p.newBlame(groups[failing])
	set, minimal := b.minimal(nil, effort)
	why := source.Errorf(p.ors[set[0]].Pos, "these %d disjunctions cannot hold together", len(set))
	switch {
	case len(set) == 1:
		why.Message = "no disjunct of " + p.ors[set[0]].noun("this") + " has a solution"
		s.nearMiss(why, root, b, set)
		return why
	case minimal:
		why.Message += ", though without any one of them the rest can"
	default:
		why.Hint = "some of them may be innocent: finding out would take too long"
	}
	for i, j := range set[:min(len(set), quoted)] {
		o := &p.ors[j]
		note := fmt.Sprintf("%d of %d: %s", i+1, len(set), o.noun("this"))
		if o.parent != 0 {
			note += fmt.Sprintf(", inside number %d", 1+slices.Index(set, p.disjuncts[o.parent].or))
		}
		why.Notef(o.Pos, "%s", note)
	}
	for line := range slices.Chunk(set[min(len(set), quoted):min(len(set), listed)], perLine) {
		places := make([]string, len(line))
		for i, j := range line {
			places[i] = p.ors[j].Pos.String()
		}
		why.Notef(0, "and at %s", strings.Join(places, ", "))
	}
	if len(set) > listed {
		why.Notef(0, "and %d more", len(set)-listed)
	}
	if minimal {
		s.nearMiss(why, root, b, set)
	}
	return why
}

// nearMiss adds values and paths to a minimal set. It satisfies all but the
// innermost of the disjunctions, and says why that one then has no disjunct.
func (s *State) nearMiss(why *source.Diagnostic, root dag.Value, b *blame, set []int32) {
	last, deepest := 0, 0
	for i, j := range set {
		depth := 0
		for d := b.ors[j].parent; d != 0; d = b.within(d) {
			depth++
		}
		if depth >= deepest {
			last, deepest = i, depth
		}
	}
	b.solver.MaxWork = 0
	b.refutes(slices.Delete(slices.Clone(set), last, last+1), nil)
	r := b.newReplay(s)
	r.holds(b.solution())
	example := s.accountFor(root, func(a *account) {
		a.disjunction(Open{b.ors[set[last]].Disjunction, r.args[set[last]]}, "", 1)
	})
	if len(set) > 1 {
		why.Notef(0, "for example, one way to satisfy the others rules out every disjunct of number %d:", last+1)
	}
	why.Notes = append(why.Notes, example.notes...)
	if len(set) <= 2 { // one example says little of where more of them meet
		why.Message = example.where() + why.Message
	}
}

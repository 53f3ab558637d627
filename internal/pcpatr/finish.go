package pcpatr

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/sym"
)

// A finisher is what a rule does after its last daughter: the priority unions
// in written order, then the logical constraints.
type finisher struct {
	mother      sym.ID
	needs       []int
	unions      []boundUnion
	constraints []boundConstraint
}

// The paths of a bound union or constraint begin with X0…Xn.
type (
	boundUnion struct {
		*union
		toPath, fromPath dag.Path
	}
	boundConstraint struct {
		*constraint
		at dag.Path
	}
)

// finishFor returns the Finish for a choice of daughters. What names a missing one is dropped.
func (r *rule) finishFor(daughters []int) grammar.Action {
	if len(daughters) == 0 || len(r.unions)+len(r.constraints) == 0 {
		return nil
	}
	f, meaning := &finisher{mother: grammar.X(0)}, r.resolve(daughters)
	present := func(path dag.Path) bool {
		_, ok := meaning[path[0]]
		return ok
	}
	bind := func(path dag.Path) dag.Path {
		if path == nil {
			return nil
		}
		i := meaning[path[0]]
		if i > 0 {
			f.needs = append(f.needs, i)
		}
		return slices.Concat(dag.Path{grammar.X(i)}, path[1:])
	}
	for i := range r.unions {
		if u := &r.unions[i]; present(u.to) && (u.from == nil || present(u.from)) {
			f.unions = append(f.unions, boundUnion{u, bind(u.to), bind(u.from)})
		}
	}
	for i := range r.constraints {
		if c := &r.constraints[i]; present(c.path) {
			f.constraints = append(f.constraints, boundConstraint{c, bind(c.path)})
		}
	}
	if len(f.unions)+len(f.constraints) == 0 {
		return nil
	}
	slices.Sort(f.needs)
	f.needs = slices.Compact(f.needs)
	return f
}

func (f *finisher) Needs() []int { return f.needs }

// String lists the unions and constraints as they were written, a line each.
func (f *finisher) String() string {
	var lines []string
	for _, u := range f.unions {
		lines = append(lines, u.String())
	}
	for _, c := range f.constraints {
		lines = append(lines, c.String())
	}
	return strings.Join(lines, "\n")
}

func (f *finisher) Run(h *dag.Heap, root dag.Value) grammar.Refusal {
	mother := h.Get(root, f.mother)
	for _, u := range f.unions {
		from := u.atom
		if u.fromPath != nil {
			from = h.Get(root, u.fromPath...)
		}
		if !overwrite(h, root, u.toPath, from, u.pos) {
			return u.refusal
		}
	}
	for _, c := range f.constraints {
		if refusal := c.test(h, h.Get(root, c.at...)); refusal != nil {
			return refusal
		}
	}
	// A union onto the bare mother redirects only the rule's name for it. The phrase keeps its old value.
	redirect(h, root, f.mother, mother, mother.At)
	return nil
}

// finalCheck returns the test of a phrase in a complete tree: the constraints whose path
// begins with the phrase's bare category, whichever symbol has that name.
func (r *rule) finalCheck() grammar.Test {
	category, unknown := sym.Of(categoryOf(r.Symbols[0].Name)), r.Symbols[0].Category == ""
	if !slices.ContainsFunc(r.constraints, func(c constraint) bool { return unknown || c.path[0] == category }) {
		return nil
	}
	return func(h *dag.Heap, mother dag.Value) grammar.Refusal {
		name := category
		if found := atomOf(h, h.Get(mother, r.cat)); unknown && found.Exists() {
			name = found.Atom()
		}
		for i := range r.constraints {
			if c := &r.constraints[i]; c.path[0] == name {
				if refusal := c.test(h, h.Get(mother, c.path[1:]...)); refusal != nil {
					return refusal
				}
			}
		}
		return nil
	}
}

package disj

import (
	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// Options say how far Unify goes. The zero Options run all three steps.
type Options struct {
	Steps int // stop after step 1 or 2
}

// Unify is the paper's UNIFY-DESC on whole descriptions. It returns nil if they are inconsistent; Explain says why.
func Unify(opts Options, ds ...*Desc) *Desc {
	var s State
	root, ok := s.join(ds)
	switch {
	case ok && opts.Steps == 2:
		ok = s.CheckIndef()
	case ok && opts.Steps != 1:
		ok = s.Prune()
	}
	if !ok {
		return nil
	}
	d := s.Freeze(root)
	if d.IsTop() {
		return nil
	}
	return d
}

// Consistent reports whether whole descriptions unify.
func Consistent(ds ...*Desc) bool {
	var s State
	_, ok := s.join(ds)
	return ok && s.Satisfiable()
}

// join is step 1.
func (s *State) join(ds []*Desc) (root dag.Value, ok bool) {
	root = s.New(0)
	for _, d := range ds {
		if !s.Apply(d, root) {
			return root, false
		}
	}
	s.DropRepeats()
	return root, true
}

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
		if len(o.Disjuncts) == 0 && len(o.Dead) > 0 {
			return ExplainClash(o.Dead[0].Clash)
		}
	}
	if s.Satisfiable() {
		return nil
	}
	if len(s.Open) == 0 {
		return ExplainClash(s.Clash(root))
	}
	return source.Errorf(s.Open[0].Pos, "no choice of disjuncts is consistent")
}

package disj

import (
	"io"
	"slices"

	"fsgram/internal/dag"
)

// Options say how far Unify goes. The zero Options run all three steps.
type Options struct {
	Steps int // stop after step 1 or 2
	// NWise, if set, replaces step 3 by the paper's own, on groups of up to so many disjunctions.
	NWise int
	// Trace, if set, is told what each step rules out, and why.
	Trace io.Writer
	// Progress, if set, is told how many disjuncts step 3 has settled. It may be called from any goroutine.
	Progress func(done, total int)
}

// Unify is the paper's UNIFY-DESC on whole descriptions. It returns nil if they are inconsistent; Explain says why.
func Unify(opts Options, ds ...*Desc) *Desc {
	var s State
	root, ok := s.unify(opts, ds)
	if !ok {
		return nil
	}
	return s.Freeze(root)
}

// Unifies reports whether Unify would succeed, and does no more than that takes.
func Unifies(opts Options, ds ...*Desc) bool {
	if opts.Steps == 1 || opts.Steps == 2 || opts.NWise > 0 || opts.Trace != nil {
		return Unify(opts, ds...) != nil
	}
	return Consistent(ds...)
}

// Consistent reports whether whole descriptions unify.
func Consistent(ds ...*Desc) bool {
	var s State
	_, ok := s.join(ds)
	return ok && s.Satisfiable()
}

func (s *State) unify(opts Options, ds []*Desc) (root dag.Value, ok bool) {
	root, ok = s.join(ds)
	if opts.Trace != nil {
		s.observer = newObserver(root, opts.Trace)
		s.observer.joined(s, ok)
	}
	ok = ok && !slices.ContainsFunc(s.Open, func(o Open) bool { return len(o.Disjuncts) == 0 })
	s.observer.finished(s, ok)
	step := func(n int, run func() bool) {
		if ok && (opts.Steps == 0 || opts.Steps >= n) {
			s.observer.printf("step %d", n)
			ok = run()
			s.observer.finished(s, ok)
		}
	}
	step(2, func() bool {
		ok := s.CheckIndef()
		if !ok {
			s.observer.tell(s.lost.Pos, "every disjunct of this disjunction is ruled out")
		}
		return ok
	})
	step(3, func() bool {
		if opts.NWise > 0 {
			return s.approximate(opts.NWise)
		}
		return s.prune(opts.Progress)
	})
	return root, ok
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

package disj

import "fsgram/internal/sat"

// fewDeadEnds scales how long backtracking goes on before a search takes over.
// A search costs something to set up, and most questions are too easy to repay that.
var fewDeadEnds = 64

// Satisfiable is step 3 as a decision: whether any solution exists. It leaves s as it was.
func (s *State) Satisfiable() bool {
	if len(s.Open) == 0 {
		return s.Resolvable()
	}
	if found, known := s.backtrack(); known {
		return found
	}
	defer s.Undo(s.Mark())
	if !s.checkOpen(shallow) {
		return false
	}
	if len(s.Open) == 0 {
		return s.Resolvable()
	}
	p := s.flatten()
	return p.everyGroup(p.satisfiable)
}

func (p *problem) satisfiable(g group) bool {
	return p.newSearch(g, deciding).solve(nil) == sat.Satisfiable
}

// backtrack looks for a solution in the heap itself, allocating nothing.
// It gives up when it has wasted about half of what a search would cost to set up.
func (s *State) backtrack() (found, known bool) {
	const large = 256
	start, size := s.point(), 0
	defer s.back(start)
	// An input narrows a grammar more cheaply than the grammar narrows it.
	for _, isLarge := range [...]bool{false, true} {
		for _, o := range s.Open {
			if o.size > large == isLarge {
				s.pushGoal(o)
				size += o.size
			}
		}
	}
	b := backtracker{State: s, patience: fewDeadEnds * (4 + size/large)}
	found = b.patience > 0 && b.solve(s.link(start.goals, none))
	return found, found || b.patience > 0
}

// A backtracker tries the disjuncts of each goal in turn, and jumps back over the choices that a dead end does not depend on.
type backtracker struct {
	*State
	patience int   // in disjuncts tried in vain
	stuck    int32 // the goal that last ran out of disjuncts, or none
}

// solve chooses disjuncts for the goals from i on. If it fails, it leaves no trace.
func (b *backtracker) solve(i int32) bool {
	if i == none {
		b.patience, b.stuck = b.patience-1, none
		return b.Resolvable()
	}
	start := b.point()
	for _, d := range b.goals[i].Disjuncts {
		next, ok := b.choose(d, b.goals[i].Args, b.goals[i].next)
		if ok && b.solve(next) {
			return true
		}
		// If the goal that was stuck is so without this choice too, no other choice here can help.
		if b.back(start); ok && (b.patience <= 0 || b.stuck != none && b.stuck < start.goals && b.hopeless(b.stuck)) {
			return false
		}
	}
	b.patience, b.stuck = b.patience-len(b.goals[i].Disjuncts), i
	return false
}

// hopeless reports whether each disjunct of a goal clashes, or has a hopeless disjunction of its own.
func (b *backtracker) hopeless(i int32) bool {
	start := b.point()
	for _, d := range b.goals[i].Disjuncts {
		inner, ok := b.choose(d, b.goals[i].Args, none)
		for b.patience--; ok && inner != none && b.patience > 0; inner = b.goals[inner].next {
			ok = !b.hopeless(inner)
		}
		if b.back(start); ok {
			return false
		}
	}
	return true
}

package disj

import "fsgram/internal/dag"

// A goal is an open disjunction while steps 2 and 3 work on it. Goals and their
// arguments live on stacks in the State, so trying a disjunct allocates nothing.
type goal struct {
	Open
	chosen *Desc // its last disjunct, once step 2 has made that definite
	next   int32 // the goal after it in written order, or none
	// The number of commitments when step 2 last checked its disjuncts, and their own disjunctions.
	checked, searched int32
	or                int32 // its number in a problem, if Solutions has made one
}

const none = -1

// scratch is the working memory of steps 2 and 3. Each use leaves the stacks as it found them.
type scratch struct {
	goals   []goal
	args    []dag.Value
	alive   []*Desc // disjuncts that have passed so far
	commits []int32 // goals, in the order in which step 2 closed them
	lost    Open    // the disjunction that step 2 failed on

	tidy     bool       // step 2 also drops repeated disjuncts and disjunctions
	indexing int        // how many levels of step 2 want touched
	touched  []dag.Slot // what the disjuncts that were tried would change
	observer *observer
	spare    *State // for rewriting a disjunct apart from its context
}

// aside returns the spare State, which its user must leave empty.
func (s *State) aside() *State {
	if s.spare == nil {
		s.spare = new(State)
	}
	s.spare.LastWeakWins = s.LastWeakWins
	return s.spare
}

// A point is a state of the heap and the stacks to go back to.
type point struct {
	heap                 dag.Mark
	goals, args, commits int32
}

func (s *State) point() point {
	return point{s.Heap.Mark(), int32(len(s.goals)), int32(len(s.args)), int32(len(s.commits))}
}

func (s *State) back(p point) {
	s.Heap.Undo(p.heap)
	s.dropGoals(p)
}

func (s *State) dropGoals(p point) {
	s.goals, s.args, s.commits = s.goals[:p.goals], s.args[:p.args], s.commits[:p.commits]
}

// pushOpen makes goals of the open disjunctions, and returns the first.
func (s *State) pushOpen() int32 {
	first := int32(len(s.goals))
	for _, o := range s.Open {
		s.pushGoal(o)
	}
	return s.link(first, none)
}

func (s *State) pushGoal(o Open) {
	s.goals = append(s.goals, goal{Open: o, next: int32(len(s.goals) + 1), checked: none, searched: none})
}

// link puts the newest goals, from first on, before the goal then. It returns the head of that list.
func (s *State) link(first, then int32) int32 {
	if int(first) == len(s.goals) {
		return then
	}
	s.goals[len(s.goals)-1].next = then
	return first
}

// fits unifies the definite part of a disjunct with args.
func (s *State) fits(d *Desc, args []dag.Value) (dag.Loaded, bool) {
	loaded := s.Heap.Load(d.Definite)
	for i, arg := range args {
		if !s.Unify(arg, loaded.Root(i)) {
			return loaded, false
		}
	}
	return loaded, true
}

// choose is Apply with goals: d's disjunctions go before the goal then, and the head of that list is returned.
func (s *State) choose(d *Desc, args []dag.Value, then int32) (int32, bool) {
	loaded, ok := s.fits(d, args)
	if !ok || len(d.Indefinite) == 0 {
		return then, ok
	}
	first, root := int32(len(s.goals)), len(args)
	for _, disjunction := range d.Indefinite {
		from := len(s.args)
		for range disjunction.Arity {
			s.args = append(s.args, loaded.Root(root))
			root++
		}
		s.pushGoal(Open{disjunction, s.args[from:len(s.args):len(s.args)]})
	}
	return s.link(first, then), true
}

// openGoals returns the goals from first on that are still open, with arguments that outlast the stack.
func (s *State) openGoals(first int32) []Open {
	count, arity := 0, 0
	for i := first; i != none; i = s.goals[i].next {
		if g := &s.goals[i]; g.chosen == nil {
			count, arity = count+1, arity+len(g.Args)
		}
	}
	if count == 0 {
		return nil
	}
	open, args := make([]Open, 0, count), make([]dag.Value, 0, arity)
	for i := first; i != none; i = s.goals[i].next {
		if g := &s.goals[i]; g.chosen == nil {
			args = append(args, g.Args...)
			open = append(open, Open{g.Disjunction, args[len(args)-len(g.Args) : len(args) : len(args)]})
		}
	}
	return open
}

package disj

import (
	"iter"

	"fsgram/internal/dag"
	"fsgram/internal/sat"
)

// Solutions runs the loop's body once for each consistent choice of disjuncts, in written
// order, with that choice made in s and nothing open. Afterwards s is as it was.
func (s *State) Solutions() iter.Seq[*State] {
	return func(yield func(*State) bool) { (&enumeration{State: s, yield: yield}).run() }
}

// An enumeration lists solutions by backtracking. If that meets too many dead ends,
// it starts again with a search as its guide, and then meets none.
type enumeration struct {
	*State
	yield func(*State) bool
	// distinct says that the caller drops repeated solutions itself. If it meets many, it
	// sets root, and then each state of root and the goals is explored only once.
	distinct bool
	root     dag.Value
	seen     Set

	patience int
	guide    *search
	path     []int32 // the disjuncts chosen, as the guide numbers them
	listed   int
	skip     int // solutions that were listed before the guide came
}

func (e *enumeration) run() {
	defer e.Undo(e.Mark())
	open, start := e.Open, e.point()
	defer e.dropGoals(start)
	e.patience = max(fewDeadEnds, 1)
	first := e.pushOpen()
	if e.Open = nil; e.list(first) || e.patience > 0 || len(open) == 0 {
		return
	}
	e.back(start)
	e.Open = open
	p := e.flatten()
	e.guide, e.skip = p.newSearch(p.all(), choosing), e.listed
	if e.distinct {
		e.skip, e.seen = 0, Set{}
	}
	first = e.pushOpen()
	e.number(first, p.disjuncts[0].ors)
	e.Open = nil
	e.list(first)
}

// number tells the newest goals, from first on, which disjunctions of the guide's they are.
func (e *enumeration) number(first int32, ors span) {
	for j := range ors.all {
		e.goals[first+j-ors.from].or = j
	}
}

// list yields the solutions of the goals from i on. It reports false if it was stopped, or lost patience.
func (e *enumeration) list(i int32) bool {
	if i == none {
		return e.finish()
	}
	if e.root.Exists() && !e.seen.Add(e.FreezeWith(e.openGoals(i), e.root)) {
		return true
	}
	g, start, before := e.goals[i], e.point(), e.listed
	for k, d := range g.Disjuncts {
		next, ok := e.choose(d, g.Args, g.next)
		if ok && e.guide != nil {
			id := e.guide.ors[g.or].disjuncts.from + int32(k)
			e.path = append(e.path, id)
			e.number(start.goals, e.guide.disjuncts[id].ors)
			if e.guide.solve(e.path) == sat.Satisfiable && !e.list(next) {
				return false
			}
			e.path = e.path[:len(e.path)-1]
		} else if ok && !e.list(next) {
			return false
		}
		e.back(start)
	}
	return e.listed > before || e.deadEnd()
}

func (e *enumeration) finish() bool {
	switch {
	case !e.Resolvable():
		return e.deadEnd()
	case e.skip > 0:
		e.skip--
		return true
	}
	e.listed++
	e.patience += fewDeadEnds / 4
	defer e.Undo(e.Mark())
	return e.yield(e.State)
}

// deadEnd reports whether to go on.
func (e *enumeration) deadEnd() bool {
	if e.guide != nil {
		return true
	}
	e.patience--
	return e.patience > 0
}

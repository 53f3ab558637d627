package disj

import (
	"slices"
	"sync/atomic"

	"fsgram/internal/sat"
)

// Prune is steps 2 and 3 in full: afterwards every open disjunct, at any depth,
// belongs to some solution, and none repeats another. It reports false if there is no solution.
func (s *State) Prune() bool { return s.CheckIndef() && s.prune(nil) }

// A verdict says whether a disjunct belongs to a solution.
type verdict uint8

const (
	undecided verdict = iota
	alive
	dead
)

// prune is step 3, after step 2. progress may be nil.
func (s *State) prune(progress func(done, total int)) bool {
	if len(s.Open) == 0 {
		return s.Resolvable()
	}
	p := s.flatten()
	var done atomic.Int64
	report := func(settled int) {
		if progress != nil {
			progress(int(done.Add(int64(settled))), len(p.disjuncts)-1)
		}
	}
	if !p.everyGroup(func(g group) bool { return p.judge(g, report) }) {
		return false
	}
	if s.observer != nil {
		s.observer.pruned(p)
	}
	open := slices.Clone(s.Open)
	for j := range open {
		open[j].Disjunction = p.survivors(int32(j))
	}
	s.Open = open
	return s.tidyUp()
}

// tidyUp is step 2 for a result: it also drops the disjuncts and disjunctions that repeat others.
func (s *State) tidyUp() bool {
	s.tidy = true
	ok := s.CheckIndef()
	s.tidy = false
	s.DropRepeats()
	return ok
}

// survivors returns a disjunction without its dead disjuncts.
func (p *problem) survivors(j int32) *Disjunction {
	o := &p.ors[j]
	var few [8]*Desc
	kept := few[:0]
	for id := range o.disjuncts.all {
		d := &p.disjuncts[id]
		if d.verdict == dead {
			continue
		}
		left := d.Desc
		for inner := range d.ors.all {
			if disjunction := p.survivors(inner); disjunction != p.ors[inner].Disjunction {
				if left == d.Desc {
					left = &Desc{d.Definite, slices.Clone(d.Indefinite), d.Pos}
				}
				left.Indefinite[inner-d.ors.from] = disjunction
			}
		}
		kept = append(kept, left)
	}
	if slices.Equal(kept, o.Disjuncts) {
		return o.Disjunction
	}
	return o.With(slices.Clone(kept))
}

// A judge gives each disjunct of a group its verdict. Every solution vouches for all the
// disjuncts in it, and the search prefers those that nothing has vouched for yet.
type judge struct {
	*search
	path    []int32 // the disjunct in question, after those that it is inside
	settled int     // verdicts not yet reported
	report  func(settled int)
}

func (p *problem) judge(g group, report func(settled int)) bool {
	if j := g.ors[0]; len(g.ors) == 1 && !p.typed && p.size(j) == p.ors[j].disjuncts.len() {
		report(p.size(j))
		return true // step 2 has seen all there is to see
	}
	for _, j := range g.ors {
		p.walk(j, func(j int32) {
			for id := range p.ors[j].disjuncts.all {
				d := &p.disjuncts[id]
				d.wanted = 1
				for inner := range d.ors.all {
					d.wanted += int32(p.ors[inner].disjuncts.len())
				}
			}
		})
	}
	k := judge{search: p.newSearch(g, choosing), report: report}
	if !k.try() {
		return false
	}
	for _, j := range g.ors {
		k.judgeAll(j)
	}
	report(k.settled)
	return true
}

func (k *judge) judgeAll(j int32) {
	for id := range k.ors[j].disjuncts.all {
		d := &k.disjuncts[id]
		k.path = append(k.path, id)
		if d.verdict == undecided && !k.try() {
			k.condemn(id)
		}
		for inner := range d.ors.all {
			if d.wanted > 0 {
				k.judgeAll(inner)
			}
		}
		k.path = k.path[:len(k.path)-1]
	}
}

// try looks for a solution with the disjuncts of the path, and lets it vouch.
func (k *judge) try() bool {
	if k.solve(k.path) != sat.Satisfiable {
		return false
	}
	for _, j := range k.fresh {
		if k.ors[j].chosen != 0 {
			k.vouch(j)
		}
	}
	k.report(k.settled)
	k.fresh, k.settled = k.fresh[:0], 0
	return true
}

// vouch passes the chosen disjunct of a disjunction, and any other that could take its place as it is.
func (k *judge) vouch(j int32) {
	o := &k.ors[j]
	for id := range o.disjuncts.all {
		d := &k.disjuncts[id]
		if d.wanted == 0 || id != o.chosen && (!d.plain || !k.solver.Holds(d.lit)) {
			continue
		}
		if d.verdict == undecided {
			d.verdict = alive
			k.settled++
			k.unwant(id)
		}
		for inner := range d.ors.all {
			if id != o.chosen {
				k.vouch(inner)
			}
		}
	}
}

func (k *judge) condemn(id int32) {
	d := &k.disjuncts[id]
	d.verdict, d.wanted = dead, 1
	k.settled += int(d.size)
	k.unwant(id)
}

// unwant notes that one of the things that a disjunct was wanted for is settled.
func (k *judge) unwant(id int32) {
	for ; id != 0; id = k.within(id) {
		if k.disjuncts[id].wanted--; k.disjuncts[id].wanted > 0 {
			return
		}
	}
}

package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/partition"
)

// Restrict returns the open disjunctions that can affect the roots, each
// attached as low as it can be. s must be satisfiable. The others may be
// forgotten, and with them all that only they hold on to: that is how a phrase
// drops its daughters.
func (s *State) Restrict(roots ...dag.Value) []Open {
	if len(s.Open) == 0 {
		return nil
	}
	open := make([]Open, len(s.Open))
	for i, o := range s.Open {
		open[i] = s.Lower(o)
	}
	kept, _ := s.relevant(open, roots)
	return kept
}

// relevant splits disjunctions into those that can affect the roots and the rest.
func (s *State) relevant(open []Open, roots []dag.Value) (kept, dropped []Open) {
	ties := s.ties(roots, open)
	// Two parties can affect each other only if some node is below both.
	sets, owner := partition.New(len(open)+1), make([]int32, s.Nodes()+1)
	var queue []dag.Value
	claim := func(party int, from []dag.Value) {
		for queue = append(queue[:0], from...); len(queue) > 0; {
			v := s.Find(queue[len(queue)-1])
			queue = queue[:len(queue)-1]
			switch {
			case !v.IsNode():
			case owner[v.ID] != 0:
				sets.Union(int(owner[v.ID]-1), party)
			default:
				owner[v.ID] = int32(party + 1)
				if s.SharesOpenly(v) {
					queue = slices.AppendSeq(queue, s.Ring(v))
				}
				for _, a := range s.Arcs(v) {
					queue = append(queue, a.To)
				}
			}
		}
	}
	claim(len(open), roots)
	claim(len(open), ties)
	for i, o := range open {
		claim(i, o.Args)
	}
	for i, o := range open {
		if sets.Find(i) == sets.Find(len(open)) {
			kept = append(kept, o)
		} else {
			dropped = append(dropped, o)
		}
	}
	return kept, dropped
}

// Lower returns o attached as far down as the definite part allows. Where the
// disjuncts speak of an argument only through features that it already has,
// the values of those features become the arguments.
func (s *State) Lower(o Open) Open {
	for range s.Nodes() + 1 { // a bound, for disjuncts with cycles
		lowered, ok := s.lowerOnce(o)
		if !ok {
			break
		}
		o = lowered
	}
	return o
}

func (s *State) lowerOnce(o Open) (Open, bool) {
	below := make([][]dag.Arc, o.Arity)
	through := make([]bool, o.Arity)
	for i, arg := range o.Args {
		if below[i], through[i] = s.spokenOfThrough(o.Disjunction, i, arg, nil); !through[i] {
			below[i] = nil
		}
	}
	if !slices.Contains(through, true) {
		return o, false
	}
	var args []dag.Value
	for i, arg := range o.Args {
		if !through[i] {
			args = append(args, arg)
		}
		for _, a := range below[i] {
			args = append(args, a.To)
		}
	}
	scratch := s.aside()
	defer scratch.Undo(Mark{})
	disjuncts := make([]*Desc, len(o.Disjuncts))
	for j, d := range o.Disjuncts {
		scratch.Undo(Mark{})
		var params []dag.Value
		for i, param := range scratch.LoadParams(d) {
			if !through[i] {
				params = append(params, param)
			}
			for _, a := range below[i] {
				v, _ := scratch.Extend(param, a.Label, 0) // param is NIL or complex
				params = append(params, v)
			}
		}
		nested := slices.Clone(scratch.Open)
		for k := range nested {
			nested[k], _ = scratch.lowerOnce(nested[k])
		}
		disjuncts[j] = scratch.FreezeWith(nested, params...)
		disjuncts[j].Pos = d.Pos
	}
	lowered := NewDisjunction(o.Pos, len(args), disjuncts...)
	lowered.Name, lowered.Dead = o.Name, o.Dead
	return Open{lowered, args}, true
}

// spokenOfThrough adds to arcs those of arg that the disjuncts use, at any depth,
// as their i'th parameter. It reports whether they use nothing else of it.
func (s *State) spokenOfThrough(disjunction *Disjunction, i int, arg dag.Value, arcs []dag.Arc) ([]dag.Arc, bool) {
	for _, d := range disjunction.Disjuncts {
		g, param := d.Definite, d.Definite.Root(i)
		if typ, _ := g.Type(param); typ != 0 || g.SharesOpenly(param) || len(g.Arcs(param)) == 0 && !g.IsNil(param) {
			return nil, false
		}
		for _, a := range g.Arcs(param) {
			to := s.Get(arg, a.Label)
			if !to.Exists() {
				return nil, false
			}
			if !slices.ContainsFunc(arcs, func(b dag.Arc) bool { return b.Label == a.Label }) {
				arcs = append(arcs, dag.Arc{Label: a.Label, To: to})
			}
		}
		mentions := 1
		for nested, first := range d.Attached() {
			for j := range nested.Arity {
				if g.Root(first+j).ID != param.ID {
					continue
				}
				var ok bool
				if arcs, ok = s.spokenOfThrough(nested, j, arg, arcs); !ok {
					return nil, false
				}
				mentions++
			}
		}
		if g.Mentions(param) > mentions {
			return nil, false
		}
	}
	return arcs, true
}

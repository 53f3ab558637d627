package prolog

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// closed returns d with its open sharing spelled out feature by feature, which a
// signature makes possible: the nodes of a ring all lack a feature, or have one value of it.
// It returns an error if d has anything else that no term can stand for.
func closed(d *disj.Desc, signature *types.Signature) (*disj.Desc, error) {
	g, rings := d.Definite, false
	for id := range dag.ID(g.Nodes()) {
		v := dag.Value{ID: id + 1}
		t, _ := g.Type(v)
		for label, to := range g.Features(v) {
			if t == 0 && signature.Feature(label) == nil || !to.IsNode() {
				return nil, source.Errorf(to.At, "the signature has no place for the feature %s of this word", label)
			}
		}
		rings = rings || g.SharesOpenly(v)
	}
	if !rings && len(d.Indefinite) == 0 {
		return d, nil
	}
	var s disj.State
	copies := make([]dag.Value, g.Nodes()+1)
	for id := range dag.ID(g.Nodes()) {
		t, at := g.Type(dag.Value{ID: id + 1})
		copies[id+1] = s.NewTyped(t, at)
	}
	ok := true
	for id := range dag.ID(g.Nodes()) {
		v := dag.Value{ID: id + 1}
		for label, to := range g.Features(v) {
			ok = ok && s.Put(copies[v.ID], label, copies[to.ID], to.At)
		}
	}
	for f, sharers := range g.Unmentioned(signature) {
		for i, v := range sharers {
			sharers[i] = copies[v.ID]
		}
		s.Open = append(s.Open, disj.Open{Disjunction: sharing(f, len(sharers), d.Pos), Args: sharers})
	}
	if !ok {
		return disj.Top(d.Pos, nil), nil
	}
	roots := make([]dag.Value, g.Roots())
	for i := range roots {
		roots[i] = copies[g.Root(i).ID]
	}
	for disjunction, first := range d.Attached() {
		disjuncts := make([]*disj.Desc, len(disjunction.Disjuncts))
		for i, disjunct := range disjunction.Disjuncts {
			var err error
			if disjuncts[i], err = closed(disjunct, signature); err != nil {
				return nil, err
			}
		}
		disjuncts = slices.DeleteFunc(disjuncts, (*disj.Desc).IsTop)
		s.Open = append(s.Open, disj.Open{Disjunction: disjunction.With(disjuncts), Args: roots[first : first+disjunction.Arity]})
	}
	result := s.Freeze(roots[:d.Params()]...)
	result.Pos = d.Pos
	return result, nil
}

// sharing returns the disjunction that n nodes all lack f, or all have one value of it.
func sharing(f *types.Feature, n int, pos source.Pos) *disj.Disjunction {
	var s disj.State
	bot := f.Holders.Signature().Bot()
	others, _ := types.Without(bot, f.Holders) // some species has no features, or none would have a finite object
	lacking, having, shared := make([]dag.Value, n), make([]dag.Value, n), s.NewTyped(bot, pos)
	for i := range n {
		lacking[i], having[i] = s.NewTyped(others, pos), s.NewTyped(f.Holders, pos)
		s.Put(having[i], f.Name, shared, pos)
	}
	return disj.NewDisjunction(pos, n, s.Freeze(lacking...), s.Freeze(having...))
}

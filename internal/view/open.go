package view

import (
	"slices"

	"fsgram/internal/dag"
)

// members returns the shown nodes that share openly with v, v first.
func (l *level) members(v dag.Value) []dag.Value {
	return slices.DeleteFunc(slices.Collect(l.state.Ring(v)), func(m dag.Value) bool { return l.mentions[m.ID] == 0 })
}

// ring returns the number of v's ring, or 0 if it shares openly with no node that is shown.
func (l *level) ring(v dag.Value) int {
	if !l.state.SharesOpenly(v) {
		return 0
	}
	if l.ringOf[v.ID] == 0 {
		members := l.members(v)
		if len(members) == 1 {
			return 0
		}
		if l.ringOf == nil {
			l.ringOf = map[dag.ID]int{}
		}
		l.rings++
		for _, m := range members {
			l.ringOf[m.ID] = l.rings
		}
	}
	l.open = append(l.open, v)
	return l.ringOf[v.ID]
}

// valueOf is Get that also finds Latent values.
func (l *level) valueOf(v dag.Value, a dag.Arc) dag.Value {
	arcs := l.state.Arcs(v)
	i, _ := slices.BinarySearchFunc(arcs, a, func(x, y dag.Arc) int { return int(x.Label - y.Label) })
	return arcs[i].To
}

func (l *level) excepted(v dag.Value, a dag.Arc) bool {
	return slices.ContainsFunc(l.members(v), func(m dag.Value) bool { return !l.state.Same(l.valueOf(m, a), a.To) })
}

// sharings writes each ring as equations with its first node. Two later nodes
// get one of their own if they share an unmentioned feature that the first does not.
func (l *level) sharings() []Sharing {
	s := &l.state
	var sharings []Sharing
	rings := map[int][]dag.Value{}
	for _, v := range l.open {
		ring := l.ringOf[v.ID]
		if ring == 0 {
			sharings = append(sharings, l.sharing(v, v))
			continue
		}
		earlier := rings[ring]
		rings[ring] = append(earlier, v)
		if len(earlier) == 0 {
			continue
		}
		partners := []int{0}
		for _, a := range s.Arcs(v) {
			if s.Kind(a.To) == dag.Latent {
				partners = append(partners, max(0, slices.IndexFunc(earlier, func(m dag.Value) bool {
					return s.Same(l.valueOf(m, a), a.To)
				})))
			}
		}
		slices.Sort(partners)
		for _, i := range slices.Compact(partners) {
			sharings = append(sharings, l.sharing(earlier[i], v))
		}
	}
	return sharings
}

func (l *level) sharing(a, b dag.Value) Sharing {
	names := func(v dag.Value) []string {
		path, _ := l.pathTo(v)
		labels := make([]string, len(path))
		for i, label := range path {
			labels[i] = label.String()
		}
		return labels
	}
	sharing := Sharing{A: names(a), B: names(b), Except: []string{}}
	for _, arc := range dag.ByName(l.state.Arcs(a)) {
		if !l.state.Same(arc.To, l.valueOf(b, arc)) {
			sharing.Except = append(sharing.Except, arc.Label.String())
		}
	}
	return sharing
}

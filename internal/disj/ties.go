package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/partition"
)

// ties returns the typed nodes that neither the roots nor the open disjunctions reach,
// but through which the type of one node that they do reach depends on another's.
func (s *State) ties(roots []dag.Value, open []Open) []dag.Value {
	if !s.Typed() {
		return nil
	}
	var arcs [][2]dag.Value
	degree := map[dag.ID]int{}
	for node, value := range s.Covarying() {
		arcs = append(arcs, [2]dag.Value{node, value})
		degree[node.ID]++
		degree[value.ID]++
	}
	if len(arcs) == 0 {
		return nil
	}
	seen := slices.Clone(roots)
	for _, o := range open {
		seen = append(seen, o.Args...)
	}
	reached := s.below(seen)
	// Inference has given each species a partner, so a hidden node at a loose end rules nothing out.
	loose := func(v dag.Value) bool { return reached.hides(v) && degree[v.ID] == 1 }
	for before := 0; before != len(arcs); {
		before = len(arcs)
		arcs = slices.DeleteFunc(arcs, func(a [2]dag.Value) bool {
			if !loose(a[0]) && !loose(a[1]) {
				return false
			}
			degree[a[0].ID]--
			degree[a[1].ID]--
			return true
		})
	}
	// What is left matters if it is linked to something reached.
	sets := partition.New(s.Nodes() + 1)
	for _, a := range arcs {
		for _, v := range a {
			if !reached.hides(v) {
				sets.Union(0, int(v.ID))
			}
		}
		sets.Union(int(a[0].ID), int(a[1].ID))
	}
	var ties []dag.Value
	for _, a := range arcs {
		if reached.hides(a[0]) && sets.Find(int(a[0].ID)) == 0 && degree[a[0].ID] > 0 {
			ties, degree[a[0].ID] = append(ties, a[0]), 0
		}
	}
	return ties
}

// bareTies returns the ties, each stripped to the features whose values co-vary with it.
func (s *State) bareTies(roots []dag.Value) []dag.Value {
	ties := s.ties(roots, s.Open)
	if len(ties) == 0 {
		return nil
	}
	covary := map[[2]dag.ID]bool{}
	for node, value := range s.Covarying() {
		covary[[2]dag.ID{node.ID, value.ID}] = true
	}
	var idle []dag.Slot
	for _, tie := range ties {
		for label, value := range s.Features(tie) {
			if !covary[[2]dag.ID{tie.ID, value.ID}] && !s.SharesOpenly(tie) {
				idle = append(idle, dag.Slot{Node: tie.ID, Label: label})
			}
		}
	}
	for _, slot := range idle {
		s.Replace(dag.Value{ID: slot.Node}, slot.Label, dag.Value{})
	}
	return ties
}

package pcpatr

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/sym"
)

func dialect(cat sym.ID) grammar.Dialect {
	return grammar.Dialect{
		EveryWayCounts: true,
		SameEdge:       sameEdge,
		LastWeakWins:   true,
		LongestMatch:   true,
		LeftCorner:     true,
		Category:       dag.Path{cat},
	}
}

// sameEdge is PC-PATR's test for a cycle: one expansion, with equal structures once the children are in.
func sameEdge(a, b grammar.Application) bool {
	return a.Expansion == b.Expansion && filledIn(a).Equal(filledIn(b))
}

func filledIn(a grammar.Application) *dag.Graph {
	var s disj.State
	s.LastWeakWins = true
	root := s.Load(a.Desc).Root(0)
	for i, child := range a.Children {
		s.Apply(child, s.Get(root, grammar.X(a.Daughters[i])))
	}
	if a.Finish != nil {
		a.Finish.Run(&s.Heap, root)
	}
	return s.Heap.Freeze(root)
}

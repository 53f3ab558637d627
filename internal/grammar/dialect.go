package grammar

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// A Dialect holds the points on which the grammars of other tools mean
// something else than ours. The zero Dialect is our own language.
type Dialect struct {
	// Label names a tree node for people. If nil, or if it returns "", the node's Cat does.
	Label func(node *disj.Desc) string
	// Present turns a description into what people should see, hiding the reader's own devices.
	Present func(*disj.Desc) *disj.Desc

	// SameTree, if set, decides whether two expansions over the same children are one
	// tree. By default they are if they come from one rule and constrain those children equally.
	SameTree func(a, b *Expansion, children []*disj.Desc) bool
	// LastWeakWins is passed on to the heap; see dag.Heap.
	LastWeakWins bool
	// LongestMatch splits a sentence greedily into the longest entries, with no backtracking.
	LongestMatch bool
	// LeftCorner builds a phrase only where its category is predicted, and lets
	// one empty constituent fill only one of two adjacent slots.
	LeftCorner bool
	// Category is the path of a node's category, if not Cat.
	Category dag.Path
}

// CategoryPath returns the path of a node's category.
func (d Dialect) CategoryPath() dag.Path {
	if d.Category != nil {
		return d.Category
	}
	return dag.Path{Cat}
}

// Shown returns desc as people should see it.
func (d Dialect) Shown(desc *disj.Desc) *disj.Desc {
	if d.Present == nil {
		return desc
	}
	return d.Present(desc)
}

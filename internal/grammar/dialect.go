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
	// ValueText, if set, writes the value at a path of a node on one line, as the
	// grammar's own tool would, and reports whether there is one.
	ValueText func(node *disj.Desc, path dag.Path) (string, bool)

	// SameTree, if set, decides whether two expansions over the same children are one
	// tree. By default they are if they come from one rule and constrain those children equally.
	SameTree func(a, b *Expansion, children []*disj.Desc) bool
	// EveryWayCounts says that no two expansions are ever one tree, which spares asking SameTree.
	EveryWayCounts bool
	// SameEdge, if set, decides whether one of two applications with equal mothers over the same words
	// is a cycle when it lies below the other. By default it is if they come from one rule.
	SameEdge func(a, b Application) bool
	// FinishHasLimits says that the Refusal of a Finish may report a limit, which ends the parse.
	FinishHasLimits bool
	// LastWeakWins is passed on to the heap; see dag.Heap.
	LastWeakWins bool
	// LongestMatch splits a sentence greedily into the longest entries, with no backtracking.
	LongestMatch bool
	// LeftCorner builds a phrase only where its category is predicted, and lets
	// one empty constituent fill only one of two adjacent slots. A phrase
	// with no category then fits only a symbol with none.
	LeftCorner bool
	// Category is the path of a node's category, if not Cat.
	Category dag.Path
}

// An Application is an expansion with the categories of its children, from left to right. A word's is nil.
type Application struct {
	*Expansion
	Children []*disj.Desc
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

package grammar

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// An Override is one use of Bouma's ⊕ while a grammar is read. The store keeps
// only its result, so whoever wants the two sides must watch the reading.
type Override struct {
	Default, Strict *disj.Desc

	// Of a conjunction with "!" items:
	Path dag.Path      // where it stands in its definition
	Span [2]source.Pos // its first and last place

	// Of an entry being completed. It is first shown as written, with no Rule
	// and no Default, and then before each lexical default that applies to it.
	Word *Definition
	Rule *LexicalDefault
}

// A Watcher, if not nil, is told of each Override, from any goroutine. It reports whether it has noted
// anything. If it notes nothing about an entry, it may not be told of others that differ only in atoms of their own.
type Watcher func(Override) (noted bool)

// Package fdl is fsgram's own language: Kasper's feature descriptions, Bouma's
// templates and PATR rules. It reads them into the store, and prints descriptions.
//
// A hand-written lexer splits a file into statements. participle parses the head
// of each (statement.go), and a hand-written parser its description (parse.go).
// The compiler then runs each description against a heap.
package fdl

import (
	"iter"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

type exprKind uint8

const (
	eOr       exprKind = iota // children: two or more alternatives
	eAnd                      // children: items
	eNamed                    // $name{…}; children: alternatives
	eStrict                   // !item
	eFeature                  // name: child
	eEquation                 // children: path, value
	eClass                    // children: paths that share
	eExcept                   // children: two paths, and a path that lists the exceptions
	ePath                     // children: labels; as a value, it starts at the root
	eLabel
	eNil
	eTop
	eName     // an atom, a type or a template; perhaps with a bracket as its child
	eTemplate // @name, likewise
	eTag      // ?name, likewise
	eNot
	eWeak
)

// An expr is one node of a syntax tree. Its descendants follow it in the array,
// so a tree is one allocation and holds no pointers.
type expr struct {
	kind   exprKind
	quoted bool
	choice bool // a member of a value disjunction, where no template may stand
	name   sym.ID
	pos    source.Pos
	size   int32 // of its subtree, itself included
}

// A tree is an expr and its descendants.
type tree []expr

func (t tree) children() iter.Seq[tree] {
	return func(yield func(tree) bool) {
		for rest := t[1:]; len(rest) > 0 && yield(rest[:rest[0].size]); {
			rest = rest[rest[0].size:]
		}
	}
}

// first returns t's first child, and the children after it.
func (t tree) first() (child, rest tree) { return t[1 : 1+t[1].size], t[1+t[1].size:] }

func (t tree) count() int {
	n := 0
	for range t.children() {
		n++
	}
	return n
}

// bare strips the conjunctions of one item from around t.
func (t tree) bare() tree {
	for t[0].kind == eAnd && len(t) > 1 && int(t[1].size) == len(t)-1 && t[1].kind != eStrict {
		t = t[1:]
	}
	return t
}

// A body is a description as written.
type body struct {
	tree   tree                     // nil after a syntax error
	tags   map[sym.ID][2]source.Pos // the first and last mention of each
	linked map[sym.ID]bool          // the names that more than one disjunction has
}

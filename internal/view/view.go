// Package view gives descriptions, trees and hierarchies the shape in which they
// are printed: features in order, shared values tagged, and disjuncts starting
// at the root as in Kasper's paper. Every output format draws from it, so all agree.
package view

// A Desc is a description as printed.
type Desc struct {
	Definite     *Node
	Sharings     []Sharing
	Disjunctions []Disjunction // one with no disjuncts is TOP
}

// A Disjunction is a list of alternatives.
type Disjunction []*Desc

// A Node is a value as printed. With nothing set it is NIL.
type Node struct {
	Tag int  // if shared; numbered from 1 through the whole description
	Ref bool // the value is printed at the tag's first occurrence, not here

	IsAtom bool
	Atom   string
	Types  []string // its species are those of any of these
	Not    []string
	Weak   []string // more than one have cancelled each other

	Complex  bool
	Features []Feature

	Choices []Choice // disjunctions on this value; see Options.Inline
	Cut     bool     // more lies below, but is not shown
}

// A Feature is a label and its value.
type Feature struct {
	Label     string
	Value     *Node
	Exception bool // the node shares openly, but not this feature
}

// A Sharing is <A> = <B> except (Except).
type Sharing struct {
	A, B, Except []string
}

// A Choice is a disjunction printed at the value that it is about.
// Choices with one Name, if it is not empty, take the same branch.
type Choice struct {
	Name    string
	Options []*Node
}

// IsTop reports whether d prints as TOP.
func (d *Desc) IsTop() bool {
	for _, disjunction := range d.Disjunctions {
		if len(disjunction) == 0 {
			return true
		}
	}
	return false
}

// IsNil reports whether n says nothing, apart from its tag.
func (n *Node) IsNil() bool {
	return !n.IsAtom && !n.Complex && !n.Cut && len(n.Types)+len(n.Not)+len(n.Weak)+len(n.Choices) == 0
}

// A Tree is a parse tree.
type Tree struct {
	Label    string // the category, or for a leaf the word
	IsWord   bool
	Rule     string // what built this phrase, if a rule did
	Value    *Desc  // all that the whole parse settled here; nil for a word, or if not asked for
	Children []*Tree
}

// A Type is a place in a type hierarchy, drawn as a tree.
type Type struct {
	Name     string
	Features [][2]string // those declared here: feature and value
	Again    bool        // it has another parent, under which it is drawn in full
	Subtypes []*Type
}

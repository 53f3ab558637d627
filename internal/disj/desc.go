// Package disj unifies descriptions that contain alternatives without
// multiplying them out. The definite parts meet first (step 1), the result rules
// out disjuncts (step 2), and only then are combinations tried (step 3).
//
// It departs from the paper in one point of representation. Kasper's disjuncts
// all start at the root. Here a disjunction is attached to the nodes that it
// speaks of, its arguments, as a Prolog goal is. So it can be shared by every
// use of a template, and moved into a phrase, without being rewritten.
//
// See Kasper (1987), "A Unification Method for Disjunctive Feature Descriptions".
package disj

import (
	"iter"
	"math"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// A Desc is Kasper's feature-description. It is immutable.
//
// The roots of Definite are first the description's own parameters (for a whole
// description, just its root), then the arguments of each disjunction in turn.
// An argument that the parameters do not reach is a hidden variable.
type Desc struct {
	Definite   *dag.Graph
	Indefinite []*Disjunction
	Pos        source.Pos
}

// A Disjunction is a set of descriptions with Arity parameters each. It is immutable.
// With no disjuncts it is TOP.
type Disjunction struct {
	Disjuncts []*Desc
	Arity     int
	Pos       source.Pos
	Name      string // of a named disjunction, or whatever else messages should call it
	Dead      []Dead // disjuncts that were written but are inconsistent in themselves

	hash uint64
	size int
}

// Dead is a disjunct that can never hold.
type Dead struct {
	Pos   source.Pos
	Clash *dag.Clash
}

// NewDisjunction makes a disjunction of descriptions that have arity parameters each.
func NewDisjunction(pos source.Pos, arity int, disjuncts ...*Desc) *Disjunction {
	d := &Disjunction{Disjuncts: disjuncts, Arity: arity, Pos: pos, hash: uint64(arity), size: 1}
	for _, disjunct := range disjuncts {
		d.hash = (d.hash*0x9e3779b97f4a7c15 ^ disjunct.Hash()) + 1
		d.size = min(d.size+disjunct.Size(), math.MaxInt32)
	}
	return d
}

// With returns d with other disjuncts.
func (d *Disjunction) With(disjuncts []*Desc) *Disjunction {
	other := NewDisjunction(d.Pos, d.Arity, disjuncts...)
	other.Name = d.Name
	return other
}

// Hash returns a hash that Equal disjunctions share.
func (d *Disjunction) Hash() uint64 { return d.hash }

// Equal reports whether two disjunctions have Equal disjuncts in the same order.
func (d *Disjunction) Equal(other *Disjunction) bool {
	return d == other || d.hash == other.hash && d.Arity == other.Arity &&
		slices.EqualFunc(d.Disjuncts, other.Disjuncts, (*Desc).Equal)
}

// Of returns the description of one graph.
func Of(g *dag.Graph) *Desc { return &Desc{Definite: g} }

// Nil returns the description with no information.
func Nil() *Desc {
	var h dag.Heap
	return Of(h.Freeze(h.New(0)))
}

// Top returns the inconsistent description. clash says why, and may be nil.
func Top(pos source.Pos, clash *dag.Clash) *Desc {
	top, empty := Nil(), NewDisjunction(pos, 0)
	if clash != nil {
		empty.Dead = []Dead{{pos, clash}}
	}
	top.Indefinite, top.Pos = []*Disjunction{empty}, pos
	return top
}

// Or returns the disjunction of whole descriptions.
func Or(pos source.Pos, ds ...*Desc) *Desc {
	if len(ds) == 1 {
		return ds[0]
	}
	var h dag.Heap
	root := h.New(pos)
	return &Desc{h.Freeze(root, root), []*Disjunction{NewDisjunction(pos, 1, ds...)}, pos}
}

// IsTop reports whether d is inconsistent on its face. Only step 3 can tell for sure that it is not.
func (d *Desc) IsTop() bool {
	return slices.ContainsFunc(d.Indefinite, func(d *Disjunction) bool { return len(d.Disjuncts) == 0 })
}

// Root returns the first parameter, a value of d.Definite.
func (d *Desc) Root() dag.Value { return d.Definite.Root(0) }

// Params returns the number of d's parameters.
func (d *Desc) Params() int {
	n := d.Definite.Roots()
	for _, disjunction := range d.Indefinite {
		n -= disjunction.Arity
	}
	return n
}

// Attached yields each disjunction with the index of the root of d.Definite that is its first argument.
func (d *Desc) Attached() iter.Seq2[*Disjunction, int] {
	return func(yield func(*Disjunction, int) bool) {
		first := d.Params()
		for _, disjunction := range d.Indefinite {
			if !yield(disjunction, first) {
				return
			}
			first += disjunction.Arity
		}
	}
}

// Size counts nodes and arcs at every depth, as if nothing were shared.
func (d *Desc) Size() int {
	size := d.Definite.Size()
	for _, disjunction := range d.Indefinite {
		size = min(size+disjunction.size, math.MaxInt32)
	}
	return size
}

// Hash returns a hash that Equal descriptions share.
func (d *Desc) Hash() uint64 {
	hash := d.Definite.Hash()
	for _, disjunction := range d.Indefinite {
		hash = hash*0x9e3779b97f4a7c15 ^ disjunction.hash
	}
	return hash
}

// Equal reports whether two descriptions have the same form, wherever they were written.
func (d *Desc) Equal(other *Desc) bool {
	return d == other || d.Definite.Equal(other.Definite) &&
		slices.EqualFunc(d.Indefinite, other.Indefinite, (*Disjunction).Equal)
}

// Any reports whether test accepts the definite part of d or of a disjunct at any depth.
func (d *Desc) Any(test func(*dag.Graph) bool) bool {
	if test(d.Definite) {
		return true
	}
	for _, disjunction := range d.Indefinite {
		for _, disjunct := range disjunction.Disjuncts {
			if disjunct.Any(test) {
				return true
			}
		}
	}
	return false
}

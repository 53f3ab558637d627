package types

import (
	"iter"
	"maps"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Signature is a type hierarchy with its appropriateness conditions. It may be used from any goroutine.
type Signature struct {
	File     *source.File
	Types    []*Declared // bot first, and each type before its subtypes
	Species  []*Declared // depth first
	Features []*Feature  // in order of first mention

	types    map[string]*Declared
	features map[sym.ID]*Feature
	interned map[uint64][]Type // under the table's lock
	bySize   func() []*Declared
}

// A Declared is a type as the signature names it.
type Declared struct {
	Name                 string
	Pos                  source.Pos // of its first mention
	Type                 Type
	Supertypes, Subtypes []*Declared // the immediate ones, in written order
	Declarations         []*Declaration

	order int // in Signature.Types
}

// A Declaration says that a feature is appropriate to a type, and with which values.
type Declaration struct {
	On, Value *Declared
	Feature   *Feature
	Pos       source.Pos
}

// A Feature is a feature and its appropriateness conditions.
type Feature struct {
	Name         sym.ID
	Holders      Type // the species to which it is appropriate
	Declarations []*Declaration
	// Cases divide Holders by the values that they allow.
	Cases []Case
}

// A Case is the species that allow a feature just the same values.
type Case struct{ Holders, Value Type }

// Bot returns the most general type.
func (s *Signature) Bot() Type { return s.Types[0].Type }

// Type returns the type called name, or zero.
func (s *Signature) Type(name string) Type {
	if d := s.types[name]; d != nil {
		return d.Type
	}
	return 0
}

// Feature returns the feature called name, or nil.
func (s *Signature) Feature(name sym.ID) *Feature { return s.features[name] }

// TypeNames yields the name of every type, in no order.
func (s *Signature) TypeNames() iter.Seq[string] { return maps.Keys(s.types) }

// FeatureNames yields the name of every feature.
func (s *Signature) FeatureNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, f := range s.Features {
			if !yield(f.Name.String()) {
				return
			}
		}
	}
}

// A Revision is what appropriateness leaves of the types at the two ends of an arc. Both are zero if it leaves nothing.
type Revision struct {
	Node, Value Type
	// Entailed says that every species of Node allows every species of Value,
	// so that no later narrowing of one can affect the other.
	Entailed bool
}

// Revise keeps the species of node that allow the feature one of value's, and those of
// value that one of node's allows. Value may be untyped, but node may not.
func Revise(node Type, feature sym.ID, value Type) Revision {
	return question{node, value, feature}.answer()
}

func (s *Signature) revise(node Type, feature sym.ID, value Type) Revision {
	f := s.features[feature]
	if f == nil {
		return Revision{}
	}
	if value == 0 {
		value = s.Bot()
	}
	var holders, values []set
	for _, c := range f.Cases {
		if c.Holders.set().meets(node.set()) && c.Value.set().meets(value.set()) {
			holders, values = append(holders, c.Holders.set()), append(values, c.Value.set())
		}
	}
	left := union(values...).and(value.set())
	r := Revision{s.intern(union(holders...).and(node.set())), s.intern(left), true}
	for _, allowed := range values {
		r.Entailed = r.Entailed && left.within(allowed)
	}
	return r
}

// Allowed returns the values that some species of node allows a feature, or zero if it is appropriate to none.
func Allowed(node Type, feature sym.ID) Type { return Revise(node, feature, 0).Value }

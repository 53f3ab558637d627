// Package types holds signatures, and types as sets of species.
//
// See Gerdemann (1995), "Term Encoding of Typed Feature Structures".
package types

// A Type is a set of species of one signature. It knows its signature, so a
// graph that holds types needs nothing beside it. The zero Type is "untyped".
type Type int32

// A Signature is a type hierarchy with its appropriateness conditions.
type Signature struct{}

// Meet returns the species that a and b have in common, and whether there are any.
func Meet(a, b Type) (Type, bool) { return max(a, b), a == b || a == 0 || b == 0 }

// Subsumes reports whether every species of specific is one of general.
func Subsumes(general, specific Type) bool { return general == 0 || general == specific }

// Names returns the fewest type names whose species together are t's.
func (t Type) Names() []string { return nil }

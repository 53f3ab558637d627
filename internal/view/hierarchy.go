package view

import "fsgram/internal/types"

// Hierarchy lays out a signature's types under bot. A type with several parents is drawn in full under the first.
func Hierarchy(signature *types.Signature) *Type {
	drawn := map[*types.Declared]bool{}
	var draw func(d *types.Declared) *Type
	draw = func(d *types.Declared) *Type {
		t := &Type{Name: d.Name, Again: drawn[d]}
		if drawn[d] = true; t.Again {
			return t
		}
		listed := map[[2]string]bool{}
		for _, declaration := range d.Declarations {
			if feature := [2]string{declaration.Feature.Name.String(), declaration.Value.Name}; !listed[feature] {
				listed[feature], t.Features = true, append(t.Features, feature)
			}
		}
		for _, sub := range d.Subtypes {
			t.Subtypes = append(t.Subtypes, draw(sub))
		}
		return t
	}
	return draw(signature.Types[0])
}

package disj

import (
	"cmp"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Difference is a fact that holds in all solutions of one description but not of the other.
type Difference struct {
	Fact
	Second bool // it is the second description's
}

// Diff returns what tells two whole descriptions apart, by path. They are equivalent if that is nothing.
// A list that outgrows the limit on nodes is cut short, and comes with that error.
func Diff(a, b *Desc, limits source.Limits) ([]Difference, error) {
	if a.Equal(b) {
		return nil, nil
	}
	sides := [2]*Desc{Unify(Options{}, a), Unify(Options{}, b)}
	if sides[0] == nil || sides[1] == nil {
		if sides[0] == sides[1] {
			return nil, nil
		}
		return []Difference{{Fact{Path: dag.Path{}, Value: "TOP", Desc: Top(0, nil)}, sides[1] == nil}}, nil
	}
	var differences []Difference
	var tooMany error
	for i, side := range sides {
		room := limits.Nodes / 2
		err := new(prover).unentailed(side, sides[1-i], limits, func(fact Fact) bool {
			differences = append(differences, Difference{fact, i == 1})
			if room -= fact.Desc.Definite.Size(); room < 0 {
				tooMany = source.Exceeded(0, source.NodesFlag, limits.Nodes, "the differences have too many nodes to list them all")
			}
			return room >= 0
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(differences, func(x, y Difference) int {
		return cmp.Or(slices.CompareFunc(x.Path, y.Path, sym.Compare), slices.CompareFunc(x.Other, y.Other, sym.Compare))
	})
	return differences, tooMany
}

// String writes a fact that is no disjunction as an equation.
func (f Fact) String() string {
	if f.Other == nil {
		return f.Path.String() + " = " + f.Value
	}
	text := f.Path.String() + " = " + f.Other.String()
	if f.Except != nil {
		text += " except (" + strings.Trim(dag.Path(f.Except).String(), "<> ") + ")"
	}
	return text
}

package resolve

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// Count returns the number of a whole description's resolvants. Each choice of
// disjuncts gives a graph; nothing is filled, unfilled or dropped for being
// subsumed, and resolvants that are isomorphic count once.
func Count(d *disj.Desc, signature *types.Signature, limits source.Limits) (*big.Int, error) {
	o, sum := newOutline(d, signature), new(big.Int)
	if o == nil {
		return sum, nil
	}
	if !slices.ContainsFunc(o.attached, func(a attached) bool { return !a.plain }) {
		if n := o.withOptionalNodes(limits); n != nil {
			return n.Count(), nil
		}
	}
	if n, err := o.byRegions(limits); err != nil {
		return nil, err
	} else if n != nil {
		return n.Count(), nil
	}
	shapes, err := o.shapes(limits)
	for _, s := range shapes {
		sum.Add(sum, s.network.Count())
	}
	return sum, err
}

// All returns a whole description's resolvants, unless they are more than limits.Solutions.
func All(d *disj.Desc, signature *types.Signature, limits source.Limits) (iter.Seq[*dag.Graph], error) {
	count, err := Count(d, signature, limits)
	if err != nil {
		return nil, err
	}
	if count.Cmp(big.NewInt(int64(limits.Solutions))) > 0 {
		return nil, source.Exceeded(d.Pos, source.SolutionsFlag, limits.Solutions, fmt.Sprintf("%s resolvants are too many to list", Brief(count))).
			WithHint("--count and --compact list nothing")
	}
	var shapes []*shape
	if count.Sign() > 0 {
		shapes, err = newOutline(d, signature).shapes(limits)
	}
	return func(yield func(*dag.Graph) bool) {
		for _, s := range shapes {
			for species := range s.network.Solutions() {
				if !yield(s.graph.Unfilled(species, nil, s.graph.Root(0))) {
					return
				}
			}
		}
	}, err
}

// Brief writes a count for a message: in full, or if it is very long as about 1.2e34.
func Brief(count *big.Int) string {
	digits := count.String()
	if len(digits) <= 20 {
		return digits
	}
	return fmt.Sprintf("about %s.%se%d", digits[:1], digits[1:2], len(digits)-1)
}

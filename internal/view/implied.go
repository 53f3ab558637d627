package view

import (
	"slices"

	"fsgram/internal/types"
)

// DropImpliedTypes leaves out the type of each value where every option of a Choice on it says as much.
func (d *Desc) DropImpliedTypes(signature *types.Signature) {
	typeOf := func(n *Node) types.Type {
		ts := make([]types.Type, len(n.Types))
		for i, name := range n.Types {
			ts[i] = signature.Type(name)
		}
		return types.Join(ts...)
	}
	d.Walk(func(n *Node) {
		own := typeOf(n)
		saysLess := func(option *Node) bool { return !types.Subsumes(own, typeOf(option)) }
		if slices.ContainsFunc(n.Choices, func(c Choice) bool { return !slices.ContainsFunc(c.Options, saysLess) }) {
			n.Types = nil
		}
	})
}

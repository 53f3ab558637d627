package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// In a closed world a structure entails more than it says: a entails a1 | a2,
// and has every feature that is appropriate to it. So where matching fails, the
// question goes to a network: can the nodes take species that refute each alternative?

// Signature returns the signature of d's types, or nil if it has none.
func (d *Desc) Signature() *types.Signature {
	var signature *types.Signature
	d.Any(func(g *dag.Graph) bool {
		for id := 1; g.Typed() && signature == nil; id++ {
			if t, _ := g.Type(dag.Value{ID: dag.ID(id)}); t != 0 {
				signature = t.Signature()
			}
		}
		return signature != nil
	})
	return signature
}

// A refuter builds that network. It adds a node for each feature that an alternative mentions and the heap lacks.
type refuter struct {
	*prover
	network *dag.Covariation
	values  map[int]dag.Value // in the heap, of the nodes that were not added
	added   map[dag.Slot]int
	tied    map[[2]int]bool // added nodes and their parents
}

// entailsClosed is entailsAny under a signature.
func (p *prover) entailsClosed(alternatives []*Desc, args []dag.Value) bool {
	if slices.ContainsFunc(args, func(v dag.Value) bool { return !p.Find(v).IsNode() }) {
		return false
	}
	r := &refuter{p, p.Covariation(), map[int]dag.Value{}, map[dag.Slot]int{}, map[[2]int]bool{}}
	nodes := make([]int, len(args))
	for i, v := range args {
		nodes[i] = r.node(v)
	}
	goal := r.refuteEach(alternatives, nodes)
	r.network.Clauses = append(r.network.Clauses, goal.Clauses...)
	return r.network.Conflict() != nil
}

// entailsDefinite asks entailsClosed about all of d's definite part at once, which is much quicker than fact by fact.
func (p *prover) entailsDefinite(d *Desc, args []dag.Value) bool {
	return p.signature != nil && p.entailsClosed([]*Desc{Of(d.Definite)}, args)
}

func (r *refuter) node(v dag.Value) int {
	node := r.network.Node(v)
	if r.values[node] = v; r.network.Types[node] == 0 && r.Kind(v) != dag.Complex {
		r.network.Types[node] = r.signature.Bot()
	}
	return node
}

// follow returns the node for the value of a feature, which matters only if the feature is appropriate; or -1 if there can be none.
func (r *refuter) follow(node int, label sym.ID) int {
	v, f := r.values[node], r.signature.Feature(label)
	if to := r.Get(v, label); to.IsNode() {
		return r.node(to)
	}
	if f == nil || r.network.Types[node] == 0 {
		return -1
	}
	// The nodes of a ring have one value for it, unless it is excepted.
	slot := dag.Slot{Node: dag.ID(-1 - node), Label: label}
	if r.SharesOpenly(v) {
		slot.Node = slices.MinFunc(slices.Collect(r.Ring(v)), func(a, b dag.Value) int { return int(a.ID - b.ID) }).ID
		if latent := arcTo(r.Arcs(v), label); latent.Exists() {
			slot.Node = r.Find(latent).ID
		}
	}
	to, known := r.added[slot]
	if !known {
		to = r.node(dag.Value{})
		r.added[slot] = to
	}
	if !r.tied[[2]int{node, to}] {
		r.tied[[2]int{node, to}] = true
		r.network.Clauses = append(r.network.Clauses, append(f.Lacking(node), f.Between(node, to)...))
	}
	return to
}

func arcTo(arcs []dag.Arc, label sym.ID) dag.Value {
	if i := slices.IndexFunc(arcs, func(a dag.Arc) bool { return a.Label == label }); i >= 0 {
		return arcs[i].To
	}
	return dag.Value{}
}

func (r *refuter) refuteEach(alternatives []*Desc, args []int) types.Row {
	var each types.Row
	for _, d := range alternatives {
		each.Clauses = append(each.Clauses, r.refute(d, args))
	}
	return each
}

// refute returns the clause that d does not hold of some nodes.
func (r *refuter) refute(d *Desc, args []int) types.Clause {
	always := types.Clause{{}}
	g := d.Definite
	laid, ok := d.LayOver(args, r.follow)
	if !ok {
		return always
	}
	var fails types.Clause
	for _, v := range laid.Values {
		node := laid.Node[v.ID]
		if t, _ := g.Type(v); t != 0 && r.network.Types[node] == 0 || !r.yieldsTo(g.Weak(v), node) {
			return always
		} else if t != 0 {
			fails = append(fails, types.Outside(node, t)...)
		}
		for label := range g.Features(v) {
			if f := r.signature.Feature(label); f != nil && r.network.Types[node] != 0 {
				fails = append(fails, f.Lacking(node)...)
			}
		}
		for other := range g.Ring(v) {
			if earlier, placed := laid.Node[other.ID]; placed && other.ID < v.ID {
				fails = append(fails, r.unshared(g.Arcs(other), g.Arcs(v), earlier, node)...)
			}
		}
	}
	for nested, first := range d.Attached() {
		inner, ok := laid.Args(first, nested.Arity)
		if !ok {
			return always
		}
		fails = append(fails, r.refuteEach(nested.Disjuncts, inner))
	}
	return fails
}

// unshared returns the clause that two nodes differ in a feature that is not excepted: one that the arcs of a ring's two members do not tell apart.
func (r *refuter) unshared(arcsA, arcsB []dag.Arc, a, b int) types.Clause {
	if r.network.Types[a] == 0 || r.network.Types[b] == 0 {
		return types.Clause{{}}
	}
	var differ types.Clause
	for _, f := range r.signature.Features {
		if arcTo(arcsA, f.Name).ID == arcTo(arcsB, f.Name).ID && r.follow(a, f.Name) != r.follow(b, f.Name) {
			differ = append(differ, types.Row{Cells: []types.Cell{{Node: a, Type: f.Holders}}}, types.Row{Cells: []types.Cell{{Node: b, Type: f.Holders}}})
		}
	}
	return differ
}

// yieldsTo reports whether some weak values subsume a node: it has them too, or a value that leaves them nothing to add.
func (r *refuter) yieldsTo(weak []dag.Value, node int) bool {
	theirs := r.Weak(r.values[node])
	switch {
	case len(weak) == 0 || len(theirs) > 1 || r.Kind(r.values[node]) == dag.Complex:
		return true
	case len(weak) > 1:
		return len(theirs) == 0
	case len(theirs) == 1:
		return theirs[0].ID == weak[0].ID
	}
	t, ok := types.Meet(r.signature.Type(weak[0].Atom().String()), r.network.Types[node])
	return !ok || t == r.network.Types[node]
}

package resolve

import (
	"cmp"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// Compact returns an equivalent description, unfilled and unextended, or nil if
// d has no resolvant. At every depth, all extensions of the result are
// well-typed: where the types of some nodes co-vary, a disjunction on just those
// nodes says how. Disjuncts of different shapes stay apart, each compacted alone.
// It also returns the number of features that it unfilled.
func Compact(d *disj.Desc, signature *types.Signature) (*disj.Desc, int) {
	c := compactor{signature: signature}
	if d = disj.Unify(disj.Options{}, d); d != nil {
		d = c.desc(d)
	}
	return d, c.unfilled
}

type compactor struct {
	signature *types.Signature
	unfilled  int
}

func (c *compactor) desc(d *disj.Desc) *disj.Desc {
	o := newOutline(c.typed(d), c.signature)
	if o != nil && slices.ContainsFunc(o.attached, func(a attached) bool { return !a.isTable() }) {
		// Once unfilled, the disjuncts may have one shape after all.
		o = newOutline(c.disjuncts(o), c.signature)
	}
	if o == nil {
		return nil
	}
	g, n := o.Definite, o.Definite.Network()
	roots, result := o.params(), &disj.Desc{Pos: d.Pos}
	for _, a := range o.attached {
		if a.isTable() {
			n.Clauses = append(n.Clauses, a.clause)
			a.clause.EachCell(func(cell types.Cell) { n.Types[cell.Node] = cmp.Or(n.Types[cell.Node], c.signature.Bot()) })
		} else {
			roots, result.Indefinite = append(roots, a.Args...), append(result.Indefinite, a.Disjunction)
		}
	}
	n, unfilled := n.Compact(needed(g, roots))
	if n == nil {
		return nil
	}
	for _, clause := range n.Clauses {
		table, nodes := disjunction(clause, n.Types, d.Pos)
		for _, node := range nodes {
			roots = append(roots, value(node))
		}
		result.Indefinite = append(result.Indefinite, table)
	}
	result.Definite = g.Unfilled(n.Types, func(node dag.ID, label sym.ID) bool {
		to := g.Get(dag.Value{ID: node}, label)
		if to.IsNode() && unfilled[number(to)] {
			c.unfilled++
			return true
		}
		return false
	}, roots...)
	return result
}

// typed gives a type to each node of d's definite part that has a feature of the signature.
// A disjunct may lack one where it relies on the node that it is attached to.
func (c *compactor) typed(d *disj.Desc) *disj.Desc {
	var s disj.State
	var params []dag.Value
	for node := range d.Definite.Nodes() {
		t, at := d.Definite.Type(value(node))
		if arcs := d.Definite.Arcs(value(node)); t != 0 || len(arcs) == 0 || c.signature.Feature(arcs[0].Label) == nil {
			continue
		}
		if s.Nodes() == 0 {
			params = s.LoadParams(d) // into an empty heap, so the IDs stay
		}
		if !s.Narrow(value(node), c.signature.Bot(), at) {
			return disj.Top(d.Pos, nil)
		}
	}
	if s.Nodes() == 0 {
		return d
	}
	return s.Freeze(params...)
}

// disjuncts compacts those of the disjunctions that are no tables.
func (c *compactor) disjuncts(o *outline) *disj.Desc {
	d := &disj.Desc{Definite: o.Definite, Indefinite: slices.Clone(o.Indefinite), Pos: o.Pos}
	for i, a := range o.attached {
		if a.isTable() {
			continue
		}
		var compacted disj.Set
		for _, disjunct := range a.Disjuncts {
			if disjunct = c.desc(disjunct); disjunct != nil {
				compacted.Add(disjunct)
			}
		}
		d.Indefinite[i] = a.With(compacted.All)
	}
	return d
}

// needed marks the nodes that say something besides their type, or that something besides a typed arc leads to.
func needed(g *dag.Graph, roots []dag.Value) []bool {
	kept := make([]bool, g.Nodes())
	keep := func(v dag.Value) {
		if v.IsNode() {
			kept[number(v)] = true
		}
	}
	for _, v := range roots {
		keep(v)
	}
	for node := range kept {
		v := value(node)
		t, _ := g.Type(v)
		if len(g.Weak(v)) > 0 || g.SharesOpenly(v) {
			keep(v)
		}
		if t == 0 || g.SharesOpenly(v) {
			for _, to := range g.Features(v) {
				keep(to)
			}
		}
	}
	return kept
}

// disjunction turns a clause into a disjunction on the nodes that it mentions, which have the given types.
func disjunction(c types.Clause, ts []types.Type, pos source.Pos) (*disj.Disjunction, []int) {
	var nodes []int
	c.EachCell(func(cell types.Cell) { nodes = append(nodes, cell.Node) })
	slices.Sort(nodes)
	nodes = slices.Compact(nodes)
	disjuncts := make([]*disj.Desc, len(c))
	for i, row := range c {
		var s disj.State
		params := make([]dag.Value, len(nodes))
		for j, node := range nodes {
			params[j] = s.NewTyped(ts[node], pos)
		}
		param := func(node int) dag.Value {
			j, _ := slices.BinarySearch(nodes, node)
			return params[j]
		}
		for _, cell := range row.Cells {
			if !s.Narrow(param(cell.Node), cell.Type, pos) {
				s.Open = append(s.Open, disj.Open{Disjunction: disj.NewDisjunction(pos, 0)})
			}
		}
		for _, inner := range row.Clauses {
			nested, on := disjunction(inner, ts, pos)
			args := make([]dag.Value, len(on))
			for j, node := range on {
				args[j] = param(node)
			}
			s.Open = append(s.Open, disj.Open{Disjunction: nested, Args: args})
		}
		disjuncts[i] = s.Freeze(params...)
	}
	return disj.NewDisjunction(pos, len(nodes), slices.DeleteFunc(disjuncts, (*disj.Desc).IsTop)...), nodes
}

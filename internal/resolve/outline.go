// Package resolve counts, lists and compacts the resolvants of a typed
// description: the ways to give each of its nodes one species so that every
// feature is appropriate and has an allowed value.
//
// The resolvants of one graph differ only in their types, so they are the
// solutions of a types.Network. Most disjunctions too say nothing but types, and
// become clauses of that network. Nothing is listed unless it is to be printed.
//
// See Gerdemann (1995), "Term Encoding of Typed Feature Structures", sections 2.2 and 3.
package resolve

import (
	"maps"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// An outline is a description seen as constraints on the nodes of its definite part.
// Node i is the one with ID i+1. Past those come the nodes that only some disjuncts add.
type outline struct {
	*disj.Desc
	signature *types.Signature
	attached  []attached
	added     []types.Arc // the arc to each added node, after that to its parent
	slots     map[types.Arc]int
}

// An attached is a disjunction of an outline.
type attached struct {
	disj.Open // on values of the definite part
	// clause is all that it says, if it is plain: it only gives types and adds unshared paths.
	clause      types.Clause
	plain, adds bool
}

// isTable reports whether the disjunction says nothing but the types of nodes that are there anyway.
func (a attached) isTable() bool { return a.plain && !a.adds }

func value(node int) dag.Value { return dag.Value{ID: dag.ID(node + 1)} }
func number(v dag.Value) int   { return int(v.ID) - 1 }

// newOutline outlines d, after making definite the paths that all disjuncts of a
// plain disjunction have. It returns nil if d is inconsistent on its face.
func newOutline(d *disj.Desc, signature *types.Signature) *outline {
	if d.IsTop() {
		return nil
	}
	o := sketch(d, signature)
	certain := map[int]bool{}
	for _, a := range o.attached {
		maps.Copy(certain, o.always(a.clause))
	}
	if len(certain) == 0 {
		return o
	}
	var s disj.State
	params, ok := s.LoadParams(d), true // into an empty heap, so the IDs stay
	values := map[int]dag.Value{}
	for _, a := range o.added {
		if !ok || !certain[a.To] {
			continue
		}
		parent := values[a.From]
		if !o.isAdded(a.From) {
			parent = value(a.From)
		}
		if ok = s.Narrow(parent, signature.Bot(), d.Pos); ok {
			values[a.To], ok = s.Extend(parent, a.Feature, d.Pos)
		}
	}
	if !ok {
		return nil
	}
	hoisted := s.Freeze(params...)
	hoisted.Pos = d.Pos
	return sketch(hoisted, signature)
}

func sketch(d *disj.Desc, signature *types.Signature) *outline {
	o := &outline{Desc: d, signature: signature}
	if len(d.Indefinite) == 0 {
		return o
	}
	o.slots = map[types.Arc]int{}
	g, reached := d.Definite, map[dag.ID]bool{}
	for queue := o.params(); len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; !reached[v.ID] {
			reached[v.ID] = true
			for _, to := range g.Features(v) {
				queue = append(queue, to)
			}
		}
	}
	for disjunction, first := range d.Attached() {
		a := attached{Open: disj.Open{Disjunction: disjunction}, plain: true}
		var args []int
		for i := range disjunction.Arity {
			v := g.Root(first + i)
			a.Args, args, a.plain = append(a.Args, v), append(args, number(v)), a.plain && v.IsNode() && reached[v.ID]
		}
		if a.plain {
			a.clause, a.plain = o.clause(disjunction, args)
		}
		a.clause.EachCell(func(cell types.Cell) { a.adds = a.adds || o.isAdded(cell.Node) })
		o.attached = append(o.attached, a)
	}
	return o
}

func (o *outline) params() []dag.Value {
	params := make([]dag.Value, o.Params())
	for i := range params {
		params[i] = o.Definite.Root(i)
	}
	return params
}

func (o *outline) isAdded(node int) bool { return node >= o.Definite.Nodes() }

// clause translates a disjunction on some nodes, if it is plain. Each row has a cell for each node that it adds.
func (o *outline) clause(disjunction *disj.Disjunction, args []int) (types.Clause, bool) {
	c := make(types.Clause, len(disjunction.Disjuncts))
	for i, d := range disjunction.Disjuncts {
		var plain bool
		if c[i], plain = o.row(d, args); !plain {
			return nil, false
		}
	}
	return c, true
}

func (o *outline) row(d *disj.Desc, args []int) (row types.Row, plain bool) {
	g := d.Definite
	laid, plain := d.LayOver(args, o.follow)
	if !plain {
		return row, false
	}
	for _, v := range laid.Values {
		node := laid.Node[v.ID]
		t, _ := g.Type(v)
		if t != 0 && o.isRuleRoot(node) || g.SharesOpenly(v) || len(g.Weak(v))+len(g.Negations(v)) > 0 {
			return row, false
		}
		if t == 0 && o.isAdded(node) {
			t = o.signature.Bot()
		}
		if t != 0 {
			row.Cells = append(row.Cells, types.Cell{Node: node, Type: t})
		}
		for label, to := range g.Features(v) {
			if t == 0 && o.isAdded(laid.Node[to.ID]) {
				row.Cells = append(row.Cells, types.Cell{Node: node, Type: o.signature.Feature(label).Holders})
			}
		}
	}
	for nested, first := range d.Attached() {
		inner, plain := laid.Args(first, nested.Arity)
		if !plain {
			return row, false
		}
		c, plain := o.clause(nested, inner)
		if !plain {
			return row, false
		}
		row.Clauses = append(row.Clauses, c)
	}
	return row, true
}

// isRuleRoot reports whether a node has features but no type.
func (o *outline) isRuleRoot(node int) bool {
	if o.isAdded(node) {
		return false
	}
	t, _ := o.Definite.Type(value(node))
	return t == 0 && o.Definite.Kind(value(node)) == dag.Complex
}

// follow returns the node at the end of an arc, adding it if it can; or else -1.
func (o *outline) follow(node int, label sym.ID) int {
	a := types.Arc{From: node, Feature: label}
	if !o.isAdded(a.From) {
		if to := o.Definite.Get(value(a.From), a.Feature); to.Exists() {
			return number(to)
		}
		if o.isRuleRoot(a.From) || o.Definite.SharesOpenly(value(a.From)) || len(o.Definite.Weak(value(a.From))) > 0 {
			return -1
		}
	}
	if o.signature.Feature(a.Feature) == nil {
		return -1
	}
	to, known := o.slots[a]
	if !known {
		to = o.Definite.Nodes() + len(o.added)
		o.slots[a], o.added = to, append(o.added, types.Arc{From: a.From, Feature: a.Feature, To: to})
	}
	return to
}

// always returns the added nodes that every choice in c adds.
func (o *outline) always(c types.Clause) map[int]bool {
	var common map[int]bool
	for i, row := range c {
		both := map[int]bool{}
		keep := func(node int) {
			if o.isAdded(node) && (i == 0 || common[node]) {
				both[node] = true
			}
		}
		for _, cell := range row.Cells {
			keep(cell.Node)
		}
		for _, inner := range row.Clauses {
			for node := range o.always(inner) {
				keep(node)
			}
		}
		common = both
	}
	return common
}

// network is g's, with its untyped leaves taken as bot.
func network(g *dag.Graph, signature *types.Signature) *types.Network {
	n := g.Network()
	for node, t := range n.Types {
		if t == 0 && g.Kind(value(node)) == dag.Leaf {
			n.Types[node] = signature.Bot()
		}
	}
	return n
}

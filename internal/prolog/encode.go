package prolog

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/types"
)

// deepest bounds the nesting of one written term, as Prolog readers recurse. What lies deeper is named by a variable.
const deepest = 200

// An encoder writes one compacted description as a clause.
//
// A shared node is written out at each place, with the same variables. Where
// that would not end, or be long, it is a variable instead, which a goal X = Term binds.
type encoder struct {
	*program
	g *dag.Graph
	// By node ID: the arcs and arguments that lead to it, and if shared nodes are written out, how often it is.
	uses, copies []int
	variables    map[dag.Slot]string // for slots; with no label, for the next step
	equated      map[dag.ID]string
	equations    []dag.Value
}

// clause encodes a description. Every extension of each graph in it must be well-typed.
func (p *program) clause(d *disj.Desc) *clause {
	g := d.Definite
	e := &encoder{program: p, g: g, uses: make([]int, g.Nodes()+1), variables: map[dag.Slot]string{}, equated: map[dag.ID]string{}}
	for id := range dag.ID(g.Nodes()) {
		for _, to := range g.Features(dag.Value{ID: id + 1}) {
			e.uses[to.ID]++
		}
	}
	params := make([]dag.Value, d.Params())
	for i := range params {
		params[i] = g.Root(i)
		e.uses[params[i].ID]++
	}
	// First the attachments on types alone, as they need variables inside the terms.
	c := &clause{members: big.NewInt(1)}
	var shaped []disj.Open
	for disjunction, first := range d.Attached() {
		o := disj.Open{Disjunction: disjunction}
		for i := range o.Arity {
			o.Args = append(o.Args, g.Root(first+i))
		}
		if e.isTable(o) {
			e.table(c, o)
		} else {
			shaped = append(shaped, o)
		}
	}
	for id := range dag.ID(g.Nodes()) {
		v := dag.Value{ID: id + 1}
		if t, b := e.typeOf(v), e.branch(v); b.Type != t && e.variables[dag.Slot{Node: v.ID}] == "" {
			c.attach(p.define(p.facts([]*types.Branch{b}, []types.Type{t})), e.variable(dag.Slot{Node: v.ID}))
		}
	}
	for _, o := range shaped {
		for _, v := range o.Args {
			e.uses[v.ID]++
		}
	}
	if len(shaped) == 0 {
		e.copies = e.countCopies(params)
	}
	c.args = e.terms(params)
	for _, o := range shaped {
		var clauses []*clause
		for _, disjunct := range o.Disjuncts {
			clauses = append(clauses, p.clause(disjunct))
		}
		c.attach(p.define(clauses), e.terms(o.Args)...)
	}
	c.goals = append(e.equate(), c.goals...)
	return c
}

// countCopies returns how often each node occurs if shared nodes are written out, or nil if that is too much.
func (e *encoder) countCopies(params []dag.Value) []int {
	waiting, copies, depth := slices.Clone(e.uses), make([]int, len(e.uses)), make([]int, len(e.uses))
	var ready []dag.Value
	reach := func(v dag.Value, times, below int) {
		copies[v.ID], depth[v.ID] = copies[v.ID]+times, max(depth[v.ID], below+e.branch(v).Depth)
		if waiting[v.ID]--; waiting[v.ID] == 0 {
			ready = append(ready, v)
		}
	}
	for _, v := range params {
		reach(v, 1, 0)
	}
	for i, budget := 0, 64+4*e.g.Nodes(); i < len(ready); i++ {
		v := ready[i]
		if budget -= copies[v.ID]; budget < 0 || depth[v.ID] > deepest {
			return nil
		}
		for _, to := range e.g.Features(v) {
			reach(to, copies[v.ID], depth[v.ID])
		}
	}
	if len(ready) < e.g.Nodes() { // a cycle
		return nil
	}
	return copies
}

// isTable reports whether a disjunction only narrows the types of nodes that are written anyway.
func (e *encoder) isTable(o disj.Open) bool {
	return !slices.ContainsFunc(o.Args, func(v dag.Value) bool { return e.uses[v.ID] == 0 }) &&
		!slices.ContainsFunc(o.Disjuncts, func(d *disj.Desc) bool {
			// With a node and no more than its root arc for each parameter, nothing is shared and nothing has features.
			return len(d.Indefinite) > 0 || d.Definite.Nodes() != o.Arity || d.Definite.Size() != 2*o.Arity
		})
}

func (e *encoder) table(c *clause, o disj.Open) {
	from, args := make([]*types.Branch, o.Arity), make([]string, o.Arity)
	for i, v := range o.Args {
		from[i], args[i] = e.branch(v), e.variable(dag.Slot{Node: v.ID})
	}
	var clauses []*clause
	for _, d := range o.Disjuncts {
		ts := make([]types.Type, o.Arity)
		for i, v := range o.Args {
			here, _ := d.Definite.Type(d.Definite.Root(i))
			ts[i], _ = types.Meet(here, e.typeOf(v))
		}
		if !slices.Contains(ts, 0) {
			clauses = append(clauses, e.facts(from, ts)...)
		}
	}
	c.attach(e.define(clauses), args...)
}

func (e *encoder) typeOf(v dag.Value) types.Type {
	if t, _ := e.g.Type(v); t != 0 {
		return t
	}
	return e.Root.Type
}

func (e *encoder) branch(v dag.Value) *types.Branch { return e.Above(e.typeOf(v)) }

func (e *encoder) variable(slot dag.Slot) string {
	if e.variables[slot] == "" {
		e.variables[slot] = fmt.Sprintf("V%d", len(e.variables)+1)
	}
	return e.variables[slot]
}

// open returns what stands in a place that has no value.
func (e *encoder) open(slot dag.Slot) string {
	if e.variables[slot] != "" || e.copies != nil && e.copies[slot.Node] > 1 {
		return e.variable(slot)
	}
	return "_"
}

func (e *encoder) terms(values []dag.Value) []string {
	terms := make([]string, len(values))
	for i, v := range values {
		var w strings.Builder
		e.mention(&w, v, 0)
		terms[i] = w.String()
	}
	return terms
}

// mention writes v's term, or a variable for it.
func (e *encoder) mention(w *strings.Builder, v dag.Value, depth int) {
	bare := e.branch(v) == e.Root && len(e.slots[e.Root]) == 0 // its term is its next step
	switch {
	case e.copies != nil || e.uses[v.ID] == 1 && (bare || depth < deepest):
		e.spell(w, v, depth)
	case bare:
		w.WriteString(e.variable(dag.Slot{Node: v.ID}))
	default:
		if e.equated[v.ID] == "" {
			e.equations = append(e.equations, v)
			e.equated[v.ID] = fmt.Sprintf("X%d", len(e.equations))
		}
		w.WriteString(e.equated[v.ID])
	}
}

func (e *encoder) spell(w *strings.Builder, v dag.Value, depth int) {
	steps := e.path(nil, e.branch(v))
	e.write(w, steps, e.open(dag.Slot{Node: v.ID}), func(f *types.Feature) {
		if to := e.g.Get(v, f.Name); to.Exists() {
			e.mention(w, to, depth+len(steps))
		} else {
			w.WriteString(e.open(dag.Slot{Node: v.ID, Label: f.Name}))
		}
	})
}

// equate returns the goals that bind the variables for whole terms.
func (e *encoder) equate() []string {
	var goals []string
	for i := 0; i < len(e.equations); i++ {
		var w strings.Builder
		e.spell(&w, e.equations[i], 0)
		goals = append(goals, e.equated[e.equations[i].ID]+" = "+w.String())
	}
	return goals
}

package nltk

import (
	"slices"
	"strconv"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/sym"
)

// sameTree reports whether two productions are one edge over some children.
func (e *encoding) sameTree(a, b *grammar.Expansion, children []*disj.Desc) bool {
	return e.sameEdge(grammar.Application{Expansion: a, Children: children}, grammar.Application{Expansion: b, Children: children})
}

// sameEdge is NLTK's identity of edges: two productions are one if they read the
// same once their variables are filled in, down to the names of those that are left.
func (e *encoding) sameEdge(a, b grammar.Application) bool {
	if a.Rule == b.Rule && slices.Equal(a.Children, b.Children) {
		return true
	}
	ga, gb := a.Desc.Definite, b.Desc.Definite
	budget := ga.Size()
	if !slices.EqualFunc(a.Rule.Symbols, b.Rule.Symbols, sameTerminal) || a.Finish == nil && b.Finish == nil && !mayReadAlike(ga, gb, ga.Root(0), gb.Root(0), &budget) {
		return false
	}
	h := e.heaps.Get().(*dag.Heap)
	defer e.heaps.Put(h)
	one, other := e.filledIn(h, a), e.filledIn(h, b)
	return one != nil && slices.EqualFunc(one, other, (*dag.Graph).Equal)
}

// sameTerminal reports whether two symbols are one terminal, or both categories.
func sameTerminal(a, b grammar.Symbol) bool {
	return a.IsWord == b.IsWord && (!a.IsWord || a.Name == b.Name)
}

// mayReadAlike is a quick test that two written values differ only where one has a variable.
func mayReadAlike(ga, gb *dag.Graph, a, b dag.Value, budget *int) bool {
	if *budget--; *budget < 0 || ga.IsNil(a) || gb.IsNil(b) { // the budget is for cycles
		return true
	}
	if !a.IsNode() || !b.IsNode() {
		return a.ID == b.ID
	}
	return slices.EqualFunc(ga.Arcs(a), gb.Arcs(b), func(a, b dag.Arc) bool {
		return a.Label == b.Label && mayReadAlike(ga, gb, a.To, b.To, budget)
	})
}

// filledIn returns each category of a production as written, with what the children give its variables.
// A variable that is left becomes an atom of its name.
func (e *encoding) filledIn(h *dag.Heap, x grammar.Application) []*dag.Graph {
	h.Undo(dag.Mark{})
	g := x.Desc.Definite
	working, written := h.Load(g), h.Load(g)
	variables := variablesOf(g)
	for _, v := range variables {
		h.Unify(working.Of(v), written.Of(v))
	}
	var loaded []dag.Loaded
	var graphs []*dag.Graph
	for i, daughter := range x.Daughters {
		if !x.Rule.Symbols[daughter].IsWord {
			child := h.Load(x.Children[i].Definite)
			loaded, graphs = append(loaded, child), append(graphs, x.Children[i].Definite)
			if !h.Unify(h.Get(working.Root(0), grammar.X(daughter)), child.Root(0)) {
				return nil
			}
		}
	}
	if x.Finish != nil && x.Finish.Run(h, written.Root(0)) != nil {
		return nil
	}
	name := func(v dag.Value, name string) {
		if h.IsNil(v) {
			h.Unify(v, dag.Atom(sym.Of(name), 0))
		}
	}
	// Where a child ties two variables together, NLTK keeps the name of the later.
	for _, v := range slices.Backward(variables) {
		if h.IsNil(written.Of(v)) {
			name(written.Of(v), writtenName(g, v))
		}
	}
	n := 0
	for i, child := range loaded {
		for _, v := range variablesOf(graphs[i]) {
			n++
			name(child.Of(v), "?"+strconv.Itoa(n))
		}
	}
	var categories []*dag.Graph
	for _, category := range h.Features(written.Root(0)) {
		categories = append(categories, h.Freeze(category))
	}
	return categories
}

// variablesOf lists the variables of g in the order in which NLTK meets them: by the names of features, a rule's mother last.
func variablesOf(g *dag.Graph) []dag.Value {
	var variables []dag.Value
	seen, mother := make([]bool, g.Nodes()+1), grammar.X(0)
	for stack := []dag.Value{g.Root(0)}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !v.IsNode() || seen[v.ID] {
			continue
		}
		if seen[v.ID] = true; g.IsNil(v) {
			variables = append(variables, v)
		}
		if last := g.Get(v, mother); last.Exists() {
			stack = append(stack, last)
		}
		for _, a := range slices.Backward(dag.ByName(g.Arcs(v))) {
			if a.Label != mother {
				stack = append(stack, a.To)
			}
		}
	}
	return variables
}

func writtenName(g *dag.Graph, variable dag.Value) string {
	_, at := g.Type(variable)
	return variableAt(at)
}

// sameVariableNames reports whether two equal graphs were written with the same variables.
func sameVariableNames(a, b *dag.Graph) bool {
	for id := range a.Nodes() {
		if v := (dag.Value{ID: dag.ID(id + 1)}); a.IsNil(v) && writtenName(a, v) != writtenName(b, v) {
			return false
		}
	}
	return true
}

package gpsg

import (
	"slices"
	"strconv"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/fdl"
	"fsgram/internal/sym"
)

// body writes what a rule or word says itself, then what each principle added, and last what
// the FCRs entail besides. It replays the steps, so as to say nothing that is known already.
func (w *writer) body(g *dag.Graph, d derivation) []line {
	var lines []line
	for _, equations := range w.ownEquations(g) {
		if equations[0] != "NIL" {
			lines = append(lines, fill(equations, "")...)
		}
	}
	w.heap.Undo(dag.Mark{})
	symbols := roots(&w.heap, g)
	unmark(&w.heap, symbols...)
	steps := oneByOne(d.steps)
	for _, by := range [...]principle{byCAP, byFFP, byLexicalFSD, byHFC, byFSD, byFootDefault, byLP, byFCR} {
		var equations []string
		for _, negative := range [...]bool{false, true} { // a value says more than what it is not
			for _, s := range steps {
				if s.by == by && s.declined == "" && (s.formula != nil && s.formula.negated) == negative && w.replay(s, symbols) {
					equations = append(equations, w.stepText(s))
				}
			}
		}
		for _, c := range d.open {
			if text := w.constraintText(c); c.by == by && (by == byFCR || by == byLP) && !slices.Contains(equations, text) {
				equations = append(equations, text)
			}
		}
		lines = append(lines, fill(equations, by.String())...)
	}
	return lines
}

// oneByOne splits each step that adds a conjunction into a step for each conjunct.
func oneByOne(steps []step) (all []step) {
	for _, s := range steps {
		if s.formula == nil {
			all = append(all, s)
			continue
		}
		for _, s.formula = range s.formula.conjuncts() {
			all = append(all, s)
		}
	}
	return all
}

// replay takes a step again, and reports whether it says anything new.
func (w *writer) replay(s step, symbols []dag.Value) bool {
	h := &w.heap
	if s.formula == nil {
		if x := h.Get(symbols[s.left.symbol], s.left.path...); x.Exists() && h.Same(x, h.Get(symbols[s.right.symbol], s.right.path...)) {
			return false
		}
		return share(h, symbols, s.left, s.right, 0)
	}
	of := subjects{symbols[s.left.symbol], symbols[s.right.symbol]}
	if s.formula.truth(h, of) == holds {
		return false
	}
	if s.formula.kind == literal {
		s.formula.impose(h, of, 0)
	}
	return true
}

// ownEquations returns the equations of each of g's roots: the paper's step from R1 to R3.
func (w *writer) ownEquations(g *dag.Graph) [][]string {
	first := map[dag.ID]place{}
	for i := range g.Roots() {
		if _, seen := first[g.Root(i).ID]; !seen {
			first[g.Root(i).ID] = place{symbol: i}
		}
	}
	var equations []string
	var describe func(v dag.Value, at place)
	describe = func(category dag.Value, at place) {
		for _, f := range w.all {
			v := g.Get(category, f.path...)
			if !v.Exists() {
				continue
			}
			here := at.below(f.path)
			if earlier, seen := first[v.ID]; seen {
				equations = append(equations, w.placeText(here)+" = "+w.placeText(earlier))
				continue
			} else if !v.IsNode() {
				equations = append(equations, w.placeText(here)+" = "+atomText(v.Atom()))
				continue
			}
			first[v.ID] = here
			before := len(equations)
			if describe(v, here); len(equations) == before && !g.IsNil(v) {
				equations = append(equations, w.placeText(here)+" = not ~")
			}
		}
	}
	all := make([][]string, g.Roots())
	for i := range all {
		equations = nil
		if earlier := first[g.Root(i).ID]; earlier.symbol != i {
			equations = append(equations, w.placeText(place{symbol: i})+" = "+w.placeText(earlier))
		} else if describe(g.Root(i), place{symbol: i}); len(equations) == 0 {
			equations = []string{"NIL"}
		}
		all[i] = equations
	}
	return all
}

func (w *writer) placeText(p place) string {
	names := spelled(p.path)
	if w.inRule {
		names = slices.Insert(names, 0, "X"+strconv.Itoa(p.symbol))
	}
	return fdl.Path(names)
}

// atomText quotes an atom that might be taken for the template of an FCR.
func atomText(atom sym.ID) string {
	if strings.HasPrefix(atom.String(), "FCR") {
		return sym.AlwaysQuote(atom.String())
	}
	return sym.Quote(atom.String())
}

func (w *writer) stepText(s step) string {
	if s.formula != nil {
		return w.formulaText(s.formula, [2]int{s.left.symbol, s.right.symbol})
	}
	return w.placeText(s.left) + " = " + w.placeText(s.right)
}

func (w *writer) constraintText(c constraint) string {
	switch {
	case c.fcr == nil:
		return w.formulaText(c.formula, c.on)
	case w.inRule:
		return w.placeText(place{symbol: c.on[0]}) + " = " + c.fcr.name()
	}
	return "@" + c.fcr.name()
}

func (w *writer) formulaText(f *formula, on [2]int) string {
	switch {
	case f.kind == literal && f.negated:
		return w.placeText(place{on[f.sister], f.path}) + " = not " + atomText(f.atom)
	case f.kind == literal:
		return w.placeText(place{on[f.sister], f.path}) + " = " + atomText(f.atom)
	case len(f.parts) == 0 && f.kind == and:
		return "(NIL)"
	case len(f.parts) == 0:
		return "(TOP)"
	}
	parts, separator := make([]string, len(f.parts)), " & "
	for i, part := range f.parts {
		parts[i] = w.formulaText(part, on)
	}
	if f.kind == or {
		separator = " | "
	}
	return "(" + strings.Join(parts, separator) + ")"
}

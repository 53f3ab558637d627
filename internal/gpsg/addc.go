package gpsg

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// addc is the paper's add_c. It adds the equation a = b unless that would make the
// rule unsolvable, break an FCR or tie a freed feature. If it cannot equate two
// categories, it equates their features instead, each conservatively.
func (d *draft) addc(by principle, a, b place) { d.addcWithin(by, a, b, nil) }

// addcWithin is addc inside some categories that are being equated feature by feature.
func (d *draft) addcWithin(by principle, a, b place, within []dag.Value) {
	if d.equate(by, a, b) {
		return
	}
	x, y := d.value(a), d.value(b)
	if x.Atom() != 0 || y.Atom() != 0 || d.Kind(x) != dag.Complex && d.Kind(y) != dag.Complex {
		return
	}
	if slices.ContainsFunc(within, func(v dag.Value) bool { return v.Exists() && (d.Same(v, x) || d.Same(v, y)) }) {
		return // a cycle
	}
	if d.weakened += len(d.all) * len(a.path); d.weakened > d.Limits.Nodes {
		return // compileRule reports it
	}
	for _, f := range d.all {
		if d.isFreed(x, f) || d.isFreed(y, f) {
			d.decline(step{by: by, left: a.below(f.path), right: b.below(f.path)}, "the feature is freed")
		} else {
			d.addcWithin(by, a.below(f.path), b.below(f.path), append(within, x, y))
		}
	}
}

// equate adds a = b whole or not at all, and reports whether it holds afterwards.
func (d *draft) equate(by principle, a, b place) bool {
	s := step{by: by, left: a, right: b}
	x, y := d.value(a), d.value(b)
	if x.Exists() && x.ID == y.ID {
		return true
	}
	at := func() source.Pos { return d.at(d.symbols[max(a.symbol, b.symbol)].At, by) }
	if !x.Exists() && sharedAbove(d.Heap, d.symbols, a, b) { // so it is no step, but the feature now covaries
		return share(d.Heap, d.symbols, a, b, at())
	}
	if d.hasFreed(x) || d.hasFreed(y) {
		d.decline(s, "it would tie a freed feature")
		return false
	}
	return d.attempt(s, func() bool {
		if x.Atom() != 0 && !y.Exists() { // so that the copy names the principle that made it
			return put(d.Heap, d.symbols[b.symbol], b.path, dag.Atom(x.Atom(), d.at(x.At, by)))
		}
		if y.Atom() != 0 && !x.Exists() {
			return put(d.Heap, d.symbols[a.symbol], a.path, dag.Atom(y.Atom(), d.at(y.At, by)))
		}
		return share(d.Heap, d.symbols, a, b, at())
	})
}

// sharedAbove reports whether two places are one feature of one node.
func sharedAbove(h *dag.Heap, symbols []dag.Value, a, b place) bool {
	i, j := len(a.path)-1, len(b.path)-1
	if i < 0 || j < 0 || a.path[i] != b.path[j] {
		return false
	}
	above := h.Get(symbols[a.symbol], a.path[:i]...)
	return above.IsNode() && h.Same(above, h.Get(symbols[b.symbol], b.path[:j]...))
}

// share unifies two places, making them exist.
func share(h *dag.Heap, symbols []dag.Value, a, b place, at source.Pos) bool {
	x, ok := h.Reach(symbols[a.symbol], a.path, at)
	if !ok {
		return false
	}
	y, ok := h.Reach(symbols[b.symbol], b.path, at)
	return ok && h.Unify(x, y)
}

// attempt takes a step, unless it makes the rule unsolvable or breaks an FCR.
func (d *draft) attempt(s step, change func() bool) bool {
	before := d.checkpoint()
	d.steps, d.broken = append(d.steps, s), breach{}
	if change() && d.consistent() {
		return true
	}
	d.restore(before)
	if d.Trace {
		d.decline(s, d.whyNot(s))
	}
	return false
}

// addFormula adds a formula about one symbol conservatively.
func (d *draft) addFormula(by principle, f *formula, symbol int) bool {
	return d.attempt(step{by: by, left: place{symbol: symbol}, formula: f}, func() bool {
		return d.impose(constraint{f, [2]int{symbol, symbol}, by, nil}, false)
	})
}

func (d *draft) isFreed(category dag.Value, f *feature) bool {
	return slices.ContainsFunc(d.freed, func(m mark) bool { return m.label == f.freeMark && d.Same(m.on, category) })
}

// hasFreed reports whether a feature is freed in v or below it.
func (d *draft) hasFreed(v dag.Value) bool {
	if len(d.freed) == 0 || !v.IsNode() {
		return false
	}
	found := false
	d.Walk([]dag.Value{v}, func(v dag.Value) bool {
		found = found || slices.ContainsFunc(d.freed, func(m mark) bool { return d.Same(m.on, v) })
		return !found
	})
	return found
}

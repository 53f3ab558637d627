package gpsg

import (
	"fmt"
	"slices"
	"strconv"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// Feature co-occurrence restrictions hold of every symbol all through the
// compilation. What they entail goes into the draft at once; the disjunctions
// that are still open at the end stay on the compiled rule.

// A restriction is an FCR statement.
type restriction struct {
	*formula
	number     int
	pos, end   source.Pos
	openInWord bool // it stays as a disjunction on some word
}

func (r *restriction) name() string { return "FCR" + strconv.Itoa(r.number) }

// A constraint is a formula that must hold of a rule's symbols.
type constraint struct {
	*formula
	on  [2]int
	by  principle
	fcr *restriction // if by is byFCR
}

// A breach is a constraint that cannot hold, or that cannot together with others.
type breach struct {
	constraint
	jointly bool
}

func (d *draft) subjects(c constraint) subjects {
	return subjects{d.symbols[c.on[0]], d.symbols[c.on[1]]}
}

// imposeFCRs makes every symbol obey every FCR, and reports whether it can.
func (d *draft) imposeFCRs() bool {
	for i := range d.symbols {
		for _, fcr := range d.fcrs {
			if !d.impose(constraint{fcr.formula, [2]int{i, i}, byFCR, fcr}, true) {
				return false
			}
		}
	}
	return d.consistent()
}

// impose adds what c says for certain, and opens its disjunctions. With record set, each value is a step.
func (d *draft) impose(c constraint, record bool) bool {
	of := d.subjects(c)
	switch c.truth(d.Heap, of) {
	case holds:
		return true
	case fails:
		d.broken = breach{constraint: c}
		return false
	}
	switch c.kind {
	case literal:
		if record {
			d.steps = append(d.steps, step{by: c.by, left: place{symbol: c.on[0]}, right: place{symbol: c.on[1]}, formula: c.formula})
		}
		return c.formula.impose(d.Heap, of, d.at(c.pos, c.by))
	case or:
		d.open = append(d.open, c) // past the end of any checkpoint's
		return true
	}
	return !slices.ContainsFunc(c.parts, func(part *formula) bool { return !d.impose(c.about(part), record) })
}

func (c constraint) about(part *formula) constraint {
	c.formula = part
	return c
}

// alive returns how many of a disjunction's alternatives may yet hold, and the first; or -1 if one holds already.
func (d *draft) alive(c constraint) (n int, first *formula) {
	of := d.subjects(c)
	for _, part := range c.parts {
		switch part.truth(d.Heap, of) {
		case holds:
			return -1, nil
		case unknown:
			if n++; n == 1 {
				first = part
			}
		}
	}
	return n, first
}

// propagate closes each open disjunction that holds, or that has one alternative left.
func (d *draft) propagate() bool {
	for again := true; again; {
		again = false
		open, closed := d.open, 0
		for i, c := range open {
			n, first := d.alive(c)
			if n > 1 {
				if closed > 0 {
					d.open = append(d.open, c)
				}
				continue
			}
			if closed++; closed == 1 {
				d.open = append(make([]constraint, 0, len(open)), open[:i]...)
			}
			if n == 0 {
				d.broken = breach{constraint: c}
				return false
			}
			if again = again || n == 1; n == 1 && !d.impose(c.about(first), true) {
				return false
			}
		}
	}
	return true
}

// consistent propagates, and reports whether the open disjunctions can all hold.
func (d *draft) consistent() bool {
	if !d.propagate() {
		return false
	}
	if len(d.open) == 0 || d.firstAlternativesHold() {
		return true
	}
	before := d.state.Mark()
	d.state.Open = d.residue()
	ok := d.state.Satisfiable()
	d.state.Undo(before)
	if !ok {
		d.broken = breach{d.open[0], true}
	}
	return ok
}

// firstAlternativesHold guesses a solution. It nearly always finds one, which spares a search.
func (d *draft) firstAlternativesHold() bool {
	before, broken := d.checkpoint(), d.broken
	defer func() {
		d.restore(before)
		d.broken = broken
	}()
	for i := 0; i < len(d.open); i++ {
		c := d.open[i]
		if n, first := d.alive(c); n == 0 || n > 0 && !d.impose(c.about(first), false) {
			return false
		}
	}
	return true
}

// remaining returns what is still undecided of c.
func (d *draft) remaining(c constraint) *formula {
	if c.kind == literal {
		return c.formula
	}
	var parts []*formula
	for _, part := range c.parts {
		if part.truth(d.Heap, d.subjects(c)) == unknown {
			parts = append(parts, d.remaining(c.about(part)))
		}
	}
	return join(c.kind, c.pos, parts...)
}

// residue returns the open constraints as disjunctions. Rules and words share those that are alike.
func (d *draft) residue() []disj.Open {
	open := make([]disj.Open, len(d.open))
	for i, c := range d.open {
		f, of, arity := d.remaining(c), d.subjects(c), 1
		if c.on[0] != c.on[1] {
			arity = 2
		}
		key := []byte{byte(c.by), byte(arity)}
		f.literals(func(test *formula) { key = fmt.Appendf(key, "%p", test) })
		if d.disjunctions[string(key)] == nil {
			disjunction := f.disjunction(arity, func(pos source.Pos) source.Pos { return d.at(pos, c.by) })
			disjunction.Name = "this " + c.by.String()
			d.disjunctions[string(key)] = disjunction
		}
		open[i] = disj.Open{Disjunction: d.disjunctions[string(key)], Args: of[:arity]}
	}
	return open
}

// dropRepeats closes a constraint that is open already on another symbol with the same values, as a head and its mother have.
func (d *draft) dropRepeats() {
	var kept []constraint
	for _, c := range d.open {
		if !slices.ContainsFunc(kept, func(k constraint) bool { return k.formula == c.formula && d.sameValues(k, c) }) {
			kept = append(kept, c)
		}
	}
	d.open = kept
}

func (d *draft) sameValues(a, b constraint) bool {
	same := true
	a.literals(func(test *formula) {
		x, y := d.subjects(a)[test.sister], d.subjects(b)[test.sister]
		for i := 0; i < len(test.path) && x.Exists() && !d.Same(x, y); i++ {
			x, y = d.Get(x, test.path[i]), d.Get(y, test.path[i])
		}
		same = same && (x.Exists() && d.Same(x, y) || test.truth(d.Heap, d.subjects(a)) == fails && test.truth(d.Heap, d.subjects(b)) == fails)
	})
	return same
}

// desc returns the finished draft, with the symbols as its parameters.
func (d *draft) desc() *disj.Desc {
	d.dropRepeats()
	desc := d.state.FreezeWith(d.residue(), d.symbols...)
	desc.Pos = d.pos
	return desc
}

// findLexical finds the daughters for which the rule and the FCRs entail bar 0.
func (d *draft) findLexical() {
	if d.bar == nil {
		return
	}
	for i := 1; i < len(d.symbols); i++ {
		before := d.checkpoint()
		d.lexical[i] = !put(d.Heap, d.symbols[i], d.bar.path, d.NewNot(d.zero, 0)) || !d.consistent()
		d.restore(before)
	}
	d.broken = breach{}
}

// embeddedBreach checks the categories that are values of features, which get no disjunctions of their own.
func (c *Compiled) embeddedBreach(g *dag.Graph) breach {
	if !c.Lint || len(c.fcrs) == 0 {
		return breach{}
	}
	d := c.draft(g, 0)
	for i := 0; i < len(d.symbols); i++ {
		for _, f := range c.all {
			v := d.Get(d.symbols[i], f.path...)
			if d.Kind(v) == dag.Complex && !slices.ContainsFunc(d.symbols, func(s dag.Value) bool { return d.Same(s, v) }) {
				d.symbols = append(d.symbols, v)
			}
		}
	}
	if d.symbols = d.symbols[g.Roots():]; d.imposeFCRs() {
		return breach{}
	}
	return d.broken
}

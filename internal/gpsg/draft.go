package gpsg

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A draft is a rule, or a word, while the principles add to it.
// Its heap also holds whatever the FCRs entail, so "defined" is kept apart from it.
type draft struct {
	*Compiled
	*dag.Heap
	derivation
	pos     source.Pos
	symbols []dag.Value // the mother, then the daughters
	isHead  []bool
	lexical []bool
	freed   []mark
	// defined holds, for each symbol and feature, whether the rule or a principle
	// has given it a value or made it covary.
	defined []bool
	slashed []bool // the symbol has an inherited slash
	// weakened measures the equations that add_c has tried in place of others.
	weakened int
	broken   breach // of the last constraint to fail
}

// A derivation is what has been added to a rule.
type derivation struct {
	steps []step
	open  []constraint // only appended to or replaced, as checkpoints hold on to it
}

func (d derivation) clone() derivation {
	return derivation{slices.Clone(d.steps), slices.Clone(d.open)}
}

// A principle is whatever adds to a rule.
type principle uint8

const (
	byFCR principle = iota
	byCAP
	byFFP
	byLexicalFSD
	byHFC
	byFSD
	byFootDefault
	byLP
)

func (p principle) String() string {
	return [...]string{"FCR", "CAP", "FFP", "lexical FSD", "HFC", "FSD", "foot default", "LP"}[p]
}

func (p principle) note() string {
	return [...]string{
		"by this FCR", "by the Control Agreement Principle, CAP", "by the Foot Feature Principle, FFP", "by this FSD, on a lexical daughter",
		"by the Head Feature Convention, HFC", "by this FSD", "by the FFP: a foot feature that nothing defines is absent", "by this LP statement",
	}[p]
}

// A place is a path from one of a rule's symbols.
type place struct {
	symbol int
	path   dag.Path
}

func (p place) below(path dag.Path) place { return place{p.symbol, slices.Concat(p.path, path)} }

// A step is an equation or a formula that a principle added, or declined to add.
type step struct {
	by          principle
	left, right place
	formula     *formula // if set, it is said of left.symbol and right.symbol
	declined    string   // why not
}

type annotation struct {
	pos source.Pos
	by  principle
}

// at returns pos as the origin of a value that a principle added.
func (c *Compiled) at(pos source.Pos, by principle) source.Pos {
	key := annotation{pos, by}
	if _, ok := c.notes[key]; !ok {
		note := by.note()
		if earlier := pos.Place().Note; earlier != "" && !strings.HasSuffix(earlier, note) {
			note = earlier + "; passed on " + note
		}
		c.notes[key] = source.Annotate(pos, note)
	}
	return c.notes[key]
}

// draft starts on a rule or a word, and ends the draft before it.
func (c *Compiled) draft(g *dag.Graph, pos source.Pos) *draft {
	c.state.Undo(disj.Mark{})
	n := g.Roots()
	d := &draft{
		Compiled: c, Heap: &c.state.Heap, pos: pos, symbols: roots(&c.state.Heap, g),
		isHead: make([]bool, n), lexical: make([]bool, n), slashed: make([]bool, n), defined: make([]bool, n*len(c.all)),
	}
	d.steps = c.spareSteps[:0]
	for i, v := range d.symbols {
		d.isHead[i] = i > 0 && d.Get(v, c.headMark).Atom() == c.plus
		for _, f := range c.all {
			value := g.Get(g.Root(i), f.path...)
			d.defined[d.slot(i, f)] = value.Exists()
			if g.IsNil(value) && g.Mentions(value) == 1 { // a lone variable defines its feature, and says no more
				d.Replace(d.Get(v, f.path[:len(f.path)-1]...), f.name, dag.Value{})
			}
		}
		if head := d.Get(v, c.head); head.Exists() && len(d.Arcs(head)) == 0 && g.Mentions(g.Get(g.Root(i), c.head)) == 1 {
			d.Replace(v, c.head, dag.Value{})
		}
		if c.slash != nil {
			slash := d.Get(v, c.slash.path...)
			d.slashed[i] = slash.IsNode() && !d.IsNil(slash)
		}
		if g.Mentions(g.Root(i)) > 1 { // tied as a whole by a variable, as a controller is by the CAP
			d.covary(i)
		}
	}
	d.freed = slices.DeleteFunc(unmark(d.Heap, d.symbols...), func(m mark) bool { return m.label == c.headMark })
	return d
}

// roots loads g, and returns the copies of its roots.
func roots(h *dag.Heap, g *dag.Graph) []dag.Value {
	loaded, values := h.Load(g), make([]dag.Value, g.Roots())
	for i := range values {
		values[i] = loaded.Root(i)
	}
	return values
}

func (d *draft) slot(symbol int, f *feature) int       { return symbol*len(d.all) + f.index }
func (d *draft) isDefined(symbol int, f *feature) bool { return d.defined[d.slot(symbol, f)] }
func (d *draft) define(symbol int, f *feature)         { d.defined[d.slot(symbol, f)] = true }

// covary defines a symbol's head features, other than its foot features.
func (d *draft) covary(symbol int) {
	for _, f := range d.heads {
		if !f.foot {
			d.define(symbol, f)
		}
	}
}

// value returns what is at a place, which may be absent.
func (d *draft) value(p place) dag.Value { return d.Get(d.symbols[p.symbol], p.path...) }

// A checkpoint is a state of a draft to go back to. It leaves out what is defined.
type checkpoint struct {
	heap dag.Mark
	derivation
}

func (d *draft) checkpoint() checkpoint { return checkpoint{d.Mark(), d.derivation} }

func (d *draft) restore(c checkpoint) {
	d.Undo(c.heap)
	d.derivation = c.derivation
}

// supposing runs try and then takes back all that it added.
func (d *draft) supposing(try func()) {
	before, defined := d.checkpoint(), slices.Clone(d.defined)
	try()
	d.restore(before)
	d.defined = defined
}

// decline notes, for a trace, what a principle did not add.
func (d *draft) decline(s step, why string) {
	if d.Trace {
		s.declined = why
		d.steps = append(d.steps, s)
	}
}

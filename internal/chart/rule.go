package chart

import (
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// fewChoices is how many choices of daughters a rule may have and still be spelled out at once.
const fewChoices = 32

// A rule is a written rule, compiled.
type rule struct {
	*grammar.Rule
	number     int
	categories []sym.ID // of its symbols; 0 for any
	firsts     []*item  // the active items with no daughter found yet
	// dead is one of its expansions, if all are inconsistent.
	dead *grammar.Expansion
	// repeats says that two ways of using the rule might be one tree.
	repeats bool
	// disjunctive says that its constraints may hold disjunctions, so that equal ones need not look alike.
	disjunctive bool

	// Of a rule with many choices of daughters; see draft.go.
	sketches []sketch
	category glance  // of the mother, if it is the same for all
	confined [2]bool // to each margin of the sentence
	lock     sync.Mutex
	outlines map[string]outline
	spelled  map[string][]*expansion
}

func (w *worker) compileRules() error {
	w.classes = newSlotClasses()
	for i, written := range w.Grammar.Rules {
		r := &rule{Rule: written, number: i, categories: make([]sym.ID, len(written.Symbols))}
		for k, symbol := range r.Symbols {
			r.categories[k] = categoryName(symbol.Category)
			grammar.X(k) // is interned here, in an order that does not depend on the workers
		}
		w.rules = append(w.rules, r)
	}
	byRule := make([][]*expansion, len(w.rules))
	if err := w.each(len(w.rules), func(w *worker, i int) { byRule[i] = w.compileRule(w.rules[i]) }); err != nil {
		return err
	}
	all := slices.Concat(byRule...)
	w.choosePaths(all)
	for _, x := range all {
		if len(x.Daughters) == 0 {
			w.empties = append(w.empties, x)
			continue
		}
		for i := range x.Daughters {
			x.classes[i] = w.classOf(x.symbol(i), w.glanceAt(x.first.desc.Definite, x.first.desc.Definite.Root(i+1)))
		}
		w.openSlots(x.first)
		x.rule.firsts = append(x.rule.firsts, x.first)
	}
	order := int32(0)
	for _, r := range w.rules {
		if r.dead != nil {
			w.Warnings = append(w.Warnings, inconsistent("the rule "+r.Title(), r.Pos, r.dead.Desc, r.Uses))
		}
		if r.sketches != nil {
			w.beginDraft(r)
		}
		for _, first := range r.firsts {
			for i := range first.slots {
				s := &first.slots[i]
				s.order, order = order, order+1
				w.classes.all[s.class].starts = append(w.classes.all[s.class].starts, s)
			}
		}
	}
	w.finishTerminals()
	w.findMargins(all)
	return w.err
}

// compileRule returns the expansions of a rule that are needed before any sentence is seen.
func (w *worker) compileRule(r *rule) []*expansion {
	switch {
	case r.Unordered && len(r.Symbols) > 65:
		w.fail(source.Errorf(r.Pos, "an unordered rule can have at most 64 daughters"))
		return nil
	case r.RHS.Count() > max(fewChoices, len(r.Symbols)): // a long list of alternatives is no more than it looks
		return w.sketch(r)
	}
	return w.spellOut(r)
}

func (w *worker) classOf(symbol grammar.Symbol, a glance) int32 {
	if symbol.IsWord {
		return w.terminalClass(symbol.Name)
	}
	return w.classes.of(a)
}

// spellOut returns the expansions of a rule, leaving out those that only repeat another.
func (w *worker) spellOut(r *rule) []*expansion {
	var all []*expansion
	var dead *grammar.Expansion
	byWords := map[string][]*expansion{}
	for written, err := range r.Expansions(w.limits) {
		if err != nil {
			w.fail(err)
			return nil
		}
		x := w.compile(r, written)
		if x == nil {
			dead = written
			continue
		}
		if w.mergesEqualWays() {
			key := x.words()
			if slices.ContainsFunc(byWords[key], func(y *expansion) bool { return w.sameConstraints(x, y) }) {
				continue
			}
			byWords[key] = append(byWords[key], x)
		}
		all = append(all, x)
	}
	if len(all) == 0 {
		r.dead = dead
	}
	r.disjunctive = slices.ContainsFunc(all, func(x *expansion) bool { return len(x.first.desc.Indefinite) > 0 })
	r.repeats = r.Unordered && w.mergesEqualWays() && w.mayCoincide(all, r.disjunctive)
	return all
}

// mergesEqualWays reports whether trees are told apart as our own language has it.
func (p *Parser) mergesEqualWays() bool {
	return p.Grammar.Dialect.SameTree == nil && !p.Grammar.Dialect.EveryWayCounts
}

func inconsistent(what string, pos source.Pos, d *disj.Desc, uses []grammar.Use) *source.Diagnostic {
	warning := source.Warnf(pos, "inconsistent", "%s is inconsistent, and is never used", what)
	if why := disj.Explain(d); why != nil {
		warning.Message += ": " + why.Message
		warning.Notes = why.Notes
	}
	return grammar.ThroughTemplates(warning, uses)
}

// compile returns an expansion with its first item, whose slots are still to be opened, or nil if it is inconsistent.
func (w *worker) compile(r *rule, written *grammar.Expansion) *expansion {
	x := &expansion{Expansion: written, rule: r, hash: uint64(r.number), classes: make([]int32, len(written.Daughters))}
	for _, d := range x.Daughters {
		x.hash = mix(x.hash, uint64(d))
	}
	if x.Finish != nil {
		x.needed = x.Finish.Needs()
	}
	s := w.blank()
	params := w.load(x)
	if !s.CheckIndef() || !s.Satisfiable() {
		return nil
	}
	x.first = &item{desc: *s.Freeze(params...), by: x}
	x.first.hash, x.first.size = mix(x.hash, x.first.desc.Hash()), sizeOf(&x.first.desc)
	if r.Unordered && w.mergesEqualWays() {
		w.findTwins(x)
		x.repeats = w.mayCoincide([]*expansion{x}, len(x.first.desc.Indefinite) > 0)
	}
	return x
}

// load puts an expansion as written in the heap, and returns its mother and daughters.
func (w *worker) load(x *expansion) []dag.Value {
	s := &w.state
	root := s.Load(x.Desc).Root(0)
	params := make([]dag.Value, 0, len(x.Daughters)+1)
	for i := -1; i < len(x.Daughters); i++ {
		v := gone
		if i < 0 {
			v, _ = s.Extend(root, grammar.X(0), 0)
		} else if !x.symbol(i).IsWord {
			v, _ = s.Extend(root, grammar.X(x.Daughters[i]), 0)
		}
		params = append(params, v)
	}
	return params
}

// choosePaths sets up the quick check from a sample of the rules and entries.
func (w *worker) choosePaths(expansions []*expansion) {
	const samples, depth, arcs = 200, 5, 300
	for i := 0; i < len(expansions); i += 1 + len(expansions)/samples {
		x := expansions[i]
		for k := range len(x.Daughters) + 1 {
			w.survey(&w.quick, x.first.desc.Definite, x.first.desc.Definite.Root(k), depth, arcs)
		}
	}
	words := w.Grammar.Words
	for i := 0; i < len(words); i += 1 + len(words)/samples {
		w.survey(&w.quick, words[i].Desc.Definite, words[i].Desc.Root(), depth, arcs)
	}
	w.quick.choose()
}

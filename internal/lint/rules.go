package lint

import (
	"fmt"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A term is a category where it stands: an entry or a mother, which supply one, or a daughter or the start, which need one.
// A mother is taken as its rule alone leaves it, which can only make more things fit. So what is reported is certain.
type term struct {
	desc     *disj.Desc
	value    dag.Value // in desc.Definite
	category sym.ID    // 0 if it is not definite
	pos      source.Pos
	rule     *rule  // nil for an entry and for the start
	word     string // of an entry
}

// A rule is the consistent expansions of a grammar.Rule.
type rule struct {
	*grammar.Rule
	ways     []way
	complete bool // no expansion was left out
	applies  bool // some way has been seen to work
}

type way struct {
	desc      *disj.Desc
	daughters []*term
}

// A shelf holds terms by category.
type shelf struct {
	all        []*term
	byCategory map[sym.ID][]*term
}

func (s *shelf) add(t *term) {
	if s.byCategory == nil {
		s.byCategory = map[sym.ID][]*term{}
	}
	s.all, s.byCategory[t.category] = append(s.all, t), append(s.byCategory[t.category], t)
}

// any reports whether test accepts one of the terms that could unify with t.
func (s *shelf) any(t *term, test func(*term) bool) bool {
	likely := func(other *term) bool { return !clashAtOnce(t, other) && test(other) }
	if t.category == 0 {
		return slices.ContainsFunc(s.all, likely)
	}
	return slices.ContainsFunc(s.byCategory[t.category], likely) || slices.ContainsFunc(s.byCategory[0], likely)
}

// clashAtOnce compares just the atoms at the top of two terms.
func clashAtOnce(a, b *term) bool {
	x, y := a.desc.Definite.Arcs(a.value), b.desc.Definite.Arcs(b.value)
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].Label < y[0].Label:
			x = x[1:]
		case x[0].Label > y[0].Label:
			y = y[1:]
		case x[0].To.ID < 0 && y[0].To.ID < 0 && x[0].To.ID != y[0].To.ID:
			return true
		default:
			x, y = x[1:], y[1:]
		}
	}
	return false
}

// A survey relates what a grammar supplies to what it needs.
type survey struct {
	*inspector
	g               *grammar.Grammar
	rules           []*rule
	supplies, needs shelf
	hasLiterals     bool
	effort          int
}

// rules warns of the rules that can never apply, and of the categories that nothing builds or nothing uses.
func (c *Checker) rules(g *grammar.Grammar, partial bool) {
	if len(g.Rules) == 0 {
		return
	}
	s := &survey{inspector: c.inspector(), g: g}
	for _, def := range g.Words {
		if s.consistent(def.Desc) {
			t := s.term(def.Desc, def.Desc.Root(), def.Pos)
			t.word = def.Name
			s.supplies.add(t)
		} else {
			partial = true
		}
	}
	for _, r := range g.Rules {
		partial = !s.addRule(r) || partial
	}
	if partial {
		return // what is missing may be what has the error
	}
	start := s.term(g.Start.Desc, g.Start.Desc.Root(), g.Start.Pos)
	s.needs.add(start)
	s.unused()
	if len(g.Words) > 0 || s.hasLiterals { // otherwise the lexicon is elsewhere
		s.unbuilt(start)
	}
}

func (s *survey) term(d *disj.Desc, v dag.Value, pos source.Pos) *term {
	return &term{desc: d, value: v, category: d.Definite.Get(v, s.g.Dialect.CategoryPath()...).Atom(), pos: pos}
}

// addRule takes in a rule, and looks at it alone. It reports false if the rule rests on an error.
func (s *survey) addRule(written *grammar.Rule) bool {
	list, complete := expansions(written)
	r := &rule{Rule: written, complete: complete}
	var descs []*disj.Desc
	for _, e := range list {
		if !s.consistent(e.Desc) {
			continue
		}
		at := func(i int) *term {
			t := s.term(e.Desc, e.Desc.Definite.Get(e.Desc.Root(), grammar.X(i)), r.Symbols[i].Pos)
			t.rule = r
			return t
		}
		mother, w := at(0), way{desc: e.Desc}
		if e.Finish != nil || !complete { // it may turn out otherwise
			mother.value = dag.Value{}
		}
		s.supplies.add(mother)
		for _, i := range e.Daughters {
			if r.Symbols[i].IsWord {
				s.hasLiterals = true
			} else {
				w.daughters = append(w.daughters, at(i))
				s.needs.add(at(i))
			}
		}
		r.ways, descs = append(r.ways, w), append(descs, e.Desc)
	}
	if !complete {
		s.addLoosely(r)
	}
	if s.restsOnError(r.Uses) {
		return false
	}
	if len(descs) == 0 && len(list) > 0 && complete {
		why := grammar.ThroughTemplates(disj.Explain(list[0].Desc), r.Uses)
		why.Pos, why.Severity, why.Code = r.Pos, source.Warning, "dead-rule"
		why.Message = "the rule " + r.Title() + " can never apply: " + why.Message
		s.log.Add(why)
		return false
	}
	if complete {
		s.disjuncts([2]source.Pos{r.Pos, r.End}, r.Uses, descs...)
	}
	for _, d := range descs {
		if found := s.cycle(d); found != nil && !s.inheritsCycle(r.Uses) {
			s.log.Add(cyclic(r.Pos, "the rule "+r.Title(), found))
			break
		}
	}
	s.rules = append(s.rules, r)
	return true
}

// addLoosely stands in for the expansions that were left out: each symbol is taken to be just its category.
func (s *survey) addLoosely(r *rule) {
	for i, symbol := range r.Symbols {
		t := &term{desc: disj.Nil(), pos: symbol.Pos, rule: r}
		if symbol.Category != "" && s.g.Signature == nil {
			t.category = sym.Of(symbol.Category)
		}
		if s.hasLiterals = s.hasLiterals || symbol.IsWord; i == 0 {
			s.supplies.add(t)
		} else if !symbol.IsWord {
			s.needs.add(t)
		}
	}
}

// place loads a term's description. Of a large one it takes just the definite part.
func (s *survey) place(d *disj.Desc) dag.Loaded {
	const large = 400
	if d.Size() > large {
		return s.s.Heap.Load(d.Definite)
	}
	return s.s.Load(d)
}

// joins unifies a term with a value of the heap.
func (s *survey) joins(v dag.Value, t *term) bool {
	s.effort++
	return !v.Exists() || !t.value.Exists() || s.s.Unify(v, s.place(t.desc).Of(t.value)) && s.s.CheckIndef()
}

// fitsAny reports whether t unifies with a term on the shelf.
func (s *survey) fitsAny(t *term, others *shelf) bool {
	s.s.Undo(disj.Mark{})
	v := s.place(t.desc).Of(t.value)
	mark := s.s.Mark()
	return others.any(t, func(other *term) bool {
		defer s.s.Undo(mark)
		return s.joins(v, other)
	})
}

func (t *term) name() string {
	if t.category != 0 {
		return sym.Quote(t.category.String())
	}
	return "category"
}

// unused warns, once for each category, of the entries and mothers that fit no daughter and are not the start.
func (s *survey) unused() {
	const mostNamed = 3
	used := map[source.Pos]bool{}
	var idle []*term
	for _, t := range s.supplies.all {
		if !used[t.pos] && s.fitsAny(t, &s.needs) {
			used[t.pos] = true
		} else if !used[t.pos] && (len(idle) == 0 || idle[len(idle)-1].pos != t.pos) {
			idle = append(idle, t)
		}
	}
	byCategory := map[sym.ID][]*term{}
	for _, t := range idle {
		if !used[t.pos] {
			byCategory[t.category] = append(byCategory[t.category], t)
		}
	}
	for category, terms := range byCategory {
		t := terms[0]
		d := source.Warnf(t.pos, "unused-category", "nothing uses the category %s", t.name())
		if category == 0 || len(s.needs.byCategory[category]) > 0 {
			d.Message = fmt.Sprintf("nothing uses %s: it unifies with no daughter, nor with the start", t.supplier())
			s.noteClash(d, t, &s.needs, "the first %s that is needed does not fit")
		}
		for _, other := range terms[1:min(len(terms), 1+mostNamed)] {
			d.Notef(other.pos, "the same goes for %s", other.supplier())
		}
		if more := len(terms) - 1 - mostNamed; more > 0 {
			d.Notef(0, "and for %d more", more)
		}
		s.log.Add(d)
	}
}

func (t *term) supplier() string {
	if t.rule == nil {
		return "this entry of " + sym.Quote(t.word)
	}
	return "what the rule " + t.rule.Title() + " builds"
}

// noteClash adds to d why t does not unify with the first term of its category on a shelf.
func (s *survey) noteClash(d *source.Diagnostic, t *term, others *shelf, format string) {
	if list := others.byCategory[t.category]; len(list) > 0 && t.value.Exists() && list[0].value.Exists() {
		s.s.Undo(disj.Mark{})
		v := s.place(t.desc).Of(t.value)
		if !s.s.Unify(v, s.place(list[0].desc).Of(list[0].value)) {
			d.Notef(list[0].pos, format+": %s", t.name(), s.s.Clash(v))
		}
	}
}

// unbuilt warns of the daughters that nothing fits, and then of the other rules that can never apply.
func (s *survey) unbuilt(start *term) {
	built, reported := map[source.Pos]bool{}, map[source.Pos]bool{}
	for _, t := range s.needs.all {
		built[t.pos] = built[t.pos] || s.fitsAny(t, &s.supplies)
	}
	for _, t := range s.needs.all {
		if built[t.pos] || reported[t.pos] {
			continue
		}
		reported[t.pos] = true
		d := source.Warnf(t.pos, "unbuilt-category", "nothing builds the category %s", t.name())
		if t.category == 0 || len(s.supplies.byCategory[t.category]) > 0 {
			d.Message = fmt.Sprintf("nothing builds this %s: it unifies with no entry and no mother", t.name())
			s.noteClash(d, t, &s.supplies, "the first %s that is built does not fit")
		} else {
			d.Hint = sym.Suggest(t.category.String(), func(yield func(string) bool) {
				for category := range s.supplies.byCategory {
					if len(category.String()) > 2 && !yield(category.String()) {
						return
					}
				}
			})
		}
		if t == start {
			d.Message += ", so no sentence has a parse"
		} else if !slices.ContainsFunc(t.rule.ways, func(w way) bool { return !w.needs(t.pos) }) && t.rule.complete {
			d.Message += ", so the rule " + t.rule.Title() + " can never apply"
		}
		s.log.Add(d)
	}
	s.deadRules(built)
}

func (w way) needs(pos source.Pos) bool {
	return slices.ContainsFunc(w.daughters, func(t *term) bool { return t.pos == pos })
}

// deadRules finds the rules that apply, from the entries up. A rule that has been reported
// counts as applying, so that nothing is reported which merely follows from it.
func (s *survey) deadRules(built map[source.Pos]bool) {
	var waiting []*rule
	for _, r := range s.rules {
		lacking := func(w way) bool { return slices.ContainsFunc(w.daughters, func(t *term) bool { return !built[t.pos] }) }
		switch r.applies = true; {
		case !r.complete || len(r.ways) == 0 || slices.ContainsFunc(r.ways, lacking):
		case !s.canApply(r, func(*term) bool { return true }):
			s.log.Add(source.Warnf(r.Pos, "dead-rule", "the rule %s can never apply: nothing that is built fits all its daughters at once", r.Title()))
		default:
			waiting = append(waiting, r)
		}
	}
	for _, r := range waiting {
		r.applies = false
	}
	for before := -1; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(r *rule) bool {
			r.applies = s.canApply(r, func(t *term) bool { return t.rule == nil || t.rule.applies })
			return r.applies
		})
	}
	for _, r := range waiting {
		s.log.Add(source.Warnf(r.Pos, "dead-rule", "the rule %s can never apply: it needs a category that no chain of rules builds from words", r.Title()))
	}
}

// canApply reports whether terms that are available fit all the daughters of some way at once. In doubt it says yes.
func (s *survey) canApply(r *rule, available func(*term) bool) bool {
	const patience = 1000
	s.effort = 0
	return slices.ContainsFunc(r.ways, func(w way) bool {
		s.s.Undo(disj.Mark{})
		loaded := s.place(w.desc)
		var fill func(daughters []*term) bool
		fill = func(daughters []*term) bool {
			if len(daughters) == 0 {
				return true
			}
			mark := s.s.Mark()
			return s.supplies.any(daughters[0], func(t *term) bool {
				if !available(t) {
					return false
				}
				defer s.s.Undo(mark)
				return s.effort > patience || s.joins(loaded.Of(daughters[0].value), t) && fill(daughters[1:])
			})
		}
		return fill(w.daughters)
	})
}

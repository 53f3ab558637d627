package lint

import (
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
	waiting  bool // it is not yet known to apply, so its mother does not count
}

// A family is the rules that a reader or compiler has made of one statement: they have one
// label, or one place. Such a statement is of use if any of its rules is.
type family struct {
	label string
	pos   source.Pos
}

func (r *rule) family() family {
	if r.Label != "" {
		return family{label: r.Label}
	}
	return family{pos: r.Pos}
}

// family returns the family that supplies t. An entry is one of its own.
func (t *term) family() family {
	if t.rule == nil {
		return family{pos: t.pos}
	}
	return t.rule.family()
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
	likely := func(other *term) bool { return !other.isWaiting() && !clashAtOnce(t, other) && test(other) }
	if t.category == 0 {
		return slices.ContainsFunc(s.all, likely)
	}
	return slices.ContainsFunc(s.byCategory[t.category], likely) || slices.ContainsFunc(s.byCategory[0], likely)
}

func (t *term) isWaiting() bool { return t.rule != nil && t.rule.waiting }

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

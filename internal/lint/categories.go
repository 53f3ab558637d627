package lint

import (
	"fmt"
	"slices"

	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

func (t *term) name() string {
	if t.category != 0 {
		return sym.Quote(t.category.String())
	}
	return "category"
}

// unused warns, once for each category, of the entries and mothers that fit no daughter and are not the start.
func (s *survey) unused() {
	const mostNamed = 3
	settled := map[family]bool{}
	var idle []*term
	all := s.supplies.all
	for i, t := range all {
		alone := t.rule == nil && (i == 0 || all[i-1].pos != t.pos) && (i+1 == len(all) || all[i+1].pos != t.pos)
		if (alone || !settled[t.family()]) && !s.fitsAny(t, &s.needs) {
			idle = append(idle, t)
		} else if !alone {
			settled[t.family()] = true
		}
	}
	byCategory := map[sym.ID][]*term{}
	for _, t := range idle {
		if !settled[t.family()] {
			settled[t.family()], byCategory[t.category] = true, append(byCategory[t.category], t)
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
	whole := map[family]bool{} // some rule of it lacks nothing
	for _, r := range s.rules {
		whole[r.family()] = whole[r.family()] || r.complete && !r.lacks(built)
	}
	for _, t := range s.needs.all {
		if built[t.pos] || reported[t.pos] || t != start && whole[t.family()] {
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

// lacks reports whether r has a daughter that is not built.
func (r *rule) lacks(built map[source.Pos]bool) bool {
	return slices.ContainsFunc(r.ways, func(w way) bool {
		return slices.ContainsFunc(w.daughters, func(t *term) bool { return !built[t.pos] })
	})
}

func (w way) needs(pos source.Pos) bool {
	return slices.ContainsFunc(w.daughters, func(t *term) bool { return t.pos == pos })
}

// deadRules finds the rules that apply, from the entries up. A rule that has been reported
// counts as applying, so that nothing is reported which merely follows from it.
func (s *survey) deadRules(built map[source.Pos]bool) {
	var waiting []*rule
	why := map[*rule]string{}
	for _, r := range s.rules {
		switch {
		case !r.complete || len(r.ways) == 0 || r.lacks(built):
		case !s.canApply(r):
			why[r] = "nothing that is built fits all its daughters at once"
		default:
			waiting = append(waiting, r)
		}
	}
	for _, r := range waiting {
		r.waiting = true
	}
	for before := -1; before != len(waiting); {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(r *rule) bool {
			r.waiting = !s.canApply(r)
			return !r.waiting
		})
	}
	for _, r := range waiting {
		why[r] = "it needs a category that no chain of rules builds from words"
	}
	settled := map[family]bool{}
	for _, r := range s.rules {
		settled[r.family()] = settled[r.family()] || why[r] == ""
	}
	for _, r := range s.rules {
		if !settled[r.family()] {
			settled[r.family()] = true
			s.log.Add(source.Warnf(r.Pos, "dead-rule", "the rule %s can never apply: %s", r.Title(), why[r]))
		}
	}
}

// canApply reports whether supplied terms fit all the daughters of some way at once. In doubt it says yes.
func (s *survey) canApply(r *rule) bool {
	const patience = 1000
	s.effort = 0
	return slices.ContainsFunc(r.ways, func(w way) bool {
		if slices.ContainsFunc(w.daughters, func(t *term) bool { return !s.supplies.any(t, func(*term) bool { return true }) }) {
			return false
		}
		s.s.Undo(disj.Mark{})
		loaded := s.place(w.desc)
		var fill func(daughters []*term) bool
		fill = func(daughters []*term) bool {
			if len(daughters) == 0 {
				return true
			}
			mark := s.s.Mark()
			return s.supplies.any(daughters[0], func(t *term) bool {
				defer s.s.Undo(mark)
				return s.effort > patience || s.joins(loaded.Of(daughters[0].value), t) && fill(daughters[1:])
			})
		}
		return fill(w.daughters)
	})
}

package pcpatr

import (
	"math"
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An expander compiles a rule's equations for one choice of daughters, into a body for each choice of branches.
type expander struct {
	*rule
	h       *dag.Heap
	limits  *source.Limits
	named   dag.Value // has the symbols under their names
	root    dag.Value // has them as X0…Xn
	present []int     // the daughters

	bodies   collection
	err      *source.Diagnostic
	never    *source.Diagnostic // why some choice of branches can never apply
	stepwise bool               // look for a cycle after each equation
}

// expand returns the bodies for a choice of daughters, and a warning if it had to leave one out.
func (r *rule) expand(h *dag.Heap, limits *source.Limits, daughters []int) (bodies []grammar.Body, never, err *source.Diagnostic) {
	e := expander{rule: r, h: h, limits: limits, present: daughters, bodies: collection{limits: limits}}
	e.start()
	if e.err != nil {
		return nil, nil, grammar.ThroughTemplates(e.err, r.Uses)
	}
	finish, check := r.finishFor(daughters), r.finalCheck()
	for _, g := range e.bodies.graphs {
		bodies = append(bodies, grammar.Body{Desc: &disj.Desc{Definite: g, Pos: r.Pos}, Finish: finish, Check: check})
	}
	return bodies, e.never, nil
}

// resolve returns the symbol that each name means, given the daughters: the first that is present.
func (r *rule) resolve(daughters []int) map[sym.ID]int {
	meaning := make(map[sym.ID]int, len(daughters)+1)
	for _, i := range slices.Backward(daughters) {
		meaning[r.names[i]] = i
	}
	meaning[r.names[0]] = 0
	return meaning
}

func (e *expander) start() {
	h := e.h
	h.Undo(dag.Mark{})
	e.named, e.root = h.NewComplex(e.Pos), h.NewComplex(e.Pos)
	for _, i := range slices.Concat([]int{0}, e.present) {
		v := h.New(e.Symbols[i].Pos)
		h.Put(e.root, grammar.X(i), v, e.Pos)
		if !h.Get(e.named, e.names[i]).Exists() {
			h.Put(e.named, e.names[i], v, e.Pos)
		}
	}
	e.putCategory(0)
	e.run(e.equations, nil)
}

func (e *expander) putCategory(i int) bool {
	s := &e.Symbols[i]
	return s.Category == "" || e.h.Put(e.h.Get(e.root, grammar.X(i)), e.cat, dag.Atom(sym.Of(s.Category), s.Pos), s.Pos)
}

// A sequel is what remains to be done after a branch.
type sequel struct {
	items []item
	then  *sequel
}

func (e *expander) run(items []item, then *sequel) {
	h := e.h
	for i := range items {
		it := &items[i]
		switch {
		case it.choice != nil && it.branches != nil:
			m, rest := h.Mark(), &sequel{items[i+1:], then}
			for _, branch := range it.branches {
				if e.run(branch, rest); e.err != nil {
					return
				}
				h.Undo(m)
			}
			return
		case !h.Get(e.named, it.path[0]).Exists() || it.shared != nil && !h.Get(e.named, it.shared[0]).Exists():
			// An equation on a daughter that is left out is dropped whole.
		case !it.apply(h, e.named, 0):
			e.err = clashError(it.pos, "this rule contradicts itself", h.Clash(e.named))
			return
		case it.choice != nil && h.Nodes() > e.limits.Nodes:
			e.err = tooLarge(it.pos, e.limits)
			return
		case e.stepwise && cyclic(h.Peek(e.root)):
			e.err = source.Errorf(it.pos, "this equation makes a value part of itself, which PC-PATR does not allow")
			return
		}
	}
	if then != nil {
		e.run(then.items, then.then)
		return
	}
	e.finish()
}

// finish makes a body of the heap. PC-PATR meets a daughter's category only
// while parsing, so a clash with one is no error: the body just never applies.
func (e *expander) finish() {
	for _, i := range e.present {
		if !e.putCategory(i) {
			if e.never == nil {
				e.never = asWarning("category-clash", clashError(e.Symbols[i].Pos, "this rule cannot apply with this daughter", e.h.Clash(e.named)))
			}
			return
		}
	}
	g := e.h.Freeze(e.root)
	if !cyclic(g) {
		e.err = e.bodies.add(e.Pos, g)
		return
	}
	e.stepwise = true
	e.start()
}

// branchings returns the number of ways through the disjunctions among items, or math.MaxInt32 if there are more.
func branchings(items []item) int {
	n := 1
	for i := range items {
		if it := &items[i]; it.choice != nil && it.branches != nil {
			ways := 0
			for _, branch := range it.branches {
				ways = min(ways+branchings(branch), math.MaxInt32)
			}
			n = min(n*ways, math.MaxInt32)
		}
	}
	return n
}

// finishRules checks the rules and puts them in the store. It waits for the end of the
// grammar, so that a Parameter renames the category feature wherever it stands.
func (r *reader) finishRules() {
	limits := r.Limits
	heaps := &sync.Pool{New: func() any { return &dag.Heap{LastWeakWins: true} }}
	for _, rule := range r.rules {
		if r.stopped {
			return
		}
		rule.cat = r.cat
		r.checkDaughters(rule)
		all, full := r.checkEquations(rule)
		rule.Bodies = func(daughters []int) ([]grammar.Body, error) {
			if slices.Equal(daughters, all) && full != nil {
				return full, nil
			}
			h := heaps.Get().(*dag.Heap)
			defer heaps.Put(h)
			bodies, _, err := rule.expand(h, &limits, daughters)
			if err != nil {
				return nil, err
			}
			return bodies, nil
		}
		r.g.Rules = append(r.g.Rules, rule.Rule)
	}
}

// checkEquations refuses a rule whose equations clash in any one expansion.
// Leaving a daughter out only drops equations, so if they hold with all daughters
// at once they always do. It returns all the daughters, and the bodies for them.
func (r *reader) checkEquations(rule *rule) ([]int, []grammar.Body) {
	ways := branchings(rule.equations)
	if ways > r.Limits.Rules {
		r.report(source.Exceeded(rule.Pos, source.RulesFlag, r.Limits.Rules, "the disjunctions of this rule multiply out to too many rules").
			WithHint("PC-PATR counts each combination of branches as a rule of its own, so they cannot stay packed"))
		return nil, nil
	}
	all := make([]int, len(rule.Symbols)-1)
	for i := range all {
		all[i] = i + 1
	}
	full, never, err := rule.expand(&r.heap, &r.Limits, all)
	if never == nil && err == nil {
		for i := range full {
			full[i].Desc = r.store(rule.Pos, full[i].Desc.Definite)
		}
		return all, full
	}
	// Alternative daughters never meet, so each choice has to be tried. Past
	// the budget, a clash is reported when the parser comes to that choice.
	budget, warned := 4096, false
	for daughters := range withOptions(rule.RHS).Choices() {
		_, never, err := rule.expand(&r.heap, &r.Limits, daughters)
		if err != nil {
			r.report(err)
			break
		}
		if never != nil && !warned {
			r.warn(never)
			warned = true
		}
		if budget -= ways; budget <= 0 {
			break
		}
	}
	return nil, nil
}

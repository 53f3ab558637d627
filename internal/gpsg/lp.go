package gpsg

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A precedence is one pair of terms of an LP statement.
type precedence struct {
	before, after *formula
	// allows holds of a left and a right sister: the left is no after, or the right is no before.
	allows   *formula
	pos, end source.Pos
}

func (r *reader) readPrecedence(s *statement) {
	terms := s.LP.Terms
	variables, _ := r.survey(func() {
		for _, term := range terms {
			r.formula(term, asserted)
			r.formula(term, asserted.opposite())
		}
	})
	r.instances(variables, func() {
		for j, after := range terms {
			for _, before := range terms[:j] {
				if r.failed {
					return
				}
				allows := join(or, s.pos, r.formula(after, polarity{sister: 0}), r.formula(before, polarity{sister: 1}))
				r.lps = append(r.lps, &precedence{r.formula(before, asserted), r.formula(after, asserted), allows, s.pos, s.end})
			}
		}
	})
}

// placeFirst makes one daughter precede the others, and reports whether the LP statements can allow that.
func (d *draft) placeFirst(first int, others []int) bool {
	for _, other := range others {
		for _, lp := range d.lps {
			if !d.impose(constraint{formula: lp.allows, on: [2]int{first, other}, by: byLP}, true) {
				d.broken.formula = &formula{pos: lp.pos}
				return false
			}
		}
	}
	return d.consistent()
}

// An ordering is a search for the orders of a draft's daughters.
type ordering struct {
	*draft
	rule     *disj.Desc             // the draft before any daughter was placed
	twins    map[[2]int]bool        // what interchangeable has found
	visit    func(order []int) bool // false to stop
	anyOrder bool                   // one is enough
	tries    int
}

// extend tries each way to put the rest after the placed, and reports whether to go on.
func (o *ordering) extend(placed, rest []int) bool {
	if len(rest) == 0 {
		return o.visit(placed)
	}
	for k, i := range rest {
		if slices.ContainsFunc(rest[:k], func(j int) bool { return o.interchangeable(i, j) }) {
			continue
		}
		if o.tries++; o.exhausted() {
			return false
		}
		before, others := o.checkpoint(), slices.Concat(rest[:k], rest[k+1:])
		possible := o.placeFirst(i, others)
		costless := possible && len(o.steps) == len(before.steps) && len(o.open) == len(before.open)
		going := !possible || o.extend(append(placed, i), others)
		if o.restore(before); !going {
			return false
		}
		if o.anyOrder && costless { // if the others have no order now, they never will
			break
		}
	}
	return true
}

func (o *ordering) exhausted() bool { return o.tries/10 > o.Limits.Rules }

// interchangeable reports whether swapping two daughters leaves the rule as it is.
func (o *ordering) interchangeable(i, j int) bool {
	before := o.Mark()
	alike := o.Unify(o.symbols[i], o.symbols[j])
	if o.Undo(before); !alike {
		return false
	}
	if _, known := o.twins[[2]int{i, j}]; !known {
		written, swapped := daughtersOf(len(o.symbols)), daughtersOf(len(o.symbols))
		swapped[i-1], swapped[j-1] = j, i
		o.twins[[2]int{i, j}] = grammar.Equivalent(o.arranged(written), o.arranged(swapped), o.Limits)
	}
	return o.twins[[2]int{i, j}]
}

// arranged returns what the rule says of its mother and of its daughters in some order, as X0 to Xn.
func (o *ordering) arranged(order []int) *disj.Desc {
	s := &o.state
	defer s.Undo(s.Mark())
	s.Open = nil
	symbols := s.LoadParams(o.rule)
	arranged := []dag.Value{symbols[0]}
	for _, i := range order {
		arranged = append(arranged, symbols[i])
	}
	return grammar.Constraints(s, arranged)
}

// daughtersOf numbers the daughters of a rule with so many symbols.
func daughtersOf(symbols int) []int {
	daughters := make([]int, symbols-1)
	for i := range daughters {
		daughters[i] = i + 1
	}
	return daughters
}

func (o *ordering) run() error {
	o.twins = map[[2]int]bool{}
	if o.extend(nil, daughtersOf(len(o.symbols))); o.exhausted() {
		return tooManyOrders(o.pos, o.Limits)
	}
	return nil
}

func tooManyOrders(pos source.Pos, limits source.Limits) error {
	return source.Exceeded(pos, source.RulesFlag, limits.Rules, "this rule has too many orders")
}

// hasOrder reports whether the LP statements allow the daughters some order.
func (d *draft) hasOrder(rule *disj.Desc) (bool, error) {
	if len(d.lps) == 0 {
		return true, nil
	}
	found := false
	o := ordering{draft: d, rule: rule, anyOrder: true, visit: func([]int) bool {
		found = true
		return false
	}}
	err := o.run()
	return found, err
}

// An orderedRule is a PATR rule with one order of its daughters, and what the LP statements then add.
type orderedRule struct {
	order []int
	derivation
}

// orders returns the orders of a rule that differ in their constraints, at most most of them.
func (c *Compiled) orders(r *patrRule, most int) ([]orderedRule, error) {
	d := c.draft(r.desc.Definite, r.pos)
	d.symbols, d.derivation = d.symbols[:r.graph.Roots()], derivation{open: slices.Clone(r.open)}
	var all []orderedRule
	seen := map[uint64][]*disj.Desc{}
	o := ordering{draft: d, rule: r.desc}
	o.visit = func(order []int) bool {
		said := o.arranged(order)
		key := said.Definite.Hash()
		if !slices.ContainsFunc(seen[key], func(earlier *disj.Desc) bool { return grammar.Equivalent(earlier, said, c.Limits) }) {
			seen[key] = append(seen[key], said)
			all = append(all, orderedRule{slices.Clone(order), derivation{slices.Clone(d.steps), d.pruned()}})
		}
		return len(all) <= most
	}
	if err := o.run(); err != nil || len(all) <= most {
		return all, err
	}
	return nil, tooManyOrders(r.pos, c.Limits)
}

// pruned returns the open constraints without their dead alternatives.
func (d *draft) pruned() []constraint {
	open := make([]constraint, len(d.open))
	for i, c := range d.open {
		open[i] = c.about(d.remaining(c))
	}
	return open
}

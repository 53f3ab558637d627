package fdl

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A ruleScope is a rule with one choice of daughters. Its description is
// compiled over the symbols as written, and renamed to X0…Xn at the end.
type ruleScope struct {
	rule    *grammar.Rule
	present []int // the mother too
	log     *source.Log
}

// find returns the present symbols called name, and whether the rule has any such.
func (r *ruleScope) find(name sym.ID) (present []int, written bool) {
	for i, s := range r.rule.Symbols {
		if !s.IsWord && s.Name == name.String() {
			if written = true; slices.Contains(r.present, i) {
				present = append(present, i)
			}
		}
	}
	return present, written
}

// usable reports whether a path may start with name, and logs why not unless the daughter is just left out.
func (r *ruleScope) usable(name sym.ID, pos source.Pos) bool {
	present, written := r.find(name)
	switch {
	case !written:
		var symbols []string
		for _, s := range r.rule.Symbols {
			if !s.IsWord {
				symbols = append(symbols, s.Name)
			}
		}
		r.log.Add(source.Errorf(pos, "%s is not a symbol of this rule", name).
			WithHint("a path in a rule starts with one of its symbols: " + strings.Join(symbols, ", ")))
	case len(present) > 1:
		r.log.Add(source.Errorf(pos, "%s stands more than once in this rule, so this path is ambiguous", name).
			WithHint("tell them apart as " + name.String() + "_1 and " + name.String() + "_2"))
	}
	return len(present) == 1
}

// skips reports whether an item that starts with label is to be dropped, as it is about a daughter that is left out.
func (c *compiler) skips(label *expr, fromRoot bool) bool {
	return c.ruleRoot && fromRoot && !c.job.rule.usable(label.name, label.pos)
}

func (c *compiler) skipsPath(path tree, fromRoot bool) bool {
	return len(path) > 1 && c.skips(&path[1], fromRoot)
}

// rule finishes a rule's statement. Only its fullest choice of daughters is
// compiled now, with the others if they are few; the rest wait until they are asked for.
func (c *compiler) rule(s *statement) *grammar.Rule {
	const few = 64
	var lock sync.Mutex
	compiled := map[string][]grammar.Body{}
	compile := func(c *compiler, daughters []int, log *source.Log) ([]grammar.Body, []grammar.Use) {
		key := fmt.Sprint(daughters)
		if compiled[key] != nil {
			return compiled[key], nil
		}
		scope := &ruleScope{s.rule, append([]int{0}, daughters...), log}
		d, uses := c.run(job{body: s.body, rule: scope}, s.pos, func(root dag.Value) { c.describe(s.body.tree, root) })
		compiled[key] = []grammar.Body{{Desc: d}}
		return compiled[key], uses
	}
	n := 0
	for daughters := range s.rule.RHS.Choices() {
		_, uses := compile(c, daughters, c.Log)
		for _, use := range uses {
			if !slices.ContainsFunc(s.rule.Uses, func(u grammar.Use) bool { return u.Pos == use.Pos }) {
				s.rule.Uses = append(s.rule.Uses, use)
			}
		}
		if n++; n == few {
			break
		}
	}
	u := c.unit
	s.rule.Bodies = func(daughters []int) ([]grammar.Body, error) {
		lock.Lock()
		defer lock.Unlock()
		var log source.Log
		bodies, _ := compile(&compiler{unit: u}, daughters, &log)
		if errors := log.Take(); len(errors) > 0 {
			delete(compiled, fmt.Sprint(daughters))
			return nil, errors
		}
		if u.stopped.Load() {
			return nil, source.Exceeded(s.pos, source.NodesFlag, u.Limits.Nodes, "the choices of daughters of this rule have too many nodes")
		}
		return bodies, nil
	}
	return s.rule
}

// addSymbols gives each present symbol its node and category. It runs after ⊕, so that a default may share a whole daughter.
func (c *compiler) addSymbols(root dag.Value) []dag.Arc {
	r := c.job.rule
	for label, v := range c.s.Features(root) {
		r.usable(label, v.At) // a template may have brought it in
	}
	var arcs []dag.Arc
	for _, i := range r.present {
		s := r.rule.Symbols[i]
		if s.IsWord {
			continue
		}
		label, v := sym.Of(s.Name), dag.Value{}
		if present, _ := r.find(label); len(present) > 1 {
			v = c.s.New(s.Pos)
		} else {
			v = c.feature(&expr{name: label, pos: s.Pos}, root, true)
		}
		if s.Category != "" {
			c.category(s.Category, s.Pos, v)
		}
		arcs = append(arcs, dag.Arc{Label: grammar.X(i), To: v})
	}
	return arcs
}

// renameSymbols returns a new root with the given arcs, and moves the disjunctions off the old one.
func (c *compiler) renameSymbols(root dag.Value, arcs []dag.Arc) dag.Value {
	open := make([]disj.Open, len(c.s.Open))
	for i, o := range c.s.Open {
		open[i] = c.s.Lower(o)
		if slices.ContainsFunc(open[i].Args, func(arg dag.Value) bool { return c.s.Same(arg, root) }) {
			c.job.rule.log.Add(source.Errorf(o.Pos, "in a rule, every path of a disjunction must start with one of the rule's symbols"))
		}
	}
	c.s.Open = open
	return c.s.NewComplex(root.At, arcs...)
}

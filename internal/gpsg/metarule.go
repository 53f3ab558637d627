package gpsg

import (
	"slices"
	"strconv"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// A metarule derives ID rules from those that have a lexical head.
type metarule struct {
	label string
	pos   source.Pos
	// graph's roots are the pattern's mother and daughters, and then the output's, all without W.
	graph    *dag.Graph
	patterns int
	hasRest  bool // the pattern has W
	restAt   int  // how many of the output's symbols precede its W; 0 if it has none
	// For each symbol of the output: the pattern's symbol that it carries on, or -1, and whether it is optional.
	continues []int
	optional  []bool
	copies    []bool // it is a copy of that symbol, which a variable still names
	matched   bool
	derived   bool
}

func (m *metarule) name() string {
	if m.label != "" {
		return m.label
	}
	return "the metarule of line " + strconv.Itoa(m.pos.Place().Line)
}

// withoutW returns a tree's symbols, and how many of them precede W, or 0 if it has no W.
func (r *reader) withoutW(t treeSyntax) (symbols []daughterSyntax, restAt int) {
	symbols = []daughterSyntax{{Plain: t.Mother}}
	for _, d := range t.Daughters {
		if c := d.category(); d.Optional || c.alias() != "W" || !c.isPlain() || c.variable() != "" {
			symbols = append(symbols, d)
		} else if restAt != 0 {
			r.fail(source.Errorf(c.pos(), "W stands twice on one side of this metarule"))
		} else {
			restAt = len(symbols)
		}
	}
	return symbols, restAt
}

func (r *reader) readMetarule(s *statement) {
	m := &metarule{pos: s.pos}
	if label := s.Metarule.Pattern.Label; label != nil {
		m.label = label.text
	}
	pattern, restAt := r.withoutW(s.Metarule.Pattern.Tree)
	var output []daughterSyntax
	if output, m.restAt = r.withoutW(s.Metarule.Output); m.restAt != 0 && restAt == 0 {
		r.fail(source.Errorf(s.pos, "this metarule has W in its output but not in its pattern"))
	}
	m.patterns, m.hasRest = len(pattern), restAt != 0
	m.continues = continuations(pattern, output)
	var symbols []dag.Value
	for _, d := range pattern {
		if symbols = append(symbols, r.category(d.category())); d.Optional {
			r.fail(source.Errorf(d.Inner.pos(), "a daughter in a metarule's pattern cannot be optional").WithHint("a rule's optional daughter is matched both ways"))
		}
	}
	for i, d := range output {
		c, copies := *d.category(), false
		if from := m.continues[i]; from >= 0 && pattern[from].category().variable() != "" {
			if copies = c.variable() != pattern[from].category().variable(); !copies {
				c.Variable, c.Trailing = "", "" // it is the same symbol, so what it says overrides
			}
		}
		symbols, m.optional, m.copies = append(symbols, r.category(&c)), append(m.optional, d.Optional), append(m.copies, copies)
	}
	r.refuseHead(symbols[0])
	if r.refuseHead(symbols[m.patterns]); r.failed {
		return
	}
	if countChoices(m.optional) > r.Limits.Rules {
		r.exceed(s.pos, source.RulesFlag, r.Limits.Rules, "this metarule has too many choices of daughters")
	}
	m.graph = r.heap.Freeze(symbols...)
	r.metarules = append(r.metarules, m)
	for i := range output {
		for j := 1; j < m.patterns && m.continues[i] < 0; j++ { // NP[+null] carries on X2
			if !slices.Contains(m.continues, j) && r.heap.Subsumes(r.heap.Freeze(symbols[j]), symbols[m.patterns+i]) && pattern[j].category().variable() == "" {
				m.continues[i] = j
			}
		}
	}
}

// continuations pairs symbols of the output with those of the pattern: the mothers,
// then daughters that one variable names, then those written with one alias.
func continuations(pattern, output []daughterSyntax) []int {
	continues := make([]int, len(output))
	for i := 1; i < len(output); i++ {
		continues[i] = -1
	}
	pair := func(alike func(p, o *categorySyntax) bool) {
		for i := range output {
			for j := 1; j < len(pattern) && continues[i] < 0; j++ {
				if !slices.Contains(continues, j) && alike(pattern[j].category(), output[i].category()) {
					continues[i] = j
				}
			}
		}
	}
	pair(func(p, o *categorySyntax) bool { return p.variable() != "" && p.variable() == o.variable() })
	pair(func(p, o *categorySyntax) bool { return p.Alias != nil && p.alias() == o.alias() })
	return continues
}

// An application is a metarule at work on one rule.
type application struct {
	*closure
	*metarule
	rule, own []dag.Value // the rule's symbols and the metarule's
	taken     []int       // the rule's symbol for each of the pattern's so far
	emit      func(*dag.Graph)
}

// apply emits each rule that m makes of r.
func (c *closure) apply(m *metarule, r *idRule, emit func(*dag.Graph)) {
	if n := r.graph.Roots(); n < m.patterns || n > m.patterns && !m.hasRest {
		return
	}
	c.heap.Undo(dag.Mark{})
	a := application{closure: c, metarule: m, rule: roots(&c.heap, r.graph), own: roots(&c.heap, m.graph), emit: emit}
	if c.heap.Unify(a.rule[0], a.own[0]) {
		a.taken = []int{0}
		a.match()
	}
}

// match unifies the rest of the pattern with daughters, in every way.
func (a *application) match() {
	h := &a.heap
	if len(a.taken) == a.patterns {
		if a.spend(a.pos, matchCost) && a.survey(h.Peek(a.rule...)).obeysFCRs {
			a.matched = true
			a.rewrite()
		}
		return
	}
	for i := 1; i < len(a.rule) && a.spend(a.pos, 1); i++ {
		if slices.Contains(a.taken, i) {
			continue
		}
		mark := h.Mark()
		if h.Unify(a.rule[i], a.own[len(a.taken)]) {
			a.taken = append(a.taken, i)
			a.match()
			a.taken = a.taken[:len(a.taken)-1]
		}
		h.Undo(mark)
	}
}

func (a *application) rewrite() {
	h := &a.heap
	var symbols []dag.Value
	var optional []bool
	for k, v := range a.own[a.patterns:] {
		if from := a.continues[k]; from >= 0 {
			v = a.override(a.rule[a.taken[from]], v, a.copies[k])
		} else {
			a.markNonHead(h, v)
		}
		symbols, optional = append(symbols, v), append(optional, a.optional[k])
		if k+1 != a.restAt {
			continue
		}
		for i, v := range a.rule {
			if !slices.Contains(a.taken, i) {
				symbols, optional = append(symbols, v), append(optional, false)
			}
		}
	}
	withAndWithout(symbols, optional, func(present []dag.Value) {
		if a.spend(a.pos, matchCost) {
			a.emit(h.Freeze(present...))
		}
	})
}

// override returns the input with the output's features. Where two values conflict, the output's takes the other's place.
func (a *application) override(input, output dag.Value, copies bool) dag.Value {
	h := &a.heap
	if copies {
		input = a.shallowCopy(input)
	}
	var merge func(into, from dag.Value, top bool)
	merge = func(into, from dag.Value, top bool) {
		for _, arc := range slices.Clone(h.Arcs(from)) {
			mark := h.Mark()
			if h.Put(into, arc.Label, arc.To, arc.To.At) {
				continue
			}
			if h.Undo(mark); top && arc.Label == a.head {
				merge(h.Get(into, a.head), arc.To, false)
				h.Replace(from, a.head, h.Get(into, a.head))
			} else {
				h.Replace(into, arc.Label, arc.To)
			}
		}
	}
	merge(input, output, true)
	h.Unify(input, output) // for a variable that names the output; nothing conflicts any more
	return input
}

// shallowCopy returns a new category with the same values.
func (a *application) shallowCopy(v dag.Value) dag.Value {
	h := &a.heap
	arcs := slices.Clone(h.Arcs(v))
	for i, arc := range arcs {
		if arc.Label == a.head {
			arcs[i].To = h.NewComplex(arc.To.At, slices.Clone(h.Arcs(arc.To))...)
		}
	}
	return h.NewComplex(v.At, arcs...)
}

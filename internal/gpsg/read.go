package gpsg

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A theory is a grammar as written, with its names resolved.
type theory struct {
	features
	aliasList  []*alias
	fcrs       []*restriction
	fsds       []*featureDefault
	typings    []*typing
	lps        []*precedence
	statements []*ruleStatement
	basic      []*idRule
	metarules  []*metarule
	entries    []*entry
	start      *start
}

// A start is the Start statement: one category, which may have variables, or a formula.
type start struct {
	grammar.Definition
	formula *formula
}

// A reader resolves the names in statements.
type reader struct {
	source.Env
	theory
	scope
	heap       dag.Heap
	aliases    map[string]*alias
	aliasDepth int
	spoilt     map[string]bool // names in declarations that have a syntax error
	budget     int             // nodes left for all statements together
	stopped    bool            // a limit was reached
}

func (r *reader) fail(d *source.Diagnostic) {
	r.failed = true
	r.Log.Add(d)
}

func (r *reader) exceed(pos source.Pos, flag string, limit int, what string) {
	if !r.stopped {
		r.Log.Add(source.Exceeded(pos, flag, limit, what))
	}
	r.stopped, r.failed = true, true
}

// readTheory returns nil after an error.
func readTheory(env source.Env, files []*source.File) *theory {
	r := &reader{Env: env, aliases: map[string]*alias{}, spoilt: map[string]bool{}, budget: 5 * env.Limits.Nodes}
	var statements []*statement
	for _, file := range files {
		some, spoilt := parse(env, file)
		statements, r.budget = append(statements, some...), r.budget+50*len(file.Text)
		for _, name := range spoilt {
			r.spoilt[name] = true
		}
	}
	r.declareFeatures(statements)
	r.declareAliases(statements)
	for _, s := range statements {
		if r.stopped {
			break
		}
		r.scope = scope{}
		r.heap.Undo(dag.Mark{})
		r.statement(s)
	}
	if r.Log.Failed() {
		return nil
	}
	return &r.theory
}

func (r *reader) statement(s *statement) {
	switch {
	case s.FCR != nil:
		r.fcrs = append(r.fcrs, &restriction{formula: r.closed(s.FCR), number: len(r.fcrs) + 1, pos: s.pos, end: s.end})
	case s.FSD != nil:
		r.readDefault(s)
	case s.Type != nil:
		r.readTyping(s)
	case s.LP != nil:
		r.readPrecedence(s)
	case s.Rule != nil:
		r.readRule(s)
	case s.Metarule != nil:
		r.readMetarule(s)
	case s.Word != nil:
		if v := r.standalone(s.Word.Category); !r.failed {
			def := grammar.Definition{Name: s.Word.Name.text, Pos: s.Word.Name.pos, End: s.end, Uses: r.uses}
			r.entries = append(r.entries, &entry{def, r.heap.Freeze(v)})
		}
	case s.Start != nil:
		r.readStart(s)
	}
}

// standalone builds a category that is in no rule. A freed feature means nothing there.
func (r *reader) standalone(c *categorySyntax) dag.Value {
	v := r.category(c)
	r.refuseHead(v)
	unmark(&r.heap, v)
	return v
}

func (r *reader) refuseHead(v dag.Value) {
	if h := r.heap.Get(v, r.headMark); h.Atom() == r.plus {
		r.fail(source.Errorf(v.At, "only a daughter of a rule can be marked H"))
	}
}

func (r *reader) readStart(s *statement) {
	if r.start != nil {
		r.fail(source.Errorf(s.pos, "a second Start").Notef(r.start.Pos, "the first is here"))
		return
	}
	r.start = &start{Definition: grammar.Definition{Name: "the start category", Pos: s.pos, End: s.end}}
	first := s.Start.Either[0].All[0].Category
	if first != nil && len(s.Start.Either) == 1 && len(s.Start.Either[0].All) == 1 && s.Start.Then == nil {
		r.testing = true
		r.start.Desc = disj.Of(r.heap.Freeze(r.standalone(first)))
	} else {
		r.start.formula = r.closed(s.Start)
		r.start.Desc = r.start.formula.desc(1, asWritten)
	}
	if r.start.Uses = r.uses; first != nil && first.Alias != nil && len(s.Start.Either) == 1 {
		r.start.Name = first.alias()
	}
}

func asWritten(pos source.Pos) source.Pos { return pos }

// A ruleStatement is a Rule as written.
type ruleStatement struct {
	label    string
	pos, end source.Pos
	index    int
	uses     []grammar.Use
}

// An idRule is an immediate dominance rule with no optional daughters, basic or derived.
type idRule struct {
	*ruleStatement
	graph *dag.Graph  // its roots are the mother and the daughters, with their marks
	via   []*metarule // that derived it, in order

	compiled  []*patrRule
	dropped   []dropped // only in a trace
	merged    bool      // a variant of it was there already
	cyclic    bool      // it has the ordering cycle
	broken    breach    // why the last variant that broke an FCR did
	unordered breach    // why the last variant with no order had none
}

func (r *reader) readRule(s *statement) {
	rule := &ruleStatement{pos: s.pos, end: s.end, index: len(r.statements)}
	if s.Rule.Label != nil {
		rule.label = s.Rule.Label.text
	}
	symbols := []dag.Value{r.category(s.Rule.Tree.Mother)}
	r.refuseHead(symbols[0])
	optional := []bool{false}
	for _, daughter := range s.Rule.Tree.Daughters {
		v := r.category(daughter.category())
		r.markNonHead(&r.heap, v)
		symbols, optional = append(symbols, v), append(optional, daughter.Optional)
	}
	if r.failed {
		return
	}
	rule.uses, r.statements = r.uses, append(r.statements, rule)
	if len(r.basic)+countChoices(optional) > r.Limits.Rules {
		r.exceed(s.pos, source.RulesFlag, r.Limits.Rules, "the rules have too many choices of daughters")
		return
	}
	withAndWithout(symbols, optional, func(present []dag.Value) {
		if !r.stopped {
			g := r.heap.Freeze(present...)
			r.basic, r.spent = append(r.basic, &idRule{ruleStatement: rule, graph: g}), 0
			r.spend(s.pos, g.Size())
		}
	})
}

// markNonHead keeps a daughter that is no head from matching the H of a metarule.
func (fs *features) markNonHead(h *dag.Heap, daughter dag.Value) {
	if !h.Get(daughter, fs.headMark).Exists() {
		h.Put(daughter, fs.headMark, dag.Atom(fs.minus, daughter.At), daughter.At)
	}
}

// powerOfTwo stops growing far above the default limit on rules.
func powerOfTwo(n int) int { return 1 << min(n, 29) }

func countChoices(optional []bool) int {
	n := 0
	for _, is := range optional {
		if is {
			n++
		}
	}
	return powerOfTwo(n)
}

// withAndWithout visits each choice of the optional symbols, the fullest first.
func withAndWithout(symbols []dag.Value, optional []bool, visit func([]dag.Value)) {
	i := slices.Index(optional, true)
	if i < 0 {
		visit(symbols)
		return
	}
	optional = slices.Clone(optional)
	optional[i] = false
	withAndWithout(symbols, optional, visit)
	withAndWithout(slices.Concat(symbols[:i], symbols[i+1:]), slices.Delete(optional, i, i+1), visit)
}

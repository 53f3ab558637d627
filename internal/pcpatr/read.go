// Package pcpatr reads the grammars (.grm) and lexicons (.lex) of SIL's PC-PATR
// into the store, so that they give the parse counts that PC-PATR 1.4.6 gives.
//
// PC-PATR has no disjunction at parse time: each combination of alternatives is
// a sense or a rule of its own, and counts as one. So disjunctions are multiplied
// out here. Optional daughters are not: a rule's equations are kept as written,
// and compiled for a choice of daughters when the parser asks for it. Priority
// unions and logical constraints are no unifications, and become a Body's Finish and Check.
//
// The notation is that of McConnel's "PC-PATR Reference Manual", after Shieber (1986),
// "An Introduction to Unification-Based Approaches to Grammar".
package pcpatr

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Options are the settings of one reading.
type Options struct {
	source.Env
	Comment string // the comment character; "" to detect it
	Lint    bool   // report every warning, and fill the store's Remarks
}

// A reader holds what the files of one grammar have in common.
type reader struct {
	Options
	warnings
	g       *grammar.Grammar
	heap    dag.Heap
	comment rune
	stored  int  // nodes and arcs
	stopped bool // a limit was reached

	names           map[string]*definition
	rules           []*rule
	start           token  // of Parameter Start symbol
	cat, lex, gloss sym.ID // as Parameters may rename them
	labels          []sym.ID
}

// A definition is what Let, Define or Constraint gives a name. They share one name space.
type definition struct {
	keyword keyword
	*grammar.Definition
	alternatives []*dag.Graph // of a template
	mappings     []mapping    // of a lexical rule
	expression   *expression  // of a constraint template
}

// Read reads grammars, then lexicons, into one store. Either list may be empty.
// It reports to the Log; after an error the store is partial.
func Read(o Options, grammars, lexicons []*source.File) *grammar.Grammar {
	r := &reader{
		Options: o,
		g:       &grammar.Grammar{},
		names:   map[string]*definition{},
		cat:     grammar.Cat, lex: sym.Of("lex"), gloss: sym.Of("gloss"),
	}
	r.heap.LastWeakWins = true
	r.g.Files = slices.Concat(grammars, lexicons)
	if !r.chooseComment(grammars, lexicons) {
		return r.g
	}
	for _, f := range grammars {
		r.readGrammar(f, len(lexicons) > 0)
	}
	r.finishRules()
	if len(grammars) > 0 {
		r.finishStart(grammars[0])
	}
	for _, f := range lexicons {
		r.readLexicon(f, len(grammars) > 0)
	}
	r.g.Dialect = dialect(r.cat)
	r.flushWarnings()
	return r.g
}

// report logs an error. Past a limit nothing more is read.
func (r *reader) report(d *source.Diagnostic) {
	r.Log.Add(d)
	r.stopped = r.stopped || d.Limit
}

// finishStart settles the start symbol, which some rule must build. After an error that rule may just be missing.
func (r *reader) finishStart(f *source.File) {
	complete := !r.Log.Failed()
	if len(r.g.Rules) == 0 {
		if complete {
			r.report(source.Errorf(f.Pos(0), "this grammar has no Rule"))
		}
		return
	}
	mothers := make([]string, len(r.g.Rules))
	for i, rule := range r.g.Rules {
		mothers[i] = categoryOf(rule.Symbols[0].Name)
	}
	name, pos := mothers[0], r.g.Rules[0].Symbols[0].Pos
	if r.start.text != "" {
		name, pos = r.start.text, r.start.pos
	}
	if complete && !slices.Contains(mothers, name) {
		r.report(source.Errorf(pos, "the start symbol %s is the left side of no rule", name).
			WithHint(sym.Suggest(name, slices.Values(mothers))))
	}
	root := r.heap.NewComplex(pos, dag.Arc{Label: r.cat, To: dag.Atom(sym.Of(name), pos)})
	r.g.Start = &grammar.Definition{Name: name, Desc: disj.Of(r.heap.Freeze(root)), Pos: pos, End: pos}
}

// keep returns a lasting copy of a path. Paths are many and short, so they share blocks.
func (r *reader) keep(path []sym.ID) dag.Path {
	if cap(r.labels)-len(r.labels) < len(path) {
		r.labels = make([]sym.ID, 0, max(len(path), 2048))
	}
	first := len(r.labels)
	r.labels = append(r.labels, path...)
	return r.labels[first:len(r.labels):len(r.labels)]
}

// Package nltk reads the grammars of the Natural Language Toolkit, .fcfg and .cfg,
// into the store, so that they have as many trees as NLTK gives them.
//
// Most of the notation is plain unification. The rest is encoded for the one unifier:
//
//   - A category's name and its gap are features. If the grammar has gaps, every
//     structure without one says so, as A must not match A/B.
//   - If the grammar has lists, every complex value has a hidden kind, as a list
//     must match neither a structure nor a list of another length.
//   - Tuples, sets and formulas, here called terms, are compared whole. So each is an
//     atom, named by its normal form. One that still has variables is a node: its kind
//     is the term with numbered holes, and its features are what is in the holes.
//   - A term that a rule works out is a variable, which the rule's last step fills.
//
// See Bird, Klein and Loper (2009), "Natural Language Processing with Python", chapters 9 and 10.
package nltk

import (
	"path/filepath"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Read reads files as one grammar, and reports to env.Log. Those named .cfg have no features.
func Read(env source.Env, files ...*source.File) *grammar.Grammar {
	var d devices
	for {
		r := newReader(env.Limits, d)
		for _, f := range files {
			r.file(f)
		}
		if r.noteMixedTruth(); r.needs == d {
			g := r.finish(files)
			env.Log.Add(r.diagnostics)
			return g
		}
		d = r.needs
	}
}

// devices are the parts of the encoding that only some grammars need. They cost
// time or clarity, so reading starts with none, and starts again when it finds a need.
type devices struct {
	gaps         bool // every structure has a slash
	kinds        bool // every complex value has a kind
	numericTruth bool // True and False are the atoms 1 and 0, not + and -
	ownCat       bool // the grammar has a feature called cat, so ours is *type*
	ownSlash     bool // and likewise *slash*
}

// A reader is one pass over the files.
type reader struct {
	*encoding
	scanner
	needs       devices
	g           *grammar.Grammar
	diagnostics source.Diagnostics
	featureless bool // the file is a .cfg
	scouting    bool // see scout.go

	heap     dag.Heap
	arcs     []dag.Arc // of the structures that are open
	features map[string]*feature
	words    map[string]sym.ID // the atoms of bare words
	names    map[string]sym.ID
	members  feature // stands for every place in a list or term
	types    feature
	slashes  feature

	production
	symbols    []sym.ID // X0, X1, ...
	seen       map[uint64][]*written
	kept       []*written                   // the rules or, of a scout, all that the line has
	first      *grammar.Definition          // the first production's mother
	openStarts map[*grammar.Definition]bool // those with a term that has holes
	worksOut   bool                         // some term has a variable
	structure  bool                         // some file has features
}

func newReader(limits source.Limits, d devices) *reader {
	r := &reader{
		encoding: newEncoding(limits, d), needs: d, g: &grammar.Grammar{},
		features: map[string]*feature{}, words: map[string]sym.ID{}, names: map[string]sym.ID{},
		seen: map[uint64][]*written{}, openStarts: map[*grammar.Definition]bool{},
	}
	r.types.label, r.slashes.label = r.cat, r.slash
	return r
}

func (r *reader) file(f *source.File) {
	r.featureless = strings.EqualFold(filepath.Ext(f.Name), ".cfg")
	r.structure = r.structure || !r.featureless
	if len(f.Text) > 64<<10 {
		r.readScouted(f)
		return
	}
	for line := range logicalLines(f) {
		if r.stopped() {
			return
		}
		r.read(line)
	}
}

// stopped reports whether this pass has found a new need, or reached a limit.
func (r *reader) stopped() bool {
	return r.needs != r.devices || len(r.diagnostics) > 0 && r.diagnostics[len(r.diagnostics)-1].Limit
}

func (r *reader) read(line scanner) {
	r.scanner = line
	if err := catch(r.line); err != nil {
		r.diagnostics = append(r.diagnostics, err)
	}
}

func (r *reader) line() {
	r.heap.Undo(dag.Mark{})
	r.arcs = r.arcs[:0]
	r.production.reset()
	if r.eat("%") {
		r.inTurn()
		r.directive()
	} else {
		r.productions()
	}
}

func (r *reader) directive() {
	r.skipSpace()
	at := r.pos()
	if name := r.run(letter); !strings.EqualFold(name, "start") {
		err := source.Errorf(at, "unknown directive %q: the only one is %% start", name)
		if strings.EqualFold(name, "include") {
			err.Hint = "name the other file with --load"
		}
		panic(err)
	}
	r.skipSpace()
	start := r.symbol()
	if r.skipSpace(); !r.done() {
		r.expected("the end of the line after the start category")
	}
	r.g.Start = r.startOf(start)
}

func (r *reader) finish(files []*source.File) *grammar.Grammar {
	g := r.g
	g.Files = files
	if g.Start == nil {
		g.Start = r.first
	}
	if r.first == nil && !r.diagnostics.HasErrors() {
		r.diagnostics = append(r.diagnostics, source.Errorf(files[0].Pos(0), "this grammar has no productions"))
	}
	if r.openStarts[g.Start] {
		g.Remarks = append(g.Remarks, source.Warnf(g.Start.Pos, "open-start", "the start has a formula, tuple or set with variables, which no parse can equal").
			WithHint("name the start without it, as in % start "+g.Start.Name))
	}
	for _, w := range r.kept {
		body := grammar.Body{Desc: w.desc}
		if r.worksOut && w.variable {
			body.Finish = workOut{r.encoding}
		}
		w.rule.Bodies = grammar.Fixed(body)
	}
	g.Dialect = grammar.Dialect{Category: dag.Path{r.cat}, Label: r.encoding.label, Present: r.present, ValueText: r.valueText, FinishHasLimits: true}
	if g.Dialect.EveryWayCounts = !r.structure; r.structure {
		g.Dialect.SameTree, g.Dialect.SameEdge = r.sameTree, r.sameEdge
	}
	return g
}

// catch runs a step that gives up by panicking with a diagnostic, and returns that.
func catch(step func()) (err *source.Diagnostic) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *source.Diagnostic:
			err = cause
		default:
			panic(cause)
		}
	}()
	step()
	return nil
}

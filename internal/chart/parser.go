// Package chart parses with any grammar in the store, into a packed forest.
//
// An edge is a span and an item: a finished category, or a rule that still
// awaits daughters. Items are hash-consed, and finished daughters are dropped
// from them, so equal edges pack and what one item makes of another is worked
// out once for all sentences and workers. Disjunctions stay packed in the items:
// steps 1 and 2 run on active ones, and step 3 on complete ones.
//
// Items keep no provenance, as they come from whichever sentence met them first.
// Trees and explanations are unified afresh from the rules and entries as written.
//
// See Kasper (1987), "A Unification Method for Disjunctive Feature Descriptions", section 6.
package chart

import (
	"sync"
	"sync/atomic"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Parser is a compiled grammar. Any number of goroutines may use it at once.
type Parser struct {
	Grammar *grammar.Grammar
	// Warnings names the rules and entries that are inconsistent, and so are never used.
	Warnings source.Diagnostics

	limits       source.Limits
	categoryPath dag.Path
	rules        []*rule
	empties      []*expansion // those with no daughters
	orders       []*order
	lexicon      lexicon
	terminals    []*word // the words that rules mention
	quick        quickCheck
	classes      slotClasses
	corners      func() *corners
	wordLabels   func() map[sym.ID]map[sym.ID]bool

	memo    atomic.Pointer[memo]
	lenient atomic.Pointer[memo] // for parses that forgive a fault
	workers sync.Pool
	turn    sync.Mutex // held while a very large chart is built
}

// New compiles a grammar.
func New(g *grammar.Grammar, limits source.Limits) (*Parser, error) {
	if g.Start == nil {
		return nil, source.Errorf(0, "the grammar has no rules and no Start, so nothing is a sentence")
	}
	p := &Parser{Grammar: g, limits: limits, categoryPath: g.Dialect.CategoryPath()}
	p.corners, p.wordLabels = sync.OnceValue(p.findCorners), sync.OnceValue(p.findWordLabels)
	w := p.worker()
	defer w.release()
	if err := w.compileOrders(); err != nil {
		return nil, err
	}
	p.indexWords()
	if err := w.compileRules(); err != nil {
		return nil, err
	}
	return p, nil
}

// Parse finds all parses of a sentence. Words are split at white space and matched
// exactly or, if loose, whatever their case and the sentence's final punctuation.
// An unknown word is no error: see Forest.Unknown.
func (p *Parser) Parse(sentence string, loose bool) (*Forest, error) {
	var best *Forest
	for _, words := range splits(sentence, loose) {
		f, err := p.parseInTurn(words, loose)
		if err != nil || f.Parsed() {
			return f, err
		}
		if best == nil || len(f.Unknown) < len(best.Unknown) {
			best = f
		}
	}
	return best, nil
}

// predicts reports whether parsing must go by prediction. Without empty rules that changes no parse.
func (p *Parser) predicts() bool { return p.Grammar.Dialect.LeftCorner && len(p.empties) > 0 }

func (w *worker) parse(words []string, loose bool) (*Forest, error) {
	f := &Forest{Words: words, parser: w.Parser, loose: loose}
	if f.tokens, f.Unknown = w.scan(words, loose); len(f.Unknown) > 0 {
		return f, nil
	}
	if w.predicts() {
		w.fillPredicting(f.tokens)
	} else {
		w.fill(f.tokens)
	}
	if w.err == nil {
		w.harvest(f)
	}
	return f, w.err
}

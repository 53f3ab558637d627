package chart

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A worker is the scratch space for one job at a time.
type worker struct {
	*Parser
	chart
	memo  *memo
	state disj.State
	roots []dag.Value
	err   error // the first limit reached, or a rule that would not compile

	limits source.Limits

	everything bool // build even the phrases that can be part of no parse

	// See forgive.go:
	forgiving bool
	missing   *item // stands in for a daughter that is not there, if that is forgiven too
}

// worker returns an idle worker, which must be released.
func (p *Parser) worker() *worker {
	w, _ := p.workers.Get().(*worker)
	if w == nil {
		w = &worker{Parser: p}
		w.state.LastWeakWins = p.Grammar.Dialect.LastWeakWins
	}
	w.memo, w.limits, w.err, w.everything, w.forgiving, w.missing = p.current(&p.memo), p.limits, nil, false, false, nil
	return w
}

func (w *worker) release() {
	w.memo = nil
	w.chart.reset()
	w.workers.Put(w)
}

func (w *worker) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// blank empties the worker's heap.
func (w *worker) blank() *disj.State {
	w.state.Undo(disj.Mark{})
	return &w.state
}

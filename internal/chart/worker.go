package chart

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// A worker is the scratch space for one job at a time.
type worker struct {
	*Parser
	chart
	memo  *memo
	state disj.State
	roots []dag.Value
	err   error // the first limit reached, or a rule that would not compile

	forgiving bool // see forgive.go
}

// worker returns an idle worker, which must be released.
func (p *Parser) worker() *worker {
	w, _ := p.workers.Get().(*worker)
	if w == nil {
		w = &worker{Parser: p}
		w.state.LastWeakWins = p.Grammar.Dialect.LastWeakWins
	}
	if full := p.memo.Load(); full.bytes.Load() > memoBytes {
		p.memo.CompareAndSwap(full, new(memo))
	}
	w.memo, w.err, w.forgiving = p.memo.Load(), nil, false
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

package chart

import (
	"cmp"
	"iter"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/parallel"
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

	// See why_forgive.go:
	forgiving bool
	missing   *item // stands in for a daughter that is not there, if that is forgiven too
}

// worker returns an idle worker, which must be released.
func (p *Parser) worker() *worker {
	w, _ := p.workers.Get().(*worker)
	if w == nil {
		w = p.newWorker()
	}
	w.memo, w.limits, w.err, w.everything, w.forgiving, w.missing = p.current(&p.memo), p.limits, nil, false, false, nil
	return w
}

func (p *Parser) newWorker() *worker {
	w := &worker{Parser: p, limits: p.limits}
	w.state.LastWeakWins = p.Grammar.Dialect.LastWeakWins
	return w
}

// each calls do for 0 to n-1, on all cores if they are many. It returns the first error that do gives its worker.
func (p *Parser) each(n int, do func(w *worker, i int)) error {
	const batch = 16
	errs := make([]error, n/batch+1)
	parallel.Share(n, batch, n/(4*batch)+1, func(mine iter.Seq[int]) {
		w := p.worker()
		defer w.release()
		for i := range mine {
			if do(w, i); w.err != nil {
				errs[i/batch] = w.err
				return
			}
		}
	})
	return cmp.Or(errs...)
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

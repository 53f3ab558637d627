package chart

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// projectIfSmall is project for a value that could be read at a glance. For any other it returns nil, and soon.
func (w *worker) projectIfSmall(v dag.Value) *disj.Desc {
	const mostArcs, mostSolutions = 48, 64
	s, arcs := &w.state, 0
	s.Walk([]dag.Value{v}, func(v dag.Value) bool {
		arcs += len(s.Arcs(v))
		return arcs <= mostArcs
	})
	if arcs > mostArcs {
		return nil
	}
	defer func(solutions int) { w.limits.Solutions = solutions }(w.limits.Solutions)
	w.limits.Solutions = mostSolutions
	d, err := w.project(v)
	if err != nil {
		return nil
	}
	return d
}

package chart

import "fsgram/internal/dag"

func (w *worker) placeForgiving(next *item, params []dag.Value, i int, child *item) bool {
	return false
}

package chart

import "slices"

// An outline is a draft without its children, so it is the same whichever readings of the words
// led to it. Parsing bottom up, outlines only find the choices of daughters that the words could
// fit. Each of those is then begun like any other rule, and its edges pack as usual.
type outline struct {
	next    *item // nil if no daughter can follow
	symbols []int // those found, in written order
}

// extendOutline is combine for the slot of a draft.
func (w *worker) extendOutline(start int32, at *slot, child found) {
	w.exert(effortPerEdge, at)
	o := w.outline(at, at.of.faults+child.item.faults)
	if o.next != nil {
		w.addOnce(o.next, start, child.end, nil)
	}
	r := at.rule()
	if r.confined[rightMargin] && !w.everything && int(child.end) < len(w.ahead)-1 {
		return
	}
	for _, x := range w.expansions(r, o.symbols) {
		w.addOnce(x.first, start, start, x)
	}
}

// addOnce adds an edge whose derivations do not matter.
func (w *worker) addOnce(it *item, start, end int32, by *expansion) {
	if *w.lookUp(it, start, end, w.round) == 0 {
		w.add(it, start, end, backlink{by: by})
	}
}

// outline returns what filling a slot leads to.
func (w *worker) outline(at *slot, faults int32) outline {
	r := at.of.draft.rule
	symbols := append(slices.Clone(at.of.draft.symbols), int(at.symbol))
	slices.Sort(symbols)
	key := keyOf(append(slices.Clip(symbols), int(faults)))
	r.lock.Lock()
	o, known := r.outlines[key]
	r.lock.Unlock()
	if known {
		return o
	}
	hash := mix(uint64(r.number), uint64(faults))
	for _, symbol := range symbols {
		hash = mix(hash, uint64(symbol))
	}
	o = outline{(&draft{rule: r, symbols: symbols}).item(hash, faults), symbols}
	r.lock.Lock()
	defer r.lock.Unlock()
	if earlier, known := r.outlines[key]; known {
		return earlier
	}
	r.outlines[key] = o
	return o
}

package chart

// fill builds every phrase, bottom up. It takes the starting positions from right
// to left, so that all which could continue a rule is known before the rule is begun.
func (w *worker) fill(tokens [][]token) {
	w.begin(len(tokens))
	w.ahead = w.classes.perPosition(len(tokens))
	if w.forgiving {
		w.flawless, w.nearAhead = w.classes.perPosition(len(tokens)), w.classes.perPosition(len(tokens))
	}
	var waiting []int32                      // active edges with no words yet
	awaited := newBitset(len(w.classes.all)) // the classes of their slots
	for start := int32(len(tokens) - 1); start >= 0; start-- {
		id := int32(len(w.edges))
		w.addTokens(start, tokens[start])
		for _, x := range w.empties {
			if it := w.empty(x); it != nil {
				w.add(it, start, start, backlink{by: x})
			}
		}
		if w.missing != nil {
			w.add(w.missing, start, start, backlink{})
			w.add(w.missing, start, min(start+1, int32(len(tokens)-1)), backlink{})
		}
		clear(awaited)
		for waiting = waiting[:0]; int(id) < len(w.edges) && w.err == nil; id++ {
			it, end := w.edges[id].item, w.edges[id].end
			if !it.complete() {
				if w.extend(id, nil); end == start {
					waiting = append(waiting, id)
					for i := range it.slots {
						awaited.add(it.slots[i].class)
					}
				}
				continue
			}
			if it.faults > 0 && end == start && it != w.missing {
				continue // a fault with no words explains nothing
			}
			child := found{it, id, end}
			w.complete[start] = append(w.complete[start], child)
			w.ahead[start].addAll(it.fits)
			if w.forgiving {
				w.beginForgiving(start, child)
			} else {
				w.beginRules(start, child)
			}
			if len(waiting) > 0 && (awaited.meets(it.fits) || awaited.meets(it.nearFits)) {
				for _, active := range waiting {
					w.extend(active, []found{child})
				}
			}
		}
	}
}

func (w *worker) beginRules(start int32, child found) {
	for _, s := range child.item.starts {
		if w.mayGoOn(s, start, child.end) {
			w.offer(start, 0, s, child)
		}
	}
}

// extend offers complete edges to an active one that ends where they start: just some, or else all that there are.
func (w *worker) extend(active int32, some []found) {
	it, start, end := w.edges[active].item, w.edges[active].start, w.edges[active].end
	for i := range it.slots {
		s, children := &it.slots[i], some
		if some == nil {
			children = w.candidates(end, s.class, end > start)
		}
		w.exert(len(children), s)
		for _, child := range children {
			if w.err != nil {
				return
			}
			if w.forgiving && w.mayForgive(s, start, child) || !w.forgiving && s.admits(child.item) && w.mayGoOn(s, start, child.end) {
				w.offer(start, active, s, child)
			}
		}
	}
}

// candidates returns the complete edges at a position, less those that cannot fill
// a class of slots if they are many and all there. Otherwise one long list would be read again and again.
func (c *chart) candidates(at, class int32, allThere bool) []found {
	const few = 256
	all := c.complete[at]
	if len(all) <= few || !allThere {
		return all
	}
	fitting, known := c.byClass[[2]int32{at, class}]
	if !known {
		for _, child := range all {
			if it := child.item; it.fits.has(class) || it.nearFits != nil && it.nearFits.has(class) {
				fitting = append(fitting, child)
			}
		}
		if c.byClass == nil {
			c.byClass = map[[2]int32][]found{}
		}
		c.byClass[[2]int32{at, class}] = fitting
	}
	return fitting
}

// offer is combine, but with outlines in the place of drafts.
func (w *worker) offer(start, prev int32, s *slot, child found) {
	switch {
	case s.of.draft != nil:
		w.extendOutline(start, s, child)
	case s.of.found == 0:
		w.combine(start, 0, s, child)
	default:
		w.combine(start, prev, s, child)
	}
}

// mayGoOn reports whether a rule could be of use if a slot were filled up to end.
func (w *worker) mayGoOn(s *slot, start, end int32) bool {
	if len(s.then) > 0 && end != start && !w.ahead[end].hasAny(s.then) {
		return false
	}
	x := s.of.by
	if w.everything {
		return true
	} else if x == nil {
		return start == 0 || !s.rule().confined[leftMargin]
	}
	return (start == 0 || !x.confined[leftMargin]) && (len(s.then) > 0 || int(end) == len(w.ahead)-1 || !x.confined[rightMargin])
}

package chart

import "slices"

// A chart holds the edges of one sentence. They refer to each other by number, and 0 is none.
type chart struct {
	edges []edge
	links []backlink
	table []int32 // open addressing, by item and span
	items map[*item]struct{}
	tally

	// round keeps apart the edges that end in different empty phrases, where that matters; see predict.go.
	round    int32
	complete [][]found            // by start
	ahead    []bitset             // by start: the classes that some complete edge there fits
	byClass  map[[2]int32][]found // by start and class; see candidates
	// When forgiving, the same for the edges with no fault, and the classes that those nearly fit.
	flawless, nearAhead []bitset
}

type edge struct {
	item       *item
	start, end int32
	round      int32
	last       int32 // its newest link
	node       int32 // its number in the forest, if any
	// In its first derivation: the complete edge below with the same span, and whether a rule is used thrice down that chain.
	below   int32
	regrown bool
	rule    *rule
}

// A backlink is one way to an edge: an entry, an empty rule, or a child added to an active edge or to a rule's beginning.
type backlink struct {
	by          *expansion
	prev, child int32
	older       int32
	symbol      int32 // that the child is; with no child, the number of the entry from 1
}

// A found is a complete edge, laid out for scanning.
type found struct {
	item      *item
	edge, end int32
}

// reset empties the chart, letting go of its items.
func (c *chart) reset() {
	clear(c.edges)
	clear(c.links)
	clear(c.items)
	for i := range c.complete {
		clear(c.complete[i])
		c.complete[i] = c.complete[i][:0]
	}
	*c = chart{edges: c.edges[:0], links: c.links[:0], table: c.table[:0], items: c.items, complete: c.complete[:0]}
}

// begin prepares the chart for so many positions.
func (w *worker) begin(positions int) {
	c := &w.chart
	c.reset()
	c.edges, c.links = append(c.edges, edge{}), append(c.links, backlink{})
	c.rehash(1024)
	c.complete = slices.Grow(c.complete, positions)[:positions]
	if c.items == nil {
		c.items = map[*item]struct{}{}
	}
}

func (c *chart) rehash(size int) {
	c.table = append(c.table[:0], make([]int32, size)...)
	for id := 1; id < len(c.edges); id++ {
		e := &c.edges[id]
		*c.lookUp(e.item, e.start, e.end, e.round) = int32(id)
	}
}

func (c *chart) lookUp(it *item, start, end, round int32) *int32 {
	mask := uint64(len(c.table) - 1)
	for i := mix(it.hash, uint64(start)<<20+uint64(end)); ; i++ {
		place := &c.table[i&mask]
		if e := &c.edges[*place]; *place == 0 || e.item == it && e.start == start && e.end == end && e.round == round {
			return place
		}
	}
}

// firstLink returns the way by which an edge was made. Such links form no cycle.
func (c *chart) firstLink(id int32) *backlink {
	l := &c.links[c.edges[id].last]
	for l.older != 0 {
		l = &c.links[l.older]
	}
	return l
}

// add records a way to an edge, and makes the edge if it is new.
func (w *worker) add(it *item, start, end int32, l backlink) {
	c := &w.chart
	place := c.lookUp(it, start, end, c.round)
	id := *place
	if id == 0 {
		id = int32(len(c.edges))
		*place, c.edges = id, append(c.edges, edge{item: it, start: start, end: end, round: c.round})
		if 2*len(c.edges) > len(c.table) {
			c.rehash(4 * len(c.table))
		}
		w.charge(&c.edges[id], &l)
	}
	e := &c.edges[id]
	l.older, e.last = e.last, int32(len(c.links))
	c.links = append(c.links, l)
}

// addTokens adds the edges for words that start at a position.
func (w *worker) addTokens(start int32, tokens []token) {
	for _, t := range tokens {
		if t.terminal != nil {
			w.add(t.terminal, start, t.end, backlink{})
		}
		for _, e := range t.entries {
			if it := w.category(e); it != nil {
				w.add(it, start, t.end, backlink{symbol: e.number})
			}
		}
	}
}

// combine puts a child in a slot that admits it. prev is the slot's edge, or 0 at a rule's beginning.
func (w *worker) combine(start, prev int32, s *slot, child found) {
	w.exert(effortOfLink, s)
	for _, next := range w.advance(s, child.item) {
		w.add(next.item, start, child.end, backlink{by: next.by, prev: prev, child: child.edge, symbol: s.symbol})
	}
}

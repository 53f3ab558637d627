package chart

import (
	"fsgram/internal/source"
)

// A chart holds the edges of one sentence. They refer to each other by number, and 0 is none.
type chart struct {
	edges []edge
	links []backlink
	table []int32 // open addressing, by item and span

	weight  int // the edges, with large ones counting for more
	regrown int // nodes and arcs in edges that a rule built over its own result
	drafts  int
	// round keeps apart the edges that end in different empty phrases, where that matters; see predict.go.
	round    int32
	complete [][]found // by start
	ahead    []bitset  // by start: the classes that some complete edge there fits
	// When forgiving, the same for the edges with no fault, and the classes that those nearly fit.
	flawless, nearAhead []bitset
}

type edge struct {
	item       *item
	start, end int32
	round      int32
	last       int32 // its newest link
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
	for i := range c.complete {
		clear(c.complete[i])
		c.complete[i] = c.complete[i][:0]
	}
	*c = chart{edges: c.edges[:0], links: c.links[:0], table: c.table[:0], complete: c.complete[:0]}
}

// begin prepares the chart for so many positions.
func (w *worker) begin(positions int) {
	c := &w.chart
	c.reset()
	c.edges, c.links = append(c.edges, edge{}), append(c.links, backlink{})
	c.rehash(1024)
	if positions > cap(c.complete) {
		c.complete = make([][]found, positions)
	}
	c.complete = c.complete[:positions]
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
	if c.links = append(c.links, l); len(c.links)/linksPerEdge > w.limits.Edges {
		w.fail(w.tooManyEdges(e.rule))
	}
}

// For the limit on edges, these many links or nodes and arcs count as one more edge.
const (
	linksPerEdge = 3
	sizePerEdge  = 16
)

// charge holds a new edge against the limits.
func (w *worker) charge(e *edge, l *backlink) {
	c := &w.chart
	if l.by != nil {
		e.rule = l.by.rule
	} else if d := e.item.draft; d != nil {
		if e.rule, c.drafts = d.rule, c.drafts+1; c.drafts > w.limits.Rules {
			w.fail(w.tooManyChoices(e.rule))
		}
	}
	if c.weight += 1 + int(e.item.size)/sizePerEdge; c.weight > w.limits.Edges {
		w.fail(w.tooManyEdges(e.rule))
	}
	prev, child := &c.edges[l.prev], &c.edges[l.child]
	if l.child != 0 && child.start == e.start && child.end == e.end {
		e.below, e.regrown = l.child, child.regrown
	}
	if l.prev != 0 && prev.end == e.end && !e.regrown && (e.below == 0 || prev.below > e.below) {
		e.below, e.regrown = prev.below, prev.regrown
	}
	uses := 0
	for below := e.below; below != 0 && uses < 2 && e.item.complete(); below = c.edges[below].below {
		if c.edges[below].rule == e.rule {
			uses++
		}
	}
	if e.regrown = e.regrown || uses == 2; e.regrown {
		if c.regrown += sizePerEdge + int(e.item.size); c.regrown > w.limits.Nodes && uses == 2 {
			w.fail(source.Exceeded(e.rule.Pos, source.NodesFlag, w.limits.Nodes,
				"the rule "+e.rule.Title()+" applies to its own result again and again, and builds too many nodes").
				WithHint("a rule that adds no word must not make its mother larger than its daughter"))
		}
	}
}

func (p *Parser) tooManyEdges(r *rule) error {
	if r == nil {
		return source.Exceeded(0, source.EdgesFlag, p.limits.Edges, "the chart has too many edges")
	}
	return source.Exceeded(r.Pos, source.EdgesFlag, p.limits.Edges, "the chart has too many edges, the last from the rule "+r.Title())
}

func (p *Parser) tooManyChoices(r *rule) error {
	return source.Exceeded(r.Pos, source.RulesFlag, p.limits.Rules, "the words fit too many choices of the daughters of "+r.Title())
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
	for _, next := range w.advance(s, child.item) {
		w.add(next.item, start, child.end, backlink{by: next.by, prev: prev, child: child.edge, symbol: s.symbol})
	}
}

package chart

import (
	"runtime"

	"fsgram/internal/source"
)

// The limit on edges bounds both the weight of a chart, which follows its memory, and the
// effort of filling it. Neither depends on what the memo holds, so a sentence fares the same in any run.
const (
	weightOfItem = 3  // on top of the first edge that has it
	sizePerEdge  = 16 // nodes and arcs

	effortPerEdge = 256 // quick checks
	effortOfLink  = effortPerEdge / 3
)

// A tally is what one chart has used of the limits.
type tally struct {
	weight, effort int
	regrown        int // nodes and arcs in edges that a rule built over its own result
	drafts         int
	full           bool // the limit on edges is reached
}

// weigh adds to the chart's weight, on behalf of a rule or nil.
func (w *worker) weigh(edges int, r *rule) {
	if w.weight += edges; w.weight > w.limits.Edges {
		w.overflow(r)
	}
}

// exert adds to the effort spent on a slot.
func (w *worker) exert(effort int, s *slot) {
	if w.effort += effort; w.effort/effortPerEdge > w.limits.Edges {
		w.overflow(s.rule())
	}
}

func (w *worker) overflow(r *rule) {
	if w.err == nil {
		w.err, w.full = w.tooManyEdges(r), true
	}
}

// weight is what an item counts for in a chart, besides its edges.
func (it *item) weight() int { return weightOfItem + len(it.slots) + 2*int(it.size)/sizePerEdge }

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
	met := len(c.items)
	if c.items[e.item] = struct{}{}; len(c.items) > met {
		c.weight += e.item.weight()
	}
	w.weigh(1, e.rule)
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

// parseInTurn is parse, but so that all workers together need little more memory than one.
// A sentence that outgrows its share of the limit begins again, when no other such is under way.
func (p *Parser) parseInTurn(words []string, loose bool) (*Forest, error) {
	w := p.worker()
	w.limits.Edges = min(p.limits.Edges, source.DefaultLimits().Edges/max(8, runtime.GOMAXPROCS(0)))
	f, err := w.parse(words, loose)
	outgrown := w.full && w.limits.Edges < p.limits.Edges
	if w.release(); !outgrown {
		return f, err
	}
	p.turn.Lock()
	defer p.turn.Unlock()
	w = p.newWorker() // whose chart is too large to keep
	w.memo = p.newMemo(8 * memoBuckets)
	return w.parse(words, loose)
}

package pcpatr

import (
	"fmt"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A product multiplies items out, left to right. While there is just one
// alternative, which is the usual case, that stays in the heap.
type product struct {
	h      *dag.Heap
	limits *source.Limits
	base   dag.Mark
	root   dag.Value    // of the one alternative
	graphs []*dag.Graph // or several
}

// Multiples of the limits on one description and on solutions.
const (
	sizeFactor  = 10  // the size of all the alternatives of a product
	totalFactor = 20  // the size of all that is stored
	workFactor  = 100 // the combinations that one step may try
)

// store accounts for a graph that is kept, as a short file can ask for many large ones.
func (r *reader) store(pos source.Pos, g *dag.Graph) *disj.Desc {
	if r.stored += g.Size(); r.stored/totalFactor > r.Limits.Nodes && !r.stopped {
		r.report(source.Exceeded(pos, source.NodesFlag, r.Limits.Nodes,
			fmt.Sprintf("by here these files multiply out to %d times the nodes allowed in one description", totalFactor)))
	}
	return &disj.Desc{Definite: g, Pos: pos}
}

// newProduct starts from NIL, on top of what the heap holds.
func (r *reader) newProduct(at source.Pos) product {
	base := r.heap.Mark()
	return product{h: &r.heap, limits: &r.Limits, base: base, root: r.heap.New(at)}
}

// times unifies an item into every alternative, and drops the combinations that clash.
// If all do, it leaves the product as it was and returns the first clash. The error is a limit.
func (p *product) times(it *item) (*dag.Clash, *source.Diagnostic) {
	h := p.h
	if p.graphs == nil && it.ways() == 1 {
		if limit := p.checkRoom(it); limit != nil {
			return nil, limit
		}
		m := h.Mark()
		if !it.apply(h, p.root, 0) {
			defer h.Undo(m)
			return h.Clash(p.root), nil
		}
		if it.choice == nil {
			return nil, nil
		}
		return nil, p.checkSize(it.pos)
	}
	if max(len(p.graphs), 1)*it.ways()/workFactor > p.limits.Solutions {
		return nil, tooMany(it.pos, p.limits)
	}
	var clash *dag.Clash
	kept := collection{limits: p.limits}
	for root := range p.each {
		m := h.Mark()
		for way := range it.ways() {
			if it.apply(h, root, way) {
				if err := kept.add(it.pos, h.Freeze(root)); err != nil {
					return nil, err
				}
			} else if clash == nil && kept.graphs == nil {
				clash = h.Clash(root)
			}
			h.Undo(m)
		}
	}
	if kept.graphs == nil {
		return clash, nil
	}
	p.set(kept.graphs)
	return nil, nil
}

// checkRoom refuses a very large item before it is loaded, which would take twice the memory of the limit.
func (p *product) checkRoom(it *item) *source.Diagnostic {
	if it.choice == nil {
		return nil
	}
	if size := it.alternatives[0].Size(); size > p.limits.Nodes/2 && p.h.Size()+size > p.limits.Nodes {
		return tooLarge(it.pos, p.limits)
	}
	return nil
}

// checkSize keeps templates from doubling without end.
func (p *product) checkSize(pos source.Pos) *source.Diagnostic {
	// The heap has garbage too, so its own size only tells when to look closer.
	if p.h.Nodes() > p.limits.Nodes/2 || p.h.Size() > sizeFactor*p.limits.Nodes {
		if p.h.Nodes() > p.limits.Nodes || p.h.Peek(p.root).Size() > p.limits.Nodes {
			return tooLarge(pos, p.limits)
		}
	}
	return nil
}

func (p *product) set(graphs []*dag.Graph) {
	p.h.Undo(p.base)
	if p.graphs = graphs; len(graphs) == 1 {
		p.root, p.graphs = p.h.Load(graphs[0]).Root(0), nil
	}
}

// each yields the root of each alternative in turn, in the heap.
func (p *product) each(yield func(dag.Value) bool) {
	if p.graphs == nil {
		yield(p.root)
	}
	for _, g := range p.graphs {
		p.h.Undo(p.base)
		if !yield(p.h.Load(g).Root(0)) {
			return
		}
	}
}

// finish returns the alternatives, and leaves the heap as the product found it.
func (p *product) finish() []*dag.Graph {
	if p.graphs == nil {
		p.graphs = []*dag.Graph{p.h.Freeze(p.root)}
	}
	p.h.Undo(p.base)
	return p.graphs
}

// A collection is a list of alternatives within the limits.
type collection struct {
	limits *source.Limits
	graphs []*dag.Graph
	size   int
}

func (c *collection) add(pos source.Pos, graphs ...*dag.Graph) *source.Diagnostic {
	for _, g := range graphs {
		c.graphs, c.size = append(c.graphs, g), c.size+g.Size()
		if len(c.graphs) > c.limits.Solutions {
			return tooMany(pos, c.limits)
		}
		if g.Size() > c.limits.Nodes || c.size/sizeFactor > c.limits.Nodes {
			return tooLarge(pos, c.limits)
		}
	}
	return nil
}

func tooMany(pos source.Pos, limits *source.Limits) *source.Diagnostic {
	return source.Exceeded(pos, source.SolutionsFlag, limits.Solutions, "this multiplies out to too many alternatives").
		WithHint("PC-PATR counts each combination of alternatives as a sense of its own, so they cannot stay packed")
}

func tooLarge(pos source.Pos, limits *source.Limits) *source.Diagnostic {
	return source.Exceeded(pos, source.NodesFlag, limits.Nodes, "this multiplies out to too many nodes")
}

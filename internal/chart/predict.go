package chart

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// corners says which categories can begin which, by their names alone. The zero name is any category.
type corners struct {
	number  map[sym.ID]int32
	below   []bitset // by number: what can be its first daughter, at any depth, and itself
	mothers []int32  // by rule
}

func (c *corners) of(name sym.ID) int32 { return c.number[name] }

func categoryName(name string) sym.ID {
	if name == "" {
		return 0
	}
	return sym.Of(name)
}

func (p *Parser) findCorners() *corners {
	c := &corners{number: map[sym.ID]int32{0: 0}}
	for _, r := range p.rules {
		for _, name := range r.categories {
			if name != 0 && c.number[name] == 0 {
				c.number[name] = int32(len(c.number))
			}
		}
	}
	firsts := make([][]int32, len(c.number))
	var always []int32 // a rule for any category may always be begun
	for _, r := range p.rules {
		mother := c.of(r.categories[0])
		c.mothers = append(c.mothers, mother)
		for _, first := range r.firsts {
			for i := range first.slots {
				if daughter := c.awaited(&first.slots[i]); mother == 0 {
					always = append(always, daughter)
				} else {
					firsts[mother] = append(firsts[mother], daughter)
				}
			}
		}
	}
	for top := range firsts {
		below := newBitset(len(firsts))
		for queue := append([]int32{int32(top)}, always...); len(queue) > 0; queue = queue[1:] {
			if !below.has(queue[0]) {
				below.add(queue[0])
				queue = append(queue, firsts[queue[0]]...)
			}
		}
		c.below = append(c.below, below)
	}
	return c
}

func (c *corners) awaited(s *slot) int32 {
	return c.of(s.rule().categories[s.symbol])
}

// A predictor fills the chart from left to right as PC-PATR does, building a phrase only where its
// category is predicted. Its order of work matters, as an empty phrase is offered just once.
type predictor struct {
	*worker
	*corners
	predicted []bitset  // by position
	waiting   [][]int32 // by position: the active edges that end there
	next      int32     // the first edge not yet worked on
}

func (w *worker) fillPredicting(tokens [][]token) {
	w.begin(len(tokens))
	p := predictor{worker: w, corners: w.corners(), waiting: make([][]int32, len(tokens)), next: 1}
	for range tokens {
		p.predicted = append(p.predicted, newBitset(len(p.below)))
	}
	start := w.Grammar.Start.Desc
	p.predicted[0].addAll(p.below[p.nameOf(start.Definite, start.Root())])
	for at := range tokens {
		if at > 0 && len(p.waiting[at]) == 0 {
			continue
		}
		p.addEmpties(int32(at))
		w.round = 0
		w.addTokens(int32(at), tokens[at])
		p.work()
	}
}

func (p *predictor) nameOf(g *dag.Graph, v dag.Value) int32 {
	return p.of(g.Get(v, p.categoryPath...).Atom())
}

func (p *predictor) expects(r *rule, at int32) bool {
	mother := p.mothers[r.number]
	return mother == 0 || p.predicted[at].has(mother) || p.predicted[at].has(0)
}

// addEmpties uses each empty rule once, when its category comes to be predicted, the last rule first.
func (p *predictor) addEmpties(at int32) {
	used := make([]bool, len(p.empties))
	for again := true; again; {
		again = false
		for i, x := range slices.Backward(p.empties) {
			if used[i] || !p.expects(x.rule, at) {
				continue
			}
			used[i], again = true, true
			if it := p.empty(x); it != nil {
				p.round = int32(i + 1)
				p.add(it, at, at, backlink{by: x})
				p.work()
			}
		}
	}
}

// work takes up the new edges.
func (p *predictor) work() {
	for ; int(p.next) < len(p.edges) && p.err == nil; p.next++ {
		id, e := p.next, p.edges[p.next]
		if !e.item.complete() {
			p.waiting[e.end] = append(p.waiting[e.end], id)
			for i := range e.item.slots {
				p.predicted[e.end].addAll(p.below[p.awaited(&e.item.slots[i])])
			}
			continue
		}
		child := found{e.item, id, e.end}
		p.complete[e.start] = append(p.complete[e.start], child)
		for _, s := range e.item.starts {
			if p.expects(s.rule(), e.start) {
				p.combine(e.start, 0, s, child)
			}
		}
		for _, active := range p.waiting[e.start] {
			p.extendWaiting(active, child)
		}
	}
}

func (p *predictor) extendWaiting(active int32, child found) {
	e := p.edges[active]
	if e.start == child.end && e.round == p.round {
		return // one empty phrase cannot fill two slots in a row
	}
	for i := range e.item.slots {
		s := &e.item.slots[i]
		if p.exert(1, s); s.admits(child.item) {
			p.combine(e.start, active, s, child)
		}
	}
}

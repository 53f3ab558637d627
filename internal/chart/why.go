package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/source"
)

// Why explains a sentence that has no parse: the largest pieces that did parse,
// and the rule that came closest with what went wrong in it. It returns nothing if there is a parse.
func (f *Forest) Why() source.Diagnostics {
	all := f.Failure()
	if f.Parsed() || len(f.Unknown) > 0 || len(all) > 1 {
		return all
	}
	w := f.parser.worker()
	defer w.release()
	e := explainer{worker: w, Forest: f, shares: map[string]map[uint64]float64{}}
	w.everything = true
	w.fill(f.tokens)
	w.err = nil // pieces are of use even if there are too many
	if roots := e.wholes(0); len(roots) > 0 {
		dropStartHint(all[0])
		return append(all, e.rejected(roots[0]))
	}
	e.findPieces(all[0])
	best := e.againstStart()
	best = better(best, e.forgive(false))
	// A missing daughter explains less than a small clash does, and takes longer to find.
	if best == nil || !best.mends || best.cost > costOfMissing {
		fair := best != nil && best.mends && best.cost <= costOfMistaken+costOfClash
		if missing := e.forgive(true); best == nil || missing != nil && missing.mends && (!fair || missing.cost < costOfMissing) {
			best = better(best, missing)
		}
	}
	if best != nil {
		if all = append(all, best.why()); best.atStart || best.mends && (best.tangled || best.cost < costOfMissing) {
			dropStartHint(all[0])
		}
	}
	if last := all[len(all)-1]; last.Hint == "" && (best == nil || !best.mends || best.cost >= 2*costOfClash) {
		last.Hint = f.editHint()
	}
	return all
}

// dropStartHint is for when what spans the input is told better, or is beside the point.
func dropStartHint(d *source.Diagnostic) {
	if d.Hint != looseHint {
		d.Hint = ""
	}
}

type explainer struct {
	*worker
	*Forest
	reach  []int32                       // by position: the furthest end of a phrase that starts there or before
	shares map[string]map[uint64]float64 // see sharesAt

	slipsTried int
}

// wholes returns the edges with so many faults that are the whole sentence.
func (e *explainer) wholes(faults int32) (edges []int32) {
	for _, c := range e.complete[0] {
		if int(c.end) == len(e.Words) && c.item.faults == faults && c.item != e.missing && e.isStart(c.item) {
			edges = append(edges, c.edge)
		}
	}
	return edges
}

// findPieces adds to d the fewest phrases that cover the sentence.
func (e *explainer) findPieces(d *source.Diagnostic) {
	const most = 12
	n := len(e.Words)
	fewest, first := make([]int, n+1), make([]found, n+1)
	gapped := make([]bool, len(e.edges)) // it holds an empty phrase, and so is less of a piece
	for id := int32(1); int(id) < len(gapped); id++ {
		l := e.firstLink(id)
		gapped[id] = e.edges[id].start == e.edges[id].end || gapped[l.prev] || gapped[l.child]
	}
	e.reach = make([]int32, n+1)
	for start := n - 1; start >= 0; start-- {
		fewest[start], first[start] = fewest[start+1]+4, found{end: int32(start + 1)}
		for _, c := range e.complete[start] {
			cost := fewest[c.end] + 1
			if gapped[c.edge] {
				cost += 2
			}
			// Of two that are as good, the longer wins, and then the later, which is the higher.
			if int(c.end) > start && cmp.Or(cost-fewest[start], int(first[start].end-c.end)) <= 0 {
				fewest[start], first[start] = cost, c
			}
			if !gapped[c.edge] {
				e.reach[start] = max(e.reach[start], c.end)
			}
		}
	}
	for i := range n {
		e.reach[i+1] = max(e.reach[i+1], e.reach[i])
	}
	var pieces []string
	for start := 0; start < n; start = int(first[start].end) {
		if len(pieces) == most {
			pieces = append(pieces, "…")
			break
		}
		piece := e.quote(start, int(first[start].end))
		if it := first[start].item; it != nil && !it.isWord {
			piece = strings.TrimSpace(e.label(e.blank().Load(&it.desc).Root(0), "") + " " + piece)
		}
		pieces = append(pieces, piece)
	}
	if n > 0 {
		d.Notef(0, "the largest pieces that parsed: %s", strings.Join(pieces, ", "))
	}
}

// forgive parses with one fault allowed, and returns the likeliest.
func (e *explainer) forgive(missing bool) *fault {
	const mostTried = 1000
	// This search may be far larger than the parse. If it is cut short, what it has found still serves.
	e.limits.Edges, e.limits.Nodes = e.parser.limits.Edges/4+1, e.parser.limits.Nodes/4+1
	e.forgiving, e.memo, e.err, e.missing = true, e.current(&e.lenient), nil, nil
	if missing {
		e.missing = e.nothing()
	}
	e.fill(e.tokens)
	e.err = nil
	groups, mends := [][]int32{e.wholes(1)}, true
	if groups[0] == nil {
		groups, mends = e.joiners(), false
	}
	var best *fault
	for tried := 0; len(groups) > 0 && best == nil && tried < mostTried; groups = groups[1:] {
		sites := e.sites(groups[0])
		for _, site := range sites[:min(len(sites), mostTried-tried)] {
			if f := e.diagnose(site); f != nil && (mends || !f.mistaken) {
				f.mends = mends
				best = better(best, f)
			}
		}
		tried += len(sites)
	}
	return best
}

// joiners returns the phrases with a fault that reach further than any without, or as far
// if a daughter may be missing. They are grouped by width, the widest first.
func (e *explainer) joiners() [][]int32 {
	byWidth := make([][]int32, len(e.complete))
	for start, all := range e.complete {
		for _, c := range all {
			if c.item.faults == 0 || c.item == e.missing || c.end < e.reach[start] ||
				c.end == e.reach[start] && (e.missing == nil || e.parsedAsWell(start, c)) {
				continue
			}
			byWidth[int(c.end)-start] = append(byWidth[int(c.end)-start], c.edge)
		}
	}
	slices.Reverse(byWidth)
	return slices.DeleteFunc(byWidth, func(edges []int32) bool { return edges == nil })
}

// parsedAsWell reports whether the words of a phrase with a fault are also one of its category without any.
func (e *explainer) parsedAsWell(start int, faulty found) bool {
	return slices.ContainsFunc(e.complete[start], func(c found) bool {
		return c.end == faulty.end && c.item.faults == 0 && !c.item.isWord && c.item.glance.nearly(&faulty.item.glance)
	})
}

// A site is the use of a rule in which a fault was forgiven, as the links from its last child back to that fault.
type site struct {
	edge  int32
	links []int32
}

// sites finds where the faults under some edges arose.
func (e *explainer) sites(roots []int32) (sites []site) {
	seen := map[int32]bool{}
	var visit func(id int32, s site)
	faulty := func(id int32) bool { return id != 0 && e.edges[id].item.faults > 0 && e.edges[id].item != e.missing }
	visit = func(id int32, s site) {
		if seen[id] {
			return
		}
		if seen[id] = true; e.edges[id].item.complete() {
			s = site{edge: id}
		}
		for i := e.edges[id].last; i != 0; i = e.links[i].older {
			here := site{s.edge, append(slices.Clip(s.links), i)}
			switch l := e.links[i]; {
			case faulty(l.child):
				visit(l.child, here)
			case faulty(l.prev):
				visit(l.prev, here)
			default:
				sites = append(sites, here)
			}
		}
	}
	for _, root := range roots {
		visit(root, site{})
	}
	return sites
}

// treeOf returns a tree for an edge that takes the given links, last child first, and otherwise its first derivation.
func (e *explainer) treeOf(id int32, links []int32) *Tree {
	t := &Tree{Start: int(e.edges[id].start), End: int(e.edges[id].end), absent: e.edges[id].item == e.missing}
	for at := id; at != 0; {
		l := e.firstLink(at)
		if len(links) > 0 {
			l, links = &e.links[links[0]], links[1:]
		}
		if at == id {
			e.setOrigin(t, l.by, e.lexicon.entryOf(l))
		}
		if l.child != 0 {
			t.Children, t.symbols = append(t.Children, e.treeOf(l.child, nil)), append(t.symbols, int(l.symbol))
		}
		at = l.prev
	}
	slices.Reverse(t.Children)
	slices.Reverse(t.symbols)
	return t
}

// rejected explains a tree that unifies and yet is no parse.
func (e *explainer) rejected(root int32) *source.Diagnostic {
	t := e.treeOf(root, nil)
	e.blank()
	e.assemble(t)
	e.flow(t)
	for stack := []*Tree{t}; len(stack) > 0; {
		t := stack[len(stack)-1]
		if stack = append(stack[:len(stack)-1], t.Children...); t.by == nil || t.by.Check == nil {
			continue
		}
		if refusal := t.by.Check(&e.state.Heap, t.value); refusal != nil {
			why := refusal()
			why.Severity = source.Info
			why.Message = fmt.Sprintf("the sentence has a tree, but %s fails its final check once values have flowed down: %s", e.quote(t.Start, t.End), why.Message)
			return why.Notef(t.Rule.Pos, "it was built by the rule %s", t.Rule.Title())
		}
	}
	return &source.Diagnostic{Severity: source.Info,
		Message: "the sentence has a tree, but not one that PC-PATR finds, as that uses each empty rule " +
			"just once at a position, for the rules that are waiting for it at that moment"}
}

package chart

import (
	"iter"
	"math/big"
	"slices"

	"fsgram/internal/grammar"
)

// A Forest is all the parses of a sentence, packed.
type Forest struct {
	Words   []string
	Unknown []string // the words that the grammar lacks; if there are any, there is no parse

	parser *Parser
	tokens [][]token
	loose  bool
	roots  []*node
	count  big.Int
	others []*item // what spans the sentence but is not the start
}

// A node is an edge that is part of some parse. An active node stands for the first children of a phrase.
type node struct {
	item       *item
	edge       int32 // its number in the chart
	start, end int32
	links      []link
	count      *big.Int
}

// A link is one way to a node. Of a word in a rule it is all zero.
type link struct {
	by          *expansion
	entry       *entry
	prev, child *node
	symbol      int // that the child is
}

// Count returns the number of parses.
func (f *Forest) Count() *big.Int { return &f.count }

// Parsed reports whether there is a parse.
func (f *Forest) Parsed() bool { return f.count.Sign() > 0 }

// harvest takes the parses out of the chart, so that each path through the forest is one tree.
func (w *worker) harvest(f *Forest) {
	h := harvester{worker: w}
	for _, c := range w.complete[0] {
		switch {
		case int(c.end) != len(f.Words) || c.item.isWord:
		case w.isStart(c.item):
			f.roots = append(f.roots, h.node(c.edge))
		default:
			f.others = append(f.others, c.item)
		}
	}
	for _, n := range h.nodes {
		if n.item.complete() {
			w.dropRepeats(n)
		}
	}
	if h.cyclic {
		f.roots = w.unroll(f.roots)
	}
	if h.checked {
		f.roots = w.check(f.roots)
	}
	if w.err != nil {
		return
	}
	for _, root := range f.roots {
		f.count.Add(&f.count, root.trees())
	}
}

type harvester struct {
	*worker
	nodes   []*node // numbered from 1 by their edges
	cyclic  bool
	checked bool // some rule has a final check
}

func (h *harvester) node(id int32) *node {
	if id == 0 {
		return nil
	}
	e := &h.edges[id]
	if e.node != 0 {
		n := h.nodes[e.node-1]
		h.cyclic = h.cyclic || n.links == nil
		return n
	}
	n := &node{item: e.item, edge: id, start: e.start, end: e.end}
	h.nodes = append(h.nodes, n)
	e.node = int32(len(h.nodes))
	count := 0
	for i := e.last; i != 0; i = h.links[i].older {
		count++
	}
	links := make([]link, count)
	for i := e.last; i != 0; i = h.links[i].older {
		b := &h.links[i]
		count--
		links[count] = link{b.by, h.lexicon.entryOf(b), h.node(b.prev), h.node(b.child), int(b.symbol)}
		h.checked = h.checked || b.by != nil && b.by.Check != nil
	}
	n.links = links
	return n
}

// entryOf returns the entry that a link stands for, or nil.
func (l *lexicon) entryOf(b *backlink) *entry {
	if b.child != 0 || b.symbol == 0 {
		return nil
	}
	return &l.entries[b.symbol-1]
}

var one = big.NewInt(1)

// trees counts the paths through a node. A nil node has one, the empty path.
func (n *node) trees() *big.Int {
	if n == nil {
		return one
	}
	if n.count == nil && len(n.links) == 1 {
		n.count = n.treesBy(n.links[0], nil)
	} else if n.count == nil {
		var product big.Int
		n.count = new(big.Int)
		for _, l := range n.links {
			n.count.Add(n.count, n.treesBy(l, &product))
		}
	}
	return n.count
}

// treesBy counts the paths through one of n's links. The result may be shared, or be room if that is not nil.
func (n *node) treesBy(l link, room *big.Int) *big.Int {
	factors := [...]*big.Int{l.prev.trees(), l.child.trees(), one}
	if l.by != nil && l.by.alike != nil && n.item != nil && n.item.complete() {
		factors[2] = l.by.alike
	}
	product := one
	for _, factor := range factors {
		if product == one {
			product = factor
		} else if factor != one {
			if room == nil {
				room = new(big.Int)
			}
			product = room.Mul(product, factor)
		}
	}
	return product
}

// A derivation is one way to build a node from whole children.
type derivation struct {
	by       *expansion
	entry    *entry
	symbols  []int
	children []*node
}

// derivations spells out the ways to a complete node. Its work counts against the limit on edges.
func (w *worker) derivations(n *node) []derivation {
	var all []derivation
	var path []link
	var walk func(l link)
	walk = func(l link) {
		if l.child != nil {
			path = append(path, l)
			defer func() { path = path[:len(path)-1] }()
		}
		if l.prev != nil {
			for i := 0; i < len(l.prev.links) && w.err == nil; i++ {
				walk(l.prev.links[i])
			}
			return
		}
		d := derivation{by: l.by, entry: l.entry}
		for _, l := range slices.Backward(path) {
			d.by, d.symbols, d.children = l.by, append(d.symbols, l.symbol), append(d.children, l.child)
		}
		if all = append(all, d); d.by != nil {
			w.weigh(1+len(path), d.by.rule)
		}
	}
	for _, l := range n.links {
		walk(l)
	}
	return all
}

// link returns d as a link, with active nodes of its own.
func (d derivation) link() link {
	l := link{by: d.by, entry: d.entry}
	for i, child := range d.children {
		if i > 0 {
			l.prev = &node{start: d.children[0].start, end: child.start, links: []link{l}}
		}
		l.child, l.symbol = child, d.symbols[i]
	}
	return l
}

// Used yields, for each rule or entry that some parse uses, that and nil. One may come many times.
func (f *Forest) Used() iter.Seq2[*grammar.Rule, *grammar.Definition] {
	return func(yield func(*grammar.Rule, *grammar.Definition) bool) {
		seen := map[*node]bool{nil: true}
		for stack := slices.Clone(f.roots); len(stack) > 0; {
			n := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; seen[n] {
				continue
			}
			seen[n] = true
			for _, l := range n.links {
				if l.prev.trees().Sign() == 0 || l.child.trees().Sign() == 0 {
					continue
				}
				if l.by != nil && !yield(l.by.Rule, nil) || l.entry != nil && !yield(nil, l.entry.Definition) {
					return
				}
				stack = append(stack, l.prev, l.child)
			}
		}
	}
}

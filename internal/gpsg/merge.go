package gpsg

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// A treeSet holds local trees: graphs whose roots are a mother and its
// daughters. Two are the same if they differ only in the order of the daughters.
type treeSet struct {
	heap  dag.Heap
	byKey map[uint64][]*localTree
}

type localTree struct {
	sorted *dag.Graph // with its daughters in the order of their hashes, which settles all but ties
	used   []*big.Int // the sets of metarules that have derived it
}

// find returns g's entry, and whether it had to be made.
func (s *treeSet) find(g *dag.Graph) (t *localTree, isNew bool) {
	s.heap.Undo(dag.Mark{})
	symbols := roots(&s.heap, g)
	key, hashes := uint64(0), map[dag.ID]uint64{}
	for _, v := range symbols {
		hashes[v.ID] = s.heap.Peek(symbols[0], v).Hash()
		key += hashes[v.ID]
	}
	slices.SortFunc(symbols[1:], func(a, b dag.Value) int { return cmp.Compare(hashes[a.ID], hashes[b.ID]) })
	for _, t := range s.byKey[key] {
		if t.sorted.Equal(s.heap.Peek(symbols...)) || t.sorted.Roots() == g.Roots() && s.permutes(roots(&s.heap, t.sorted), symbols, 1) {
			return t, false
		}
	}
	if s.byKey == nil {
		s.byKey = map[uint64][]*localTree{}
	}
	t = &localTree{sorted: s.heap.Freeze(symbols...)}
	s.byKey[key] = append(s.byKey[key], t)
	return t, true
}

// add reports whether g is new.
func (s *treeSet) add(g *dag.Graph) bool {
	_, isNew := s.find(g)
	return isNew
}

// identity returns what tells a finished rule from others: its graph, with a mark on each
// symbol for each disjunction that an FSD has left there. Those of FCRs follow from the graph.
func (d *draft) identity() *dag.Graph {
	defer d.Undo(d.Mark())
	for _, c := range d.open {
		if c.by == byFSD || c.by == byLexicalFSD {
			put(d.Heap, d.symbols[c.on[0]], dag.Path{sym.Of(fmt.Sprint("FSD at ", uint32(c.pos)))}, dag.Atom(d.plus, 0))
		}
	}
	return d.Freeze(d.symbols...)
}

// permutes reports whether b equals a once its symbols from the n'th on are rearranged.
func (s *treeSet) permutes(a, b []dag.Value, n int) bool {
	if n >= len(a) {
		return s.heap.Freeze(a...).Equal(s.heap.Peek(b...))
	}
	pair, prefix := s.heap.Peek(a[0], a[n]).Hash(), s.heap.Peek(a[:n+1]...).Hash()
	var tried []uint64
	for i := n; i < len(b); i++ {
		if s.heap.Peek(b[0], b[i]).Hash() != pair {
			continue
		}
		other := slices.Clone(b)
		other[n], other[i] = other[i], other[n]
		whole := s.heap.Peek(other...).Hash()
		if s.heap.Peek(other[:n+1]...).Hash() == prefix && !slices.Contains(tried, whole) && s.permutes(a, other, n+1) {
			return true
		}
		tried = append(tried, whole)
	}
	return false
}

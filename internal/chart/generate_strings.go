package chart

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// A stringSet is a trie of strings of one length, in which equal parts are one. nil is the empty set.
type stringSet struct {
	id       uint32
	branches []branch // by word; none in the set of just the empty string
}

type branch struct {
	word int32
	rest *stringSet
}

// each yields in order the strings that except lacks, each after prefix. It reports whether yield wanted them all.
func (s *stringSet) each(except *stringSet, prefix []int32, yield func([]int32) bool) bool {
	if s == nil || s == except {
		return true
	}
	for _, b := range s.branches {
		if !b.rest.each(except.after(b.word), append(prefix, b.word), yield) {
			return false
		}
	}
	return len(s.branches) > 0 || yield(prefix)
}

func (s *stringSet) has(words []int32) bool {
	for _, word := range words {
		s = s.after(word)
	}
	return s != nil && len(s.branches) == 0
}

func (s *stringSet) after(word int32) *stringSet {
	if s != nil {
		if i, ok := slices.BinarySearchFunc(s.branches, word, func(b branch, word int32) int { return cmp.Compare(b.word, word) }); ok {
			return s.branches[i].rest
		}
	}
	return nil
}

// A product is each string of head followed by each of tail.
type product struct{ head, tail *stringSet }

// A yieldKey stands for the strings of one length that a phrase has.
type yieldKey struct {
	*phrase
	length int
}

// stringSets works out the strings of a table's phrases.
type stringSets struct {
	*table
	empty    *stringSet
	interned map[string]*stringSet // by branches
	unions   map[string]*stringSet // by products
	known    map[yieldKey]*stringSet
	recent   []yieldKey // known, but only while the level is unfinished

	// Phrases that derive each other with no other words have the same strings. Tarjan's search finds them.
	stack    []yieldKey
	place    map[yieldKey]int
	products []product
}

func newStringSets(t *table) *stringSets {
	return &stringSets{
		table: t, empty: &stringSet{}, interned: map[string]*stringSet{}, unions: map[string]*stringSet{},
		known: map[yieldKey]*stringSet{}, place: map[yieldKey]int{},
	}
}

// sentences returns those of the table's level. final says that the table has all that they need.
func (s *stringSets) sentences(length int, final bool) *stringSet {
	var all []product
	for _, root := range s.roots {
		if set, _ := s.of(root, length); set != nil {
			all = append(all, product{set, s.empty})
		}
	}
	for i := 0; i < len(s.recent) && !final; i++ {
		delete(s.known, s.recent[i])
	}
	s.recent = s.recent[:0]
	return s.union(all)
}

// of returns a phrase's strings of one length. If they wait for a
// phrase that is still on the stack, it returns the lowest such place instead.
func (s *stringSets) of(p *phrase, length int) (set *stringSet, waitsFor int) {
	const nothing = math.MaxInt
	key := yieldKey{p, length}
	switch {
	case length < p.least() || p == nil && length > 0 || s.w.err != nil:
		return nil, nothing
	case length == 0:
		return s.empty, nothing
	}
	if set, ok := s.known[key]; ok {
		return set, nothing
	}
	if place, ok := s.place[key]; ok {
		return nil, place
	}
	place, first := len(s.stack), len(s.products)
	s.place[key], s.stack, waitsFor = place, append(s.stack, key), nothing
	for _, words := range p.leaves {
		if len(words) == length {
			s.products = append(s.products, product{s.single(words), s.empty})
		}
	}
	for _, way := range p.ways {
		for n, most := way.split(length); n <= most; n++ {
			head, headWaits := s.of(way.prev, n)
			if waitsFor = min(waitsFor, headWaits); head == nil {
				continue
			}
			tail, tailWaits := s.of(way.child, length-n)
			if waitsFor = min(waitsFor, tailWaits); tail != nil {
				s.products = append(s.products, product{head, tail})
			}
		}
	}
	if waitsFor < place {
		return nil, waitsFor
	}
	set = s.union(s.products[first:])
	for _, member := range s.stack[place:] {
		s.known[member], s.recent = set, append(s.recent, member)
		delete(s.place, member)
	}
	s.stack, s.products = s.stack[:place], s.products[:first]
	return set, nothing
}

// least is the length of p's shortest string. A nil phrase has only the empty one.
func (p *phrase) least() int {
	if p == nil {
		return 0
	}
	return p.shortest
}

// split returns how many of so many words can be prev's, at least and at most.
func (way pair) split(length int) (least, most int) {
	if most = length - way.child.shortest; way.prev == nil {
		return 0, min(most, 0)
	}
	return way.prev.shortest, most
}

func (s *stringSets) single(words []int32) *stringSet {
	set := s.empty
	for _, word := range slices.Backward(words) {
		set = s.intern([]branch{{word, set}})
	}
	return set
}

func (s *stringSets) intern(branches []branch) *stringSet {
	key := make([]byte, 0, 8*len(branches))
	for _, b := range branches {
		key = binary.LittleEndian.AppendUint64(key, uint64(b.word)<<32|uint64(b.rest.id))
	}
	set := s.interned[string(key)]
	if set == nil {
		set = &stringSet{uint32(len(s.interned) + 1), branches}
		s.interned[string(key)] = set
		s.spend(1 + len(branches)/8)
	}
	return set
}

// union returns all the strings of some products, which have one length. It reorders them.
func (s *stringSets) union(products []product) *stringSet {
	for i, p := range products {
		if p.head == s.empty {
			products[i] = product{p.tail, s.empty}
		}
	}
	number := func(p product) uint64 { return uint64(p.head.id)<<32 | uint64(p.tail.id) }
	slices.SortFunc(products, func(a, b product) int { return cmp.Compare(number(a), number(b)) })
	switch products = slices.Compact(products); {
	case len(products) == 0:
		return nil
	case len(products) == 1 && products[0].tail == s.empty, s.w.err != nil:
		return products[0].head
	}
	key := make([]byte, 0, 8*len(products))
	for _, p := range products {
		key = binary.LittleEndian.AppendUint64(key, number(p))
	}
	if set := s.unions[string(key)]; set != nil {
		return set
	}
	after := map[int32][]product{}
	var branches []branch
	for _, p := range products {
		for _, b := range p.head.branches {
			if after[b.word] == nil {
				branches = append(branches, branch{word: b.word})
			}
			after[b.word] = append(after[b.word], product{b.rest, p.tail})
		}
	}
	slices.SortFunc(branches, func(a, b branch) int { return cmp.Compare(a.word, b.word) })
	for i, b := range branches {
		branches[i].rest = s.union(after[b.word])
	}
	set := s.intern(branches)
	s.unions[string(key)] = set
	s.spend(1 + len(products)/32)
	return set
}

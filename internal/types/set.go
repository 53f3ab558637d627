package types

import (
	"iter"
	"math/bits"
	"slices"
)

// A set is an immutable bitset with no zero word at either end. Species are
// numbered depth first, so most types take a word or two however many there are.
type set struct {
	first int // index of words[0]
	words []uint64
}

func single(i int) set { return set{i / 64, []uint64{1 << (i % 64)}} }

// setOf returns the set of some members, which must be in ascending order.
func setOf(members []int) set {
	if len(members) == 0 {
		return set{}
	}
	s := set{first: members[0] / 64}
	s.words = make([]uint64, members[len(members)-1]/64+1-s.first)
	for _, i := range members {
		s.words[i/64-s.first] |= 1 << (i % 64)
	}
	return s
}

func (s set) end() int    { return s.first + len(s.words) }
func (s set) empty() bool { return len(s.words) == 0 }

func (s set) word(i int) uint64 {
	if i < s.first || i >= s.end() {
		return 0
	}
	return s.words[i-s.first]
}

func (s set) has(i int) bool { return s.word(i/64)>>(i%64)&1 == 1 }

func (s set) trimmed() set {
	for len(s.words) > 0 && s.words[0] == 0 {
		s.first, s.words = s.first+1, s.words[1:]
	}
	for len(s.words) > 0 && s.words[len(s.words)-1] == 0 {
		s.words = s.words[:len(s.words)-1]
	}
	return s
}

func (s set) and(t set) set {
	first, end := max(s.first, t.first), min(s.end(), t.end())
	both := set{first, make([]uint64, max(end-first, 0))}
	for i := first; i < end; i++ {
		both.words[i-first] = s.words[i-s.first] & t.words[i-t.first]
	}
	return both.trimmed()
}

func (s set) without(t set) set {
	s.words = slices.Clone(s.words)
	for i := range s.words {
		s.words[i] &^= t.word(s.first + i)
	}
	return s.trimmed()
}

func union(sets ...set) set {
	var all set
	end := 0
	for _, s := range sets {
		if !s.empty() && (end == 0 || s.first < all.first) {
			all.first = s.first
		}
		if !s.empty() {
			end = max(end, s.end())
		}
	}
	all.words = make([]uint64, end-all.first)
	for _, s := range sets {
		for i, w := range s.words {
			all.words[s.first+i-all.first] |= w
		}
	}
	return all
}

// firstCommon returns the least member of both, or -1.
func (s set) firstCommon(t set) int {
	for i, end := max(s.first, t.first), min(s.end(), t.end()); i < end; i++ {
		if w := s.words[i-s.first] & t.words[i-t.first]; w != 0 {
			return 64*i + bits.TrailingZeros64(w)
		}
	}
	return -1
}

func (s set) meets(t set) bool { return s.firstCommon(t) >= 0 }

func (s set) within(t set) bool {
	for i, w := range s.words {
		if w&^t.word(s.first+i) != 0 {
			return false
		}
	}
	return true
}

func (s set) equal(t set) bool { return s.first == t.first && slices.Equal(s.words, t.words) }

func (s set) size() int {
	n := 0
	for _, w := range s.words {
		n += bits.OnesCount64(w)
	}
	return n
}

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, w := range s.words {
			for ; w != 0; w &= w - 1 {
				if !yield(64*(s.first+i) + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}

func (s set) hash() uint64 {
	hash := uint64(s.first)
	for _, w := range s.words {
		hash = (hash ^ w) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	return hash
}

// least returns the first member of a set that is not empty.
func (s set) least() int { return 64*s.first + bits.TrailingZeros64(s.words[0]) }

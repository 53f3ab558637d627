package chart

import (
	"slices"
	"sync/atomic"
)

// memoBytes is roughly how large a memo grows before the next sentence starts a new one.
const memoBytes = 32 << 20

const memoBuckets = 1 << 16

// A memo holds the items met so far and what they made of each other. Nothing
// is ever removed or changed, so workers share it without locks.
type memo struct {
	items   []atomic.Pointer[item] // a power of two of buckets
	results []atomic.Pointer[result]
	entries []atomic.Pointer[item]
	_       [64]byte // keeps what workers write out of the cache line that they read
	bytes   atomic.Int64
}

func (p *Parser) newMemo(buckets int) *memo {
	return &memo{
		items:   make([]atomic.Pointer[item], buckets),
		results: make([]atomic.Pointer[result], 2*buckets),
		entries: make([]atomic.Pointer[item], len(p.Grammar.Words)),
	}
}

// current returns the memo in use, after starting a new one if that is full.
func (p *Parser) current(kept *atomic.Pointer[memo]) *memo {
	if m := kept.Load(); m == nil || m.bytes.Load() > memoBytes {
		kept.CompareAndSwap(m, p.newMemo(memoBuckets))
	}
	return kept.Load()
}

// A result is all that comes of putting a category in a slot.
type result struct {
	slot  *slot
	child *item
	steps []step
	older *result
	one   [1]step // room for the usual single step
}

// A step is an item, and the expansion that made it if that is settled.
type step struct {
	item *item
	by   *expansion
}

// item returns the item that is like the given one, or nil.
func (m *memo) item(like *item) *item {
	return findItem(m.items[like.hash&uint64(len(m.items)-1)].Load(), like)
}

func findItem(it, like *item) *item {
	for ; it != nil; it = it.older {
		if it.hash == like.hash && it.by == like.by && it.found == like.found && it.faults == like.faults &&
			it.desc.Definite.Equal(like.desc.Definite) && slices.EqualFunc(it.desc.Indefinite, like.desc.Indefinite, equalDisjunctions) {
			break
		}
	}
	return it
}

// addItem returns it, or its like if another worker was quicker.
func (m *memo) addItem(it *item) *item {
	for bucket := &m.items[it.hash&uint64(len(m.items)-1)]; ; {
		it.older = bucket.Load()
		if other := findItem(it.older, it); other != nil {
			return other
		}
		if bucket.CompareAndSwap(it.older, it) {
			m.bytes.Add(int64(500 + 16*int(it.size) + 176*max(len(it.slots)-1, 0)))
			return it
		}
	}
}

func (m *memo) bucket(s *slot, child *item) *atomic.Pointer[result] {
	return &m.results[mix(s.hash, child.hash)&uint64(len(m.results)-1)]
}

func findResult(r *result, s *slot, child *item) *result {
	for r != nil && (r.slot != s || r.child != child) {
		r = r.older
	}
	return r
}

// addResult returns r, or its like if another worker was quicker.
func (m *memo) addResult(r *result) *result {
	for bucket := m.bucket(r.slot, r.child); ; {
		r.older = bucket.Load()
		if other := findResult(r.older, r.slot, r.child); other != nil {
			return other
		}
		if bucket.CompareAndSwap(r.older, r) {
			m.bytes.Add(64)
			return r
		}
	}
}

func mix(a, b uint64) uint64 {
	a = (a*0x9e3779b97f4a7c15 + b) * 0xbf58476d1ce4e5b9
	return a ^ a>>32
}

package chart

import (
	"math/bits"
	"slices"
)

// Daughters that look alike at a glance, as written, form a class. Each category
// is compared with the classes once, and after that one bit says whether it can
// start a rule, or whether anything at a position can continue one.
type slotClasses struct {
	all      []slotClass
	ids      map[glance]int32
	named    map[uint64][]int32 // by the bytes of their category
	nameless []int32
	phrases  []int32 // all that are not for a word
}

type slotClass struct {
	glance glance
	starts []*slot
}

func newSlotClasses() slotClasses {
	return slotClasses{ids: map[glance]int32{}, named: map[uint64][]int32{}}
}

// of returns the class of a daughter, adding it if it is new.
func (c *slotClasses) of(a glance) int32 {
	id, ok := c.ids[a]
	if ok {
		return id
	}
	id = c.add(a)
	c.ids[a], c.phrases = id, append(c.phrases, id)
	if name := a.value[0] & categoryBytes; a.known[0]&categoryBytes != 0 {
		c.named[name] = append(c.named[name], id)
	} else {
		c.nameless = append(c.nameless, id)
	}
	return id
}

func (c *slotClasses) add(a glance) int32 {
	c.all = append(c.all, slotClass{glance: a})
	return int32(len(c.all) - 1)
}

// classify fills in what follows from a category's glance.
func (c *slotClasses) classify(cat *category) {
	cat.fits = c.fitting(&cat.glance, false)
	cat.starts = c.starting(cat.fits)
}

// fitting returns the classes that a category fits, or nearly fits.
func (c *slotClasses) fitting(a *glance, nearly bool) bitset {
	lists := [2][]int32{c.phrases}
	if a.known[0]&categoryBytes != 0 {
		lists = [2][]int32{c.named[a.value[0]&categoryBytes], c.nameless}
	}
	fits := newBitset(len(c.all))
	for _, list := range lists {
		for _, id := range list {
			if b := &c.all[id].glance; b.agrees(a) || nearly && b.nearly(a) {
				fits.add(id)
			}
		}
	}
	return fits
}

// starting returns the first slots in some classes. They come in written order,
// so that the order of trees owes nothing to the quick check.
func (c *slotClasses) starting(classes bitset) []*slot {
	var room [128]*slot
	starts := room[:0]
	for i, word := range classes {
		for ; word != 0; word &= word - 1 {
			starts = append(starts, c.all[64*i+bits.TrailingZeros64(word)].starts...)
		}
	}
	slices.SortFunc(starts, func(a, b *slot) int { return int(a.order - b.order) })
	return append([]*slot(nil), starts...)
}

// perPosition returns so many empty sets of classes.
func (c *slotClasses) perPosition(positions int) []bitset {
	words := len(newBitset(len(c.all)))
	sets, all := make([]bitset, positions), make(bitset, words*positions)
	for i := range sets {
		sets[i] = all[i*words:][:words]
	}
	return sets
}

type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) has(i int32) bool { return b[i>>6]&(1<<(i&63)) != 0 }
func (b bitset) add(i int32)      { b[i>>6] |= 1 << (i & 63) }

func (b bitset) hasAny(ids []int32) bool {
	for _, i := range ids {
		if b.has(i) {
			return true
		}
	}
	return false
}

func (b bitset) meets(other bitset) bool {
	for i, word := range other {
		if b[i]&word != 0 {
			return true
		}
	}
	return false
}

func (b bitset) addAll(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

package chart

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

// noClass is no daughter at all, and anyClass one that any category fits.
const (
	noClass  = -1
	anyClass = 0
)

func newSlotClasses() slotClasses {
	c := slotClasses{ids: map[glance]int32{}, named: map[uint64][]int32{}}
	c.of(glance{})
	return c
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

// classify finds the classes that a category fits.
func (c *slotClasses) classify(cat *category) {
	lists := [2][]int32{c.phrases}
	if cat.glance.known[0]&categoryBytes != 0 {
		lists = [2][]int32{c.named[cat.glance.value[0]&categoryBytes], c.nameless}
	}
	var room [256]*slot
	starts := room[:0]
	cat.fits = newBitset(len(c.all))
	for _, list := range lists {
		for _, id := range list {
			if class := &c.all[id]; class.glance.agrees(&cat.glance) {
				cat.fits.add(id)
				starts = append(starts, class.starts...)
			}
		}
	}
	cat.starts = inWrittenOrder(starts)
}

type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) has(i int32) bool { return b[i>>6]&(1<<(i&63)) != 0 }
func (b bitset) add(i int32)      { b[i>>6] |= 1 << (i & 63) }

func (b bitset) addAll(other bitset) {
	for i, word := range other {
		b[i] |= word
	}
}

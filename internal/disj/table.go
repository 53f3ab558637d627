package disj

import "math/bits"

// A table maps a kind and two numbers to a number, by open addressing.
// Taking a description apart is little but lookups, so they are kept lean.
type table struct {
	cells []cell
	used  int
}

type cell struct {
	a, b, value int32 // a is never 0
}

func newTable(room int) table { return table{cells: make([]cell, 1<<bits.Len(uint(room+8)))} }

// at returns the place for a key's value, which is 0 if the key is new. It is good until the next call.
func (t *table) at(kind, a, b int32) *int32 {
	if 3*t.used > 2*len(t.cells) {
		old := t.cells
		t.cells = make([]cell, 2*len(old))
		for _, c := range old {
			if c.a != 0 {
				*t.find(c.a, c.b) = c
			}
		}
	}
	a = a<<2 | kind
	c := t.find(a, b)
	if c.a == 0 {
		c.a, c.b = a, b
		t.used++
	}
	return &c.value
}

func (t *table) find(a, b int32) *cell {
	for i := (uint64(a)<<32 | uint64(b)) * 0x9e3779b97f4a7c15 >> 33; ; i++ {
		if c := &t.cells[i&uint64(len(t.cells)-1)]; c.a == 0 || c.a == a && c.b == b {
			return c
		}
	}
}

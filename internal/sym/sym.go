// Package sym interns labels and atoms as small integers, so that the unifier
// compares and sorts them without touching their text.
package sym

import (
	"cmp"
	"hash/maphash"
	"strings"
	"sync"
	"sync/atomic"
)

// An ID stands for one name. The zero ID is no name at all.
// IDs follow the order of first mention; output is sorted with Compare instead.
type ID int32

// The table is open-addressed, and free of pointers but for the names:
// a large lexicon interns a name or two for each word.
var table struct {
	sync.RWMutex
	slots []slot // a power of two of them, at most half in use
	names []string
	text  strings.Builder // the block that new names are copied to
	// shown is names at its full capacity, for readers that take no lock.
	shown atomic.Pointer[[]string]
}

type slot struct {
	hash uint32
	id   ID
}

var seed = maphash.MakeSeed()

// find returns the slot that has name, or the free one where it belongs.
func find(name string, hash uint32) *slot {
	for i, mask := hash, uint32(len(table.slots)-1); ; i++ {
		if s := &table.slots[i&mask]; s.id == 0 || s.hash == hash && table.names[s.id] == name {
			return s
		}
	}
}

func grow() {
	old := table.slots
	table.slots = make([]slot, max(4*len(old), 256))
	for _, s := range old {
		if s.id != 0 {
			i, mask := s.hash, uint32(len(table.slots)-1)
			for table.slots[i&mask].id != 0 {
				i++
			}
			table.slots[i&mask] = s
		}
	}
	all := make([]string, len(table.slots)/2)
	table.names = all[:max(copy(all, table.names), 1)]
	table.shown.Store(&all)
}

// Of returns the ID of name.
func Of(name string) ID {
	hash := uint32(maphash.String(seed, name))
	if id := lookup(name, hash); id != 0 {
		return id
	}
	table.Lock()
	defer table.Unlock()
	if len(table.names) == cap(table.names) {
		grow()
	}
	s := find(name, hash)
	if s.id == 0 {
		if table.text.Cap()-table.text.Len() < len(name) {
			table.text.Reset()
			table.text.Grow(max(len(name), min(8*len(table.slots), 64<<10)))
		}
		table.text.WriteString(name)
		*s = slot{hash, ID(len(table.names))}
		table.names = append(table.names, table.text.String()[table.text.Len()-len(name):])
	}
	return s.id
}

// A Cache holds recent names, to spare a lexer the shared table. It belongs to one goroutine.
type Cache [1 << 10]ID

// Of is the package's Of, given any hash of the name.
func (c *Cache) Of(name string, hash uint32) ID {
	recent := &c[hash%uint32(len(c))]
	if recent.String() != name {
		*recent = Of(name)
	}
	return *recent
}

// Lookup returns the ID of name if it has one. Unlike Of it never grows the
// table, which suits input that streams.
func Lookup(name string) (ID, bool) {
	id := lookup(name, uint32(maphash.String(seed, name)))
	return id, id != 0
}

func lookup(name string, hash uint32) (id ID) {
	table.RLock()
	if table.slots != nil {
		id = find(name, hash).id
	}
	table.RUnlock()
	return id
}

func (id ID) String() string {
	if id == 0 {
		return ""
	}
	return (*table.shown.Load())[id]
}

// Compare orders names for people: by text, with runs of digits by value, so X2 precedes X10.
func Compare(a, b ID) int { return CompareNames(a.String(), b.String()) }

// CompareNames is Compare on text.
func CompareNames(a, b string) int {
	for a != "" && b != "" {
		n, m := digits(a), digits(b)
		if n == 0 || m == 0 {
			n, m = 1, 1
		}
		if c := cmp.Or(cmp.Compare(n, m), strings.Compare(a[:n], b[:m])); c != 0 {
			return c
		}
		a, b = a[n:], b[m:]
	}
	return cmp.Compare(len(a), len(b))
}

func digits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// Package sym interns labels and atoms as small integers, so that the unifier
// compares and sorts them without touching their text.
package sym

import (
	"cmp"
	"strings"
	"sync"
	"sync/atomic"
)

// An ID stands for one name. The zero ID is no name at all.
// IDs follow the order of first mention; output is sorted with Compare instead.
type ID int32

var table struct {
	sync.RWMutex
	ids   map[string]ID
	names []string
	// shown is names at its full capacity, for readers that take no lock.
	shown atomic.Pointer[[]string]
}

// Of returns the ID of name.
func Of(name string) ID {
	if id, ok := Lookup(name); ok {
		return id
	}
	table.Lock()
	defer table.Unlock()
	if id, ok := table.ids[name]; ok {
		return id
	}
	if table.ids == nil {
		table.ids = map[string]ID{}
		table.names = []string{""}
	}
	id, grows := ID(len(table.names)), len(table.names) == cap(table.names)
	name = strings.Clone(name)
	table.names = append(table.names, name)
	if grows {
		all := table.names[:cap(table.names)]
		table.shown.Store(&all)
	}
	table.ids[name] = id
	return id
}

// Lookup returns the ID of name if it has one. Unlike Of it never grows the
// table, which suits input that streams.
func Lookup(name string) (ID, bool) {
	table.RLock()
	id, ok := table.ids[name]
	table.RUnlock()
	return id, ok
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

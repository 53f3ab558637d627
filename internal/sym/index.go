package sym

import (
	"slices"
	"unicode/utf8"
)

// An Index finds the names that are one edit from another, however many it holds.
// Two such names have a common form with at most one character left out of each.
type Index map[string][]string

// longestIndexed bounds the quadratic work on one name. A longer one is no slip of the hand.
const longestIndexed = 64

func shortenings(name string, visit func(form []byte)) {
	if len(name) > longestIndexed {
		return
	}
	var buffer [longestIndexed]byte
	visit(append(buffer[:0], name...))
	for i := range name {
		_, size := utf8.DecodeRuneInString(name[i:])
		visit(append(append(buffer[:0], name[:i]...), name[i+size:]...))
	}
}

// Add adds a name.
func (x Index) Add(name string) {
	shortenings(name, func(form []byte) { x[string(form)] = append(x[string(form)], name) })
}

// Near returns the names at a Distance of one from name, in order.
func (x Index) Near(name string) []string {
	if len(x) == 0 {
		return nil
	}
	var near []string
	shortenings(name, func(form []byte) {
		for _, other := range x[string(form)] {
			if Distance(name, other, 1) == 1 {
				near = append(near, other)
			}
		}
	})
	slices.Sort(near)
	return slices.Compact(near)
}

package prolog

import (
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/types"
)

// A layout says which term stands for each type: its path down the tree, with a functor for each step.
// A functor's first argument is the next step. On a species that stays a variable, the equality slot.
// Its other arguments are the slots of features.
type layout struct {
	*types.Tree
	slots map[*types.Branch][]*types.Feature
}

// newLayout gives each feature a slot on the lowest branch that has all its
// holders. So no feature needs one type that introduces it.
func newLayout(signature *types.Signature) *layout {
	l := &layout{signature.Tree(), map[*types.Branch][]*types.Feature{}}
	for _, f := range signature.Features {
		b := l.Above(f.Holders)
		l.slots[b] = append(l.slots[b], f)
	}
	return l
}

// path returns the steps to a branch from below another, or from the top if that is nil. bot is a step only if it has slots.
func (l *layout) path(from, to *types.Branch) []*types.Branch {
	var steps []*types.Branch
	for b := to; b != from && (b != l.Root || len(l.slots[b]) > 0); b = b.Parent {
		steps = append(steps, b)
	}
	slices.Reverse(steps)
	return steps
}

// write writes the term for some steps, with tail as the next step after them. slot writes the value of a feature.
func (l *layout) write(w *strings.Builder, steps []*types.Branch, tail string, slot func(*types.Feature)) {
	for _, b := range steps {
		w.WriteString(functor(b.Name))
		w.WriteByte('(')
	}
	w.WriteString(tail)
	for _, b := range slices.Backward(steps) {
		for _, f := range l.slots[b] {
			w.WriteString(", ")
			slot(f)
		}
		w.WriteByte(')')
	}
}

// blank returns the term for the path between two branches, with every slot open.
func (l *layout) blank(from, to *types.Branch) string {
	var w strings.Builder
	l.write(&w, l.path(from, to), "_", func(*types.Feature) { w.WriteByte('_') })
	return w.String()
}

// functor is atom, but gives a dot to names that are all dots, as SWI-Prolog takes '.'(A, B) for a function call.
func functor(name string) string {
	if name != "" && strings.Trim(name, ".") == "" {
		name += "."
	}
	return atom(name)
}

// atom writes a name as an atom, in ASCII so that no encoding needs to be declared.
func atom(name string) string {
	isPlain := func(r rune) bool {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '_'
	}
	if name != "" && 'a' <= name[0] && name[0] <= 'z' && strings.TrimFunc(name, isPlain) == "" {
		return name
	}
	var w strings.Builder
	w.WriteByte('\'')
	for _, r := range name {
		switch {
		case r == '\'' || r == '\\':
			w.WriteByte('\\')
			w.WriteRune(r)
		case r < ' ' || r > '~':
			fmt.Fprintf(&w, `\x%X\`, r)
		default:
			w.WriteRune(r)
		}
	}
	w.WriteByte('\'')
	return w.String()
}

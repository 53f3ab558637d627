// Package types holds signatures, and types as sets of species.
//
// The world is closed: every object has exactly one species (a type with no
// subtypes), so a type means no more than the species below it, and a meet is an
// intersection whether or not the hierarchy has a name for it. Appropriateness
// ties the species of a node to those of its values. Revise propagates that over
// one arc, and a Network searches where propagation alone cannot decide.
//
// See Gerdemann (1995), "Term Encoding of Typed Feature Structures", section 2.2.
package types

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"fsgram/internal/sym"
)

// A Type is a set of species of one signature, never empty. It knows its
// signature, so a graph that holds types needs nothing beside it. Equal sets are
// equal Types, but their order as numbers means nothing. The zero Type is "untyped".
type Type int32

type typeInfo struct {
	signature *Signature
	species   set
	size      int
	name      *Declared // the most specific with just these species, if any
	names     atomic.Pointer[[]string]
}

var table struct {
	sync.Mutex
	infos []*typeInfo
	// shown is infos at its full capacity, for readers that take no lock.
	shown atomic.Pointer[[]*typeInfo]
}

func (t Type) info() *typeInfo { return (*table.shown.Load())[t-1] }
func (t Type) set() set        { return t.info().species }

// intern returns the Type of some species, or zero if there are none.
func (s *Signature) intern(species set) Type {
	if species.empty() {
		return 0
	}
	hash := species.hash()
	table.Lock()
	defer table.Unlock()
	for _, t := range s.interned[hash] {
		if t.set().equal(species) {
			return t
		}
	}
	grows := len(table.infos) == cap(table.infos)
	table.infos = append(table.infos, &typeInfo{signature: s, species: species, size: species.size()})
	if grows {
		all := table.infos[:cap(table.infos)]
		table.shown.Store(&all)
	}
	t := Type(len(table.infos))
	s.interned[hash] = append(s.interned[hash], t)
	return t
}

// Signature returns the signature that t belongs to.
func (t Type) Signature() *Signature { return t.info().signature }

// Size returns the number of t's species.
func (t Type) Size() int { return t.info().size }

// Species yields t's species in the signature's order; none if t is zero.
func (t Type) Species() iter.Seq[*Declared] {
	return func(yield func(*Declared) bool) {
		if t == 0 {
			return
		}
		species := t.Signature().Species
		for i := range t.set().all() {
			if !yield(species[i]) {
				return
			}
		}
	}
}

// A question is a meet if it has no feature, and otherwise an arc to revise.
type question struct {
	a, b    Type
	feature sym.ID
}

type answer struct {
	question
	Revision
}

// answers remembers recent questions. A slot is overwritten whole, so no lock is needed.
var answers [1 << 14]atomic.Pointer[answer]

func (q question) answer() Revision {
	slot := &answers[(uint32(q.a)*0x9e3779b1+uint32(q.b)*0x85ebca6b+uint32(q.feature)*0xc2b2ae35)>>18]
	if known := slot.Load(); known != nil && known.question == q {
		return known.Revision
	}
	found := &answer{question: q}
	switch s := q.a.Signature(); {
	case q.b != 0 && q.b.Signature() != s:
	case q.feature == 0:
		found.Node = s.intern(q.a.set().and(q.b.set()))
	default:
		found.Revision = s.revise(q.a, q.feature, q.b)
	}
	slot.Store(found)
	return found.Revision
}

// Meet returns the species that a and b have in common, and whether there are any.
func Meet(a, b Type) (Type, bool) {
	if a == b || a == 0 || b == 0 {
		return max(a, b), true
	}
	t := question{a: min(a, b), b: max(a, b)}.answer().Node
	return t, t != 0
}

// Join returns the species of any of some types. It is untyped if one of them is.
func Join(ts ...Type) Type {
	if len(ts) == 0 || slices.Contains(ts, 0) {
		return 0
	}
	sets := make([]set, len(ts))
	for i, t := range ts {
		sets[i] = t.set()
	}
	return ts[0].Signature().intern(union(sets...))
}

// Without returns the species of a that are not b's, and whether there are any. Neither may be untyped.
func Without(a, b Type) (Type, bool) {
	t := a.Signature().intern(a.set().without(b.set()))
	return t, t != 0
}

// Subsumes reports whether every species of specific is one of general. Untyped is as general as bot.
func Subsumes(general, specific Type) bool {
	switch {
	case general == 0 || general == specific:
		return true
	case specific == 0:
		return general == general.Signature().Bot()
	}
	t, _ := Meet(general, specific)
	return t == specific
}

// Names returns few type names whose species together are t's, in the signature's order.
// Of the types on a unary branch it gives the most specific. The caller must not change the result.
func (t Type) Names() []string {
	info := t.info()
	if names := info.names.Load(); names != nil {
		return *names
	}
	cover := []*Declared{info.name}
	if info.name == nil {
		cover = info.signature.cover(info.species)
	}
	names := make([]string, len(cover))
	for i, d := range cover {
		names[i] = d.Name
	}
	info.names.Store(&names)
	return names
}

// cover takes, from the largest down, each type within species that adds something.
func (s *Signature) cover(species set) []*Declared {
	var cover []*Declared
	left := species
	for _, d := range s.bySize() {
		if its := d.Type.set(); its.meets(left) && its.within(species) {
			cover, left = append(cover, d.Type.info().name), left.without(its)
		}
	}
	slices.SortFunc(cover, func(a, b *Declared) int { return a.order - b.order })
	return cover
}

// String gives t for a message: in the description language, but cut short if it is long.
func (t Type) String() string {
	const most = 6
	if t == 0 {
		return "NIL"
	}
	names := t.Names()
	if rest, ok := Without(t.Signature().Bot(), t); ok && len(names) > 2 && len(rest.Names()) == 1 {
		return "not " + sym.Quote(rest.Names()[0])
	}
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = sym.Quote(names[i])
	}
	if len(names) > most {
		quoted[most-1] = fmt.Sprintf("… (%d more)", len(names)-most+1)
	}
	return strings.Join(quoted, " | ")
}

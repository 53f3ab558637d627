package disj

import (
	"math"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// distinct drops, in place, each disjunct that adds to the definite part just what an earlier one adds.
func (s *State) distinct(disjuncts []*Desc, args []dag.Value) []*Desc {
	const window = 16 // in a wide disjunction, look-alikes further apart are compared only for equal form
	var byPrint map[uint64][]*Desc
	var forms Set
	var prints [window]uint64
	if len(disjuncts) > window {
		byPrint = map[uint64][]*Desc{}
	}
	kept := disjuncts[:0]
	for _, d := range disjuncts {
		print, repeats := s.fingerprint(d, args), false
		if byPrint == nil {
			for i, other := range kept {
				repeats = repeats || prints[i] == print && s.addSame(d, other, args)
			}
			prints[len(kept)] = print
		} else {
			alike := byPrint[print]
			repeats = !forms.Add(d) || slices.ContainsFunc(alike[:min(len(alike), window)], func(other *Desc) bool { return s.addSame(d, other, args) })
			byPrint[print] = append(alike, d)
		}
		if !repeats {
			kept = append(kept, d)
		} else {
			s.observer.tell(d.Pos, "dropped: it adds just what an earlier disjunct adds")
		}
	}
	return kept
}

// fingerprint is a hash of the atoms that d adds, whatever their order and however often each is said.
func (s *State) fingerprint(d *Desc, args []dag.Value) uint64 {
	least, most := uint64(math.MaxUint64), uint64(0)
	for i, arg := range args {
		s.NewAtoms(d.Definite, i, arg, func(place dag.Slot, atom sym.ID) {
			hash := (uint64(place.Node)<<42 ^ uint64(place.Label)<<21 ^ uint64(atom)) * 0x9e3779b97f4a7c15
			least, most = min(least, hash), max(most, hash)
		})
	}
	return least + most<<1
}

func (s *State) addSame(a, b *Desc, args []dag.Value) bool {
	if len(a.Indefinite) > 0 || len(b.Indefinite) > 0 {
		return a.Equal(b)
	}
	return s.implies(a, b, args) && s.implies(b, a, args)
}

// implies reports whether b adds nothing once a is definite.
func (s *State) implies(a, b *Desc, args []dag.Value) bool {
	defer s.Heap.Undo(s.Heap.Mark())
	_, ok := s.fits(a, args)
	return ok && s.Heap.Subsumes(b.Definite, args...)
}

// hasRepeats reports whether two goals may be one disjunction on the same values.
func (s *State) hasRepeats(goals []goal) bool {
	const few = 16
	if len(goals) > few {
		return true
	}
	for i, g := range goals {
		for _, other := range goals[:i] {
			if g.hash == other.hash && slices.EqualFunc(g.Args, other.Args, s.Same) {
				return true
			}
		}
	}
	return false
}

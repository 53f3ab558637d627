package disj

import (
	"slices"

	"fsgram/internal/dag"
)

// A State is a description being worked on: its definite part in a heap, and
// the disjunctions that are still open. The zero State is empty.
// It belongs to one goroutine.
type State struct {
	dag.Heap
	// Open may be appended to or replaced, but never changed in place, as Marks hold on to it.
	Open []Open

	roots []dag.Value
	scratch
}

// An Open disjunction is attached to values of a heap.
type Open struct {
	*Disjunction
	Args []dag.Value
}

// A Mark is a state of a State to go back to. The zero Mark is the empty State.
type Mark struct {
	heap dag.Mark
	open []Open
}

// Mark notes the present state.
func (s *State) Mark() Mark { return Mark{s.Heap.Mark(), s.Open} }

// Undo goes back to m, which stays valid.
func (s *State) Undo(m Mark) {
	s.Heap.Undo(m.heap)
	s.Open = m.open
}

// Load copies d's definite part into the heap and opens its disjunctions. Root(0) of the result is d's root.
func (s *State) Load(d *Desc) dag.Loaded {
	loaded := s.Heap.Load(d.Definite)
	if len(d.Indefinite) == 0 {
		return loaded
	}
	first := d.Params()
	args := make([]dag.Value, d.Definite.Roots()-first)
	for i := range args {
		args[i] = loaded.Root(first + i)
	}
	s.Open = slices.Grow(s.Open, len(d.Indefinite))
	for _, disjunction := range d.Indefinite {
		s.Open = append(s.Open, Open{disjunction, args[:disjunction.Arity:disjunction.Arity]})
		args = args[disjunction.Arity:]
	}
	return loaded
}

// Apply is step 1: it loads d and unifies its parameters with args.
func (s *State) Apply(d *Desc, args ...dag.Value) bool {
	loaded := s.Load(d)
	for i, arg := range args {
		if !s.Unify(arg, loaded.Root(i)) {
			return false
		}
	}
	return true
}

// Freeze returns the state as a description with the given parameters.
func (s *State) Freeze(params ...dag.Value) *Desc { return s.FreezeWith(s.Open, params...) }

// FreezeWith is Freeze with just the given disjunctions.
func (s *State) FreezeWith(open []Open, params ...dag.Value) *Desc {
	d := &Desc{}
	s.roots = append(s.roots[:0], params...)
	d.Indefinite = slices.Grow(d.Indefinite, len(open))
	for _, o := range open {
		d.Indefinite = append(d.Indefinite, o.Disjunction)
		s.roots = append(s.roots, o.Args...)
	}
	d.Definite = s.Heap.Freeze(s.roots...)
	return d
}

// LoadParams is Load that returns all of d's parameters.
func (s *State) LoadParams(d *Desc) []dag.Value {
	loaded, params := s.Load(d), make([]dag.Value, d.Params())
	for i := range params {
		params[i] = loaded.Root(i)
	}
	return params
}

// DropRepeats closes each disjunction that is open twice on the same values.
func (s *State) DropRepeats() {
	if len(s.Open) < 2 {
		return
	}
	seen := make(map[uint64]int, len(s.Open))
	var kept []Open
	for _, o := range s.Open {
		hash := o.hash
		for _, arg := range o.Args {
			hash = hash*0x9e3779b97f4a7c15 + uint64(s.Find(arg).ID)
		}
		if i, ok := seen[hash]; !ok || !kept[i].Equal(o.Disjunction) || !slices.EqualFunc(kept[i].Args, o.Args, s.Same) {
			seen[hash], kept = len(kept), append(kept, o)
		}
	}
	s.Open = kept
}

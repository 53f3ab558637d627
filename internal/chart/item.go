package chart

import (
	"math"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// An item is what an edge says of its span. It is immutable. A complete item is
// a category, or a word that rules mention. An active one is a rule under way.
type item struct {
	// desc has the category as its parameter or, if active, the mother and
	// each daughter of the expansion. Those no longer needed are gone.
	desc   disj.Desc
	hash   uint64
	older  *item // in its bucket of the memo
	size   int32
	faults int32 // clashes forgiven in it; see why_forgive.go

	// Of an active item:
	slots []slot     // what may come next; never empty
	by    *expansion // nil while the daughters are being chosen
	found uint64     // how many daughters are found or, if they are unordered, which
	draft *draft

	// Of a complete item:
	*category
}

// A category is what the chart knows of a complete item at a glance.
type category struct {
	glance glance
	fits   bitset  // the classes of slots that it may fill
	starts []*slot // the first slots of rules among them
	isWord bool
	// nearFits is set if a clash may be forgiven, and then starts follows it.
	nearFits bitset
}

// A slot is a place in an active item for the next daughter.
type slot struct {
	class  int32
	index  int32 // among the expansion's daughters
	symbol int32
	order  int32 // of a first slot, among all such
	hash   uint64
	then   []int32 // the classes of the slots of which one is sure to follow, if any
	of     *item
	glance glance
}

// gone stands for a daughter that is dropped, or is a word.
var gone = dag.Atom(1, 0)

var equalDisjunctions = (*disj.Disjunction).Equal

func (it *item) complete() bool { return it.category != nil }

func (s *slot) rule() *rule {
	if d := s.of.draft; d != nil {
		return d.rule
	}
	return s.of.by.rule
}

// admits is the quick check: if it is false, the child cannot fill the slot.
func (s *slot) admits(child *item) bool {
	return child.fits.has(s.class) && s.glance.agrees(&child.glance)
}

// intern returns the item like proto whose description is the worker's state with these parameters.
// It returns nil if the disjunctions turn out to have no solution.
func (w *worker) intern(proto item, params []dag.Value) *item {
	s := &w.state
	if !s.Forget(params...) {
		return nil
	}
	open, kept := s.Canonical(params...)
	w.roots = append(append(w.roots[:0], params...), kept...)
	for _, o := range open {
		proto.desc.Indefinite = append(proto.desc.Indefinite, o.Disjunction)
		w.roots = append(w.roots, o.Args...)
	}
	proto.desc.Definite = s.Peek(w.roots...)
	return w.internDesc(proto, true)
}

// internDesc is intern for a proto that has its description, which may be borrowed from the heap.
func (w *worker) internDesc(proto item, borrowed bool) *item {
	proto.hash = mix(proto.desc.Hash(), proto.found)
	if proto.by != nil {
		proto.hash = mix(proto.hash, proto.by.hash)
	}
	if it := w.memo.item(&proto); it != nil {
		return it
	}
	it := new(item)
	*it = proto
	if borrowed {
		it.desc.Definite = it.desc.Definite.Clone()
	}
	if it.size = sizeOf(&it.desc); it.by != nil {
		w.openSlots(it)
	} else {
		it.category = &category{glance: w.glanceAt(it.desc.Definite, it.desc.Root())}
		if w.classes.classify(it.category); w.forgiving && it.faults == 0 {
			it.nearFits = w.classes.fitting(&it.glance, true)
			it.starts = w.classes.starting(it.nearFits)
		}
	}
	return w.memo.addItem(it)
}

// sizeOf weighs a description for the limits. A disjunction costs far more time than its nodes do.
func sizeOf(d *disj.Desc) int32 {
	return int32(min(d.Size()+64*len(d.Indefinite), math.MaxInt32))
}

// openSlots lists the daughters that may come next in an active item.
func (w *worker) openSlots(it *item) {
	x := it.by
	for i := range x.awaited(it.found) {
		s := slot{of: it, index: int32(i), symbol: int32(x.Daughters[i]), class: x.classes[i], then: x.following(it.found, i), hash: mix(it.hash, uint64(i))}
		if !x.symbol(i).IsWord {
			s.glance = w.glanceAt(it.desc.Definite, it.desc.Definite.Root(i+1))
		}
		it.slots = append(it.slots, s)
	}
}

// advance returns all that comes of putting a complete item in a slot that admits it.
func (w *worker) advance(s *slot, child *item) []step {
	if r := findResult(w.memo.bucket(s, child).Load(), s, child); r != nil {
		return r.steps
	}
	r := &result{slot: s, child: child}
	switch {
	case w.lacksCategory(child) && s.rule().categories[s.symbol] != 0:
	case s.of.draft != nil:
		r.steps = w.extendDraft(s, child)
	default:
		if it := w.apply(s, child); it != nil {
			r.steps = append(r.one[:0], step{it, s.of.by})
		}
	}
	if w.err != nil {
		return nil
	}
	return w.memo.addResult(r).steps
}

// lacksCategory reports whether a complete item is kept from every place that names a category.
func (w *worker) lacksCategory(it *item) bool {
	return w.Grammar.Dialect.LeftCorner && it != w.missing && it.glance.known[0]&categoryBytes == 0
}

// apply unifies a child into its slot, and returns the new item or nil.
func (w *worker) apply(at *slot, child *item) *item {
	s, x, i := w.blank(), at.of.by, int(at.index)
	var room [8]dag.Value
	params, loaded := room[:0], s.Load(&at.of.desc)
	for k := range len(x.Daughters) + 1 {
		params = append(params, loaded.Root(k))
	}
	next := item{by: x, found: x.with(at.of.found, i), faults: at.of.faults + child.faults}
	v := gone
	if !child.isWord {
		v = s.Load(&child.desc).Root(0)
	}
	if w.forgiving && !w.attachForgiving(&next, params, i, v) || !w.forgiving && !w.attach(x, params, next.found, i, v) {
		return nil
	}
	if x.done(next.found) {
		return w.finish(x, params, next.faults)
	}
	for k := range x.Daughters {
		if x.has(next.found, k) && !x.needs(k) && !w.mayMisplace(x, params, next.found, k) {
			params[k+1] = gone
		}
	}
	return w.intern(next, params)
}

// attach does all that finding daughter i means for the worker's state, up to step 2.
func (w *worker) attach(x *expansion, params []dag.Value, found uint64, i int, child dag.Value) bool {
	s := &w.state
	return (x.symbol(i).IsWord || s.Unify(params[i+1], child)) && w.place(x, params, found, i) == nil && s.CheckIndef()
}

// finish returns the mother of an expansion that has all its daughters, or nil.
func (w *worker) finish(x *expansion, params []dag.Value, faults int32) *item {
	mother, refusal := x.finish(&w.state, params)
	if refusal != nil && w.Grammar.Dialect.FinishHasLimits {
		if why := refusal(); why.Limit {
			w.fail(why)
			return nil
		}
	}
	if refusal != nil && w.forgiving && faults == 0 {
		faults++
	} else if refusal != nil {
		return nil
	}
	if !w.state.Satisfiable() {
		return nil
	}
	return w.intern(item{faults: faults}, []dag.Value{mother})
}

// empty returns the mother of an expansion with no daughters, or nil.
func (w *worker) empty(x *expansion) *item {
	if r := findResult(w.memo.bucket(&x.whole, x.first).Load(), &x.whole, x.first); r != nil {
		return r.one[0].item
	}
	r := &result{slot: &x.whole, child: x.first}
	r.one[0].item = w.finish(x, slices.Clip(w.blank().LoadParams(&x.first.desc)[:1]), 0)
	return w.memo.addResult(r).one[0].item
}

// isStart reports whether a complete item can be a whole sentence.
func (w *worker) isStart(it *item) bool {
	s := w.blank()
	return !it.isWord && !w.lacksCategory(it) && s.Apply(w.Grammar.Start.Desc, s.Load(&it.desc).Root(0)) && s.Satisfiable()
}

// residue returns what the worker's state says of some values, or nil if it turns out to have no solution.
func (w *worker) residue(params ...dag.Value) *disj.Desc {
	if !w.state.Forget(params...) {
		return nil
	}
	open, kept := w.state.Canonical(params...)
	return w.state.FreezeWith(open, slices.Concat(params, kept)...)
}

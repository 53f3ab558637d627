package chart

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// To explain a failure, the sentence is parsed again with one fault forgiven in
// each tree: a daughter that clashes or is misplaced, a refusal, or a daughter
// that is missing or is the wrong word. A fault that lets the whole sentence parse is the one to report.

// mostClashes is how many values of one daughter may clash before it is simply another thing.
const mostClashes = 3

// beginForgiving is beginRules when a fault may be forgiven.
func (w *worker) beginForgiving(start int32, child found) {
	if child.item.faults == 0 {
		w.flawless[start].addAll(child.item.fits)
		w.nearAhead[start].addAll(child.item.nearFits)
	}
	for _, s := range child.item.starts {
		if w.mayForgive(s, start, child) {
			w.offer(start, 0, s, child)
		}
	}
}

// mayForgive is the quick check and mayGoOn when a fault may be forgiven.
func (w *worker) mayForgive(s *slot, start int32, child found) bool {
	it, faults := child.item, s.of.faults+child.item.faults
	if faults == 0 && !s.admits(it) {
		if faults++; w.missing != nil || it.nearFits == nil || !it.nearFits.has(s.class) || !s.glance.nearly(&it.glance) {
			return false
		}
	} else if faults > 1 || !s.admits(it) {
		return false
	}
	if len(s.then) == 0 || child.end == start {
		return true
	}
	return w.flawless[child.end].hasAny(s.then) || faults == 0 && (w.ahead[child.end].hasAny(s.then) || w.nearAhead[child.end].hasAny(s.then))
}

// attachForgiving is attach, but it forgives the first fault and counts it in next.
func (w *worker) attachForgiving(next *item, params []dag.Value, i int, child dag.Value) bool {
	s, x := &w.state, next.by
	mark := s.Mark()
	if w.attach(x, params, next.found, i, child) && s.Satisfiable() {
		return true
	}
	if next.faults > 0 {
		return false
	}
	s.Undo(mark)
	next.faults++
	clashes := w.merge(params[i+1], child, nil, nil)
	if len(clashes) > mostClashes || len(clashes) == 1 && len(clashes[0]) == 0 {
		return false
	}
	for _, path := range clashes {
		if rule := x.first.desc.Definite; rule.Get(rule.Root(i+1), path...).Atom() == 0 {
			w.leaveOpen(params, path[len(path)-1], s.Get(params[i+1], path...).Atom())
		}
	}
	if w.place(x, params, next.found, i) != nil {
		params[i+1] = gone
		if len(clashes) > 0 {
			return false
		}
	}
	if mark = s.Mark(); !s.CheckIndef() || !s.Satisfiable() {
		s.Undo(mark)
		s.Open = nil
	}
	return true
}

// leaveOpen takes an atom on which sisters disagree out of their rule. Either may be the wrong one, so the mother must have neither.
func (w *worker) leaveOpen(params []dag.Value, label, atom sym.ID) {
	s := &w.state
	open := s.New(0)
	s.Walk(params, func(v dag.Value) bool {
		if atom != 0 && s.Get(v, label).Atom() == atom && !s.SharesOpenly(v) && !slices.Contains(w.categoryPath, label) {
			s.Replace(v, label, open)
		}
		return true
	})
}

// merge unifies all of b into a that can be, and adds the paths of the rest to clashes. It gives up when they are too many.
func (w *worker) merge(a, b dag.Value, path dag.Path, clashes []dag.Path) []dag.Path {
	const deepest = 12 // for structures with cycles
	s := &w.state
	mark := s.Mark()
	if s.Unify(a, b) {
		return clashes
	}
	s.Undo(mark)
	before := len(clashes)
	if s.Kind(a) == dag.Complex && s.Kind(b) == dag.Complex && len(path) < deepest {
		for label, theirs := range s.Features(b) {
			if len(clashes) > mostClashes {
				break
			}
			if mine := s.Get(a, label); mine.Exists() && mine.ID != theirs.ID {
				clashes = w.merge(mine, theirs, append(path[:len(path):len(path)], label), clashes)
			} else if mark := s.Mark(); !mine.Exists() && !s.Put(a, label, theirs, 0) {
				s.Undo(mark)
			}
		}
	}
	if len(clashes) == before {
		clashes = append(clashes, path)
	}
	return clashes
}

// nothing returns the item that stands in for a missing daughter, or for a word of the wrong category.
func (w *worker) nothing() *item {
	it := &item{desc: *disj.Nil(), faults: 1, category: &category{fits: newBitset(len(w.classes.all))}}
	for id := range w.classes.all {
		it.fits.add(int32(id))
	}
	it.starts = w.classes.starting(it.fits)
	return it
}

package nltk

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A worker works terms out against a heap. At a limit it panics with a diagnostic.
type worker struct {
	*encoding
	h  *dag.Heap
	at source.Pos

	holes       []dag.Value      // what each hole of the terms in hand stands for
	terms       map[dag.ID]*term // of the nodes met so far
	made, depth int
}

func (e *encoding) worker(h *dag.Heap, at source.Pos) *worker {
	return &worker{encoding: e, h: h, at: at}
}

// termOf returns v as a term, with all that is known filled in.
func (w *worker) termOf(v dag.Value) *term {
	v = w.h.Find(v)
	t := w.term(w.h, v)
	switch {
	case !v.IsNode() && t != nil && !t.holes:
		return t
	case !v.IsNode():
		return w.make(term{op: atom, name: v.Atom().String()})
	case w.terms[v.ID] != nil:
		return w.terms[v.ID]
	case w.terms == nil:
		w.terms = map[dag.ID]*term{}
	}
	// Inside itself, as there is no occurs check, a term is a hole.
	w.terms[v.ID], w.holes = w.make(term{op: hole, index: len(w.holes)}), append(w.holes, v)
	if t != nil {
		w.terms[v.ID] = w.fill(t, items(w.h, v), false)
	}
	return w.terms[v.ID]
}

// fill puts values into the holes of t.
func (w *worker) fill(t *term, values []dag.Value, inFormula bool) *term {
	if !t.holes {
		return t
	}
	if t.op != hole {
		return w.rebuild(t, func(p *term) *term { return w.fill(p, values, inFormula || t.op == formula) })
	}
	switch value := w.termOf(values[t.index]); {
	case inFormula && value.op == formula:
		return value.parts[0]
	case inFormula && value.op == atom:
		return w.make(term{op: constant, name: w.atomText(value.name)})
	default:
		return value
	}
}

func (w *worker) isVariable(t *term) bool { return t.op == hole && w.h.IsNil(w.holes[t.index]) }

// value returns t as an atom or, if it has holes, a new node.
func (w *worker) value(t *term) dag.Value {
	var values []dag.Value
	numbers := map[int]int{}
	var renumber func(*term) *term
	renumber = func(t *term) *term {
		if !t.holes {
			return t
		}
		same := *t
		if _, ok := numbers[t.index]; t.op == hole && !ok {
			numbers[t.index], values = len(values), append(values, w.holes[t.index])
		}
		same.index, same.parts = numbers[t.index], slices.Clone(t.parts)
		for i, p := range t.parts {
			same.parts[i] = renumber(p)
		}
		return &same
	}
	t = renumber(t)
	key := sym.Of(keyOf(t, numberHole))
	w.encoding.terms.LoadOrStore(key, t)
	if !t.holes {
		return dag.Atom(key, w.at)
	}
	return w.numbered(w.h, key, values, w.at)
}

// assign gives a rule's mother the terms to work out.
func (r *reader) assign(mother symbol, tasks []dag.Value) {
	if len(tasks) > 0 {
		r.heap.Put(mother.value, r.work, r.numbered(&r.heap, listKind(len(tasks)), tasks, mother.Pos), mother.Pos)
	}
}

// leaveOpen puts terms in their places as they are, where no daughter can fill them in.
func (r *reader) leaveOpen(tasks []dag.Value) {
	for _, task := range tasks {
		result := r.heap.Get(task, r.result)
		r.heap.Replace(task, r.result, dag.Value{})
		r.heap.Unify(result, task) // result is NIL
	}
}

// workOut is the last step of a rule that has terms, or may pass on terms whose holes it fills.
type workOut struct{ *encoding }

func (workOut) Needs() []int { return nil }

func (o workOut) Run(h *dag.Heap, root dag.Value) grammar.Refusal {
	var refusal grammar.Refusal
	mother := h.Get(root, grammar.X(0))
	err := catch(func() {
		if refusal = o.doTasks(h, mother); refusal == nil {
			o.refresh(h, mother)
		}
	})
	if err != nil {
		return func() *source.Diagnostic { return err }
	}
	return refusal
}

// doTasks works out the terms of a rule. One in a daughter must then be equal to what the child has there.
func (e *encoding) doTasks(h *dag.Heap, mother dag.Value) grammar.Refusal {
	tasks := items(h, h.Get(mother, e.work))
	if len(tasks) > 0 {
		h.Replace(mother, e.work, dag.Value{})
	}
	for _, task := range tasks {
		want, got := e.current(h, task), h.Get(task, e.result)
		if h.IsNil(got) {
			h.Unify(got, want)
		} else if got = e.current(h, got); !e.identical(h, want, got) {
			return func() *source.Diagnostic {
				n := e.notation(h, want, got)
				return source.Errorf(task.At, "%s is not equal to %s", n.inner(want), n.inner(got)).Notef(got.At, "%s comes from here", n.inner(got))
			}
		}
	}
	return nil
}

// current returns v or, if it is a term with holes, what it now comes to.
func (e *encoding) current(h *dag.Heap, v dag.Value) dag.Value {
	if !v.IsNode() || e.term(h, v) == nil {
		return v
	}
	w := e.worker(h, h.Get(v, e.kind).At)
	return w.value(w.termOf(v))
}

// refresh works out again the terms below root in which a hole has been filled.
func (e *encoding) refresh(h *dag.Heap, root dag.Value) {
	type stale struct {
		parent dag.Value
		dag.Arc
	}
	var found []stale
	h.Walk([]dag.Value{root}, func(v dag.Value) bool {
		inTerm := e.term(h, v) != nil
		for label, to := range h.Features(v) {
			if !inTerm && to.IsNode() && e.term(h, to) != nil {
				found = append(found, stale{v, dag.Arc{Label: label, To: to}})
			}
		}
		return true
	})
	for _, s := range found {
		if now := e.current(h, s.To); !e.identical(h, now, s.To) {
			h.Replace(s.parent, s.Label, now)
		}
	}
}

// identical reports whether a and b are equal as they stand, with the very same variables.
func (e *encoding) identical(h *dag.Heap, a, b dag.Value) bool {
	seen := map[[2]dag.ID]bool{}
	for queue := [][2]dag.Value{{a, b}}; len(queue) > 0; queue = queue[1:] {
		a, b := h.Find(queue[0][0]), h.Find(queue[0][1])
		if a.ID == b.ID || seen[[2]dag.ID{a.ID, b.ID}] {
			continue
		}
		seen[[2]dag.ID{a.ID, b.ID}] = true
		if h.Kind(a) != dag.Complex || h.Kind(b) != dag.Complex || e.isAddress(h, a) || !slices.EqualFunc(h.Arcs(a), h.Arcs(b), sameLabel) {
			return false
		}
		for i, arc := range h.Arcs(a) {
			queue = append(queue, [2]dag.Value{arc.To, h.Arcs(b)[i].To})
		}
	}
	return true
}

func sameLabel(a, b dag.Arc) bool { return a.Label == b.Label }

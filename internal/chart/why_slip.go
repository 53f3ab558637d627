package chart

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// That a large network of disjunctions has no solution takes pages to prove, and the proof tells
// a linguist little. So we look for one thing in one word's entry without which there is a solution.
// That solution is what the writer nearly said, and the entry clashes with it at one place.

const (
	// fewDisjuncts is how many may be open, at any depth, for the proof to be short enough.
	fewDisjuncts = 12
	// mostSlips is how many are tried for one sentence.
	mostSlips = 1500
)

// isTangled reports whether a proof about some disjunctions would be too long.
func isTangled(open []disj.Open) bool {
	var queue []*disj.Desc
	for _, o := range open {
		queue = append(queue, o.Disjuncts...)
	}
	for i := 0; i < len(queue) && len(queue) <= fewDisjuncts; i++ {
		for _, nested := range queue[i].Indefinite {
			queue = append(queue, nested.Disjuncts...)
		}
	}
	return len(queue) > fewDisjuncts
}

// A slip is a word of a tree with one atom or one disjunction left out of its entry.
type slip struct {
	word      *Tree
	without   *disj.Desc
	openClass bool // the atom says which word it is, so nearly any sentence is mended by changing it
}

// likeliestSlip returns a slip that would let t's top rule apply, or nil. It prefers the last word, where a reader would notice.
func (e *explainer) likeliestSlip(t *Tree) *slip {
	var all []slip
	for word := range t.entries {
		all = slices.AppendSeq(all, e.slipsOf(word))
	}
	slices.Reverse(all)
	for _, openClass := range [...]bool{false, true} {
		for _, slip := range all {
			if slip.openClass != openClass || e.slipsTried >= mostSlips {
				continue
			}
			if e.slipsTried++; e.assembleWith(t, slip).Exists() && e.state.Satisfiable() {
				return &slip
			}
		}
	}
	return nil
}

func (t *Tree) entries(yield func(*Tree) bool) {
	for stack := []*Tree{t}; len(stack) > 0; {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if t.Entry != nil && t.Start < t.End && !yield(t) {
			return
		}
		for _, child := range slices.Backward(t.Children) {
			stack = append(stack, child)
		}
	}
}

func (e *explainer) slipsOf(word *Tree) iter.Seq[slip] {
	return func(yield func(slip) bool) {
		s := e.blank()
		root := s.Load(word.Entry.Desc).Root(0)
		var atoms []dag.Slot
		s.Walk([]dag.Value{root}, func(v dag.Value) bool {
			first := len(atoms)
			for label, to := range s.Features(v) {
				if to.Atom() != 0 && !s.SharesOpenly(v) && !slices.Contains(e.categoryPath, label) {
					atoms = append(atoms, dag.Slot{Node: v.ID, Label: label})
				}
			}
			slices.SortFunc(atoms[first:], func(a, b dag.Slot) int { return sym.Compare(a.Label, b.Label) })
			return true
		})
		for _, atom := range atoms {
			mark := s.Mark()
			s.Replace(dag.Value{ID: atom.Node}, atom.Label, s.New(0))
			without := s.Freeze(root)
			if s.Undo(mark); !yield(slip{word, without, e.wordLabels()[atom.Label] != nil}) {
				return
			}
		}
		for i := range s.Open {
			if !yield(slip{word: word, without: s.FreezeWith(slices.Delete(slices.Clone(s.Open), i, i+1), root)}) {
				return
			}
		}
	}
}

// assembleWith unifies t with a slip for its word. It returns the symbols of the top rule, or nothing if they clash.
func (e *explainer) assembleWith(t *Tree, slip slip) dag.Value {
	written, loosened := slip.word.Entry, *slip.word.Entry
	defer func() { slip.word.Entry = written }()
	loosened.Desc, slip.word.Entry = slip.without, &loosened
	s := e.blank()
	params, root := e.loadNamed(t.by)
	found := uint64(0)
	for k, child := range t.Children {
		i := t.daughter(k)
		if found = t.by.with(found, i); !child.IsWord() && !e.attach(t.by, params, found, i, e.assemble(child)) {
			return dag.Value{}
		}
	}
	return s.Find(root)
}

// explainSlip shows where the word's entry clashes with a solution that the rest of t allows.
func (e *explainer) explainSlip(t *Tree, slip slip) (why *source.Diagnostic) {
	root := e.assembleWith(t, slip)
	for s := range e.state.Solutions() {
		if s.Apply(slip.word.Entry.Desc, slip.word.value) {
			why = s.Explain(root)
		} else {
			why = clashNotes(s.Clash(root))
		}
		break
	}
	why = cmp.Or(why, &source.Diagnostic{Message: "its entry does not fit"})
	lead := fmt.Sprintf("no choice of disjuncts fits all the words, but one fits all except %s", e.quote(slip.word.Start, slip.word.End))
	return &source.Diagnostic{Message: lead, Notes: append([]source.Note{{Pos: why.Pos, Message: why.Message}}, why.Notes...)}
}

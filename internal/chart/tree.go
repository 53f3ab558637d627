package chart

import (
	"cmp"
	"iter"
	"math"
	"math/big"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

// A Tree is one parse, or a part of one. It is a phrase, a word's entry with the word as its only child, or a word.
type Tree struct {
	Label      string // the category, or the word as typed
	Start, End int    // the words that it spans
	Rule       *grammar.Rule
	Entry      *grammar.Definition
	Children   []*Tree
	// Value is all that the whole parse settled here, if the Detail asked for it.
	// People should see it through Dialect.Shown.
	Value *disj.Desc

	absent  bool // it stands for a missing daughter
	by      *expansion
	symbols []int     // that the children are
	value   dag.Value // while the tree is in a heap
	slot    dag.Value // its place in its parent, if that holds a copy
}

// IsWord reports whether t is a leaf of the sentence.
func (t *Tree) IsWord() bool { return t.Rule == nil && t.Entry == nil }

// daughter returns which of its expansion's daughters a child is.
func (t *Tree) daughter(child int) int { return slices.Index(t.by.Daughters, t.symbols[child]) }

// Detail says which nodes of a tree get a Value.
type Detail uint8

const (
	LabelsOnly Detail = iota
	RootValue
	SmallValues // the root, and the nodes that could be read at a glance
	AllValues
)

// Trees yields the parses, building each only when it is asked for. It stops after an error.
func (f *Forest) Trees(detail Detail) iter.Seq2[*Tree, error] {
	return func(yield func(*Tree, error) bool) {
		w := f.parser.worker()
		defer w.release()
		for _, root := range f.roots {
			for i := range atMost(root.trees()) {
				t := f.tree(root, i)
				if err := w.describe(t, detail); !yield(t, err) || err != nil {
					return
				}
			}
		}
	}
}

// atMost caps a count at more trees than anybody will ask for.
func atMost(n *big.Int) int64 {
	if n.IsInt64() {
		return n.Int64()
	}
	return math.MaxInt64
}

// tree returns the i'th tree of a complete node.
func (f *Forest) tree(n *node, i int64) *Tree {
	t := &Tree{Start: int(n.start), End: int(n.end)}
	for at := n; at != nil; {
		var l link
		for _, l = range at.links {
			trees := atMost(at.treesBy(l, nil))
			if i < trees {
				break
			}
			i -= trees
		}
		i %= atMost(new(big.Int).Mul(l.prev.trees(), l.child.trees())) // the choices of daughters that are alike
		if at == n {
			f.setOrigin(t, l.by, l.entry)
		}
		if l.child != nil {
			trees := atMost(l.child.trees())
			t.Children, t.symbols = append(t.Children, f.tree(l.child, i%trees)), append(t.symbols, l.symbol)
			i /= trees
		}
		at = l.prev
	}
	slices.Reverse(t.Children)
	slices.Reverse(t.symbols)
	return t
}

// setOrigin makes t a phrase, an entry or, with neither, a word.
func (f *Forest) setOrigin(t *Tree, by *expansion, e *entry) {
	if by != nil {
		t.by, t.Rule = by, by.Rule
		return
	}
	switch text := strings.Join(f.Words[t.Start:t.End], " "); {
	case e == nil:
		t.Label = text
	case text == "":
		t.Entry = e.Definition
	default:
		t.Entry, t.Children = e.Definition, []*Tree{{Label: text, Start: t.Start, End: t.End}}
	}
}

// assemble unifies a whole tree in the worker's heap, from its rules and entries as written.
func (w *worker) assemble(t *Tree) dag.Value {
	s := &w.state
	if t.Entry != nil {
		t.value = s.Load(t.Entry.Desc).Root(0)
		return t.value
	}
	params, found := w.load(t.by), uint64(0)
	for k, child := range t.Children {
		i := t.daughter(k)
		if found = t.by.with(found, i); child.IsWord() {
			continue
		}
		v := w.assemble(child)
		if t.by.Finish != nil && len(s.Open) == 0 { // which must not rewrite the child
			v = s.Heap.Load(s.Peek(v)).Root(0)
		}
		s.Unify(params[i+1], v)
		w.place(t.by, params, found, i)
	}
	if t.value, _ = t.by.finish(s, params); t.by.Finish != nil {
		for k, child := range t.Children {
			child.slot = params[t.daughter(k)+1]
		}
	}
	return t.value
}

// flow lets values flow down to the children that assemble copied.
func (w *worker) flow(t *Tree) {
	if t.slot.Exists() && !t.IsWord() {
		unifyIfPossible(&w.state, t.value, t.slot)
	}
	for _, child := range t.Children {
		w.flow(child)
	}
}

// describe gives a tree its labels and values.
func (w *worker) describe(t *Tree, detail Detail) (err error) {
	s := w.blank()
	s.Apply(w.Grammar.Start.Desc, w.assemble(t))
	w.flow(t)
	s.DropRepeats()
	if !s.Prune() {
		return source.Errorf(0, "internal error: a parse of this sentence is inconsistent")
	}
	if detail != LabelsOnly {
		if t.Value, err = w.project(t.value, w.limits); err != nil {
			return err
		}
	}
	return w.annotate(t, detail, w.Grammar.Start.Name)
}

// annotate labels each node of t, and gives it a value if the detail asks for one.
func (w *worker) annotate(t *Tree, detail Detail, symbol string) (err error) {
	if t.IsWord() {
		return nil
	}
	if t.Rule != nil && t.Rule.Symbols[0].Category != "" {
		symbol = t.Rule.Symbols[0].Category
	}
	switch t.Label = w.label(t.value, symbol); {
	case t.Value != nil:
	case detail == SmallValues:
		t.Value = w.projectIfSmall(t.value)
	case detail == AllValues:
		if t.Value, err = w.project(t.value, w.limits); err != nil {
			return err
		}
	}
	for k := range t.symbols {
		daughter := t.Rule.Symbols[t.symbols[k]]
		if err := w.annotate(t.Children[k], detail, cmp.Or(daughter.Category, daughter.Name)); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) project(v dag.Value, limits source.Limits) (*disj.Desc, error) {
	s := &w.state
	defer s.Undo(s.Mark())
	s.Forget(v)
	return s.Project(v, limits)
}

// projectIfSmall is project for a value that could be read at a glance. For any other it returns nil, and soon.
func (w *worker) projectIfSmall(v dag.Value) *disj.Desc {
	s, room, limits := &w.state, 40, w.limits
	if w.Grammar.Dialect.Present != nil { // which may write many arcs as a short formula
		room *= 20
	}
	s.Walk([]dag.Value{v}, func(v dag.Value) bool {
		room -= len(s.Arcs(v))
		return room >= 0
	})
	if room < 0 {
		return nil
	}
	limits.Solutions = min(limits.Solutions, 64)
	d, err := w.project(v, limits)
	if err != nil {
		return nil
	}
	return d
}

// label names a value of the worker's heap, or else returns otherwise.
func (w *worker) label(v dag.Value, otherwise string) string {
	s := &w.state
	if label := w.Grammar.Dialect.Label; label != nil {
		if name := label(s.FreezeWith(nil, v)); name != "" {
			return name
		}
	}
	category := s.Get(v, w.categoryPath...)
	if atom := category.Atom(); atom != 0 {
		return atom.String()
	}
	for _, v := range []dag.Value{category, v} {
		if typ, _ := s.Type(v); typ != 0 {
			return strings.Join(typ.Names(), "|")
		}
	}
	return otherwise
}

// View returns t as it is drawn. show lays out each Value.
func (t *Tree) View(show func(*disj.Desc) (*view.Desc, error)) (v *view.Tree, err error) {
	v = &view.Tree{Label: t.Label, IsWord: t.IsWord()}
	if t.Rule != nil {
		v.Rule = t.Rule.Title()
	}
	if t.Value != nil {
		if v.Value, err = show(t.Value); err != nil {
			return nil, err
		}
	}
	for _, child := range t.Children {
		shown, err := child.View(show)
		if err != nil {
			return nil, err
		}
		v.Children = append(v.Children, shown)
	}
	return v, nil
}

// String gives the tree in brackets: (S (NP Kim) (VP sleeps)).
func (t *Tree) String() string {
	if t.IsWord() {
		return t.Label
	}
	parts := []string{t.Label}
	for _, child := range t.Children {
		parts = append(parts, child.String())
	}
	return "(" + strings.Join(parts, " ") + ")"
}

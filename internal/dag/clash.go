package dag

import (
	"slices"
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// failure is the little that a failed unification records; Clash works out the rest.
type failure struct {
	a, b Value
	pair int32
	// explain, if set, words a failure that is no plain clash of two values.
	explain func(root Value) *Clash
}

func (h *Heap) fail(a, b Value, pair int32) bool {
	h.failure = failure{a: a, b: b, pair: pair}
	return false
}

// A Clash says why a unification failed.
type Clash struct {
	Path        Path
	Left, Right Side
	Shared      []Sharing // reentrancies on the way to Path
	Reason      string    // replaces "Left clashes with Right" where that would mislead
}

// A Side is one of two values that clash.
type Side struct {
	Value string // "sg", "not sg", "[num: …]"
	At    source.Pos
}

// A Sharing is two paths with one value.
type Sharing struct {
	Path, Other Path
	At          source.Pos
	// Unsure is for one written atom under one label in two places. Atoms have
	// no nodes, so that may be all that is left of a sharing, or of a template used twice.
	Unsure bool
}

// Clash explains the last failure, with paths from root. Call it before Undo.
func (h *Heap) Clash(root Value) *Clash {
	f := h.failure
	if f.explain != nil {
		return f.explain(root)
	}
	c := &Clash{Left: h.side(f.a, f.b), Right: h.side(f.b, f.a)}
	if h.typed {
		c.Reason = h.typeReason(f.a, f.b)
	}
	paths := h.PathsFrom(root)
	// Climb from the clash towards where unification began, and keep the highest place that root reaches.
	var below Path
	found, exact := false, false
	for i := f.pair; i >= 0; i = h.queue[i].parent {
		for _, v := range []Value{h.queue[i].b, h.queue[i].a} {
			written := h.written(paths, v)
			if path, ok := paths.To(h.Find(v)); ok && (h.Find(v).IsNode() || !found || written && !exact) {
				c.Path, found, exact = slices.Concat(path, below), true, written
			}
		}
		if h.queue[i].parent >= 0 {
			below = slices.Insert(below, 0, h.queue[i].label)
		}
	}
	if !found {
		c.Path = below
		return c
	}
	c.Shared = h.sharingsOn(paths, root, c.Path)
	if a, b := h.queue[0].a, h.queue[0].b; !h.Same(a, b) {
		// The equation that failed is itself a sharing that never came about.
		one, ok1 := paths.To(h.Find(a))
		other, ok2 := paths.To(h.Find(b))
		if ok1 && ok2 && h.Find(a).IsNode() == h.Find(b).IsNode() && h.written(paths, b) {
			c.Shared = append(c.Shared, Sharing{Path: one, Other: other})
		}
	}
	if len(c.Shared) == 0 {
		c.Shared = h.sharingBrought(paths, c.Path)
	}
	return c
}

// sharingBrought finds a sharing that came with the failed unification itself, so that the root does not show it yet.
func (h *Heap) sharingBrought(paths *Paths, path Path) []Sharing {
	f := h.failure
	earliest := map[ID]int32{} // the first pair with each node
	for i := f.pair; i >= 0; i-- {
		earliest[h.queue[i].a.ID], earliest[h.queue[i].b.ID] = i, i
	}
	if base, ok := paths.To(h.Find(h.queue[0].a)); ok {
		for i := f.pair; i > 0; i = h.queue[i].parent {
			for _, v := range []Value{h.queue[i].b, h.queue[i].a} {
				if j := earliest[v.ID]; v.IsNode() && j != i {
					at := v.At
					if other := h.queue[j].b; other.ID == v.ID {
						at = max(at, other.At)
					}
					return []Sharing{{h.pathOfPair(base, i), h.pathOfPair(base, j), at, false}}
				}
			}
		}
	}
	// Open sharing copies an arc, and leaves only this trace: an atom away from where it was written.
	for _, v := range []Value{f.a, f.b} {
		if slot, ok := paths.atoms[mentionOf(v)]; ok && h.open && v.At != 0 && !slices.Equal(paths.through(slot), path) {
			return []Sharing{{Path: path, Other: paths.through(slot)}}
		}
	}
	return nil
}

// pathOfPair returns where the i'th pair of the queue is, if the first is at base.
func (h *Heap) pathOfPair(base Path, i int32) Path {
	var below Path
	for ; i > 0; i = h.queue[i].parent {
		below = append(below, h.queue[i].label)
	}
	slices.Reverse(below)
	return slices.Concat(base, below)
}

// written reports whether v is a node, or this very mention of an atom is below the root.
func (h *Heap) written(paths *Paths, v Value) bool {
	v = h.Find(v)
	_, ok := paths.atoms[mentionOf(v)]
	return ok || v.IsNode()
}

// sharingsOn lists the other ways to the nodes along a path.
func (h *Heap) sharingsOn(paths *Paths, root Value, path Path) []Sharing {
	var shared []Sharing
	v := h.Find(root)
	for i, label := range path {
		here := Slot{v.ID, label}
		if v = h.Get(v, label); !v.Exists() {
			break
		}
		other, at := paths.last[v.ID], v.At
		if !v.IsNode() {
			// An atom is shared where one mention of it has reached two places.
			other, at = paths.atoms[mentionOf(v)], 0
		} else if second, ok := paths.other[v.ID]; ok && other == here {
			other, at = second.Slot, max(at, second.Value.At)
		}
		if other != here && other.Label != 0 && v.At != 0 {
			unsure := other.Label == label && !h.arc(here.Node, label).IsNode() && !h.arc(other.Node, label).IsNode()
			shared = append(shared, Sharing{path[:i+1], paths.through(other), at, unsure})
		}
	}
	return shared
}

// side describes v, stressing what keeps it from being the other value.
func (h *Heap) side(v, other Value) Side {
	if !v.IsNode() {
		return Side{sym.Quote(v.Atom().String()), v.At}
	}
	n := &h.nodes[v.ID-1]
	if n.kind == Leaf && n.typ == 0 {
		mark := search(h.run(n), notMark(other.Atom()))
		return Side{"not " + sym.Quote(mark.Atom().String()), mark.At}
	}
	return Side{h.Describe(v), n.at}
}

// Describe gives a value in a few words of the language, leaving out what is below it.
func (h *Heap) Describe(v Value) string {
	v = h.Find(v)
	var parts []string
	if typ, _ := h.Type(v); typ != 0 {
		return typ.String()
	}
	switch h.Kind(v) {
	case Absent, Latent:
		return "nothing"
	case Atomic:
		return sym.Quote(v.Atom().String())
	case Complex:
		for _, a := range ByName(h.Arcs(v)) {
			if len(parts) == 3 {
				parts = append(parts, "…")
				break
			}
			if atom := h.Find(a.To).Atom(); atom != 0 {
				parts = append(parts, sym.Quote(a.Label.String())+": "+sym.Quote(atom.String()))
			} else if h.Kind(a.To) != Latent {
				parts = append(parts, sym.Quote(a.Label.String())+": …")
			}
		}
		if len(parts) == 0 {
			return "a complex value"
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	for _, atom := range h.Negations(v) {
		parts = append(parts, "not "+sym.Quote(atom.Atom().String()))
	}
	if weak := h.Weak(v); len(weak) == 1 {
		parts = append(parts, "!"+sym.Quote(weak[0].Atom().String()))
	}
	if len(parts) == 0 {
		return "NIL"
	}
	slices.Sort(parts)
	return strings.Join(parts, " & ")
}

// Under returns c as seen from further up, where its root is at prefix.
func (c *Clash) Under(prefix Path) *Clash {
	moved := *c
	moved.Path, moved.Shared = slices.Concat(prefix, c.Path), nil
	for _, s := range c.Shared {
		s.Path, s.Other = slices.Concat(prefix, s.Path), slices.Concat(prefix, s.Other)
		moved.Shared = append(moved.Shared, s)
	}
	return &moved
}

func (c *Clash) String() string {
	what := c.Reason
	if what == "" {
		what = c.Left.Value + " clashes with " + c.Right.Value
	}
	if len(c.Path) == 0 {
		return what
	}
	return "at " + c.Path.String() + ", " + what
}

// Notes points to where each value was written, and to the sharing that brought them together.
func (c *Clash) Notes() []source.Note {
	var notes []source.Note
	for _, s := range []Side{c.Left, c.Right} {
		if s.At != 0 && s.Value != "" {
			notes = append(notes, source.Note{Pos: s.At, Message: s.Value + " comes from here", Path: c.Path.Key()})
		}
	}
	for _, s := range c.Shared {
		message := s.Path.String() + " shares its value with " + s.Other.String()
		if s.Unsure {
			message += ", or both have it from one template"
		}
		notes = append(notes, source.Note{Pos: s.At, Message: message, Path: s.Path.Key()})
	}
	return notes
}

package defaults_test

import (
	"fmt"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// The oracle decides each short path on its own, by the manual's rules, and builds no graph.

// allPaths lists the paths of up to four labels, shortest first. No description mentions z.
func allPaths() []dag.Path {
	paths := []dag.Path{{}}
	for i := 0; len(paths[i]) < 4; i++ {
		for _, label := range []string{"a", "b", "c", "z"} {
			paths = append(paths, append(slices.Clone(paths[i]), sym.Of(label)))
		}
	}
	return paths
}

// A spot is where a path leads: a value, and the part of the path that the graph lacks.
type spot struct {
	id   dag.ID
	rest string
}

func spotOf(g *dag.Graph, path dag.Path) spot {
	v := g.Root(0)
	for i, label := range path {
		to := g.Arc(v, label)
		if !to.Exists() {
			id := v.ID
			for member := range g.Ring(v) {
				id = min(id, member.ID)
			}
			return spot{id, path[i:].String()}
		}
		v = to
	}
	return spot{id: v.ID}
}

// isShared reports whether the value at a path, mentioned or not, has a second path.
func isShared(g *dag.Graph, path dag.Path) bool {
	v := g.Root(0)
	for i := 0; ; i++ {
		if v.IsNode() && g.Mentions(v) > 1 {
			return true
		}
		if i == len(path) {
			return false
		}
		if !g.Arc(v, path[i]).Exists() {
			return g.SharesOpenly(v)
		}
		v = g.Arc(v, path[i])
	}
}

type oracle struct {
	d, s   *dag.Graph
	pushed map[spot]bool
}

func (o *oracle) strict(p dag.Path) dag.Value { return o.s.Get(o.s.Root(0), p...) }

func (o *oracle) defined(p dag.Path) bool { return o.strict(p).Exists() && !o.s.IsNil(o.s.Root(0)) }

func (o *oracle) silenced(p dag.Path) bool {
	return isShared(o.s, p) || spotOf(o.s, p).id < 0
}

// inDefault reports whether D has a path once its sharing is pushed down.
func (o *oracle) inDefault(p dag.Path) bool {
	if len(p) == 0 || spotOf(o.d, p).rest == "" {
		return true
	}
	parent := p[:len(p)-1]
	return o.d.SharesOpenly(o.d.Get(o.d.Root(0), parent...)) || o.pushed[spotOf(o.d, parent)]
}

// check compares a result with d ⊕ s.
func check(d, s, result *dag.Graph) error {
	o, paths := &oracle{d, s, map[spot]bool{}}, allPaths()
	for _, p := range paths {
		if isShared(d, p) && spotOf(d, p).id > 0 && !o.silenced(p) && s.Kind(o.strict(p)) == dag.Complex {
			o.pushed[spotOf(d, p)] = true
		}
	}
	type origin struct {
		byDefault bool
		spot
	}
	wantFirst, gotFirst := map[origin]string{}, map[spot]string{}
	for _, p := range paths {
		mine, theirs, got := d.Get(d.Root(0), p...), o.strict(p), result.Get(result.Root(0), p...)
		heard := !o.silenced(p)
		adds := heard && !o.defined(p)
		atom := theirs.Atom()
		if adds {
			atom = mine.Atom()
		}
		complex := s.Kind(theirs) == dag.Complex || heard && (d.Kind(mine) == dag.Complex || o.pushed[spotOf(d, p)])
		exists := theirs.Exists() || heard && mine.Exists() || complex
		if got.Atom() != atom || (result.Kind(got) == dag.Complex) != complex {
			return fmt.Errorf("at %s, want the atom %q and complex = %v", p, atom, complex)
		}
		// Sharing with a feature that S excepts can only be said of a path that exists.
		if got.Exists() != exists && !(got.Exists() && isShared(result, p)) {
			return fmt.Errorf("at %s, want exists = %v", p, exists)
		}
		if !complex && atom == 0 {
			want := marks(s, theirs)
			if adds {
				want = marks(d, mine)
			}
			if marks(result, got) != want {
				return fmt.Errorf("at %s, want the marks %s", p, want)
			}
		}
		if spotOf(result, p).id < 0 {
			continue
		}
		want := origin{false, spotOf(s, p)}
		for i := range len(p) + 1 {
			if !o.silenced(p[:i]) && !o.defined(p[:i]) && o.inDefault(p[:i]) {
				want = origin{true, spotOf(d, p)}
			}
		}
		if wantFirst[want] == "" {
			wantFirst[want] = p.String()
		}
		if gotFirst[spotOf(result, p)] == "" {
			gotFirst[spotOf(result, p)] = p.String()
		}
		if gotFirst[spotOf(result, p)] != wantFirst[want] {
			return fmt.Errorf("%s shares with %s, want %s", p, gotFirst[spotOf(result, p)], wantFirst[want])
		}
	}
	return nil
}

func marks(g *dag.Graph, v dag.Value) string {
	text := ""
	for _, atom := range g.Negations(v) {
		text += " not " + atom.Atom().String()
	}
	for _, atom := range g.Weak(v) {
		text += " !" + atom.Atom().String()
	}
	return text
}

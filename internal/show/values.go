package show

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A value is something that a description says at a path.
type value struct {
	path dag.Path
	dag.Side
	isAlternative bool
}

// A spot is a path, as a node of the tree of all those met.
type spot struct {
	below   map[sym.ID]*spot
	values  []dag.Side // listed so far
	refined bool       // something says more than NIL here
}

func (s *spot) step(label sym.ID) *spot {
	if s.below == nil {
		s.below = map[sym.ID]*spot{}
	}
	if s.below[label] == nil {
		s.below[label] = &spot{}
	}
	return s.below[label]
}

type lister struct {
	disj.State
	path   dag.Path // of the node in hand
	values []value
	spots  []*spot // of the values
}

// valuesAt lists the atoms, types and other leaves at and below a path: the definite ones, and then those of each disjunct.
func valuesAt(d *disj.Desc, path dag.Path, limits source.Limits) ([]value, error) {
	part, err := disj.At(d, path, limits)
	if part == nil {
		return nil, err
	}
	l := lister{path: slices.Clone(path)}
	l.alternatives(l.Load(part).Root(0), &spot{}, 0, false)
	var values []value
	for i, v := range l.values {
		if v.Value != "NIL" || !l.spots[i].refined {
			values = append(values, v)
		}
	}
	return values, nil
}

// alternatives lists the leaves under root, and then those that each disjunct adds, from the first-th open disjunction on.
func (l *lister) alternatives(root dag.Value, at *spot, first int, isAlternative bool) {
	l.leaves(l.Find(root), at, isAlternative, map[dag.ID]bool{})
	open, mark := l.Open, l.Mark()
	for _, o := range open[first:] {
		for _, disjunct := range o.Disjuncts {
			if l.Apply(disjunct, o.Args...) {
				l.alternatives(root, at, len(open), true)
			}
			l.Undo(mark)
		}
	}
}

func (l *lister) leaves(v dag.Value, at *spot, isAlternative bool, seen map[dag.ID]bool) {
	if at.refined = at.refined || !l.IsNil(v); seen[v.ID] && l.Kind(v) == dag.Complex {
		return
	}
	seen[v.ID] = true
	isLeaf := true
	for _, a := range dag.ByName(l.Arcs(v)) {
		if to := l.Get(v, a.Label); to.Exists() {
			isLeaf, l.path = false, append(l.path, a.Label)
			l.leaves(to, at.step(a.Label), isAlternative, seen)
			l.path = l.path[:len(l.path)-1]
		}
	}
	if !isLeaf {
		return
	}
	side := dag.Side{Value: l.Describe(v), At: v.At}
	if typ, written := l.Type(v); typ != 0 {
		side.At = written
	} else if marks := append(l.Weak(v), l.Negations(v)...); len(marks) > 0 {
		side.At = marks[0].At
	}
	if !slices.Contains(at.values, side) {
		at.values, l.spots = append(at.values, side), append(l.spots, at)
		l.values = append(l.values, value{slices.Clone(l.path), side, isAlternative})
	}
}

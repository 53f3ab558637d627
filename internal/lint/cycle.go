package lint

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A loop is a path, and a longer one that leads to the same node.
type loop struct{ to, around dag.Path }

func cyclic(pos source.Pos, title string, l *loop) *source.Diagnostic {
	return source.Warnf(pos, "cycle", "%s is cyclic: %s leads back to %s", title, l.around, l.to)
}

func (in *inspector) inheritsCycle(uses []grammar.Use) bool {
	return slices.ContainsFunc(uses, func(u grammar.Use) bool { return in.cycle(u.Template.Desc) != nil })
}

// cycle finds a cycle in the definite part of d, or in that together with one disjunct and those around it.
func (in *inspector) cycle(d *disj.Desc) *loop {
	if !mayClose(d) {
		return nil
	}
	in.load(d)
	if found := in.loopBelow(in.root); found != nil {
		return found
	}
	return in.cycleInDisjuncts(0)
}

// mayClose reports whether d could have a cycle. Nodes are numbered breadth first, so one needs
// an arc that does not go forward to a complex node, or a disjunct that joins two nodes.
func mayClose(d *disj.Desc) bool {
	g := d.Definite
	for id := dag.ID(1); int(id) <= g.Nodes(); id++ {
		for _, a := range g.Arcs(dag.Value{ID: id}) {
			if a.To.IsNode() && a.To.ID <= id && g.Kind(a.To) == dag.Complex {
				return true
			}
		}
	}
	return slices.ContainsFunc(d.Indefinite, joins)
}

// joins reports whether a disjunct, at any depth, may share a node.
func joins(disjunction *disj.Disjunction) bool {
	return slices.ContainsFunc(disjunction.Disjuncts, func(d *disj.Desc) bool {
		return disjunction.Arity > 1 && d.Definite.Nodes() > 0 || d.Definite.Shares() || slices.ContainsFunc(d.Indefinite, joins)
	})
}

func (in *inspector) cycleInDisjuncts(first int) *loop {
	s := &in.s
	open, mark := s.Open, s.Mark()
	for _, o := range open[first:] {
		if !joins(o.Disjunction) {
			continue
		}
		for _, d := range o.Disjuncts {
			if s.Apply(d, o.Args...) {
				found := in.loopBelow(o.Args...)
				if found != nil && s.Satisfiable() {
					return in.loopBelow(in.root)
				}
				if found = in.cycleInDisjuncts(len(open)); found != nil {
					return found
				}
			}
			s.Undo(mark)
		}
	}
	return nil
}

// loopBelow returns the first cycle by name that some roots reach.
func (in *inspector) loopBelow(roots ...dag.Value) *loop {
	const finished = -1
	depth := map[dag.ID]int{} // from 1, for the nodes on the path in hand
	var path dag.Path
	var visit func(v dag.Value) *loop
	visit = func(v dag.Value) *loop {
		if v = in.s.Find(v); in.s.Kind(v) != dag.Complex || depth[v.ID] == finished {
			return nil
		}
		if n := depth[v.ID]; n > 0 {
			return &loop{path[:n-1], path}
		}
		depth[v.ID] = len(path) + 1
		for _, a := range dag.ByName(in.s.Arcs(v)) {
			path = append(path, a.Label)
			if found := visit(a.To); found != nil {
				return found
			}
			path = path[:len(path)-1]
		}
		depth[v.ID] = finished
		return nil
	}
	for _, root := range roots {
		if found := visit(root); found != nil {
			return found
		}
	}
	return nil
}

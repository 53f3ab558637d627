package disj

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/partition"
	"fsgram/internal/source"
)

// Project returns what s says of one value, as a whole description with no
// hidden variables. s must be satisfiable, and is left as it was.
//
// Disjunctions that cannot affect the value are dropped. Those that act on it
// through nodes which it does not reach are multiplied out among themselves,
// within the limits.
func (s *State) Project(v dag.Value, limits source.Limits) (*Desc, error) {
	defer s.Undo(s.Mark())
	s.Open = s.Restrict(v)
	if err := s.ground([]dag.Value{v}, limits); err != nil {
		return nil, err
	}
	if !s.CheckIndef() {
		return Top(0, nil), nil
	}
	return s.Freeze(v), nil
}

// Ground returns d with no hidden variables at any depth, at the cost that Project states.
func Ground(d *Desc, limits source.Limits) (*Desc, error) {
	var s State
	params := s.LoadParams(d)
	if err := s.ground(params, limits); err != nil {
		return nil, err
	}
	open := slices.Clone(s.Open)
	for i, o := range open {
		disjuncts := slices.Clone(o.Disjuncts)
		for j, disjunct := range disjuncts {
			if len(disjunct.Indefinite) == 0 {
				continue
			}
			var err error
			if disjuncts[j], err = Ground(disjunct, limits); err != nil {
				return nil, err
			}
		}
		open[i].Disjunction = o.With(disjuncts)
	}
	grounded := s.FreezeWith(open, params...)
	grounded.Pos = d.Pos
	return grounded, nil
}

// ground replaces the disjunctions on nodes that the roots do not reach.
func (s *State) ground(roots []dag.Value, limits source.Limits) error {
	visible := s.reached(roots...)
	var kept []Open
	for _, group := range s.hiddenGroups(visible) {
		if len(group.hidden) == 0 {
			kept = append(kept, group.open...)
			continue
		}
		o, err := s.eliminate(group, visible, limits)
		if err != nil {
			return err
		}
		kept = append(kept, o)
	}
	s.Open = kept
	return nil
}

// At returns what d says of the value at a path, or nil if no solution has that path.
// Solutions that lack the path count as NIL.
func At(d *Desc, path dag.Path, limits source.Limits) (*Desc, error) {
	var s State
	root := s.Load(d).Root(0)
	if v := s.Get(root, path...); v.Exists() {
		return s.Project(v, limits)
	}
	if len(s.Open) == 0 {
		return nil, nil
	}
	v, ok := s.Reach(root, path, 0)
	if !ok || !s.Prune() {
		return nil, nil
	}
	value, err := s.Project(v, limits)
	if err != nil || len(value.Indefinite) == 0 && value.Definite.IsNil(value.Root()) {
		return nil, err
	}
	return value, nil
}

func (s *State) reached(roots ...dag.Value) map[dag.ID]bool {
	reached := map[dag.ID]bool{}
	s.Walk(roots, func(v dag.Value) bool {
		reached[v.ID] = true
		return true
	})
	return reached
}

// A hiddenGroup is disjunctions that are linked by hidden nodes.
type hiddenGroup struct {
	open     []Open
	hidden   []dag.Value
	boundary []dag.Value // the visible nodes that they reach
}

func (s *State) hiddenGroups(visible map[dag.ID]bool) []hiddenGroup {
	groups := make([]hiddenGroup, len(s.Open))
	sets := partition.New(len(s.Open))
	owner := map[dag.ID]int{}
	for i, o := range s.Open {
		g := &groups[i]
		g.open = []Open{o}
		for queue := slices.Clone(o.Args); len(queue) > 0; queue = queue[1:] {
			v := s.Find(queue[0])
			first, seen := owner[v.ID]
			switch {
			case !v.IsNode():
			case visible[v.ID]:
				g.boundary = append(g.boundary, v)
			case seen:
				sets.Union(first, i)
			default:
				owner[v.ID] = i
				g.hidden = append(g.hidden, v)
				queue = slices.AppendSeq(queue, s.Ring(v))
				for _, a := range s.Arcs(v) {
					if s.Kind(a.To) != dag.Latent {
						queue = append(queue, a.To)
					}
				}
			}
		}
	}
	var merged []hiddenGroup
	for _, members := range sets.Classes() {
		var g hiddenGroup
		for _, i := range members {
			g.open = append(g.open, groups[i].open...)
			g.hidden = append(g.hidden, groups[i].hidden...)
			g.boundary = append(g.boundary, groups[i].boundary...)
		}
		merged = append(merged, g)
	}
	return merged
}

// eliminate turns a group into one disjunction on its boundary.
func (s *State) eliminate(g hiddenGroup, visible map[dag.ID]bool, limits source.Limits) (Open, error) {
	seen := map[dag.ID]bool{}
	boundary := slices.DeleteFunc(g.boundary, func(v dag.Value) bool {
		again := seen[v.ID]
		seen[v.ID] = true
		return again
	})
	// Solve a copy in which the visible nodes are blank, so that the disjuncts do not repeat the definite part.
	roots, alone := slices.Clone(boundary), &Desc{}
	for _, o := range g.open {
		roots, alone.Indefinite = append(roots, o.Args...), append(alone.Indefinite, o.Disjunction)
	}
	alone.Definite = s.FreezeAbove(func(id dag.ID) bool {
		return visible[id] && !s.SharesOpenly(dag.Value{ID: id})
	}, roots...)
	var scratch State
	params := scratch.LoadParams(alone)
	var disjuncts Set
	count, size := 0, 0
	for range scratch.Solutions() {
		if count++; count > limits.Solutions {
			return Open{}, source.Exceeded(g.open[0].Pos, source.SolutionsFlag, limits.Solutions,
				"too many solutions must be multiplied out to show this value")
		}
		if solution := scratch.Freeze(params...); disjuncts.Add(solution) {
			size += solution.Size()
		}
		if size > limits.Nodes {
			return Open{}, source.Exceeded(g.open[0].Pos, source.NodesFlag, limits.Nodes,
				"the solutions that must be multiplied out to show this value have too many nodes")
		}
	}
	return Open{NewDisjunction(g.open[0].Pos, len(boundary), disjuncts.All...), boundary}, nil
}

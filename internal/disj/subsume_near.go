package disj

import (
	"cmp"
	"maps"
	"slices"

	"fsgram/internal/dag"
)

// A neighbourhood finds, among some open disjunctions, those that write where a goal reads.
// It only orders the search, so it may miss some, and may be used after the heap has grown.
type neighbourhood struct {
	open    []Open
	writers map[dag.Slot][]int // a Label of 0 stands for the node itself
}

// index must run before the heap changes from the state in which goals are looked up.
func (n *neighbourhood) index(s *State) {
	if n.writers != nil {
		return
	}
	n.writers = map[dag.Slot][]int{}
	for i, o := range n.open {
		s.footprint(o.Disjuncts, o.Args, false, func(slot dag.Slot) {
			if list := n.writers[slot]; len(list) == 0 || list[len(list)-1] != i {
				n.writers[slot] = append(list, i)
			}
		})
	}
}

// near returns the indexes of the disjunctions that may settle a goal, the likeliest first.
func (n *neighbourhood) near(s *State, goal []*Desc, args []dag.Value) []int {
	n.index(s)
	var lists [][]int
	seen := map[dag.Slot]bool{}
	s.footprint(goal, args, true, func(slot dag.Slot) {
		if list := n.writers[slot]; !seen[slot] && len(list) > 0 {
			lists = append(lists, list)
		}
		seen[slot] = true
	})
	// A place that very many write to, such as the root, tells little if the goal has a rarer one.
	const crowd = 64
	slices.SortFunc(lists, func(a, b []int) int { return len(a) - len(b) })
	score := map[int]int{}
	for _, list := range lists {
		if len(list) > max(crowd, len(lists[0])) {
			break
		}
		for _, i := range list {
			score[i]++
		}
	}
	for i := range score {
		if slices.EqualFunc(n.open[i].Disjuncts, goal, (*Desc).Equal) {
			score[i] += len(seen)
		}
	}
	return slices.SortedFunc(maps.Keys(score), func(i, j int) int { return cmp.Or(score[j]-score[i], i-j) })
}

// footprint visits the places in the heap about which some alternatives, at any depth, say something new.
// With passing set it also visits the nodes on the way there, as sharing those would matter too.
func (s *State) footprint(alternatives []*Desc, args []dag.Value, passing bool, visit func(dag.Slot)) {
	for _, d := range alternatives {
		g := d.Definite
		image := make([]dag.Value, g.Nodes()+1)
		var walk func(general, v dag.Value)
		walk = func(general, v dag.Value) {
			if v = s.Find(v); !v.IsNode() {
				return
			}
			if !general.IsNode() || image[general.ID].Exists() {
				visit(dag.Slot{Node: v.ID})
				visit(dag.Slot{Node: image[max(general.ID, 0)].ID})
				return
			}
			image[general.ID] = v
			if passing || g.SharesOpenly(general) || !g.IsNil(general) && s.Kind(v) != dag.Complex {
				visit(dag.Slot{Node: v.ID})
			}
			for label, to := range g.Features(general) {
				if below := s.Get(v, label); below.Exists() {
					walk(to, below)
				} else {
					visit(dag.Slot{Node: v.ID, Label: label})
				}
			}
		}
		for i, arg := range args {
			walk(g.Root(i), arg)
		}
		for nested, first := range d.Attached() {
			inner := make([]dag.Value, nested.Arity)
			for i := range inner {
				inner[i] = image[max(g.Root(first+i).ID, 0)]
			}
			s.footprint(nested.Disjuncts, inner, passing, visit)
		}
	}
}

// A shortlist files many alternatives under their rarest atoms, to guess which of them a disjunct will settle.
type shortlist map[dag.ID][]*Desc

func newShortlist(alternatives []*Desc) shortlist {
	const few = 16
	if len(alternatives) <= few {
		return nil
	}
	uses := map[dag.ID]int{}
	for _, d := range alternatives {
		for atom := range d.Definite.Atoms {
			uses[atom.ID]++
		}
	}
	list := shortlist{}
	for _, d := range alternatives {
		var rarest dag.ID
		for atom := range d.Definite.Atoms {
			if rarest == 0 || uses[atom.ID] < uses[rarest] {
				rarest = atom.ID
			}
		}
		list[rarest] = append(list[rarest], d)
	}
	return list
}

func (list shortlist) of(disjunct *Desc) (likely []*Desc) {
	if list != nil {
		for atom := range disjunct.Definite.Atoms {
			likely = append(likely, list[atom.ID]...)
		}
	}
	return likely
}

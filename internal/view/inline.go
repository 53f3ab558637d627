package view

import (
	"strconv"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// inline tries to show o at the values that it is about, and reports whether it could.
func (l *level) inline(o disj.Open, idle map[dag.ID]place) bool {
	s := &l.state
	if o = s.Lower(o); o.Arity == 0 || o.Arity > 1 && !l.Named {
		return false
	}
	for _, arg := range o.Args {
		v := s.Find(arg)
		if _, isIdle := idle[v.ID]; isIdle || l.mentions[v.ID] == 0 || s.Kind(v) != dag.Leaf && !l.Named || !v.IsNode() {
			return false
		}
	}
	for _, d := range o.Disjuncts {
		if len(d.Indefinite) > 0 || needsSharing(d.Definite) || !separate(d.Definite) {
			return false
		}
	}
	name := ""
	if o.Arity > 1 {
		l.names++
		name = "d" + strconv.Itoa(l.names)
	}
	for i, arg := range o.Args {
		choice := Choice{Name: name}
		for _, d := range o.Disjuncts {
			mark := s.Mark()
			option := level{builder: l.builder, root: s.Load(d).Root(i), tags: map[dag.ID]int{}}
			option.countMentions()
			choice.Options = append(choice.Options, option.node(option.root))
			s.Undo(mark)
		}
		l.addChoice(s.Find(arg), choice)
	}
	return true
}

func (l *level) addChoice(v dag.Value, choice Choice) {
	if l.choices == nil {
		l.choices = map[dag.ID][]Choice{}
	}
	l.choices[v.ID] = append(l.choices[v.ID], choice)
}

// needsSharing reports whether g has a node that only a Sharing can write.
func needsSharing(g *dag.Graph) bool {
	for id := 1; id <= g.Nodes(); id++ {
		if v := (dag.Value{ID: dag.ID(id)}); g.SharesOpenly(v) || g.Kind(v) == dag.Complex && len(g.Arcs(v)) == 0 {
			return true
		}
	}
	return false
}

// separate reports whether each root of g can be printed alone.
func separate(g *dag.Graph) bool {
	owner := make([]int, g.Nodes()+1)
	claim := func(v dag.Value, root int) bool {
		if v.IsNode() && owner[v.ID] == 0 {
			owner[v.ID] = root
		}
		return !v.IsNode() || owner[v.ID] == root
	}
	for i := range g.Roots() {
		if !claim(g.Root(i), i+1) {
			return false
		}
	}
	for id := 1; id <= g.Nodes(); id++ { // breadth first, so each node has its owner by now
		for _, a := range g.Arcs(dag.Value{ID: dag.ID(id)}) {
			if !claim(a.To, owner[id]) {
				return false
			}
		}
	}
	return true
}

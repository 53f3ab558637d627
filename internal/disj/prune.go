package disj

import "slices"

// Prune is steps 2 and 3 in full: afterwards every open disjunct, at any depth,
// belongs to some solution. It reports false if there is none.
func (s *State) Prune() bool {
	if !s.CheckIndef() || !s.Satisfiable() {
		return false
	}
	pruned := slices.Clone(s.Open)
	for i := range pruned {
		pruned[i].Disjunction = s.pruneDisj(i)
	}
	s.Open = pruned
	return s.CheckIndef()
}

func (s *State) pruneDisj(i int) *Disjunction {
	o, mark := s.Open[i], s.Mark()
	var alive []*Desc
	for _, disjunct := range o.Disjuncts {
		s.Open = slices.Delete(slices.Clone(s.Open), i, i+1)
		if first := len(s.Open); s.Apply(disjunct, o.Args...) && s.Satisfiable() {
			nested := make([]*Disjunction, len(disjunct.Indefinite))
			for j := range nested {
				nested[j] = s.pruneDisj(first + j)
			}
			alive = append(alive, &Desc{disjunct.Definite, nested, disjunct.Pos})
		}
		s.Undo(mark)
	}
	return o.With(alive)
}

package disj

import "slices"

// CheckIndef is step 2 (the paper's Figure 4). It drops each disjunct, at any
// depth, that clashes with the definite part, and makes definite each that is
// left alone. It reports false if a disjunction loses all its disjuncts.
func (s *State) CheckIndef() bool {
	for unchecked := len(s.Open) > 0; unchecked; {
		unchecked = false
		indef := s.Open
		s.Open = nil
		for _, o := range indef {
			o.Disjunction = s.checkDisj(o)
			switch len(o.Disjuncts) {
			case 0:
				return false
			case 1:
				if unchecked = true; !s.Apply(o.Disjuncts[0], o.Args...) {
					return false
				}
			default:
				s.Open = append(s.Open, o)
			}
		}
	}
	return true
}

// checkDisj is the paper's Figure 5.
func (s *State) checkDisj(o Open) *Disjunction {
	var compatible []*Desc
	for _, disjunct := range o.Disjuncts {
		mark := s.Mark()
		s.Open = nil
		if s.Apply(disjunct, o.Args...) {
			nested := make([]*Disjunction, len(s.Open))
			for i, inner := range s.Open {
				nested[i] = s.checkDisj(inner)
			}
			if !slices.Equal(nested, disjunct.Indefinite) {
				disjunct = &Desc{disjunct.Definite, nested, disjunct.Pos}
			}
			if !disjunct.IsTop() {
				compatible = append(compatible, disjunct)
			}
		}
		s.Undo(mark)
	}
	if slices.Equal(compatible, o.Disjuncts) {
		return o.Disjunction
	}
	return o.With(compatible)
}

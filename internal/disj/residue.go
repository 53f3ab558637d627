package disj

import "fsgram/internal/dag"

// Residue returns the disjunctions that can still affect the roots, and the hidden nodes that must be kept with them.
func (s *State) Residue(roots ...dag.Value) (open []Open, kept []dag.Value, ok bool) {
	if len(s.Open) == 0 {
		return nil, nil, true
	}
	if !s.Satisfiable() {
		return nil, nil, false
	}
	s.Open = s.Restrict(roots...)
	s.DropRepeats()
	return s.Open, nil, true
}

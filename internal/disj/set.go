package disj

import "slices"

// A Set holds descriptions in the order they came, no two Equal. The zero Set is empty.
type Set struct {
	All    []*Desc
	byHash map[uint64][]*Desc
}

// Add adds d, and reports whether it is new.
func (s *Set) Add(d *Desc) bool {
	hash := d.Hash()
	if slices.ContainsFunc(s.byHash[hash], d.Equal) {
		return false
	}
	if s.byHash == nil {
		s.byHash = map[uint64][]*Desc{}
	}
	s.All, s.byHash[hash] = append(s.All, d), append(s.byHash[hash], d)
	return true
}

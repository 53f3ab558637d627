package disj

import "slices"

// A Set holds descriptions in the order they came, no two Equal. The zero Set is empty.
type Set struct {
	All    []*Desc
	byHash map[uint64][]*Desc
}

// Has reports whether s holds a description Equal to d.
func (s *Set) Has(d *Desc) bool { return slices.ContainsFunc(s.byHash[d.Hash()], d.Equal) }

// Add adds d, and reports whether it is new.
func (s *Set) Add(d *Desc) bool {
	if s.Has(d) {
		return false
	}
	hash := d.Hash()
	if s.byHash == nil {
		s.byHash = map[uint64][]*Desc{}
	}
	s.All, s.byHash[hash] = append(s.All, d), append(s.byHash[hash], d)
	return true
}

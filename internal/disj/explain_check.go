package disj

import (
	"fmt"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/source"
)

// An account tells why step 2 left a disjunction no disjunct.
type account struct {
	*State
	notes []source.Note
	told  map[*Desc]bool // the commitments that have been accounted for
	paths []dag.Path     // of the clashes
}

// where starts a message with the path of the clashes, if all that were told have the same.
func (a *account) where() string {
	if len(a.paths) == 0 || len(a.paths[0]) == 0 || slices.ContainsFunc(a.paths, func(p dag.Path) bool { return !slices.Equal(p, a.paths[0]) }) {
		return ""
	}
	return "at " + a.paths[0].String() + ", "
}

// How much an account says before it sums up.
const (
	mostNotes     = 24
	mostDisjuncts = 8 // of one disjunction
	mostDepth     = 12
	mostCauses    = 3 // commitments followed back from one clash
)

// explainStep2 runs step 2, which must fail, with an observer.
func (s *State) explainStep2(root dag.Value) *source.Diagnostic {
	var lost Open
	told := s.accountFor(root, func(a *account) {
		s.check(s.pushOpen(), nested)
		lost = s.lost
		a.disjunction(lost, "", 0)
		a.enclosing(lost.Disjunction)
	})
	why := source.Errorf(lost.Pos, "%severy disjunct of %s is ruled out", told.where(), lost.noun("this"))
	why.Notes = told.notes
	return why
}

// accountFor returns the account that tell gives, with paths from root. It leaves the heap as it was.
func (s *State) accountFor(root dag.Value, tell func(*account)) *account {
	defer s.back(s.point())
	s.observer = newObserver(root, nil)
	defer func() { s.observer = nil }()
	a := account{State: s, told: map[*Desc]bool{}}
	tell(&a)
	return &a
}

// note adds a note, unless it has been made before.
func (a *account) note(pos source.Pos, format string, args ...any) {
	a.add(source.Note{Pos: pos, Message: fmt.Sprintf(format, args...)})
}

func (a *account) add(note source.Note) {
	if !slices.Contains(a.notes, note) {
		a.notes = append(a.notes, note)
	}
}

// disjunction says why each disjunct of o fails. Their numbers start with prefix.
func (a *account) disjunction(o Open, prefix string, depth int) {
	written := a.observer.asWritten(o.Disjunction)
	total := len(written.Disjuncts) + len(written.Dead)
	// In a long list, a disjunct that only fails inside came nearer to holding than one that clashes outright.
	outright, shown := mostDisjuncts, 0
	if total > mostDisjuncts || depth > 0 && total > mostDisjuncts/2 {
		outright = 2
	}
	room := func() bool { return shown == 0 || shown < mostDisjuncts && len(a.notes) < mostNotes }
	number := func(place int, pos source.Pos) string {
		for _, dead := range written.Dead {
			if dead.Pos < pos {
				place++
			}
		}
		return fmt.Sprint(prefix, place+1)
	}
	start, others := a.point(), ""
	for i, d := range written.Disjuncts {
		first, ok := a.choose(d, o.Args, none)
		switch {
		case ok && room():
			a.inside(d, first, number(i, d.Pos), depth)
			shown++
		case !ok && outright > 0 && room():
			a.clash(a.Clash(a.observer.root), d, number(i, d.Pos))
			outright--
			shown++
		case !ok && others == "":
			clash := a.Clash(a.observer.root)
			a.paths, others = append(a.paths, clash.Path), fmt.Sprintf(", such as %s: %s", number(i, d.Pos), ruling{clash: clash})
		}
		a.back(start)
	}
	for _, dead := range written.Dead {
		if dead.Clash != nil && room() {
			before, _ := slices.BinarySearchFunc(written.Disjuncts, dead.Pos, func(d *Desc, pos source.Pos) int { return int(d.Pos) - int(pos) })
			a.note(dead.Pos, "disjunct %s is inconsistent in itself: %s", number(before, dead.Pos), dead.Clash)
			a.paths = append(a.paths, dead.Clash.Path)
			a.places(dead.Clash, dead.Pos)
			shown++
		}
	}
	switch left := total - shown; {
	case left == 1:
		a.note(0, "1 more disjunct of %s fails%s", written.called(), others)
	case left > 1:
		a.note(0, "%d more disjuncts of %s fail%s", left, written.called(), others)
	}
}

// inside accounts for a disjunct that has just been chosen, and whose goals, from first on, or else whose types must fail.
func (a *account) inside(d *Desc, first int32, number string, depth int) {
	if first == none || a.check(first, nested) {
		if !a.Resolvable() {
			a.clash(a.Clash(a.observer.root), d, number)
		}
		return
	}
	lost := a.lost
	a.note(lost.Pos, "disjunct %s, at %s, needs %s, and every disjunct of that is ruled out", number, d.Pos, lost.noun("this"))
	if depth < mostDepth {
		a.disjunction(lost, number+".", depth+1)
	}
}

func (a *account) clash(c *dag.Clash, d *Desc, number string) {
	pos := d.Pos
	if d.Definite.Says(c.Right.At) {
		pos = c.Right.At
	}
	a.paths = append(a.paths, c.Path)
	a.add(source.Note{Pos: pos, Message: "disjunct " + number + ": " + c.String(), Path: c.Path.Key()})
	a.places(c, pos)
	a.causes(c, mostCauses)
}

// places points to the values of a clash, other than the one at here.
func (a *account) places(c *dag.Clash, here source.Pos) {
	for _, note := range c.Notes() {
		if note.Pos != here {
			a.add(note)
		}
	}
}

// causes says how the values of a clash became definite, if they were written in disjuncts.
func (a *account) causes(c *dag.Clash, most int) {
	places := []source.Pos{c.Left.At, c.Right.At}
	for _, sharing := range c.Shared {
		places = append(places, sharing.At)
	}
	for _, i := range slices.Backward(a.commits) {
		if g := a.goals[i]; most > 0 && len(a.notes) < mostNotes && slices.ContainsFunc(places, g.chosen.Definite.Says) {
			a.commitment(g, most)
		}
	}
}

// enclosing says why the disjuncts that a disjunction was written in had to hold.
func (a *account) enclosing(d *Disjunction) {
	most := mostCauses
	for _, i := range slices.Backward(a.commits) {
		g := a.goals[i]
		if most > 0 && slices.ContainsFunc(g.chosen.Indefinite, func(inner *Disjunction) bool { return inner.Pos == d.Pos }) {
			a.commitment(g, 1)
			d, most = g.Disjunction, most-1
		}
	}
}

// commitment says why a goal had one disjunct left, and follows that back through at most so many commitments.
func (a *account) commitment(g goal, most int) {
	const mostRivals = 3
	written := a.observer.asWritten(g.Disjunction)
	if a.told[g.chosen] || len(written.Disjuncts)+len(written.Dead) == 1 {
		return
	}
	a.told[g.chosen] = true
	a.note(g.chosen.Pos, "this disjunct had to hold, as the only one left of %s", written.called())
	var clashes []*dag.Clash
	rivals := 0
	for _, other := range written.Disjuncts {
		if why, ok := a.observer.reasons[occurrenceOf(other, g.Args)]; ok && other.Pos != g.chosen.Pos && rivals < mostRivals {
			a.note(0, "the one at %s is ruled out: %s", other.Pos, why)
			if rivals++; why.clash != nil {
				clashes = append(clashes, why.clash)
			}
		}
	}
	for _, dead := range written.Dead {
		if dead.Clash != nil && rivals < mostRivals {
			a.note(0, "the one at %s is inconsistent in itself: %s", dead.Pos, ruling{clash: dead.Clash})
			rivals++
		}
	}
	for _, c := range clashes {
		a.causes(c, most-1)
	}
}

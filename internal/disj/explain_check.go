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
	why  *source.Diagnostic
	told map[*Desc]bool // the commitments that have been accounted for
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
	defer s.back(s.point())
	s.observer = newObserver(root, nil)
	defer func() { s.observer = nil }()
	s.check(s.pushOpen(), nested)
	lost := s.lost
	a := account{s, source.Errorf(lost.Pos, "every disjunct of %s is ruled out", lost.noun("this")), map[*Desc]bool{}}
	a.disjunction(lost, "", 0)
	return a.why
}

// note adds a note, unless it has been made before.
func (a *account) note(pos source.Pos, format string, args ...any) {
	if note := (source.Note{Pos: pos, Message: fmt.Sprintf(format, args...)}); !slices.Contains(a.why.Notes, note) {
		a.why.Notes = append(a.why.Notes, note)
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
	room := func() bool { return shown == 0 || shown < mostDisjuncts && len(a.why.Notes) < mostNotes }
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
			others = fmt.Sprintf(", such as %s: %s", number(i, d.Pos), ruling{clash: a.Clash(a.observer.root)})
		}
		a.back(start)
	}
	for _, dead := range written.Dead {
		if dead.Clash != nil && room() {
			before, _ := slices.BinarySearchFunc(written.Disjuncts, dead.Pos, func(d *Desc, pos source.Pos) int { return int(d.Pos) - int(pos) })
			a.note(dead.Pos, "disjunct %s is inconsistent in itself: %s", number(before, dead.Pos), dead.Clash)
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

// inside accounts for a disjunct that has just been chosen, and whose goals, from first on, must fail.
func (a *account) inside(d *Desc, first int32, number string, depth int) {
	if first == none || a.check(first, nested) {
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
	a.note(pos, "disjunct %s: %s", number, c)
	a.places(c, pos)
	a.causes(c, mostCauses)
}

// places points to the values of a clash, other than the one at here.
func (a *account) places(c *dag.Clash, here source.Pos) {
	for _, note := range c.Notes() {
		if note.Pos != here {
			a.note(note.Pos, "%s", note.Message)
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
		g := a.goals[i]
		if most == 0 || len(a.why.Notes) >= mostNotes || a.told[g.chosen] || !slices.ContainsFunc(places, g.chosen.Definite.Says) {
			continue
		}
		a.told[g.chosen] = true
		written := a.observer.asWritten(g.Disjunction)
		a.note(g.chosen.Pos, "this disjunct had to hold, as the only one left of %s", written.called())
		for _, other := range written.Disjuncts {
			if why, ok := a.observer.reasons[occurrenceOf(other, g.Args)]; ok && other.Pos != g.chosen.Pos {
				a.note(0, "the one at %s is ruled out: %s", other.Pos, why)
				if why.clash != nil {
					a.causes(why.clash, most-1)
				}
				break
			}
		}
	}
}

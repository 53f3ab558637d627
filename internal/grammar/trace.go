package grammar

import (
	"slices"

	"fsgram/internal/source"
)

// holds reports whether pos lies in def's own statement.
func (def *Definition) holds(pos source.Pos) bool { return def.Pos <= pos && pos <= def.End }

// Chain returns the shortest series of template uses that leads from uses to the
// template in which pos was written, or nil if pos is in none of them.
func Chain(uses []Use, pos source.Pos) []Use {
	type step struct {
		Use
		from int
	}
	var queue []step
	seen := map[*Definition]bool{}
	push := func(uses []Use, from int) {
		for _, u := range uses {
			if !seen[u.Template] {
				seen[u.Template] = true
				queue = append(queue, step{u, from})
			}
		}
	}
	push(uses, -1)
	for i := 0; i < len(queue); i++ {
		if !queue[i].Template.holds(pos) {
			push(queue[i].Template.Uses, i)
			continue
		}
		var chain []Use
		for ; i >= 0; i = queue[i].from {
			chain = append(chain, queue[i].Use)
		}
		slices.Reverse(chain)
		return chain
	}
	return nil
}

// ThroughTemplates follows each note of d that points into a template with the
// uses that brought it in, from the innermost out. It returns d.
func ThroughTemplates(d *source.Diagnostic, uses []Use) *source.Diagnostic {
	const most = 8 // more would bury the clash
	var notes []source.Note
	told := map[source.Pos]bool{}
	for _, note := range d.Notes {
		notes = append(notes, note)
		chain := Chain(uses, note.Pos)
		for i, u := range slices.Backward(chain) {
			if !told[u.Pos] && (i == 0 || len(chain)-i < most) {
				told[u.Pos] = true
				notes = append(notes, source.Note{Pos: u.Pos, Message: "by way of the template " + u.Template.Name + ", used here"})
			}
		}
	}
	d.Notes = notes
	return d
}

package grammar

import (
	"slices"
	"strings"

	"fsgram/internal/source"
)

// holds reports whether pos lies in def's own statement.
func (def *Definition) holds(pos source.Pos) bool { return def.Pos <= pos && pos <= def.End }

// Chain returns the shortest series of template uses that leads from uses to the
// template in which pos was written, or nil if pos is in none of them.
func Chain(uses []Use, pos source.Pos) []Use { return chainAlong(uses, pos, "") }

// chainAlong is Chain through the uses that stand on the way to a path, if one is given as a source.Note has it.
func chainAlong(uses []Use, pos source.Pos, path string) []Use {
	type step struct {
		Use
		from int
		rest string // of the path
	}
	type mount struct {
		template *Definition
		rest     int
	}
	var queue []step
	seen := map[mount]bool{}
	push := func(uses []Use, from int, below string) {
		for _, u := range uses {
			rest, onTheWay := "", true
			if path != "" {
				rest, onTheWay = strings.CutPrefix(below, u.Path.Key())
			}
			if m := (mount{u.Template, len(rest)}); onTheWay && !seen[m] {
				seen[m] = true
				queue = append(queue, step{u, from, rest})
			}
		}
	}
	push(uses, -1, path)
	for i := 0; i < len(queue); i++ {
		if !queue[i].Template.holds(pos) {
			push(queue[i].Template.Uses, i, queue[i].rest)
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
		chain := chainAlong(uses, note.Pos, note.Path)
		if chain == nil { // the value came by way of a sharing
			chain = Chain(uses, note.Pos)
		}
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

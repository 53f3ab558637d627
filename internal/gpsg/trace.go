package gpsg

import (
	"fmt"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A dropped is a choice of the FFP that gave no rule.
type dropped struct {
	choice []step
	why    string
}

func (r *idRule) drop(d *draft, why string) {
	if !d.Trace {
		return
	}
	lost := dropped{why: why}
	for _, s := range d.steps {
		if s.by == byFFP && s.declined == "" {
			lost.choice = append(lost.choice, s)
		}
	}
	r.dropped = append(r.dropped, lost)
}

// history names the metarules that derived r.
func (r *idRule) history() string {
	if len(r.via) == 0 {
		return ""
	}
	names := make([]string, len(r.via))
	for i, m := range r.via {
		names[i] = m.name()
	}
	return " by " + strings.Join(names, ", then ")
}

// whyNot says why a step has just failed and been taken back.
func (d *draft) whyNot(s step) string {
	if b := d.broken; b.jointly {
		return "the FCRs could not all hold"
	} else if b.fcr != nil {
		return fmt.Sprintf("X%d would break %s (line %d)", b.on[0], b.fcr.name(), b.fcr.pos.Place().Line)
	}
	if s.formula != nil {
		return "the rule, the FCRs or an earlier step say otherwise"
	}
	describe := func(value string, at source.Pos) string {
		if place := at.Place(); strings.HasPrefix(place.Note, byFCR.note()) {
			return fmt.Sprintf("%s (by the FCR of line %d)", value, place.Line)
		}
		return value
	}
	if x, y := d.value(s.left), d.value(s.right); x.Atom() != 0 && y.Atom() != 0 {
		return describe(x.Atom().String(), x.At) + " clashes with " + describe(y.Atom().String(), y.At)
	}
	defer d.Undo(d.Mark())
	share(d.Heap, d.symbols, s.left, s.right, 0)
	clash := d.Clash(d.NewComplex(0, dag.Arc{Label: grammar.X(s.left.symbol), To: d.symbols[s.left.symbol]}))
	return fmt.Sprintf("at %s, %s clashes with %s", clash.Path, describe(clash.Left.Value, clash.Left.At), describe(clash.Right.Value, clash.Right.At))
}

// trace writes, as comments, each step in the order that it was taken.
func (w *writer) trace(steps []step) {
	for _, s := range steps {
		if s.declined == "" {
			w.comment("  %-12s adds     %s", s.by, w.stepText(s))
		} else {
			w.comment("  %-12s declines %s: %s", s.by, w.stepText(s), s.declined)
		}
	}
}

// traceDropped writes the FFP's choices that gave no rule.
func (w *writer) traceDropped(r *idRule) {
	for _, lost := range r.dropped {
		choice := make([]string, len(lost.choice))
		for i, s := range lost.choice {
			choice[i] = w.stepText(s)
		}
		if len(choice) == 0 {
			w.comment("No rule: %s.", lost.why)
		} else {
			w.comment("No rule where the FFP adds %s: %s.", strings.Join(choice, ", "), lost.why)
		}
	}
}

package prolog

import (
	"fmt"
	"math/big"
	"strings"

	"fsgram/internal/disj"
	"fsgram/internal/resolve"
)

// A Report says how much each compaction saved.
type Report struct {
	Types, Species, CompiledOut int
	Raised                      []string // features whose slot is on a type with species that lack them

	Entries, Attached int // the second: those with an attachment
	Uncounted         int // entries that are left out of the next three
	// The structures that the entries stand for, after each step.
	Resolvants, Unfilled, Unextended *big.Int
	FeaturesUnfilled                 int
	Predicates, Alternatives         int
}

// tally adds an entry, as written, compacted and encoded, to the report.
func (p *program) tally(d, compact *disj.Desc, unfilled int, c *clause) {
	const effort = 1000 // a report is not worth multiplying out more choices
	r, limits := &p.report, p.limits
	r.Entries++
	r.Attached += min(c.attachments, 1)
	r.FeaturesUnfilled += unfilled
	limits.Solutions, limits.Nodes = effort, 100*effort
	before, err := resolve.Count(d, p.signature, limits)
	after := before
	if err == nil && unfilled > 0 {
		after, err = resolve.Count(compact, p.signature, limits)
	}
	if err != nil {
		r.Uncounted++
		return
	}
	r.Resolvants.Add(r.Resolvants, before)
	r.Unfilled.Add(r.Unfilled, after)
	r.Unextended.Add(r.Unextended, c.members)
}

func (r *Report) String() string {
	const shown = 8
	var w strings.Builder
	line := func(label, format string, args ...any) {
		fmt.Fprintf(&w, "%-13s "+format+"\n", append([]any{label + ":"}, args...)...)
	}
	line("signature", "%s, %d of them species; %d compiled out", plural(r.Types, "type"), r.Species, r.CompiledOut)
	if len(r.Raised) > 0 {
		raised := strings.Join(r.Raised[:min(len(r.Raised), shown)], ", ")
		if len(r.Raised) > shown {
			raised += fmt.Sprintf(" and %d more", len(r.Raised)-shown)
		}
		line("repaired", "%s that no one kept type introduces moved up: %s", plural(len(r.Raised), "feature"), raised)
	}
	if r.Entries == 0 {
		return w.String()
	}
	line("resolution", "%s", structures(r.Resolvants))
	line("unfilling", "%s; %s removed", structures(r.Unfilled), plural(r.FeaturesUnfilled, "feature"))
	line("unextension", "%s", structures(r.Unextended))
	if r.Uncounted > 0 {
		line("not counted", "%d of the entries, whose disjuncts give too many shapes", r.Uncounted)
	}
	line("distribution", "%s of lex/2, and %d of %s", plural(r.Entries, "clause"), r.Alternatives, plural(r.Predicates, "attachment"))
	line("attachments", "%d of %d entries need one", r.Attached, r.Entries)
	return w.String()
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func structures(n *big.Int) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 structure"
	}
	return resolve.Brief(n) + " structures"
}

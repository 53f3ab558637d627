package suite

import (
	"fmt"
	"io"

	"fsgram/internal/chart"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// coverage is the rules and entries that are in some parse.
type coverage struct {
	rules   map[*grammar.Rule]bool
	entries map[*grammar.Definition]bool
}

func (c *coverage) add(f *chart.Forest) {
	if c.rules == nil {
		c.rules, c.entries = map[*grammar.Rule]bool{}, map[*grammar.Definition]bool{}
	}
	for rule, entry := range f.Used() {
		if rule != nil {
			c.rules[rule] = true
		} else {
			c.entries[entry] = true
		}
	}
}

// report lists what g has that is in no parse, and then the totals.
func (c *coverage) report(w io.Writer, g *grammar.Grammar) {
	unused := func(pos source.Pos, what string) {
		if place := pos.Place(); place.File != nil {
			what = fmt.Sprintf("%s:%d: %s", place.File.Name, place.Line, what)
		}
		fmt.Fprintln(w, source.Printable(what))
	}
	for _, rule := range g.Rules {
		if !c.rules[rule] {
			unused(rule.Pos, "unused rule "+rule.Title())
		}
	}
	used := map[string]bool{}
	for entry := range c.entries {
		used[entry.Name] = true
	}
	for _, entry := range g.Words {
		if !used[entry.Name] {
			unused(entry.Pos, "unused word "+sym.Quote(entry.Name))
		} else if !c.entries[entry] {
			unused(entry.Pos, "unused entry of the word "+sym.Quote(entry.Name))
		}
	}
	fmt.Fprintf(w, "coverage: %d of %d rules, %d of %d word entries\n", len(c.rules), len(g.Rules), len(c.entries), len(g.Words))
}

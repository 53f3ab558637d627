package gpsg

import (
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
)

// Grammar returns the compiled grammar as a store, with positions in the GPSG source.
func (c *Compiled) Grammar() *grammar.Grammar {
	g := &grammar.Grammar{Files: c.files, Remarks: c.remarks.Take()}
	g.Dialect.Label = c.label
	for _, a := range c.aliasList {
		g.Templates = append(g.Templates, a.def)
	}
	for _, w := range c.words {
		g.Words = append(g.Words, &w.Definition)
	}
	for _, r := range c.rules() {
		g.Rules = append(g.Rules, c.storedRule(r))
	}
	for _, lp := range c.lps {
		term := func(f *formula) *grammar.Definition {
			return &grammar.Definition{Desc: f.desc(1, asWritten), Pos: f.pos, End: lp.end}
		}
		g.LPs = append(g.LPs, &grammar.LP{Before: term(lp.before), After: term(lp.after), Pos: lp.pos})
	}
	if start := c.startOrFirstMother(); start != nil {
		g.Start = &start.Definition
	}
	return g
}

func (c *Compiled) startOrFirstMother() *start {
	if c.start != nil || len(c.basic) == 0 {
		return c.start
	}
	first := c.basic[0]
	d := c.draft(first.graph, first.pos)
	mother := disj.Of(d.Freeze(d.symbols[0]))
	return &start{Definition: grammar.Definition{Name: c.label(mother), Desc: mother, Pos: first.pos, End: first.end}}
}

func (c *Compiled) storedRule(r *patrRule) *grammar.Rule {
	var s disj.State
	symbols := s.LoadParams(r.desc)
	rule := &grammar.Rule{Label: r.label, Pos: r.pos, End: r.end, RHS: grammar.Plain(len(symbols) - 1), Unordered: true, Uses: r.uses}
	for i, v := range symbols {
		rule.Symbols = append(rule.Symbols, grammar.Symbol{Name: c.symbolName(r, i), Pos: v.At})
	}
	body := grammar.Constraints(&s, symbols)
	body.Pos = r.pos
	rule.Bodies = grammar.Fixed(grammar.Body{Desc: body})
	return rule
}

func (c *Compiled) symbolName(r *patrRule, symbol int) string {
	return namer{c.theory, r.desc.Definite, true}.category(r.desc.Definite.Root(symbol), 0)
}

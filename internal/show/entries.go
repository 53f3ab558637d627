package show

import (
	"iter"
	"strconv"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// An entry is one description that a grammar defines.
type entry struct {
	kind, name string
	desc       *disj.Desc
	rule       *grammar.Expansion
}

// The kinds of entry that come in pairs.
const (
	defaultIf   = "default if"
	defaultThen = "default then"
	lpBefore    = "LP before"
	lpAfter     = "LP after"
)

func entries(g *grammar.Grammar, limits source.Limits) iter.Seq2[entry, error] {
	return func(yield func(entry, error) bool) {
		ok := true
		add := func(kind, name string, def *grammar.Definition) {
			ok = ok && yield(entry{kind: kind, name: name, desc: def.Desc}, nil)
		}
		for _, def := range g.Templates {
			add("template", def.Name, def)
		}
		for i, rule := range g.Defaults {
			add(defaultIf, strconv.Itoa(i+1), rule.If)
			add(defaultThen, strconv.Itoa(i+1), rule.Then)
		}
		for _, def := range g.Words {
			add("word", def.Name, def)
		}
		for _, rule := range g.Rules {
			for e, err := range rule.Expansions(limits) {
				if err != nil && ok {
					yield(entry{}, err)
				}
				if err != nil || !ok || !yield(entry{"rule", rule.Label, e.Desc, e}, nil) {
					return
				}
			}
		}
		for i, lp := range g.LPs {
			add(lpBefore, strconv.Itoa(i+1), lp.Before)
			add(lpAfter, strconv.Itoa(i+1), lp.After)
		}
		if g.Start != nil {
			add("start", g.Start.Name, g.Start)
		}
	}
}

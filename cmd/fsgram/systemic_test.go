package main

import (
	"testing"

	"fsgram/internal/disj"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

// A system counts once however often its template is used, and only if it still
// offers a choice where it stands. The lexicon's disjunctions are left out.
func TestSystemicGrammarHasAHundredSystems(t *testing.T) {
	l := load.Loader{Env: source.NewEnv()}
	g, err := l.Grammar("../../grammars/systemic.patr")
	if err != nil {
		t.Fatal(err)
	}
	systems, deepest := map[source.Pos]bool{}, 0
	var count func(d *disj.Desc, depth int)
	count = func(d *disj.Desc, depth int) {
		for _, system := range d.Indefinite {
			if len(system.Disjuncts) > 1 {
				systems[system.Pos], deepest = true, max(deepest, depth)
			}
			for _, choice := range system.Disjuncts {
				count(choice, depth+1)
			}
		}
	}
	for _, rule := range g.Rules {
		for expansion, err := range rule.Expansions(l.Limits) {
			if err != nil {
				t.Fatal(err)
			}
			count(expansion.Desc, 1)
		}
	}
	t.Logf("%d systems, nested %d deep", len(systems), deepest)
	if len(systems) < 100 || deepest < 4 {
		t.Error("want at least 100, nested at least 4 deep")
	}
}

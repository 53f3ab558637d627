// Package lint finds the mistakes in a grammar that are no errors of syntax.
package lint

import (
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// Check returns what is wrong with g.
func Check(g *grammar.Grammar) source.Diagnostics {
	var log source.Log
	log.Add(g.Remarks)
	consistent := func(kind string, defs ...*grammar.Definition) {
		for _, def := range defs {
			if def == nil || disj.Consistent(def.Desc) {
				continue
			}
			d := grammar.ThroughTemplates(disj.Explain(def.Desc), def.Uses)
			d.Pos, d.Message = def.Pos, kind+" "+def.Name+" is inconsistent: "+d.Message
			log.Add(d)
		}
	}
	consistent("the template", g.Templates...)
	consistent("the word", g.Words...)
	consistent("the description", g.Value)
	return log.Take()
}

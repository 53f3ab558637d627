package gpsg

import (
	"fsgram/internal/dag"
	"fsgram/internal/grammar"
)

// An entry is a Word statement. Its Desc is set once it is compiled.
type entry struct {
	grammar.Definition
	graph *dag.Graph
}

// draftWord gives a word the FCRs, the FSDs of non-head features and absent foot features.
// It reports whether the FCRs hold.
func (c *Compiled) draftWord(e *entry) (*draft, bool) {
	d := c.draft(e.graph, e.Pos)
	if !d.imposeFCRs() {
		return d, false
	}
	d.wordDefaults()
	return d, d.closeFootFeatures()
}

func (c *Compiled) compileWord(e *entry) {
	d, ok := c.draftWord(e)
	if !ok {
		c.remarkOnWord(e, d.broken)
		return
	}
	e.Desc, c.words = d.desc(), append(c.words, e)
	for _, open := range d.open {
		if open.fcr != nil {
			open.fcr.openInWord = true
		}
	}
}

package fdl

import (
	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// defaultUnify makes a conjunction with "!" items hold of v.
func (c *compiler) defaultUnify(conjunction tree, v dag.Value) {
	c.Log.Add(source.Errorf(conjunction[0].pos, "'!' items are not supported yet"))
}

// completeWord applies the lexical defaults to an entry, and makes its weak values ordinary.
func (c *compiler) completeWord(word *grammar.Definition) {
	if len(c.g.Defaults) > 0 {
		c.Log.Add(source.Errorf(c.g.Defaults[0].If.Pos, "lexical defaults are not supported yet"))
	}
}

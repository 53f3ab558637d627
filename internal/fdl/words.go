package fdl

import (
	"iter"
	"slices"

	"fsgram/internal/grammar"
	"fsgram/internal/parallel"
)

// manyWords is how many entries make it worth looking for twins.
var manyWords = 100

// words compiles entries in parallel. That needs every template compiled, so that none is written to.
func (u *unit) words(statements []*statement) {
	const batch = 512
	u.g.Words = make([]*grammar.Definition, len(statements))
	workers := 1
	var common *common
	if u.Only == "" {
		workers = len(statements)/batch + 1
		if len(statements) >= manyWords && u.g.Signature == nil { // a type is more than its name
			common = u.findCommon()
		}
	}
	parallel.Share(len(statements), batch, workers, func(mine iter.Seq[int]) {
		c := &compiler{unit: u, twins: twins{common: common}}
		for i := range mine {
			u.g.Words[i] = c.word(statements[i])
			statements[i].body = body{} // a large lexicon's syntax takes as much room as its store
		}
	})
}

func (c *compiler) word(s *statement) *grammar.Definition {
	def, size := s.definition(), len(s.body.tree)
	c.effects = effects{}
	mayHaveTwins := c.twins.common != nil && size > 0 && size <= largestTwin && !c.stopped.Load()
	if mayHaveTwins {
		if c.twins.spell(s); c.twins.find() {
			c.renameModel(def)
			return def
		}
	}
	logged := c.Log.Len()
	c.define(def, s.body)
	c.completeWord(def)
	if mayHaveTwins && !c.noted && c.Log.Len() == logged { // otherwise each twin needs its own message
		c.twins.keep(def, c.effects)
	}
	return def
}

// renameModel compiles an entry whose model has been found.
func (c *compiler) renameModel(def *grammar.Definition) {
	t := &c.twins
	def.Desc, def.Uses = t.desc(t.from.def.Desc), slices.Clone(t.from.def.Uses)
	for i := range def.Uses {
		def.Uses[i].Pos = t.Pos(def.Uses[i].Pos)
	}
	for _, pos := range t.from.idle {
		c.remarkIdle(t.Pos(pos))
	}
	c.charge(def.Pos, t.from.cost)
}

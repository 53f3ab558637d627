package pcpatr

import (
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// parameter reads a Parameter statement. Those that bear only on PC-PATR's display or speed are checked and dropped.
func (p *parser) parameter() {
	p.advance()
	p.accept(':')
	name := p.word("the name of a parameter")
	feature := func() sym.ID {
		p.require("feature")
		p.require("is")
		return sym.Of(p.word("the name of a feature").text)
	}
	switch {
	case name.is("start"):
		p.require("symbol")
		p.require("is")
		p.start = p.word("a category")
	case name.is("category"):
		p.cat = feature()
	case name.is("lexical"):
		p.lex = feature()
	case name.is("gloss"):
		p.gloss = feature()
	case name.is("rootgloss"):
		feature()
	case name.is("attribute"):
		p.require("order")
		for p.require("is"); !p.atEnd(); {
			p.advance()
		}
	case name.is("restrictor"):
		for p.require("is"); p.tok.kind == '<'; {
			p.readPath()
		}
	case name.is("translation"):
		for p.require("at"); !p.atEnd(); {
			if p.tok.kind == '<' {
				p.readPath()
			} else {
				p.advance()
			}
		}
	default:
		p.fail(source.Errorf(name.pos, "there is no parameter called %s", name.text).
			WithHint("the parameters are Start symbol, Category feature, Lexical feature, Gloss feature, RootGloss feature, Attribute order, Restrictor and Translation"))
	}
}

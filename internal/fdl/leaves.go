package fdl

import (
	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// The items whose meaning depends on whether a signature is in force.

// isPlainAtom reports whether e is an untyped atom.
func (c *compiler) isPlainAtom(e *expr) bool {
	return e.kind == eName && c.g.Signature == nil && c.templateOf(e) == nil
}

func (c *compiler) atom(e *expr, v dag.Value) {
	c.check(c.s.Unify(v, dag.Atom(e.name, e.pos)), e.pos)
}

func (c *compiler) negation(e *expr, v dag.Value) {
	c.check(c.s.Unify(v, c.s.NewNot(e.name, e.pos)), e.pos)
}

func (c *compiler) weak(e *expr, v dag.Value) {
	c.check(c.s.Unify(v, c.s.NewWeak(e.name, e.pos)), e.pos)
}

// feature returns the value of v's feature. isSymbol says that the label is a rule's symbol, which no signature declares.
func (c *compiler) feature(label *expr, v dag.Value, isSymbol bool) dag.Value {
	to, ok := c.s.Extend(v, label.name, label.pos)
	c.check(ok, label.pos)
	return to
}

// category makes v a node of the category that a rule's symbol, Start or LP names.
func (c *compiler) category(name string, pos source.Pos, v dag.Value) {
	c.check(c.s.Put(v, grammar.Cat, dag.Atom(sym.Of(name), pos), pos), pos)
}

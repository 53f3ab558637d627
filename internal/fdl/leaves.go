package fdl

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// The items whose meaning depends on whether a signature is in force.

// isPlainAtom reports whether e is an untyped atom.
func (c *compiler) isPlainAtom(e *expr) bool {
	return e.kind == eName && c.g.Signature == nil && c.templateOf(e) == nil
}

// typeNamed returns the type that e names, or logs that there is none and returns bot.
func (c *compiler) typeNamed(e *expr) (types.Type, bool) {
	s, name := c.g.Signature, e.name.String()
	if t := s.Type(name); t != 0 {
		return t, true
	}
	hint := sym.Suggest(name, s.TypeNames())
	if s.Feature(e.name) != nil {
		hint = sym.Quote(name) + " is a feature"
	} else if hint == "" {
		hint = sym.Suggest(name, c.templateNames)
	}
	c.Log.Add(source.Errorf(e.pos, "unknown type %s: %s does not declare it", sym.Quote(name), s.File.Name).WithHint(hint))
	return s.Bot(), false
}

func (c *compiler) atom(e *expr, v dag.Value) {
	if c.g.Signature == nil {
		c.check(c.s.Unify(v, dag.Atom(e.name, e.pos)), e.pos)
	} else if t, ok := c.typeNamed(e); ok {
		c.check(c.s.Narrow(v, t, e.pos), e.pos)
	}
}

func (c *compiler) negation(e *expr, v dag.Value) {
	if c.g.Signature == nil {
		c.check(c.s.Unify(v, c.s.NewNot(e.name, e.pos)), e.pos)
		return
	}
	t, known := c.typeNamed(e)
	if rest, ok := types.Without(c.g.Signature.Bot(), t); ok {
		c.check(c.s.Narrow(v, rest, e.pos), e.pos)
	} else if name := sym.Quote(e.name.String()); known {
		c.fail(disj.Dead{Pos: e.pos, Clash: &dag.Clash{
			Path: slices.Clone(c.path[c.pathBase:]), Left: dag.Side{Value: "not " + name, At: e.pos},
			Reason: "not " + name + " is inconsistent, as every species is below " + name,
		}})
	}
}

func (c *compiler) weak(e *expr, v dag.Value) {
	if c.g.Signature != nil {
		c.typeNamed(e)
		c.check(c.s.Narrow(v, c.g.Signature.Bot(), e.pos), e.pos)
	}
	c.check(c.s.Unify(v, c.s.NewWeak(e.name, e.pos)), e.pos)
}

// typeUnion compiles an eOr of bare types as the one set of their species, and reports whether t is such.
func (c *compiler) typeUnion(t tree, v dag.Value) bool {
	if c.g.Signature == nil || t[0].kind != eOr {
		return false
	}
	var alternatives []types.Type
	for alternative := range t.children() {
		alternative = alternative.bare()
		e := &alternative[0]
		if len(alternative) > 1 || e.kind != eName || c.templateOf(e) != nil {
			return false
		}
		alternatives = append(alternatives, c.g.Signature.Type(e.name.String()))
	}
	union := types.Join(alternatives...)
	if union != 0 {
		c.check(c.s.Narrow(v, union, t[0].pos), t[0].pos)
	}
	return union != 0
}

// feature returns the value of v's feature. isSymbol says that the label is a rule's symbol, which no signature declares.
func (c *compiler) feature(label *expr, v dag.Value, isSymbol bool) dag.Value {
	if s := c.g.Signature; s != nil && !isSymbol && !c.meansSymbol(label.name, v) {
		if !c.knownFeature(label) {
			return c.s.New(label.pos)
		}
		c.check(c.s.Narrow(v, s.Bot(), label.pos), label.pos)
	}
	to, ok := c.s.Extend(v, label.name, label.pos)
	c.check(ok, label.pos)
	return to
}

// knownFeature reports whether a label can be used, and logs why not.
func (c *compiler) knownFeature(label *expr) bool {
	s, name := c.g.Signature, label.name.String()
	if s == nil || s.Feature(label.name) != nil {
		return true
	}
	hint := sym.Suggest(name, s.FeatureNames())
	if hint == "" && s.Type(name) != 0 {
		hint = sym.Quote(name) + " is a type"
	}
	c.Log.Add(source.Errorf(label.pos, "unknown feature %s: %s does not declare it", sym.Quote(name), s.File.Name).WithHint(hint))
	return false
}

// meansSymbol reports whether a label outside a rule stands for a rule's symbol all the
// same: in a template that rules use as a principle, or in a rule as it is printed.
func (c *compiler) meansSymbol(label sym.ID, v dag.Value) bool {
	if t, _ := c.s.Type(v); t != 0 || c.g.Signature.Feature(label) != nil {
		return false
	}
	name := label.String()
	if digits, ok := strings.CutPrefix(name, "X"); ok && digits != "" && strings.Trim(digits, "0123456789") == "" {
		return true
	}
	for s := range c.all(sRule) {
		if c.self != nil && slices.ContainsFunc(s.rule.Symbols, func(s grammar.Symbol) bool { return !s.IsWord && s.Name == name }) {
			return true
		}
	}
	return false
}

// category makes v a node of the category that a rule's symbol, Start or LP names.
// Under a signature the name is a type: that of v's cat where the signature allows it there, and otherwise v's own.
func (c *compiler) category(name string, pos source.Pos, v dag.Value) {
	s := c.g.Signature
	if s == nil {
		c.check(c.s.Put(v, grammar.Cat, dag.Atom(sym.Of(name), pos), pos), pos)
		return
	}
	t := s.Type(name)
	if t == 0 {
		hint := sym.Suggest(name, s.TypeNames())
		if hint == "" {
			hint = "under a signature a category is a type; X, X1 and the like have none"
		}
		c.Log.Add(source.Errorf(pos, "unknown type %s: %s does not declare this category", sym.Quote(name), s.File.Name).WithHint(hint))
		return
	}
	if values := types.Allowed(s.Bot(), grammar.Cat); values != 0 && types.Subsumes(values, t) {
		v = c.feature(&expr{name: grammar.Cat, pos: pos}, v, false)
	}
	c.check(c.s.Narrow(v, t, pos), pos)
}

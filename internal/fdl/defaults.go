package fdl

import (
	"cmp"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// defaultUnify makes a conjunction with "!" items hold of v.
func (c *compiler) defaultUnify(conjunction tree, v dag.Value) {
	pos, uses, spent := conjunction[0].pos, len(c.uses), c.spent
	d := c.side(conjunction, func(item tree) bool { return item[0].kind != eStrict })
	dHolds := c.mustHold(d, pos, "the items without '!' are inconsistent", c.uses[uses:])
	uses = len(c.uses)
	s := c.side(conjunction, func(item tree) bool { return item[0].kind == eStrict })
	if !c.mustHold(s, pos, "the items with '!' are inconsistent", c.uses[uses:]) || !dHolds || c.stopped.Load() {
		return
	}
	if d.Size()+s.Size() > c.Limits.Nodes { // ⊕ would hold both, and its result besides
		c.exceed(pos, tooManyNodes)
		return
	}
	c.oplus.Limits = c.Limits
	result, err := c.oplus.Unify(d, s)
	if c.stopsAt(err) {
		return
	}
	if c.Watch != nil {
		c.tell(grammar.Override{Default: d, Strict: s, Path: slices.Clone(c.path[c.pathBase:]), Span: conjunction.span()})
	}
	if c.Lint {
		c.remarkOnOverrides(conjunction, d, s)
	}
	c.spent = max(spent, c.spent-result.Size()) // the result takes the place of the sides
	c.apply(result, v, pos)
}

// span returns the first and last place of a tree.
func (t tree) span() [2]source.Pos { return [2]source.Pos{t[0].pos, t[len(t)-1].pos} }

// side compiles some items of a conjunction, with a root and tags of their own.
func (c *compiler) side(conjunction tree, wanted func(item tree) bool) *disj.Desc {
	return c.alone(conjunction[0].pos, c.ruleRoot && c.atRoot(), func(root dag.Value) {
		for item := range conjunction.children() {
			if !wanted(item) {
				continue
			}
			for item[0].kind == eStrict {
				item = item[1:]
			}
			c.describe(item, root)
		}
	})
}

// mustHold reports whether d is consistent, and logs an error if not.
func (c *compiler) mustHold(d *disj.Desc, pos source.Pos, complaint string, uses []grammar.Use) bool {
	if c.oplus.Consistent(d) {
		return true
	}
	// check reports an inconsistent template itself, and nothing that merely follows from it.
	if c.Lint && slices.ContainsFunc(uses, func(u grammar.Use) bool { return !c.oplus.Consistent(u.Template.Desc) }) {
		return false
	}
	why := grammar.ThroughTemplates(disj.Explain(d), uses)
	why.Pos, why.Code, why.Message = pos, "inconsistent", c.within(pos)+complaint+": "+why.Message
	c.Log.Add(why)
	return false
}

// within names the template or word that holds pos, as the start of a message.
func (u *unit) within(pos source.Pos) string {
	for _, statements := range u.statements {
		i, _ := slices.BinarySearchFunc(statements, pos, func(s statement, pos source.Pos) int { return cmp.Compare(s.end, pos) })
		if i == len(statements) || statements[i].pos > pos {
			continue
		}
		if kind := map[statementKind]string{sTemplate: "template", sWord: "word"}[statements[i].kind]; kind != "" {
			return "in the " + kind + " " + sym.Quote(statements[i].definition().Name) + ", "
		}
	}
	return ""
}

// stopsAt logs the first limit that is reached, and reports whether err is one.
func (c *compiler) stopsAt(err error) bool {
	if err != nil && !c.stopped.Swap(true) {
		c.Log.Add(err)
	}
	return err != nil
}

// usableDefaults returns the lexical defaults in force, and reports those of this unit that are inconsistent.
func (c *compiler) usableDefaults() []*grammar.LexicalDefault {
	var rules []*grammar.LexicalDefault
	if c.Base != nil {
		rules = slices.Clone(c.Base.Defaults)
	}
	for _, rule := range c.g.Defaults {
		if c.mustHold(rule.Then.Desc, rule.Then.Pos, "what this lexical default adds is inconsistent", rule.Then.Uses) && rule.If.Desc != broken() {
			rules = append(rules, rule)
		}
	}
	return rules
}

// completeWord applies the lexical defaults to an entry, and makes its weak values ordinary.
func (c *compiler) completeWord(word *grammar.Definition) {
	if word.Desc == broken() {
		return
	}
	if c.oplus.Limits = c.Limits; c.Watch != nil {
		c.tell(grammar.Override{Strict: word.Desc, Word: word})
	}
	for _, rule := range c.defaults {
		result, applies, err := c.oplus.Apply(rule.If.Desc, rule.Then.Desc, word.Desc)
		if c.stopsAt(err) {
			return
		}
		if applies && c.Watch != nil {
			c.tell(grammar.Override{Default: rule.Then.Desc, Strict: word.Desc, Rule: rule, Word: word})
		}
		word.Desc = result
	}
	if result, err := c.oplus.Harden(word.Desc); !c.stopsAt(err) {
		word.Desc = result
	}
}

func (c *compiler) tell(o grammar.Override) { c.noted = c.Watch(o) || c.noted }

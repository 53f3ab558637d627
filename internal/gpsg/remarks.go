package gpsg

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// spoil reports a mistake that costs the grammar one statement. It is an error
// to check; other commands warn of it, and go on without that statement.
func (c *Compiled) spoil(d *source.Diagnostic) {
	if !c.Lint {
		d.Severity = source.Warning
		c.Log.Add(d)
		return
	}
	c.remarks.Add(d)
}

func (b breach) explain(pos source.Pos, subject string) *source.Diagnostic {
	d := source.Errorf(pos, "%s breaks an FCR", subject)
	switch d.Code = "fcr"; {
	case b.jointly && b.fcr != nil:
		d.Notef(b.fcr.pos, "this FCR and others cannot all hold of it")
	case b.fcr != nil:
		d.Notef(b.fcr.pos, "this is the FCR")
	}
	return d
}

func (c *Compiled) remarkOnWord(e *entry, b breach) {
	c.spoil(b.explain(e.Pos, "the word "+sym.Quote(e.Name)))
}

func (r *ruleStatement) title() string {
	if r.label == "" {
		return "this rule"
	}
	return "the rule " + r.label
}

// remarkOnRules reports the Rule statements that compile to nothing, and the metarules that derive nothing.
func (c *Compiled) remarkOnRules() {
	for rules := c.basic; len(rules) > 0; {
		n := 1
		for n < len(rules) && rules[n].ruleStatement == rules[0].ruleStatement {
			n++
		}
		c.remarkOnRule(rules[:n])
		rules = rules[n:]
	}
	for _, m := range c.metarules {
		subject := "this metarule"
		if m.label != "" {
			subject = "the metarule " + m.label
		}
		if !m.matched {
			c.remarks.Add(source.Warnf(m.pos, "idle-metarule", "%s matches nothing", subject).
				WithHint("a metarule applies only to a rule with a lexical head: an H for which the rule and the FCRs entail bar 0"))
		} else if !m.derived {
			c.remarks.Add(source.Warnf(m.pos, "idle-metarule", "%s derives nothing: each rule that it would make breaks an FCR", subject))
		}
	}
	for _, e := range c.entries {
		if b := c.embeddedBreach(e.graph); b.formula != nil {
			c.remarks.Add(b.explain(e.Pos, "a category inside the word "+sym.Quote(e.Name)))
		}
	}
}

// remarkOnRule takes the basic rules of one statement: with all its optional daughters first.
func (c *Compiled) remarkOnRule(rules []*idRule) {
	lost := func(r *idRule) bool { return len(r.compiled) == 0 && !r.merged && !r.cyclic }
	i := slices.IndexFunc(rules, lost)
	if i < 0 {
		if b := c.embeddedBreach(rules[0].graph); b.formula != nil {
			c.remarks.Add(b.explain(rules[0].pos, "a category inside "+rules[0].title()))
		}
		return
	}
	r, subject := rules[i], rules[i].title()
	if len(rules) > 1 {
		subject += ", as " + c.ruleText(r.graph) + ","
	}
	if r.unordered.formula == nil {
		c.spoil(r.broken.explain(r.pos, subject))
		return
	}
	d := source.Warnf(r.pos, "no-order", "%s has no possible order: the LP statements forbid each one", subject)
	if r.unordered.by == byLP {
		d.Notef(r.unordered.pos, "this is one of them")
	}
	c.spoil(d)
}

func (c *Compiled) reportCycle(r *idRule, cy *cycle) {
	r.cyclic = true
	if len(r.via) > 0 && slices.ContainsFunc(c.basic, func(b *idRule) bool { return b.cyclic && b.ruleStatement == r.ruleStatement }) {
		return
	}
	d := source.Errorf(r.pos, "ordering cycle in %s%s, %s: the CAP changes the type of X%d, which decides what the CAP does",
		r.title(), r.history(), c.ruleText(r.graph), cy.symbol)
	d.Code = "ordering-cycle"
	if cy.before != nil {
		d.Notef(cy.before.pos, "this Type applies before the CAP")
	}
	if cy.after != nil {
		d.Notef(cy.after.pos, "this Type applies after it")
	}
	c.Log.Add(d.WithHint("keep agr and slash out of Type statements, or give them their values in the rule"))
}

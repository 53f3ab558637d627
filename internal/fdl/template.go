package fdl

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// templateOf returns the template that a name stands for, or nil.
func (c *compiler) templateOf(e *expr) *template {
	t := c.templates[e.name]
	if e.kind != eTemplate && (e.quoted || t == c.self) {
		return nil
	}
	return t
}

func (u *unit) templateNames(yield func(string) bool) {
	for _, t := range u.templates {
		if !yield(t.def.Name) {
			return
		}
	}
}

// template compiles t, unless that is done.
func (c *compiler) template(t *template) {
	if t.def.Desc != nil {
		return
	}
	t.active, c.chain = true, append(c.chain, t)
	b := t.statement.body
	t.def.Desc, t.def.Uses = c.run(job{body: b, self: t}, t.def.Pos, func(root dag.Value) { c.describe(b.tree, root) })
	t.active, c.chain = false, c.chain[:len(c.chain)-1]
}

// use makes a template hold of v.
func (c *compiler) use(t *template, pos source.Pos, v dag.Value) {
	switch {
	case t.active:
		var names []string
		for _, link := range c.chain[slices.Index(c.chain, t):] {
			names = append(names, link.def.Name)
		}
		c.Log.Add(source.Errorf(pos, "the template %s is defined through itself: %s -> %s",
			t.def.Name, strings.Join(names, " -> "), t.def.Name).Notef(t.def.Pos, "%s is defined here", t.def.Name))
	case t.def.Desc == nil && max(len(c.chain), len(c.path)) >= c.Limits.Depth:
		if !c.stopped.Swap(true) {
			c.Log.Add(source.Exceeded(pos, source.DepthFlag, c.Limits.Depth, "templates are nested too deep"))
		}
	default:
		c.template(t)
		c.uses = append(c.uses, grammar.Use{Template: t.def, Pos: pos, Path: append(dag.Path(nil), c.path[c.pathBase:]...)})
		c.apply(t.def.Desc, v, pos)
	}
}

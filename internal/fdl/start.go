package fdl

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// categoryTerm compiles a term of Start or LP. There a name is a category, unless only a template has it.
func (c *compiler) categoryTerm(def *grammar.Definition, b body) {
	if b.tree == nil {
		def.Desc = broken()
		return
	}
	var describe func(t tree, v dag.Value)
	describe = func(t tree, v dag.Value) {
		switch t = t.bare(); {
		case t[0].kind == eOr:
			c.disjunctionOf(t, v, describe)
		case t[0].kind == eName && (c.categories[t[0].name.String()] || c.templateOf(&t[0]) == nil):
			if c.category(t[0].name.String(), t[0].pos, v); len(t) > 1 {
				c.describe(t[1:], v)
			}
		default:
			c.describe(t, v)
		}
	}
	def.Desc, def.Uses = c.run(job{body: b}, def.Pos, func(root dag.Value) { describe(b.tree, root) })
}

func (c *compiler) start() {
	for s := range c.all(sStart) {
		if c.g.Start != nil {
			c.Log.Add(source.Errorf(s.pos, "a second Start").Notef(c.g.Start.Pos, "the first is here"))
			continue
		}
		c.g.Start = s.definition()
		c.g.Start.Name = "the start description"
		if c.categoryTerm(c.g.Start, s.body); s.body.tree != nil && s.body.tree.bare()[0].kind == eName {
			c.g.Start.Name = s.body.tree.bare()[0].name.String()
		}
	}
	if c.g.Start == nil && len(c.g.Rules) > 0 {
		c.g.Start = c.firstMother(c.g.Rules[0])
	}
}

// firstMother is the default start: the category of a rule's mother, or if it has none, all that the rule says of it.
func (c *compiler) firstMother(r *grammar.Rule) *grammar.Definition {
	mother := r.Symbols[0]
	start := &grammar.Definition{Name: mother.Category, Pos: mother.Pos, End: mother.Pos, Desc: broken()}
	for daughters := range r.RHS.Choices() {
		bodies, err := r.Bodies(daughters)
		if err != nil {
			break
		}
		d := bodies[0].Desc
		if start.Name == "" {
			start.Name = d.Definite.Get(d.Root(), grammar.X(0), grammar.Cat).Atom().String()
		}
		if start.Name != "" {
			start.Desc, _ = c.run(job{body: body{tree: tree{}}}, start.Pos, func(root dag.Value) { c.category(start.Name, start.Pos, root) })
			break
		}
		start.Name = "the first rule's mother"
		value, err := disj.At(d, dag.Path{grammar.X(0)}, c.Limits)
		if c.Log.Add(err); value != nil {
			start.Desc = value
		}
		break
	}
	return start
}

func (c *compiler) lps() {
	for s := range c.all(sLP) {
		var terms []*grammar.Definition
		for _, b := range append([]body{s.body}, s.more...) {
			term := s.definition()
			if c.categoryTerm(term, b); b.tree != nil && term.Desc.Any(testsMoreThanAtoms) {
				c.Log.Add(source.Errorf(b.tree[0].pos, "a term of an LP statement may test atoms only, with no sharing and no NIL"))
			}
			for _, before := range terms {
				c.g.LPs = append(c.g.LPs, &grammar.LP{Before: before, After: term, Pos: s.pos})
			}
			terms = append(terms, term)
		}
	}
}

// testsMoreThanAtoms reports whether g has sharing, a weak value, or a path that merely exists.
func testsMoreThanAtoms(g *dag.Graph) bool {
	isRoot := map[dag.ID]bool{}
	for i := range g.Roots() {
		isRoot[g.Root(i).ID] = true
	}
	reached := map[dag.ID]bool{}
	for id := 1; id <= g.Nodes(); id++ {
		for _, a := range g.Arcs(dag.Value{ID: dag.ID(id)}) {
			if a.To.IsNode() && (reached[a.To.ID] || g.SharesOpenly(a.To) || g.IsNil(a.To) && !isRoot[a.To.ID]) {
				return true
			}
			reached[a.To.ID] = true
		}
	}
	return g.HasWeak()
}

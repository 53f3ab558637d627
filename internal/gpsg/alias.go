package gpsg

import (
	"maps"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An alias is a name for a category.
type alias struct {
	syntax *categorySyntax
	def    *grammar.Definition
	graph  *dag.Graph // with its marks; nil if it has an error
	state  progress
	bare   bool // it has a bare feature
	weight int  // see weigh
}

type progress uint8

const (
	unread progress = iota
	reading
	read
)

func (r *reader) declareAliases(statements []*statement) {
	for _, s := range statements {
		if s.Alias == nil {
			continue
		}
		n := s.Alias.Name
		if first := r.aliases[n.text]; first != nil {
			r.fail(source.Errorf(n.pos, "the alias %s is defined twice", n.text).Notef(first.def.Pos, "it is first defined here"))
		} else if n.text == "H" || n.text == "W" || n.text == "~" {
			r.fail(source.Errorf(n.pos, "%s has a meaning of its own, and cannot be an alias", n.text))
		} else {
			a := &alias{syntax: s.Alias.Category, def: &grammar.Definition{Name: n.text, Pos: n.pos, End: s.end}}
			r.aliases[n.text], r.aliasList = a, append(r.aliasList, a)
		}
	}
	for _, a := range r.aliasList {
		if r.weighAlias(a, 0) > r.Limits.Nodes {
			r.exceed(a.def.Pos, source.NodesFlag, r.Limits.Nodes, "this alias has too many nodes")
		}
	}
	for _, a := range r.aliasList {
		r.readAlias(a)
	}
}

func (r *reader) weighAlias(a *alias, depth int) int {
	if a != nil && a.weight == 0 && depth <= r.Limits.Depth {
		a.weight = 1 // while it is being weighed, in case of a cycle
		a.weight = r.weigh(a.syntax, depth+1)
	}
	if a == nil {
		return 0
	}
	return a.weight
}

// weigh estimates a category's nodes and arcs, so that aliases that double and double are refused before any is built.
func (r *reader) weigh(c *categorySyntax, depth int) int {
	if c == nil {
		return 0
	}
	weight := 1 + r.weighAlias(r.aliases[c.alias()], depth) + r.weigh(c.Slash, depth+1)
	for _, item := range c.Items {
		weight = min(weight+1+r.weighAlias(r.aliases[item.Name.text], depth)+r.weigh(item.Value, depth+1), r.Limits.Nodes+1)
	}
	return weight
}

func (r *reader) readAlias(a *alias) {
	if a.state != unread {
		return
	}
	outer, mark := r.scope, r.heap.Mark()
	a.state, r.scope = reading, scope{testing: true}
	r.aliasDepth++
	if v := r.category(a.syntax); !r.failed {
		a.graph, a.bare, a.def.Uses = r.heap.Freeze(v), r.bare, r.uses
		unmark(&r.heap, v)
		a.def.Desc = disj.Of(r.heap.Freeze(v))
	}
	r.aliasDepth--
	a.state, r.scope = read, outer
	r.heap.Undo(mark)
}

func (r *reader) useAlias(n name, v dag.Value) {
	a := r.aliases[n.text]
	switch {
	case n.text == "H":
		r.put(v, dag.Path{r.headMark}, dag.Atom(r.plus, n.pos))
		return
	case a == nil && n.text == "X":
		return
	case n.text == "W":
		r.fail(source.Errorf(n.pos, "W stands by itself for the other daughters in a metarule, and nowhere else"))
		return
	case a == nil:
		r.undeclared(n, source.Errorf(n.pos, "the alias %s is not declared", sym.Quote(n.text)).WithHint(sym.Suggest(n.text, maps.Keys(r.aliases))))
		return
	case a.state == reading:
		r.fail(source.Errorf(n.pos, "the alias %s is defined through itself", n.text).Notef(a.def.Pos, "%s is defined here", n.text))
		return
	case r.aliasDepth >= r.Limits.Depth:
		r.exceed(n.pos, source.DepthFlag, r.Limits.Depth, "aliases are nested too deep")
		return
	}
	if r.readAlias(a); a.graph == nil {
		r.failed = true
		return
	}
	if r.bare = r.bare || a.bare; a.bare && !r.testing {
		r.fail(source.Errorf(n.pos, "the alias %s has a bare feature, so it can stand only in an FCR, an FSD or an LP statement", n.text))
	}
	r.uses = append(r.uses, grammar.Use{Template: a.def, Pos: n.pos})
	if r.spend(n.pos, a.graph.Size()) {
		r.unify(v, r.heap.Load(a.graph).Root(0), n.pos)
	}
}

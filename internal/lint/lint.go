// Package lint finds the mistakes in a grammar that its reader lets pass:
// what is inconsistent, what can never be used, and what looks like a slip of the hand.
//
// It works on the store, so every format gets the same lints. A lint that cries wolf
// gets switched off, so each keeps quiet where an error elsewhere could be the cause.
package lint

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/parallel"
	"fsgram/internal/source"
)

// A Checker checks one grammar. It should watch the reading, as ⊕ hides the mistakes in what it overrides.
type Checker struct {
	Limits source.Limits

	log        source.Log
	inspectors sync.Pool
	sound      sync.Map    // of each template: whether it is consistent
	applied    sync.Map    // the lexical defaults that have applied
	sawEntries atomic.Bool // so they need no second look
}

// Watch is for load.Loader.Watch.
func (c *Checker) Watch(o grammar.Override) (noted bool) {
	before := c.log.Len()
	c.watch(o)
	return c.log.Len() > before
}

func (c *Checker) watch(o grammar.Override) {
	if o.Rule != nil {
		if _, known := c.applied.Load(o.Rule); !known {
			c.applied.Store(o.Rule, true)
		}
		return
	}
	in := c.inspector()
	defer c.inspectors.Put(in)
	if o.Word == nil {
		in.disjuncts(o.Span, nil, o.Default, o.Strict)
		return
	}
	if !c.sawEntries.Load() {
		c.sawEntries.Store(true)
	}
	in.definition("the word", o.Word)
}

// Check returns what is wrong with g, in source order. partial says that g was read with errors.
func (c *Checker) Check(g *grammar.Grammar, partial bool) source.Diagnostics {
	c.log.Add(g.Remarks)
	jobs := []func(){
		func() { c.typos(g) },
		func() { c.duplicates(g) },
		func() { c.definitions(g) },
		func() { c.rules(g, partial) },
		func() { c.unusedTemplates(g, partial) },
	}
	if !partial {
		c.idleDefaults(g)
	}
	parallel.Share(len(jobs), 1, len(jobs), func(mine iter.Seq[int]) {
		for i := range mine {
			jobs[i]()
		}
	})
	// One statement may compile to many rules, and needs each warning once.
	return slices.CompactFunc(c.log.Take(), func(a, b *source.Diagnostic) bool {
		return a.Code == b.Code && a.Severity == source.Warning && a.Pos.Place() == b.Pos.Place()
	})
}

func (c *Checker) definitions(g *grammar.Grammar) {
	in := c.inspector()
	for _, def := range g.Templates {
		in.definition("the template", def)
	}
	if !c.sawEntries.Load() {
		for _, def := range g.Words {
			in.definition("the word", def)
		}
	}
	for _, rule := range g.Defaults {
		for _, def := range []*grammar.Definition{rule.If, rule.Then} {
			if disj.Consistent(def.Desc) {
				in.definition("the lexical default", def)
			}
		}
	}
	if g.Value != nil {
		in.definition("the description", g.Value)
	}
}

// restsOnError reports whether one of the templates is inconsistent.
func (c *Checker) restsOnError(uses []grammar.Use) bool {
	return slices.ContainsFunc(uses, func(u grammar.Use) bool {
		sound, known := c.sound.Load(u.Template)
		if !known {
			sound = disj.Consistent(u.Template.Desc)
			c.sound.Store(u.Template, sound)
		}
		return sound == false
	})
}

// allDefinitions yields every definition of g but its rules.
func allDefinitions(g *grammar.Grammar) iter.Seq[*grammar.Definition] {
	others := []*grammar.Definition{g.Start, g.Value}
	for _, rule := range g.Defaults {
		others = append(others, rule.If, rule.Then)
	}
	for _, lp := range g.LPs {
		others = append(others, lp.Before, lp.After)
	}
	return func(yield func(*grammar.Definition) bool) {
		for _, list := range [][]*grammar.Definition{g.Templates, g.Words, others} {
			for _, def := range list {
				if def != nil && !yield(def) {
					return
				}
			}
		}
	}
}

// mostChoices is how many of a rule's choices of daughters the lints look at.
const mostChoices = 64

// expansions returns the first plain rules that r stands for, and whether they are all.
func expansions(r *grammar.Rule) (list []grammar.Expansion, all bool) {
	n := 0
	for daughters := range r.RHS.Choices() {
		bodies, err := r.Bodies(daughters)
		if n++; err != nil || n > mostChoices {
			return list, false
		}
		for _, body := range bodies {
			list = append(list, grammar.Expansion{Rule: r, Daughters: daughters, Body: body})
		}
	}
	return list, true
}

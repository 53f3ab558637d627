package lint

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A census counts how each name is used, once templates are expanded.
type census struct {
	names  []nameUse
	index  []int32 // into names, from 1: by ID, twice over, as a feature and as a value
	counts []count
	placed map[placement]int32 // into counts, from 1, for all but each name's newest
	labels []sym.ID            // of the nodes of the graphs in hand
	roots  []bool              // by ID: the label is a rule's symbol, so what is below it is a whole category

	word       *grammar.Definition // the entry in hand, or nil
	isTemplate bool
}

const (
	asFeature = iota
	asValue
)

type nameUse struct {
	name    sym.ID
	role    int32
	written [3]source.Pos // the first few places
	alike   int32         // the words that have it as a value and resemble it, less its other uses outside templates
	count   int32         // the newest of its counts, from 1
}

// A count is the uses of a name in one place: as a value of some feature, or as a feature of that value.
type count struct {
	place        sym.ID
	all, inWords int32 // inWords leaves out those in templates themselves
	older        int32
}

// A placement is a name in a setting.
type placement struct {
	name sym.ID
	setting
}

// fewUnlike is how many forms of a word may be unlike its stem, as went is unlike go, before the first that is like it.
const fewUnlike = 8

// isStem reports whether a value resembles at least half of the words that have it.
func (u *nameUse) isStem() bool { return u.role == asValue && u.alike >= 0 }

func (u *nameUse) timesWritten() int {
	if i := slices.Index(u.written[:], 0); i >= 0 {
		return i
	}
	return len(u.written)
}

// of returns the uses of a name in a role, or nil.
func (c *census) of(role int32, name sym.ID) *nameUse {
	if i := 2*int(name) + int(role); i < len(c.index) && c.index[i] != 0 {
		return &c.names[c.index[i]-1]
	}
	return nil
}

// find returns the number of a name's count for a place, or 0.
func (c *census) find(u *nameUse, place sym.ID) int32 {
	if u.count == 0 || c.counts[u.count-1].place == place {
		return u.count
	}
	return c.placed[placement{u.name, setting{place, u.role}}]
}

func (c *census) note(role int32, name, place sym.ID, at source.Pos) {
	u := c.of(role, name)
	if u == nil {
		i := 2*int(name) + int(role)
		if i >= len(c.index) {
			c.index = append(c.index, make([]int32, 2*i+1-len(c.index))...)
		}
		c.names = append(c.names, nameUse{name: name, role: role})
		u, c.index[i] = &c.names[len(c.names)-1], int32(len(c.names))
	}
	switch {
	case role == asFeature || c.isTemplate || u.alike < -fewUnlike:
	case c.word != nil && resembles(name.String(), c.word.Name):
		u.alike++
	default:
		u.alike--
	}
	if u.written[2] == 0 && u.written[0] != at && u.written[1] != at {
		u.written[u.timesWritten()] = at
	}
	k := c.find(u, place)
	if k == 0 {
		c.counts = append(c.counts, count{place: place, older: u.count})
		if k = int32(len(c.counts)); u.count != 0 {
			c.placed[placement{name, setting{c.counts[u.count-1].place, role}}] = u.count
		}
		u.count = k
	}
	if c.counts[k-1].all++; !c.isTemplate {
		c.counts[k-1].inWords++
	}
}

// take counts a description whose parameters are the values of c.labels[params:].
func (c *census) take(d *disj.Desc, params int) {
	g, base := d.Definite, len(c.labels)
	c.labels = append(c.labels, make([]sym.ID, g.Nodes()+1)...)
	reach := func(v dag.Value, label sym.ID) {
		if atom := v.Atom(); atom != 0 {
			c.note(asValue, atom, label, v.At)
		} else if c.labels[base+int(v.ID)] == 0 && (int(label) >= len(c.roots) || !c.roots[label]) {
			c.labels[base+int(v.ID)] = label
		}
	}
	for i := range base - params {
		reach(g.Root(i), c.labels[params+i])
	}
	for id := 1; id <= g.Nodes(); id++ {
		for _, a := range g.Arcs(dag.Value{ID: dag.ID(id)}) {
			reach(a.To, a.Label)
		}
	}
	for id := 1; id <= g.Nodes(); id++ {
		v, label := dag.Value{ID: dag.ID(id)}, c.labels[base+id]
		for _, a := range g.Arcs(v) {
			c.note(asFeature, a.Label, label, a.To.At)
		}
		if g.Kind(v) == dag.Leaf && !g.IsNil(v) {
			for _, atom := range append(g.Negations(v), g.Weak(v)...) {
				reach(atom, label)
			}
		}
	}
	first := d.Params()
	for _, disjunction := range d.Indefinite {
		args := len(c.labels)
		for i := range disjunction.Arity {
			c.labels = append(c.labels, c.labels[base+int(max(g.Root(first+i).ID, 0))])
		}
		for _, disjunct := range disjunction.Disjuncts {
			c.take(disjunct, args)
		}
		c.labels, first = c.labels[:args], first+disjunction.Arity
	}
	c.labels = c.labels[:base]
}

func takeCensus(g *grammar.Grammar) *census {
	c := &census{labels: []sym.ID{0}, names: make([]nameUse, 0, len(g.Words)+64), counts: make([]count, 0, len(g.Words)+256)}
	c.placed = map[placement]int32{}
	for _, r := range g.Rules {
		for i := range r.Symbols {
			x := grammar.X(i)
			c.roots = append(c.roots, make([]bool, max(0, int(x)+1-len(c.roots)))...)
			c.roots[x] = true
		}
	}
	n := -len(g.Templates)
	for def := range allDefinitions(g) {
		if c.isTemplate, c.word = n < 0, nil; 0 <= n && n < len(g.Words) {
			c.word = def
		}
		c.take(def.Desc, 0)
		n++
	}
	c.word, c.isTemplate = nil, false
	for _, r := range g.Rules {
		if list, _ := expansions(r); len(list) > 0 {
			c.take(list[0].Desc, 0)
		}
	}
	return c
}

// resembles reports whether a value could be the stem of a word: it is part of the word, or they begin alike.
func resembles(value, word string) bool {
	const shortest = 3
	if len(value) < shortest || len(word) < shortest {
		return strings.EqualFold(value, word)
	}
	n := max(shortest, min(len(value), len(word))/2)
	return strings.EqualFold(value[:n], word[:n]) || strings.Contains(word, value)
}

package chart

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// Phrases that record their words never pack. They do once the features that tell words
// apart are left out, as in Shieber's restriction. Such a table allows too much, so its
// sentences must be parsed, which is slow; but it loses none, and it is small.

// openClassLabels returns the features with so many atoms in the lexicon that they seem to
// name the words. It returns none if some rule could refuse a phrase for saying less.
func (p *Parser) openClassLabels() map[sym.ID]bool {
	const many = 16
	mayFinish := func(first *item) bool { return first.by != nil && first.by.Finish != nil }
	if p.Grammar.Dialect.LeftCorner || slices.ContainsFunc(p.rules, func(r *rule) bool { return slices.ContainsFunc(r.firsts, mayFinish) }) {
		return nil
	}
	seen, atoms := map[[2]sym.ID]bool{}, map[sym.ID]int{}
	labels := map[sym.ID]bool{}
	for _, word := range p.Grammar.Words {
		g := word.Desc.Definite
		for n := range g.Nodes() {
			for label, v := range g.Features(dag.Value{ID: dag.ID(n + 1)}) {
				if key := [2]sym.ID{label, v.Atom()}; v.Atom() != 0 && !seen[key] {
					seen[key] = true
					if atoms[label]++; atoms[label] >= many && !slices.Contains(p.categoryPath, label) {
						labels[label] = true
					}
				}
			}
		}
	}
	return labels
}

// restricted returns a word's item, which may be nil, with NIL for the atoms of some features.
func (w *worker) restricted(it *item, without map[sym.ID]bool) *item {
	if it == nil || without == nil {
		return it
	}
	s := w.blank()
	root := s.Load(&it.desc).Root(0)
	s.Walk([]dag.Value{root}, func(v dag.Value) bool {
		for label, to := range s.Features(v) {
			if without[label] && to.Atom() != 0 && !s.SharesOpenly(v) {
				s.Replace(v, label, s.New(to.At))
			}
		}
		return true
	})
	return w.intern(item{}, []dag.Value{root})
}

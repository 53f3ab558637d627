package chart

import (
	"maps"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// Phrases that record their words never pack. They do once the features that tell words
// apart are left out, as in Shieber's restriction. Such a table allows too much, so its
// sentences must be parsed, which is slow; but it loses none, and it is small.

// findWordLabels returns the features with so many atoms in the lexicon that they seem to name the words, and those atoms.
func (p *Parser) findWordLabels() map[sym.ID]map[sym.ID]bool {
	const many = 16
	atoms := map[sym.ID]map[sym.ID]bool{}
	for _, word := range p.Grammar.Words {
		eachAtom(word.Desc.Definite, func(label, atom sym.ID) {
			if atoms[label] == nil {
				atoms[label] = map[sym.ID]bool{}
			}
			atoms[label][atom] = true
		})
	}
	maps.DeleteFunc(atoms, func(label sym.ID, atoms map[sym.ID]bool) bool {
		return len(atoms) < many || label == 0 || slices.Contains(p.categoryPath, label)
	})
	return atoms
}

// eachAtom visits the atoms of a graph with their labels. That of a root is 0.
func eachAtom(g *dag.Graph, visit func(label, atom sym.ID)) {
	for i := range g.Roots() {
		if atom := g.Root(i).Atom(); atom != 0 {
			visit(0, atom)
		}
	}
	for n := range g.Nodes() {
		for label, v := range g.Features(dag.Value{ID: dag.ID(n + 1)}) {
			if v.Atom() != 0 {
				visit(label, v.Atom())
			}
		}
	}
}

// labelsToRestrict returns the wordLabels whose atoms the rules mostly ignore: without the others, the
// table would allow nearly anything. It returns none if some rule could refuse a phrase for saying less.
func (p *Parser) labelsToRestrict() map[sym.ID]bool {
	if p.Grammar.Dialect.LeftCorner {
		return nil
	}
	inRules := map[sym.ID]bool{}
	for _, r := range p.rules {
		for _, first := range r.firsts {
			if first.by != nil && first.by.Finish != nil {
				return nil
			} else if first.by != nil {
				addAtoms(inRules, &first.desc)
			}
		}
	}
	labels := map[sym.ID]bool{}
	for label, atoms := range p.wordLabels() {
		ignored := 0
		for atom := range atoms {
			if !inRules[atom] {
				ignored++
			}
		}
		if 2*ignored > len(atoms) {
			labels[label] = true
		}
	}
	return labels
}

func addAtoms(atoms map[sym.ID]bool, d *disj.Desc) {
	eachAtom(d.Definite, func(_, atom sym.ID) { atoms[atom] = true })
	for _, disjunction := range d.Indefinite {
		for _, disjunct := range disjunction.Disjuncts {
			addAtoms(atoms, disjunct)
		}
	}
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

package chart

import (
	"maps"
	"slices"

	"fsgram/internal/grammar"
	"fsgram/internal/sym"
)

// endless is more words than any sentence has.
const endless = 1 << 28

// bounds are what can be told of a grammar at a glance, before generating: at least
// how many words a daughter has, and at least how many stand around it in a sentence.
type bounds struct {
	inside, outside []int // by class
	around          map[*item]int
	firsts          []*item // the keys of around, in written order

	vocabulary []string // sorted
	leaves     []leaf
}

// A leaf is an item that some words, or none, are by themselves.
type leaf struct {
	item  *item
	words []int32
}

// findBounds works them out, for words that lack the atoms of some features.
func (w *worker) findBounds(without map[sym.ID]bool) *bounds {
	n := len(w.classes.all)
	b := &bounds{inside: slices.Repeat([]int{endless}, n), outside: slices.Repeat([]int{endless}, n), around: map[*item]int{}}
	w.findLeaves(b, without)
	for _, l := range b.leaves {
		for class := range l.item.fits.members {
			b.inside[class] = min(b.inside[class], len(l.words))
		}
	}
	start := w.glanceAt(w.Grammar.Start.Desc.Definite, w.Grammar.Start.Desc.Root())
	fits := map[*item][]int32{}
	for _, r := range w.rules {
		for _, first := range r.firsts {
			mother := category{glance: w.motherAtAGlance(r, first)}
			w.classes.classify(&mother)
			b.firsts, b.around[first], fits[first] = append(b.firsts, first), endless, slices.Collect(mother.fits.members)
			if mother.glance.agrees(&start) {
				b.around[first] = 0
			}
		}
	}
	changed := true
	lower := func(bound *int, to int) {
		if to < *bound {
			*bound, changed = to, true
		}
	}
	for changed {
		changed = false
		for _, first := range slices.Backward(b.firsts) {
			least := b.rest(first)
			if d := first.draft; d != nil {
				least = b.leastOf(d.rule, d.rule.RHS)
			}
			for _, class := range fits[first] {
				lower(&b.inside[class], least)
			}
		}
	}
	for changed = true; changed; {
		changed = false
		for _, first := range b.firsts {
			around := b.around[first]
			for _, class := range fits[first] {
				lower(&around, b.outside[class])
			}
			b.around[first] = around
			if first.draft != nil {
				for _, sketch := range first.draft.rule.sketches[1:] {
					lower(&b.outside[sketch.class], around)
				}
			} else if rest := b.rest(first); rest < endless {
				for _, class := range first.by.classes {
					lower(&b.outside[class], around+rest-b.inside[class])
				}
			}
		}
	}
	return b
}

func (w *worker) findLeaves(b *bounds, without map[sym.ID]bool) {
	names := slices.Sorted(maps.Keys(w.lexicon.words))
	for _, name := range names {
		b.vocabulary = append(b.vocabulary, split(name)...)
	}
	slices.Sort(b.vocabulary)
	b.vocabulary = slices.Compact(b.vocabulary)
	add := func(it *item, words []int32) {
		if it != nil {
			b.leaves = append(b.leaves, leaf{it, words})
		}
	}
	for _, name := range names {
		var words []int32
		for _, word := range split(name) {
			i, _ := slices.BinarySearch(b.vocabulary, word)
			words = append(words, int32(i))
		}
		add(w.lexicon.words[name].terminal, words)
		for _, e := range w.lexicon.words[name].entries {
			add(w.restricted(w.category(e), without), words)
		}
	}
	for _, x := range w.empties {
		add(w.empty(x), nil)
	}
}

// motherAtAGlance returns what holds of every phrase that is begun as first.
func (w *worker) motherAtAGlance(r *rule, first *item) glance {
	if first.by != nil && first.by.Finish == nil {
		return w.glanceAt(first.desc.Definite, first.desc.Root())
	}
	return w.motherByName(r)
}

// rest returns at least how many words an active item still needs.
func (b *bounds) rest(it *item) int {
	n := 0
	if x := it.by; x != nil {
		for i, class := range x.classes {
			if !x.has(it.found, i) {
				n = min(n+b.inside[class], endless)
			}
		}
	}
	return n
}

// leastOf returns at least how many words a part of a sketched rule has.
func (b *bounds) leastOf(r *rule, p grammar.Pattern) int {
	n := 0
	switch p.Kind {
	case grammar.Daughter:
		n = b.inside[r.sketches[p.Symbol].class]
	case grammar.Sequence:
		for _, part := range p.Parts {
			n = min(n+b.leastOf(r, part), endless)
		}
	case grammar.Choice:
		n = endless
		for _, part := range p.Parts {
			n = min(n, b.leastOf(r, part))
		}
	}
	return n
}

package chart

import (
	"fmt"
	"slices"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
)

// dropRepeats leaves a node one of each set of derivations that are the same tree.
func (w *worker) dropRepeats(n *node) {
	if !w.mayRepeat(n) {
		return
	}
	type key struct {
		children string
		rule     *rule
		hash     uint64
	}
	type way struct {
		derivation
		constraints *disj.Desc
	}
	same := w.Grammar.Dialect.SameTree
	all, kept := w.derivations(n), map[key][]way{}
	n.links = nil
	for _, d := range all {
		if d.by == nil {
			n.links = append(n.links, d.link())
			continue
		}
		var k key
		for _, child := range d.children {
			k.children += fmt.Sprintf("%p", child)
		}
		this := way{derivation: d}
		if same == nil {
			this.constraints = w.constraints(d.by, d.order())
			k.rule, k.hash = d.by.rule, this.constraints.Hash()
		}
		if !slices.ContainsFunc(kept[k], func(other way) bool {
			if same != nil {
				return same(other.by.Expansion, d.by.Expansion, d.use().Children)
			}
			return other.constraints.Equal(this.constraints)
		}) {
			kept[k], n.links = append(kept[k], this), append(n.links, d.link())
		}
	}
}

func (w *worker) mayRepeat(n *node) bool {
	if dialect := w.Grammar.Dialect; dialect.SameTree != nil && !dialect.EveryWayCounts {
		return overlap(slices.DeleteFunc(slices.Clone(n.links), func(l link) bool { return l.by == nil }))
	}
	return slices.ContainsFunc(n.links, func(l link) bool { return l.by != nil && l.by.rule.repeats })
}

// overlap reports whether two of the links might lead through the same children.
func overlap(links []link) bool {
	if len(links) < 2 {
		return false
	}
	byChild := map[*node][]*node{}
	for _, l := range links {
		byChild[l.child] = append(byChild[l.child], l.prev)
	}
	for _, prevs := range byChild {
		if len(prevs) < 2 {
			continue
		}
		var earlier []link
		for _, prev := range prevs {
			if prev == nil {
				earlier = append(earlier, link{})
			} else {
				earlier = append(earlier, prev.links...)
			}
		}
		if !slices.ContainsFunc(prevs, func(prev *node) bool { return prev != nil }) || overlap(earlier) {
			return true
		}
	}
	return false
}

// order returns the daughter of the expansion that each child is.
func (d derivation) order() []int {
	order := make([]int, len(d.symbols))
	for i, symbol := range d.symbols {
		order[i] = slices.Index(d.by.Daughters, symbol)
	}
	return order
}

func (d derivation) use() grammar.Application {
	a := grammar.Application{Expansion: d.by.Expansion, Children: make([]*disj.Desc, len(d.children))}
	for i, child := range d.children {
		if !child.item.isWord {
			a.Children[i] = &child.item.desc
		}
	}
	return a
}

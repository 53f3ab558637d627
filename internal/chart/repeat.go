package chart

import (
	"encoding/binary"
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
	all, kept := w.derivations(n), map[key][]derivation{}
	n.links = nil
	for _, d := range all {
		var k key
		for _, child := range d.children {
			k.children += string(binary.AppendVarint(nil, int64(child.edge)))
		}
		if d.by != nil && w.mergesEqualWays() {
			if k.rule = d.by.rule; !k.rule.disjunctive {
				k.hash = w.constraints(d.by, d.order()).Hash()
			}
		}
		if d.by == nil || !slices.ContainsFunc(kept[k], func(other derivation) bool { return w.sameTree(other, d) }) {
			kept[k], n.links = append(kept[k], d), append(n.links, d.link())
		}
	}
}

// sameTree compares two derivations over the same children.
func (w *worker) sameTree(a, b derivation) bool {
	if a.by == nil {
		return false
	}
	if same := w.Grammar.Dialect.SameTree; same != nil {
		return same(a.by.Expansion, b.by.Expansion, a.use().Children)
	}
	return grammar.Equivalent(w.constraints(a.by, a.order()), w.constraints(b.by, b.order()), w.limits)
}

func (w *worker) mayRepeat(n *node) bool {
	if dialect := w.Grammar.Dialect; dialect.SameTree != nil && !dialect.EveryWayCounts {
		return len(n.links) > 1 && overlap(slices.DeleteFunc(slices.Clone(n.links), func(l link) bool { return l.by == nil }))
	}
	var ordered []link
	used := map[*rule]*expansion{}
	for _, l := range n.links {
		switch x := l.by; {
		case x == nil || !x.rule.repeats:
		case !x.Rule.Unordered:
			ordered = append(ordered, l)
		case x.repeats || used[x.rule] != nil && used[x.rule] != x:
			return true
		default:
			used[x.rule] = x
		}
	}
	return overlap(ordered)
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

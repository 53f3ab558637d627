package resolve

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"fsgram/internal/types"
	"fsgram/internal/types/typetest"
)

// The oracle resolves by brute force, from the declarations as written: it
// multiplies out all disjunctions and tries every species at every node.

type node struct {
	arcs    map[string]*node
	tests   []typetest.Item
	merged  *node
	species *types.Declared
}

func (n *node) find() *node {
	for n.merged != nil {
		n = n.merged
	}
	return n
}

func (n *node) at(path []string) *node {
	n = n.find()
	for _, label := range path {
		if n.arcs[label] == nil {
			n.arcs[label] = &node{arcs: map[string]*node{}}
		}
		n = n.arcs[label].find()
	}
	return n
}

func merge(a, b *node) {
	if a, b = a.find(), b.find(); a == b {
		return
	}
	b.merged, a.tests = a, append(a.tests, b.tests...)
	for label, to := range b.arcs {
		if mine := a.find().arcs[label]; mine != nil {
			merge(mine, to)
		} else {
			a.find().arcs[label] = to
		}
	}
}

func isBelow(d *types.Declared, name string) bool {
	return d.Name == name || slices.ContainsFunc(d.Supertypes, func(parent *types.Declared) bool { return isBelow(parent, name) })
}

// allows reports whether a species has a feature and, unless value is nil, allows it that value.
func allows(s *types.Signature, species *types.Declared, label string, value *types.Declared) bool {
	declared := false
	for _, t := range s.Types {
		for _, d := range t.Declarations {
			if d.Feature.Name.String() == label && isBelow(species, t.Name) {
				if declared = true; value != nil && !isBelow(value, d.Value.Name) {
					return false
				}
			}
		}
	}
	return declared
}

func multiply(d typetest.Description) []typetest.Description {
	all := []typetest.Description{nil}
	for _, item := range d {
		choices := []typetest.Description{{item}}
		if item.Disjuncts != nil {
			choices = nil
			for _, disjunct := range item.Disjuncts {
				choices = append(choices, multiply(disjunct)...)
			}
		}
		var longer []typetest.Description
		for _, before := range all {
			for _, choice := range choices {
				longer = append(longer, slices.Concat(before, choice))
			}
		}
		all = longer
	}
	return all
}

func reachable(root *node) []*node {
	nodes := []*node{root}
	for i := 0; i < len(nodes); i++ {
		for _, label := range slices.Sorted(maps.Keys(nodes[i].arcs)) {
			if to := nodes[i].arcs[label].find(); !slices.Contains(nodes, to) {
				nodes = append(nodes, to)
			}
		}
	}
	return nodes
}

// eachResolvant calls visit with the root of each resolvant of each choice of disjuncts, until it returns false.
func eachResolvant(s *types.Signature, d typetest.Description, visit func(root *node) bool) bool {
	for _, conjunction := range multiply(d) {
		root := &node{arcs: map[string]*node{}}
		for _, item := range conjunction {
			if n := root.at(item.Path); item.Other != nil {
				merge(n, root.at(item.Other))
			} else {
				n.tests = append(n.tests, item)
			}
		}
		nodes := reachable(root.find())
		fits := func() bool {
			for _, n := range nodes {
				for label, to := range n.arcs {
					if n.species != nil && !allows(s, n.species, label, to.find().species) {
						return false
					}
				}
			}
			return true
		}
		var assign func(i int) bool
		assign = func(i int) bool {
			if i == len(nodes) {
				return visit(nodes[0])
			}
			defer func() { nodes[i].species = nil }()
			for _, species := range s.Species {
				nodes[i].species = species
				fails := func(test typetest.Item) bool { return isBelow(species, test.Type) == test.Not }
				if !slices.ContainsFunc(nodes[i].tests, fails) && fits() && !assign(i+1) {
					return false
				}
			}
			return true
		}
		if !assign(0) {
			return false
		}
	}
	return true
}

// bruteCount returns the number of different resolvants, or -1 if listing them takes too long.
func bruteCount(s *types.Signature, d typetest.Description) int {
	seen, steps := map[string]bool{}, 0
	finished := eachResolvant(s, d, func(root *node) bool {
		var text strings.Builder
		nodes := reachable(root)
		for _, n := range nodes {
			text.WriteString(" " + n.species.Name)
			for _, label := range slices.Sorted(maps.Keys(n.arcs)) {
				fmt.Fprint(&text, ",", label, slices.Index(nodes, n.arcs[label].find()))
			}
		}
		seen[text.String()] = true
		steps++
		return steps < 600
	})
	if !finished {
		return -1
	}
	return len(seen)
}

// holds evaluates d on a resolvant. Where the answer hangs on an appropriate
// feature that the resolvant lacks, it returns that node and feature instead.
func holds(s *types.Signature, d typetest.Description, root *node) (ok bool, open *node, label string) {
	follow := func(path []string) *node {
		n := root
		for _, step := range path {
			if n.arcs[step] == nil {
				if allows(s, n.species, step, nil) {
					open, label = n, step
				}
				return nil
			}
			n = n.arcs[step].find()
		}
		return n
	}
	for _, item := range d {
		ok = false
		for _, disjunct := range item.Disjuncts {
			if ok, open, label = holds(s, disjunct, root); ok || open != nil {
				break
			}
		}
		if n := follow(item.Path); item.Disjuncts == nil && n != nil {
			ok = item.Other != nil && follow(item.Other) == n || item.Other == nil && isBelow(n.species, item.Type) != item.Not
		}
		if !ok {
			return false, open, label
		}
	}
	return true, nil, ""
}

// bruteSubsumes fills each resolvant of specific in every way that general can tell apart. It may give up.
func bruteSubsumes(s *types.Signature, general, specific typetest.Description) (subsumes, decided bool) {
	steps := 0
	var always func(root *node) bool
	always = func(root *node) bool {
		ok, open, label := holds(s, general, root)
		if steps++; open == nil || steps > 2000 {
			return ok && steps <= 2000
		}
		defer delete(open.arcs, label)
		return !slices.ContainsFunc(s.Species, func(species *types.Declared) bool {
			open.arcs[label] = &node{arcs: map[string]*node{}, species: species}
			return allows(s, open.species, label, species) && !always(root)
		})
	}
	return eachResolvant(s, specific, always), steps <= 2000
}

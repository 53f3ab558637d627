package types

import "slices"

// A Tree is a hierarchy with its multiple inheritance compiled out (section 2.1):
// some of its types, of which any two are nested or disjoint. All species are
// kept, so a type that is left out is a disjunction of kept ones.
type Tree struct {
	Root   *Branch
	leaves []*Branch // by species
}

// A Branch is a type that a Tree keeps.
type Branch struct {
	*Declared
	Parent *Branch
	Depth  int
}

// Tree keeps each type that fits among those kept before it. Larger types come first; among
// equals those that declare a feature, and then the signature's order. Of types with the
// same species the most specific stands for all, except at the root, which is bot.
func (s *Signature) Tree() *Tree {
	order := slices.Clone(s.bySize())
	slices.SortStableFunc(order, func(a, b *Declared) int {
		if sizes := b.Type.Size() - a.Type.Size(); sizes != 0 {
			return sizes
		}
		return min(len(b.Declarations), 1) - min(len(a.Declarations), 1)
	})
	root := &Branch{Declared: s.Types[0]}
	t := &Tree{root, slices.Repeat([]*Branch{root}, len(s.Species))} // the lowest branch so far above each species
	for _, d := range order {
		species := d.Type.set()
		parent, fits := t.leaves[species.least()], true
		for i := range species.all() {
			if fits = t.leaves[i] == parent; !fits {
				break
			}
		}
		if !fits || parent.Type == d.Type {
			continue
		}
		b := &Branch{Declared: d.Type.info().name, Parent: parent, Depth: parent.Depth + 1}
		for i := range species.all() {
			t.leaves[i] = b
		}
	}
	return t
}

// Above returns the lowest branch that has all the species of a type. For untyped that is the root.
func (t *Tree) Above(typ Type) *Branch {
	if typ == 0 {
		return t.Root
	}
	species := typ.set()
	b := t.leaves[species.least()]
	for b.Type != typ && (b.Type.Size() < typ.Size() || !species.within(b.Type.set())) {
		b = b.Parent
	}
	return b
}

// Cover returns the fewest branches whose species together are a type's, in the order of the species.
func (t *Tree) Cover(typ Type) []*Branch {
	if b := t.Above(typ); typ == 0 || b.Type == typ {
		return []*Branch{b}
	}
	var cover []*Branch
	for left := typ.set(); !left.empty(); {
		b := t.leaves[left.least()]
		for b.Parent.Type.set().within(left) {
			b = b.Parent
		}
		cover, left = append(cover, b), left.without(b.Type.set())
	}
	return cover
}

package types

import (
	"slices"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// appropriateness works out each feature's cases, and checks that every species can have an object.
func (r *reader) appropriateness() {
	allowed := make([]Type, len(r.Species))
	for _, f := range r.Features {
		r.divide(f, allowed)
		r.checkIntroduction(f)
	}
	r.checkLoops()
}

// divide sets f's holders and cases. allowed is scratch space by species, all zero between calls.
func (r *reader) divide(f *Feature, allowed []Type) {
	if d := f.Declarations[0]; len(f.Declarations) == 1 {
		f.Holders, f.Cases = d.On.Type, []Case{{d.On.Type, d.Value.Type}}
		return
	}
	const clashed = -1
	holders := make([]Type, len(f.Declarations))
	for i, d := range f.Declarations {
		holders[i] = d.On.Type
		before, after, reported := Type(0), d.Value.Type, false
		for species := range d.On.Type.set().all() {
			if allowed[species] == clashed {
				continue
			}
			if allowed[species] != before {
				before = allowed[species]
				after, _ = Meet(before, d.Value.Type)
			}
			if allowed[species] = after; after == 0 {
				if allowed[species] = clashed; !reported {
					r.reportClash(species, f.Declarations[:i+1])
				}
				reported = true
			}
		}
	}
	f.Holders = Join(holders...)
	members := map[Type][]int{}
	for species := range f.Holders.set().all() {
		if value := allowed[species]; value != clashed {
			if members[value] == nil {
				f.Cases = append(f.Cases, Case{Value: value})
			}
			members[value] = append(members[value], species)
		}
		allowed[species] = 0
	}
	for i, c := range f.Cases {
		f.Cases[i].Holders = r.intern(setOf(members[c.Value]))
	}
}

// reportClash reports that the last of some declarations leaves a species no value.
func (r *reader) reportClash(species int, declarations []*Declaration) {
	const notes = 8
	last := declarations[len(declarations)-1]
	feature := sym.Quote(last.Feature.Name.String())
	var others []*Declaration
	for _, d := range slices.Backward(declarations[:len(declarations)-1]) {
		if !d.On.Type.set().has(species) {
			continue
		}
		if !d.Value.Type.set().meets(last.Value.Type.set()) {
			others = []*Declaration{d}
			break
		}
		others = append(others, d)
	}
	values := []*Declared{last.Value}
	for _, d := range others {
		values = append(values, d.Value)
	}
	slices.Reverse(values)
	clash := r.fail(last.Pos, "feature-clash", "the value restrictions on the feature %s clash for the species %s: nothing is %s",
		feature, sym.Quote(r.Species[species].Name), listNames(values, " and "))
	for _, d := range others[:min(len(others), notes)] {
		clash.Notef(d.Pos, "%s declares %s: %s here", sym.Quote(d.On.Name), feature, sym.Quote(d.Value.Name))
	}
}

// checkIntroduction remarks on a feature that no one type introduces: Carpenter's feature introduction condition.
func (r *reader) checkIntroduction(f *Feature) {
	if len(f.Declarations) == 1 {
		return
	}
	first := slices.MinFunc(f.Declarations, func(a, b *Declaration) int { return a.On.order - b.On.order })
	inherits := map[*Declared]bool{first.On: true}
	// Climbing by order reaches first.On early, as nothing before it can be below it.
	var climb func(d *Declared) bool
	climb = func(d *Declared) bool {
		known, ok := inherits[d]
		if !ok {
			known = d.order > first.On.order && slices.ContainsFunc(d.Supertypes, climb)
			inherits[d] = known
		}
		return known
	}
	var second *Declaration
	for _, d := range f.Declarations {
		if !climb(d.On) && (second == nil || d.On.order < second.On.order) {
			second = d
		}
	}
	if second != nil {
		r.remarks = append(r.remarks, source.Warnf(second.Pos, "feature-introduction", "the feature %s is introduced in two places, on %s",
			sym.Quote(f.Name.String()), listNames([]*Declared{first.On, second.On}, " and on ")).
			Notef(first.Pos, "the other place is here").WithHint("that works here, but ALE wants it introduced on one common supertype"))
	}
}

// checkLoops reports the species that have no finite object. One has such an
// object if each of its features allows some species that has one.
func (r *reader) checkLoops() {
	// A need is a value that some species must be able to fill.
	type need struct {
		value   set
		holders []set
		met     bool
	}
	var needs []*need
	byValue := map[Type]*need{}
	for _, f := range r.Features {
		for _, c := range f.Cases {
			if byValue[c.Value] == nil {
				byValue[c.Value] = &need{value: c.Value.set()}
				needs = append(needs, byValue[c.Value])
			}
			byValue[c.Value].holders = append(byValue[c.Value].holders, c.Holders.set())
		}
	}
	unmet, byWord := make([]int, len(r.Species)), make([][]*need, len(r.Species)/64+1)
	for _, n := range needs {
		n.holders = []set{union(n.holders...)}
		for species := range n.holders[0].all() {
			unmet[species]++
		}
		for i := n.value.first; i < n.value.end(); i++ {
			byWord[i] = append(byWord[i], n)
		}
	}
	var finite []int
	for species, n := range unmet {
		if n == 0 {
			finite = append(finite, species)
		}
	}
	for i := 0; i < len(finite); i++ {
		filler := finite[i]
		byWord[filler/64] = slices.DeleteFunc(byWord[filler/64], func(n *need) bool {
			if !n.met && n.value.has(filler) {
				n.met = true
				for species := range n.holders[0].all() {
					if unmet[species]--; unmet[species] == 0 {
						finite = append(finite, species)
					}
				}
			}
			return n.met
		})
	}
	if len(finite) < len(r.Species) {
		slices.Sort(finite)
		r.reportLoops(setOf(finite))
	}
}

// reportLoops follows from each species with no finite object a feature that is to blame, and reports the loops that it finds.
func (r *reader) reportLoops(finite set) {
	const notes = 8
	type step struct {
		feature *Feature
		value   Type
		walk    int // from 1
	}
	steps := make([]step, len(r.Species))
	for _, f := range slices.Backward(r.Features) {
		for _, c := range f.Cases {
			if !c.Value.set().meets(finite) {
				for species := range c.Holders.set().all() {
					steps[species] = step{feature: f, value: c.Value}
				}
			}
		}
	}
	next := func(species int) int { return steps[species].value.set().least() }
	for start := range r.Bot().set().without(finite).all() {
		at := start
		for ; steps[at].walk == 0; at = next(at) {
			steps[at].walk = start + 1
		}
		if steps[at].walk != start+1 {
			continue
		}
		var values []Type
		var path []source.Note
		for species := at; len(values) == 0 || species != at; species = next(species) {
			s := steps[species]
			if values = append(values, s.value); len(path) == notes {
				continue
			}
			var last *Declaration
			for _, d := range s.feature.Declarations {
				if d.On.Type.set().has(species) && (last == nil || d.On.order > last.On.order) {
					last = d
				}
			}
			path = append(path, source.Note{Pos: last.Pos, Message: sym.Quote(r.Species[species].Name) + " needs " +
				sym.Quote(s.feature.Name.String()) + ": " + s.value.String()})
		}
		loop := r.fail(path[0].Pos, "appropriateness-loop", "appropriateness loop: there is no finite object of the species %s, as %s",
			listNames(slices.Collect(Join(values...).Species()), " or "), path[0].Message)
		loop.Notes, loop.Hint = path[1:], "let a value on the loop be a species that ends it, as e_list ends a list"
	}
}

package types

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// build turns the declarations into sets of species, and reports whether they make a signature.
func (r *reader) build() bool {
	r.adoptOrphans()
	if !r.sortTypes() || !r.collectSpecies() {
		return false
	}
	r.bySize = sync.OnceValue(r.Signature.sortBySize)
	r.checkMeets()
	r.appropriateness()
	return !r.log.Failed()
}

func (s *Signature) sortBySize() []*Declared {
	return slices.SortedStableFunc(slices.Values(s.Types), func(a, b *Declared) int { return b.Type.Size() - a.Type.Size() })
}

// adoptOrphans puts the types with no parent under bot.
func (r *reader) adoptOrphans() {
	const suggested = 20 // each suggestion reads every name
	bot, unknown := r.mentioned[0], 0
	r.placed[bot] = true
	for _, f := range r.Features {
		for _, d := range f.Declarations {
			if r.placed[d.Value] {
				continue
			}
			r.placed[d.Value] = true
			warning := source.Warnf(d.Value.Pos, "unknown-type", "the type %s, the value of %s, is never declared; it is taken as a species under bot",
				sym.Quote(d.Value.Name), sym.Quote(f.Name.String()))
			if unknown++; unknown <= suggested {
				warning.Hint = sym.Suggest(d.Value.Name, r.TypeNames())
			}
			r.log.Add(warning)
		}
	}
	for _, d := range r.mentioned[1:] {
		if len(d.Supertypes) == 0 {
			r.link(bot, d, d.Pos)
		}
	}
}

// sortTypes lists the types depth first, each as soon as all its parents are listed, and reports cycles.
func (r *reader) sortTypes() bool {
	waiting := make(map[*Declared]int, len(r.mentioned))
	for _, d := range r.mentioned {
		waiting[d] = len(d.Supertypes)
	}
	var stack []*Declared
	if bot := r.mentioned[0]; waiting[bot] == 0 {
		stack = append(stack, bot)
	}
	for len(stack) > 0 {
		d := stack[len(stack)-1]
		stack, d.order, r.Types = stack[:len(stack)-1], len(r.Types), append(r.Types, d)
		for _, sub := range slices.Backward(d.Subtypes) {
			if waiting[sub]--; waiting[sub] == 0 {
				stack = append(stack, sub)
			}
		}
	}
	// A type that still waits has a parent that does, so climbing from it ends in a cycle.
	climber := map[*Declared]*Declared{}
	for _, start := range r.mentioned {
		var path []*Declared
		d := start
		for waiting[d] > 0 && climber[d] == nil {
			climber[d], path = start, append(path, d)
			d = d.Supertypes[slices.IndexFunc(d.Supertypes, func(p *Declared) bool { return waiting[p] > 0 })]
		}
		if len(path) > 0 && climber[d] == start {
			cycle := append(path[slices.Index(path, d):], d)
			slices.Reverse(cycle)
			pos := source.Pos(0)
			for i := range cycle[1:] {
				pos = max(pos, r.links[[2]*Declared{cycle[i], cycle[i+1]}])
			}
			r.fail(pos, "type-cycle", "the hierarchy has a cycle: %s", listNames(cycle, " > "))
		}
	}
	return len(r.Types) == len(r.mentioned)
}

// fail logs an error that has a stable code.
func (r *reader) fail(pos source.Pos, code, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(pos, format, args...)
	d.Code = code
	r.log.Add(d)
	return d
}

// listNames joins the names of some types, leaving out the middle of a long list.
func listNames(ds []*Declared, separator string) string {
	const most = 12
	var names []string
	for i, d := range ds {
		if i < most-1 || i == len(ds)-1 {
			names = append(names, sym.Quote(d.Name))
		} else if i == most-1 {
			names = append(names, fmt.Sprintf("… (%d more)", len(ds)-most))
		}
	}
	return strings.Join(names, separator)
}

// below returns, by order, the set of the chosen types at or below each type, or nil past the limit.
func (r *reader) below(chosen []*Declared) []set {
	const wordsPerNode = 8
	sets, words := make([]set, len(r.Types)), 0
	for i, d := range chosen {
		sets[d.order] = single(i)
	}
	var parts []set
	for _, d := range slices.Backward(r.Types) {
		parts = append(parts[:0], sets[d.order])
		for _, sub := range d.Subtypes {
			parts = append(parts, sets[sub.order])
		}
		sets[d.order] = union(parts...)
		if words += len(sets[d.order].words); words > wordsPerNode*r.limits.Nodes {
			r.log.Add(source.Exceeded(d.Pos, source.NodesFlag, r.limits.Nodes, "this hierarchy is too large, even for eight times the limit on nodes"))
			return nil
		}
	}
	return sets
}

func (r *reader) collectSpecies() bool {
	for _, d := range r.Types {
		if len(d.Subtypes) == 0 {
			r.Species = append(r.Species, d)
		}
	}
	sets := r.below(r.Species)
	for i, species := range sets {
		d := r.Types[i]
		d.Type = r.intern(species)
		d.Type.info().name = d
	}
	return sets != nil
}

// checkMeets warns if the hierarchy is no bounded complete partial order. A finite
// order is one if each two sisters have at most one most general common subtype,
// and only a type with several parents can be such a subtype.
func (r *reader) checkMeets() {
	var joins []*Declared
	for _, d := range r.Types {
		if len(d.Supertypes) > 1 {
			joins = append(joins, d)
		}
	}
	below := r.below(joins)
	if below == nil {
		return
	}
	var sisters []*Declared
	for _, parent := range r.Types {
		sisters = sisters[:0]
		for _, b := range parent.Subtypes {
			its := below[b.order]
			if its.size() < 2 {
				continue
			}
			for _, a := range sisters {
				first := its.firstCommon(below[a.order])
				if first < 0 {
					continue
				}
				common, covered := its.and(below[a.order]), below[joins[first].order]
				if common.within(covered) {
					continue
				}
				other := joins[common.without(covered).least()]
				r.log.Add(source.Warnf(r.links[[2]*Declared{parent, b}], "not-bcpo",
					"the hierarchy is not a bounded complete partial order: %s have no single most general common subtype, but both %s",
					listNames([]*Declared{a, b}, " and "), listNames([]*Declared{joins[first], other}, " and ")).
					WithHint("here they unify to the species that they share; ALE would ask for a type in between"))
				return
			}
			sisters = append(sisters, b)
		}
	}
}

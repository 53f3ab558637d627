package defaults

import "fsgram/internal/disj"

// divide finds the groups and regions of an atlas whose sides are traced.
func (a *atlas) divide(guards []int) {
	const (
		// silencing is the facts by which S bears on all below a place.
		silencing = (atomic | shared) << perSide
		both      = heard | heard<<perSide
	)
	for p := range a.places {
		if info := &a.places[p]; info.merged == 0 && info.facts&shared != 0 {
			a.spread(place(p), heard|shared)
		}
	}
	for p := range a.places {
		switch info := &a.places[p]; {
		case info.merged != 0:
		case a.purpose == hardening:
			if info.facts&weak != 0 {
				info.facts |= heard.of(strictly)
			}
		case info.facts&silencing != 0, info.facts&shared != 0 && info.facts&leaf.of(strictly) != 0:
			a.spread(place(p), (heard | shared).of(strictly))
		}
	}
	for _, g := range a.growths {
		if a.matters(g) {
			a.claims = append(a.claims, g.claim)
		}
	}
	for _, c := range a.claims {
		if a.info(c.at).facts&both == both {
			a.members[c.member].touches = true
		}
		a.claim(c.member, c.at)
	}
	a.claimTied()
	if len(guards) > 0 {
		first := int32(a.memberOf(strictly, guards[0]))
		for _, guard := range guards {
			a.join(first, int32(a.memberOf(strictly, guard)))
		}
		for i := range a.sides[byDefault].Indefinite {
			a.join(first, int32(i))
		}
		a.members[a.groupOf(first)].open = true
	}
	for p := range a.places {
		if info := &a.places[p]; info.owner != 0 {
			group := &a.members[a.groupOf(info.owner-1)]
			group.open = group.open || info.facts&both == both
			group.shares = group.shares || info.facts&(shared|weak) != 0
			group.isTangled = group.isTangled || info.facts&(shared|shared.of(strictly)) != 0
			group.adds = group.adds || group.isTangled || info.facts&(heard|given.of(strictly)) == heard || place(p) == a.find(rootPlace)
		}
	}
	for i, m := range a.members {
		switch {
		case !m.open || int(m.group) != i:
		case !m.adds && a.purpose == overriding && !a.typed && len(guards) == 0:
			a.members[i].open, a.members[i].isVoid, a.hasVoid = false, true, true
		default:
			a.regions = append(a.regions, region(i+1))
		}
	}
}

// spread gives facts to all below a place.
func (a *atlas) spread(p place, f facts) {
	for e := a.info(p).last; e != 0; e = a.edges[e].older {
		if info := a.info(a.edges[e].to); info.facts&f != f {
			info.facts |= f
			a.spread(a.edges[e].to, f)
		}
	}
}

// matters reports whether making a place complex can change what the other side does there.
func (a *atlas) matters(g growth) bool {
	f := a.info(g.at).facts
	switch {
	case a.purpose == hardening:
		return f&weak != 0
	case int(g.member) < len(a.sides[byDefault].Indefinite):
		return f&atomic != 0 // the disjunct is dead, and must not revive when that atom is overridden
	case a.purpose != testing && g.defined && a.find(g.at) != a.find(rootPlace):
		return f&shared != 0 // its leaves are overridden already
	}
	return f&(shared|atomic|marked) != 0
}

func (a *atlas) claim(member int32, p place) {
	info := a.info(p)
	if info.owner != 0 {
		a.join(info.owner-1, member)
		return
	}
	info.owner = member + 1
	for e := info.last; e != 0; e = a.edges[e].older {
		a.claim(member, a.edges[e].to)
	}
}

func (a *atlas) groupOf(member int32) int32 {
	for m := a.members; m[member].group != member; member = m[member].group {
		m[member].group = m[m[member].group].group
	}
	return member
}

func (a *atlas) join(i, j int32) {
	i, j = a.groupOf(i), a.groupOf(j)
	a.members[max(i, j)].group = min(i, j)
}

func (a *atlas) regionOf(member int) region {
	if group := a.groupOf(int32(member)); a.members[group].open {
		return region(group + 1)
	}
	return 0
}

// regionAt returns the region that a place lies in, or 0. A nil atlas has none.
func (a *atlas) regionAt(p place) region {
	if a == nil || a.info(p).owner == 0 {
		return 0
	}
	return a.regionOf(int(a.info(p).owner - 1))
}

// memberOf returns the number among the members of one side's i'th disjunction.
func (a *atlas) memberOf(side, i int) int { return side*len(a.sides[byDefault].Indefinite) + i }

// belongs reports whether one side's i'th disjunction lies in a region. In a nil atlas all lie in none.
func (a *atlas) belongs(side, i int, r region) bool {
	if a == nil {
		return r == 0
	}
	if side == byDefault && a.members[a.groupOf(int32(i))].isVoid {
		return false
	}
	its := a.regionOf(a.memberOf(side, i))
	return its == r || its != 0 && r == everyRegion
}

// openAll makes one region of all the disjunctions.
func (a *atlas) openAll() {
	for i := range a.members {
		a.join(0, int32(i))
	}
	a.claim(0, rootPlace)
	a.members[0].open, a.regions = true, append(a.regions[:0], 1)
}

// membersOf returns the indexes of those of one side's disjunctions that belong to a region.
func (a *atlas) membersOf(r region, side int) []int {
	var members []int
	for i := range a.sides[side].Indefinite {
		if a.belongs(side, i, r) {
			members = append(members, i)
		}
	}
	return members
}

// within keeps those of one side's disjunctions, all open in order, that belong to a region.
func (a *atlas) within(r region, side int, open []disj.Open) []disj.Open {
	var kept []disj.Open
	for i, o := range open {
		if a.belongs(side, i, r) {
			kept = append(kept, o)
		}
	}
	return kept
}

// isMonotonic reports whether a side's lesser solutions in a region can only give lesser results. That is
// the paper's (14b). It fails with sharing: [<f>, <g>] subsumes [f: a, g: a], but only the first is pushed down.
func (a *atlas) isMonotonic(side int, r region) bool {
	return side == byDefault && !a.typed && r > 0 && !a.members[r-1].shares
}

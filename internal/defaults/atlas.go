package defaults

import (
	"iter"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// An atlas lays both sides, with every disjunct, over each other, and ignores their clashes.
// A place is the paths that some choice of disjuncts on either side might make one.
//
// A disjunction claims the places where it says something, and all below them.
// Disjunctions whose claims overlap form a group. Groups cannot affect each other, by
// unification or by ⊕, and one needs no work at all unless both sides are heard in its claim.
// Such a claim is a region.
type atlas struct {
	places []placeInfo
	edges  []edge
	wide   map[wideKey]place

	typed, hasVoid bool
	purpose        purpose
	sides          [2]*disj.Desc
	visits         []visit    // by node, for each graph being traced
	claims         []claim    // what each disjunction says itself
	growths        []growth   // what it may turn into a complex value
	ties           [][2]place // a node and a value whose types co-vary
	members        []member   // the disjunctions: the default's, then the strict side's
	regions        []region
}

// The two sides.
const (
	byDefault = iota
	strictly
)

// A purpose says what it is for one side to touch the other.
type purpose uint8

const (
	overriding purpose = iota
	explaining         // as overriding, but every loss must be seen
	testing            // the default side is a condition, to be unified
	hardening          // there is only a default side, and its weak values stand for the other
)

type place int32

const rootPlace place = 1

// A region is named by its first member, counted from 1.
type region int32

// everyRegion stands for all regions together.
const everyRegion region = -1

type placeInfo struct {
	merged      place // what it has become, or 0
	last, count int32 // of its edges
	facts       facts
	owner       int32 // a member that claims it, from 1
}

type edge struct {
	label sym.ID
	to    place
	older int32
}

type wideKey struct {
	from  place
	label sym.ID
}

// facts are what may be true of a place. The low bits are the default's; of shifts them to a side.
type facts uint16

const (
	heard  facts = 1 << iota // the side defines it, or bears on it from above
	atomic                   // an atom
	marked                   // a negation or weak value
	leaf                     // no atom, and no features
	shared                   // here or above
	weak
	given // the definite part defines it

	perSide = iota
)

func (f facts) of(side int) facts { return f << (side * perSide) }

type member struct {
	group     int32 // union-find
	touches   bool  // the other side is heard at a place where it says something
	open      bool  // of a group: it is a region
	shares    bool  // of a group: the default may share something in it
	adds      bool  // of a group: the default may add something in it
	isTangled bool  // of a group: a side shares or silences something in it, or above
	isVoid    bool  // of a group: it would be a region, but the default adds nothing, whatever is chosen
}

type visit struct {
	at       place
	definite dag.Value
}

type claim struct {
	member int32
	at     place
}

type growth struct {
	claim
	defined bool // the definite part has the path
}

// A tracing is one graph being laid on the atlas.
type tracing struct {
	graph  *dag.Graph
	side   int
	member int32 // -1 for a definite part
	base   int   // of its visits
}

// draw makes the atlas of two sides; the strict one may be nil. The strict disjunctions
// listed in guards decide whether the default applies at all, so they claim all that it says.
func (a *atlas) draw(purpose purpose, sides [2]*disj.Desc, guards []int) {
	a.purpose, a.sides = purpose, sides
	a.places, a.edges = zeroed(a.places, int(rootPlace)+1), zeroed(a.edges, 1)
	a.claims, a.growths, a.members, a.regions = a.claims[:0], a.growths[:0], a.members[:0], a.regions[:0]
	a.ties, a.typed, a.hasVoid = a.ties[:0], false, false
	if len(a.wide) > 0 {
		clear(a.wide)
	}
	for side, d := range sides {
		if d == nil {
			continue
		}
		t := a.begin(d.Definite, side, -1)
		if side == byDefault && len(guards) > 0 {
			t.member = int32(a.memberOf(strictly, guards[0]))
		}
		a.trace(&t, d.Root(), rootPlace, dag.Value{})
		first := d.Params()
		for _, disjunction := range d.Indefinite {
			t.member = int32(len(a.members))
			a.members = append(a.members, member{group: t.member})
			a.traceDisjunction(t, disjunction, first, true)
			first += disjunction.Arity
		}
		a.visits = a.visits[:0]
	}
	a.divide(guards)
}

func (a *atlas) begin(g *dag.Graph, side int, member int32) tracing {
	t := tracing{g, side, member, len(a.visits)}
	a.visits = append(a.visits, make([]visit, g.Nodes()+1)...)
	return t
}

// traceDisjunction lays down a disjunction whose arguments are the roots of outer from first on.
func (a *atlas) traceDisjunction(outer tracing, disjunction *disj.Disjunction, first int, top bool) {
	args := len(a.visits)
	for i := range disjunction.Arity {
		v := outer.graph.Root(first + i)
		arg := visit{definite: v}
		if v.IsNode() {
			arg = a.visits[outer.base+int(v.ID)]
		}
		if arg.at == 0 { // an atom or a hidden variable
			arg.at = a.newPlace()
			a.trace(&outer, v, arg.at, dag.Value{})
		}
		if top {
			arg.definite = v
		}
		a.visits = append(a.visits, arg)
	}
	for _, d := range disjunction.Disjuncts {
		t := a.begin(d.Definite, outer.side, outer.member)
		for i := range disjunction.Arity {
			param, arg := d.Definite.Root(i), a.visits[args+i]
			if d.Definite.IsNil(param) && a.visits[t.base+int(param.ID)].at == 0 {
				a.visits[t.base+int(param.ID)] = arg // it says nothing, not even that the path exists
			} else {
				a.trace(&t, param, arg.at, arg.definite)
			}
		}
		first := disjunction.Arity
		for _, nested := range d.Indefinite {
			a.traceDisjunction(t, nested, first, false)
			first += nested.Arity
		}
		a.visits = a.visits[:t.base]
	}
	a.visits = a.visits[:args]
}

// trace lays down a value at a place, where the side's definite part has the given value.
func (a *atlas) trace(t *tracing, v dag.Value, at place, definite dag.Value) {
	g := t.graph
	if t.member < 0 {
		a.info(at).facts |= given.of(t.side)
	}
	if !v.IsNode() {
		a.say(t, at, atomic)
		return
	}
	seen := &a.visits[t.base+int(v.ID)]
	if seen.at != 0 {
		a.merge(seen.at, at)
		a.say(t, at, shared)
		return
	}
	*seen = visit{at, definite}
	if typ, _ := g.Type(v); typ != 0 {
		a.traceType(t, v, at, definite)
	}
	if g.Kind(v) != dag.Complex {
		switch {
		case g.IsNil(v):
			a.say(t, at, leaf)
		case len(g.Weak(v)) > 0:
			a.say(t, at, leaf|marked|weak)
		default:
			a.say(t, at, leaf|marked)
		}
		return
	}
	arcs, own := g.Arcs(v), a.sides[t.side].Definite
	switch {
	case g.SharesOpenly(v):
		for member := range g.Ring(v) {
			if other := a.visits[t.base+int(member.ID)].at; other != 0 {
				a.merge(other, at)
			}
		}
		a.say(t, at, shared)
	case len(arcs) == 0: // as good as sharing openly with itself
		a.say(t, at, shared)
	default:
		a.info(at).facts |= heard.of(t.side)
		if t.member >= 0 && own.Kind(definite) != dag.Complex {
			a.growths = append(a.growths, growth{claim{t.member, at}, definite.Exists()})
		}
	}
	for _, arc := range arcs {
		var below dag.Value
		if definite.IsNode() {
			below = own.Get(definite, arc.Label)
		}
		a.trace(t, arc.To, a.extend(at, arc.Label), below)
	}
}

func (a *atlas) say(t *tracing, at place, f facts) {
	a.info(at).facts |= (f | heard).of(t.side)
	if t.member >= 0 {
		a.claims = append(a.claims, claim{t.member, at})
	}
}

func (a *atlas) newPlace() place {
	a.places = append(a.places, placeInfo{})
	return place(len(a.places) - 1)
}

func (a *atlas) find(p place) place {
	for a.places[p].merged != 0 {
		p = a.places[p].merged
	}
	return p
}

func (a *atlas) info(p place) *placeInfo { return &a.places[a.find(p)] }

// widePlace is the number of edges past which a place indexes them.
const widePlace = 16

// below returns the place of a feature, or 0. A nil atlas has no places.
func (a *atlas) below(p place, label sym.ID) place {
	if a == nil {
		return 0
	}
	if p = a.find(p); a.places[p].count > widePlace {
		return a.wide[wideKey{p, label}]
	}
	for e := a.places[p].last; e != 0; e = a.edges[e].older {
		if a.edges[e].label == label {
			return a.edges[e].to
		}
	}
	return 0
}

func (a *atlas) features(p place) iter.Seq2[sym.ID, place] {
	return func(yield func(sym.ID, place) bool) {
		for e := a.info(p).last; e != 0 && yield(a.edges[e].label, a.edges[e].to); {
			e = a.edges[e].older
		}
	}
}

func (a *atlas) extend(p place, label sym.ID) place {
	to := a.below(p, label)
	if to == 0 {
		to = a.newPlace()
		a.link(a.find(p), label, to)
	}
	return to
}

func (a *atlas) link(p place, label sym.ID, to place) {
	info := &a.places[p]
	a.edges = append(a.edges, edge{label, to, info.last})
	info.last, info.count = int32(len(a.edges)-1), info.count+1
	switch {
	case info.count == widePlace+1:
		if a.wide == nil {
			a.wide = map[wideKey]place{}
		}
		for label, to := range a.features(p) {
			a.wide[wideKey{p, label}] = to
		}
	case info.count > widePlace:
		a.wide[wideKey{p, label}] = to
	}
}

func (a *atlas) merge(p, q place) {
	if p, q = a.find(p), a.find(q); p == q {
		return
	}
	if a.places[p].count < a.places[q].count {
		p, q = q, p
	}
	a.places[p].facts |= a.places[q].facts
	a.places[q].merged = p
	for e := a.places[q].last; e != 0; e = a.edges[e].older {
		if mine := a.below(p, a.edges[e].label); mine != 0 {
			a.merge(mine, a.edges[e].to)
		} else {
			a.link(a.find(p), a.edges[e].label, a.edges[e].to)
		}
	}
}

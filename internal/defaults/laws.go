package defaults

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/sym"
)

// laws works out what a default graph adds to a strict one: the paper's laws (9).
//
// Above its atoms and shared nodes, which silence D, S is a tree. So a node of D
// falls apart into one copy for each of its paths that S defines, and one more
// for all its other paths. Where its sharing is pushed down, the copies form a ring.
type laws struct {
	heap   *disj.State
	d, s   *dag.Graph // s is nil if it says nothing
	atlas  *atlas     // nil if there are no regions
	region region     // the one to build; the zero region is all that lies in no other

	classes  []class // those of D's nodes by ID, then those that pushing down makes
	made     map[dag.Slot]dag.Value
	arrivals []uint8 // at each node of S, counted up to two
	arcs     []dag.Arc
	loose    []looseArc
	types    []nodeType // that the nodes built should have
}

// A class is the set of paths that lead to one node of D.
type class struct {
	reached, shared bool
	lead            dag.ID // the class that stands for its ring in D, if it is in one
	isArgument      bool

	free, some dag.Value // its copy for the paths that S does not define, and any copy
	building   bool
	holders    int // of a Latent copy: the nodes outside the ring that have an arc to it
	inRing     bool

	// Of a lead, or a class in no ring:
	open, surveyed, ringed bool
	extra                  []dag.Arc // the features that its sharing is pushed down to, beyond its own
	members                []dag.Value
}

// A looseArc leads to a Latent value from a node that is in no ring.
type looseArc struct {
	from dag.Value
	dag.Arc
	class dag.ID
}

// start prepares to add d to s.
func (l *laws) start(heap *disj.State, d, s *dag.Graph, atlas *atlas, region region) {
	if s != nil && s.IsNil(s.Root(0)) {
		s = nil // the one path that is always defined, and yet D ⊕ NIL = D
	}
	l.heap, l.d, l.s, l.atlas, l.region, l.loose = heap, d, s, atlas, region, l.loose[:0]
	l.types = l.types[:0]
	l.classes = zeroed(l.classes, d.Nodes()+1)
	if len(l.made) > 0 {
		clear(l.made)
	}
	shares := l.classify(d.Root(0), false)
	if s == nil {
		return
	}
	l.arrivals = zeroed(l.arrivals, s.Nodes()+1)
	l.arrive(s.Root(0))
	if shares {
		l.push(d.Root(0), s.Root(0))
	}
}

func zeroed[T any](list []T, n int) []T {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// classify marks the nodes of D that have several paths, and reports whether it met any sharing.
func (l *laws) classify(v dag.Value, shared bool) (shares bool) {
	if !v.IsNode() {
		return false
	}
	c := &l.classes[v.ID]
	if c.shared {
		return true
	}
	shared = shared || c.reached
	c.reached, c.shared = true, shared
	if c.lead == 0 && l.d.SharesOpenly(v) {
		for member := range l.d.Ring(v) {
			l.classes[member.ID].lead = v.ID
		}
		c.open = true
	}
	shares = shared || c.lead != 0
	for _, a := range l.d.Arcs(v) {
		shares = l.classify(a.To, shared) || shares
	}
	return shares
}

func (l *laws) arrive(v dag.Value) {
	if !v.IsNode() {
		return
	}
	if l.arrivals[v.ID] > 0 {
		l.arrivals[v.ID] = 2
		return
	}
	l.arrivals[v.ID] = 1
	for _, a := range l.s.Arcs(v) {
		l.arrive(a.To)
	}
}

// silences reports whether a value of S is an atom or a shared node.
func (l *laws) silences(s dag.Value) bool { return s.Exists() && (!s.IsNode() || l.arrivals[s.ID] > 1) }

func (l *laws) leadOf(d dag.Value) dag.ID {
	if lead := l.classes[d.ID].lead; lead != 0 {
		return lead
	}
	return d.ID
}

// kind is the Kind of a value of D. Those that pushing down made are Latent.
func (l *laws) kind(d dag.Value) dag.Kind {
	if int(d.ID) > l.d.Nodes() {
		return dag.Latent
	}
	return l.d.Kind(d)
}

func (l *laws) arcsOf(d dag.Value) []dag.Arc {
	if int(d.ID) > l.d.Nodes() {
		return nil
	}
	return l.d.Arcs(d)
}

// feature returns the value of a feature in D. An open class has every feature.
func (l *laws) feature(d dag.Value, label sym.ID) dag.Value {
	if l.kind(d) == dag.Complex {
		if to := l.d.Arc(d, label); to.Exists() {
			return to
		}
	}
	slot := dag.Slot{Node: l.leadOf(d), Label: label}
	if !l.classes[slot.Node].open {
		return dag.Value{}
	}
	to, ok := l.made[slot]
	if !ok {
		if l.made == nil {
			l.made = map[dag.Slot]dag.Value{}
		}
		to = dag.Value{ID: dag.ID(len(l.classes)), At: d.At}
		l.made[slot], l.classes = to, append(l.classes, class{shared: true})
		l.classes[slot.Node].extra = append(l.classes[slot.Node].extra, dag.Arc{Label: label, To: to})
	}
	return to
}

// push takes D's sharing down as far as S has features: the paper's normal form (4c), where it is needed.
func (l *laws) push(d, s dag.Value) {
	if !d.IsNode() || l.silences(s) || l.s.Kind(s) != dag.Complex {
		return
	}
	if l.classes[d.ID].shared {
		l.classes[l.leadOf(d)].open = true
	}
	for _, a := range l.s.Arcs(s) {
		l.push(l.feature(d, a.Label), a.To)
	}
}

// build returns what D adds, as a value in the heap, or the absent Value if that is nothing.
func (l *laws) build() dag.Value {
	var s dag.Value
	if l.s != nil {
		s = l.s.Root(0)
	}
	root := l.add(l.d.Root(0), s, rootPlace)
	for _, a := range l.loose {
		if c := &l.classes[a.class]; c.inRing || c.holders > 1 {
			l.heap.Unify(a.To, l.heap.New(a.To.At)) // outside a ring, only a path that exists can be shared
		} else {
			l.heap.Replace(a.from, a.Label, dag.Value{})
		}
	}
	for i := range l.classes {
		if members := l.classes[i].members; members != nil {
			l.heap.NewRing(members)
		}
	}
	return root
}

// add returns what D's value d adds at a path where S has s, which may be absent.
func (l *laws) add(d, s dag.Value, at place) dag.Value {
	region := l.atlas.regionAt(at)
	if region != 0 && region != l.region || l.silences(s) {
		return dag.Value{}
	}
	// Outside the region to build there are only ways that may lead to it.
	inside, free := region == l.region, !s.Exists() || l.s.Kind(s) == dag.Latent
	if !d.IsNode() {
		if inside && free {
			return d
		}
		return dag.Value{}
	}
	c, kind := &l.classes[d.ID], l.kind(d)
	typ := l.typeAdded(d, s, free)
	var v dag.Value
	switch {
	case free && c.building && inside && !c.free.Exists(): // a cycle
		c.free = l.heap.New(d.At)
		return c.free
	case free && (c.building || c.free.Exists()):
		return dag.Value{ID: c.free.ID, At: d.At}
	case kind == dag.Complex || l.classes[l.leadOf(d)].open:
		if free {
			s, c.building = dag.Value{}, true
		}
		v = l.addFeatures(d, s, at, inside)
		if c = &l.classes[d.ID]; free && c.free.Exists() {
			l.heap.Unify(c.free, v)
		}
	case !inside || !free && !c.isArgument && typ.Type == 0:
	case !free:
		v = l.heap.New(d.At)
	case kind == dag.Latent:
		v = l.heap.NewLatent(d.At)
	default:
		v = l.heap.NewLeafLike(l.d, d)
	}
	if typ.node = v; typ.Type != 0 && v.Exists() {
		l.types = append(l.types, typ)
	}
	if c.some = v; free {
		c.free = v
	}
	return v
}

// typeAdded returns the type of d, unless both sides have a leaf here: then it counts as an atom.
func (l *laws) typeAdded(d, s dag.Value, free bool) (t nodeType) {
	if l.d.Typed() && l.kind(d) != dag.Latent && (free || l.kind(d) == dag.Complex || l.s.Kind(s) == dag.Complex) {
		t.Type, t.at = l.d.Type(d)
	}
	return t
}

func (l *laws) addFeatures(d, s dag.Value, at place, inside bool) dag.Value {
	lead := l.leadOf(d)
	if c := &l.classes[lead]; c.open && !c.surveyed {
		c.surveyed = true
		ringed := l.survey(d, at)
		l.classes[lead].ringed = inside || ringed
	}
	// Where S shares openly it shares, and so silences, every feature that it has no arc for.
	closed := s.Exists() && l.s.SharesOpenly(s)
	ringed := l.classes[lead].ringed && !closed
	first := len(l.arcs)
	var loose []looseArc
	for _, arcs := range [...][]dag.Arc{l.arcsOf(d), l.classes[lead].extra} {
		for _, a := range arcs {
			var strict, to dag.Value
			if s.Exists() {
				strict = l.s.Arc(s, a.Label)
			}
			if strict.Exists() || !closed {
				to = l.add(a.To, strict, l.atlas.below(at, a.Label))
			}
			switch latent := l.heap.Kind(to) == dag.Latent; {
			case !to.Exists() && !ringed:
				continue
			case !to.Exists():
				to = l.heap.NewLatent(d.At)
			case latent && ringed:
				l.classes[a.To.ID].inRing = true
			case latent:
				l.classes[a.To.ID].holders++
				loose = append(loose, looseArc{Arc: dag.Arc{Label: a.Label, To: to}, class: a.To.ID})
			}
			l.arcs = append(l.arcs, dag.Arc{Label: a.Label, To: to})
		}
	}
	arcs := l.arcs[first:]
	l.arcs = l.arcs[:first]
	switch {
	case len(arcs) > 0 || ringed:
	case !inside:
		return dag.Value{}
	case len(l.arcsOf(d)) > 0 || closed: // S, or a region, has the features
		return l.heap.New(d.At)
	}
	v := l.heap.NewComplex(d.At, arcs...)
	if ringed {
		l.classes[lead].members = append(l.classes[lead].members, v)
	}
	for _, a := range loose {
		a.from = v
		l.loose = append(l.loose, a)
	}
	return v
}

// survey gives an open class the features that belong to other regions, so that its ring excepts
// them. It reports whether the region to build has a feature here that only a ring can share.
func (l *laws) survey(d dag.Value, at place) (needsRing bool) {
	if l.atlas == nil || l.atlas.regionAt(at) != 0 {
		return false
	}
	for label, below := range l.atlas.features(at) {
		region := l.atlas.regionAt(below)
		if region == 0 && l.region == 0 {
			continue
		}
		to := l.feature(d, label)
		unmentioned := l.kind(to) == dag.Latent && !l.classes[to.ID].open
		needsRing = needsRing || region == l.region && (unmentioned || l.classes[d.ID].lead != 0)
	}
	return needsRing
}

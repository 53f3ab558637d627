package defaults

import (
	"fmt"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// A Loss is a piece of the default side that ⊕ dropped or weakened.
type Loss struct {
	Path       dag.Path
	dag.Side            // the value, or for a sharing just where it was written
	Other      dag.Path // of a sharing: its other path
	IsSharing  bool
	IsWeakened bool     // the sharing stays open, and is not dropped
	Except     []sym.ID // the features that it lost
	By         []Cause
	Sometimes  bool // it stays in some solutions of the strict side
}

// A Cause is a piece of the strict side that overrides.
type Cause struct {
	Path dag.Path
	dag.Side
	IsShared bool
}

func (c Cause) String() string {
	if c.IsShared {
		return "the sharing at " + c.Path.String()
	}
	return c.Path.String() + " = " + c.Value
}

// What words the piece that was lost.
func (l *Loss) What() string {
	if l.IsSharing {
		return l.Path.String() + " = " + l.Other.String()
	}
	return l.Path.String() + " = " + l.Value
}

// Diagnostic explains the loss, with a note on each cause.
func (l *Loss) Diagnostic() *source.Diagnostic {
	d := &source.Diagnostic{Pos: l.At, Severity: source.Info, Message: "dropped " + l.What()}
	if l.IsWeakened {
		names := make([]string, len(l.Except))
		for i, label := range l.Except {
			names[i] = sym.Quote(label.String())
		}
		d.Message = fmt.Sprintf("weakened %s: it holds except (%s)", l.What(), strings.Join(names, " "))
	}
	if l.Sometimes {
		d.Message += ", in some solutions"
	}
	for _, cause := range l.By {
		d.Notef(cause.At, "overridden by %s", cause)
	}
	if len(l.By) == 0 {
		d.Notef(0, "with it, the result would be ill-typed")
	}
	return d
}

// Explain is Unify that also lists what d lost, by path.
func (u *Unifier) Explain(d, s *disj.Desc) (*disj.Desc, []*Loss, error) {
	u.audit = &audit{known: map[string]*Loss{}, whole: Unifier{Limits: u.Limits}}
	defer func() { u.audit = nil }()
	result, err := u.Unify(d, s)
	losses := u.audit.losses
	for _, l := range losses {
		slices.SortFunc(l.Except, sym.Compare)
		l.Except = slices.Compact(l.Except)
	}
	slices.SortStableFunc(losses, func(a, b *Loss) int { return slices.CompareFunc(a.Path, b.Path, sym.Compare) })
	return result, losses, err
}

// An audit finds losses by comparing a default graph with its result, so the laws need keep no record.
type audit struct {
	losses []*Loss
	known  map[string]*Loss

	whole  Unifier
	heap   dag.Heap
	atlas  *atlas
	region region
	steps  []step
	met    map[*Loss]bool // against the strict graph in hand
}

// A step is one path, with its values in the default, the strict side and the result.
type step struct {
	d, s, result dag.Value
	label        sym.ID
	parent       int
	cause        int  // the step at which the strict side overrides this path, or -1
	silent       bool // it silences all below
	explained    bool // a lost sharing above accounts for any here
	at           place
}

// compare records what d loses to each of ss within a region. A nil audit does nothing.
func (a *audit) compare(d *dag.Graph, ss []*dag.Graph, atlas *atlas, region region) {
	if a == nil {
		return
	}
	a.atlas, a.region = atlas, region
	before, times := len(a.losses), map[*Loss]int{}
	for _, s := range ss {
		a.met = map[*Loss]bool{}
		if result, err := a.whole.Unify(disj.Of(d), disj.Of(s)); err == nil { // the caller meets the same limit
			a.walk(d, s, result.Definite)
		}
		for l := range a.met {
			times[l]++
		}
	}
	for _, l := range a.losses[before:] {
		l.Sometimes = times[l] < len(ss)
	}
}

func (a *audit) walk(d, s, result *dag.Graph) {
	h := &a.heap
	h.Undo(dag.Mark{})
	strict := h.Load(s).Root(0)
	arrivals := map[dag.ID]int{strict.ID: 1}
	h.Walk([]dag.Value{strict}, func(v dag.Value) bool {
		for _, arc := range h.Arcs(v) {
			arrivals[arc.To.ID]++
		}
		return true
	})
	a.steps = append(a.steps[:0], step{d: h.Load(d).Root(0), s: strict, result: h.Load(result).Root(0), parent: -1, cause: -1, at: rootPlace})
	first, seen := map[dag.ID]int{}, map[[3]dag.ID]bool{}
	for i := 0; i < len(a.steps); i++ {
		here := &a.steps[i]
		if !here.silent {
			here.cause = -1
			if here.s.Exists() {
				here.cause, here.silent = i, !here.s.IsNode() || arrivals[here.s.ID] > 1
			} else if up := a.steps[here.parent].s; h.SharesOpenly(up) && arrivals[a.arc(up, here.label).ID] != 1 {
				here.cause, here.silent = here.parent, true
			}
		}
		for member := range h.Ring(here.d) {
			if other, ok := first[member.ID]; ok && member.IsNode() && !here.explained {
				here.explained = a.lostSharing(other, i)
				break
			}
		}
		if _, ok := first[here.d.ID]; !ok {
			first[here.d.ID] = i
		}
		key := [3]dag.ID{here.d.ID, here.s.ID, here.result.ID}
		if here.d.IsNode() && seen[key] {
			continue
		}
		seen[key] = true
		if a.atlas.regionAt(here.at) == a.region {
			a.lostValues(i)
		}
		for _, arc := range dag.ByName(h.Arcs(here.d)) {
			if next := a.steps[i]; h.Kind(arc.To) != dag.Latent {
				next.d, next.s, next.result = arc.To, h.Get(next.s, arc.Label), h.Get(next.result, arc.Label)
				next.label, next.parent, next.at = arc.Label, i, a.atlas.below(next.at, arc.Label)
				a.steps = append(a.steps, next)
			}
		}
	}
}

// arc returns the value of a feature even if it is Latent.
func (a *audit) arc(v dag.Value, label sym.ID) dag.Value {
	arcs := a.heap.Arcs(v)
	if i, ok := slices.BinarySearchFunc(arcs, label, func(arc dag.Arc, label sym.ID) int { return int(arc.Label - label) }); ok {
		return arcs[i].To
	}
	return dag.Value{}
}

func (a *audit) path(i int) dag.Path {
	path := dag.Path{}
	for ; a.steps[i].parent >= 0; i = a.steps[i].parent {
		path = append(path, a.steps[i].label)
	}
	slices.Reverse(path)
	return path
}

func (a *audit) lostValues(i int) {
	h, here := &a.heap, a.steps[i]
	lose := func(value string, at source.Pos) {
		a.record(&Loss{Path: a.path(i), Side: dag.Side{Value: value, At: at}, By: a.causes(i)})
	}
	mine, at := h.Type(here.d)
	theirs, _ := h.Type(here.result)
	switch {
	case !here.d.IsNode() && here.d.ID != here.result.ID:
		lose(h.Describe(here.d), here.d.At)
	case mine != 0 && !types.Subsumes(mine, theirs):
		lose(h.Describe(here.d), at)
	case !here.result.Exists() && h.IsNil(here.d) && !here.explained:
		lose("NIL", here.d.At)
	case h.Kind(here.d) == dag.Complex && h.Kind(here.result) != dag.Complex && !here.explained &&
		!slices.ContainsFunc(h.Arcs(here.d), func(arc dag.Arc) bool { return h.Kind(arc.To) != dag.Latent }):
		lose(h.Describe(here.d), here.d.At)
	}
	for _, atom := range h.Negations(here.d) {
		if !here.result.Exists() || !h.Excludes(here.result, atom.Atom()) {
			lose("not "+h.Describe(atom), atom.At)
		}
	}
	if weak := h.Weak(here.d); len(weak) == 1 && weak[0].ID != here.result.ID &&
		!slices.ContainsFunc(h.Weak(here.result), func(v dag.Value) bool { return v.ID == weak[0].ID }) {
		lose("!"+h.Describe(weak[0]), weak[0].At)
	}
}

// lostSharing records and reports whether two paths that the default shares share less in the result.
func (a *audit) lostSharing(i, j int) bool {
	h, one, other := &a.heap, a.steps[i], a.steps[j]
	if one.result.Exists() && one.result.ID == other.result.ID {
		return false
	}
	loss := &Loss{Path: a.path(i), Other: a.path(j), IsSharing: true, Side: dag.Side{At: max(one.d.At, other.d.At)}}
	if !one.result.IsNode() || !h.InRing(one.result, other.result) {
		if a.atlas.regionAt(one.at) == a.region {
			loss.By = append(a.causes(i), a.causes(j)...)
			a.record(loss)
		}
		return true
	}
	for _, arc := range dag.ByName(h.Arcs(one.result)) {
		wasShared := a.arc(one.d, arc.Label).ID == a.arc(other.d, arc.Label).ID
		if !wasShared || arc.To.ID == a.arc(other.result, arc.Label).ID || a.atlas.regionAt(a.atlas.below(one.at, arc.Label)) != a.region {
			continue
		}
		loss.Except = append(loss.Except, arc.Label)
		for _, k := range []int{i, j} {
			if v := h.Get(a.steps[k].s, arc.Label); v.Exists() {
				loss.By = append(loss.By, Cause{Path: append(a.path(k), arc.Label), Side: a.side(v)})
			}
		}
	}
	if len(loss.Except) == 0 && a.atlas == nil && one.d.ID == other.d.ID { // two nodes now, with the same features
		loss.By = append(a.causes(i), a.causes(j)...)
	}
	if loss.IsWeakened = true; len(loss.Except)+len(loss.By) > 0 {
		a.record(loss)
	}
	return true
}

// causes returns what overrides the i'th step, if anything does.
func (a *audit) causes(i int) []Cause {
	k := a.steps[i].cause
	if k < 0 {
		return nil
	}
	v := a.steps[k].s
	return []Cause{{a.path(k), a.side(v), a.steps[i].silent && v.IsNode()}}
}

func (a *audit) side(v dag.Value) dag.Side { return dag.Side{Value: a.heap.Describe(v), At: v.At} }

// record adds a loss, or adds to what is known of it.
func (a *audit) record(loss *Loss) {
	key := fmt.Sprint(loss.What(), loss.At, loss.IsWeakened)
	known := a.known[key]
	if known == nil {
		known = &Loss{Path: loss.Path, Side: loss.Side, Other: loss.Other, IsSharing: loss.IsSharing, IsWeakened: loss.IsWeakened}
		a.known[key], a.losses = known, append(a.losses, known)
	}
	a.met[known] = true
	known.Except = append(known.Except, loss.Except...)
	for _, cause := range loss.By {
		if !slices.ContainsFunc(known.By, func(c Cause) bool { return c.Side == cause.Side && slices.Equal(c.Path, cause.Path) }) {
			known.By = append(known.By, cause)
		}
	}
}

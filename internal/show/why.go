package show

import (
	"fmt"
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/defaults"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A Tracer traces values to the lines that gave them. It must watch the reading, to know what was overridden.
type Tracer struct {
	Limits source.Limits

	lock      sync.Mutex
	overrides []grammar.Override
}

// Watch is for load.Loader.Watch.
func (t *Tracer) Watch(o grammar.Override) {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.overrides = append(t.overrides, o)
}

// A trace is the tracing of one definition.
type trace struct {
	*Tracer
	def     *grammar.Definition
	written *disj.Desc // before lexical defaults and hardening
	own     []grammar.Override
	losses  map[*disj.Desc][]*defaults.Loss // by strict side
	symbols map[sym.ID]sym.ID               // of a rule: what X0 and the rest are called in it
}

// Why explains each value that def has at or below a path, and reports whether there is any.
// If not, it explains what removed it, if something did.
func (t *Tracer) Why(g *grammar.Grammar, def *grammar.Definition, path dag.Path) ([]*source.Diagnostic, bool, error) {
	tr := &trace{Tracer: t, def: def, written: def.Desc, losses: map[*disj.Desc][]*defaults.Loss{}, symbols: map[sym.ID]sym.ID{}}
	for _, o := range t.overrides {
		if o.Word == def && o.Rule == nil {
			tr.written = o.Strict
		} else if o.Word == def {
			tr.own = append(tr.own, o)
		}
	}
	for _, r := range g.Rules {
		for i := 0; r.Pos == def.Pos && i < len(r.Symbols); i++ {
			tr.symbols[grammar.X(i)] = sym.Of(r.Symbols[i].Name)
		}
	}
	values, err := valuesAt(def.Desc, path, t.Limits)
	name := "the description"
	if def.Name != "" {
		name = sym.Quote(def.Name)
	}
	var why []*source.Diagnostic
	for _, v := range values {
		verb := " has "
		if v.isAlternative {
			verb = " may have "
		}
		why = append(why, tr.explain(name+verb+v.path.String()+" = "+v.Value, v))
	}
	if len(values) == 0 {
		why = append(why, tr.explain(name+" has no value at "+path.String(), value{path: path}))
	}
	return why, len(values) > 0, err
}

// A value is something that a description says at a path.
type value struct {
	path dag.Path
	dag.Side
	isAlternative bool
}

// valuesAt lists the atoms, types and other leaves at and below a path: the definite ones, and then those of each disjunct.
func valuesAt(d *disj.Desc, path dag.Path, limits source.Limits) ([]value, error) {
	part, err := disj.At(d, path, limits)
	if part == nil {
		return nil, err
	}
	var s disj.State
	root := s.Load(part).Root(0)
	var values []value
	known, refined := map[string]bool{}, map[string]bool{}
	var walk func(v dag.Value, path dag.Path, isAlternative bool, seen map[dag.ID]bool)
	walk = func(v dag.Value, path dag.Path, isAlternative bool, seen map[dag.ID]bool) {
		side := dag.Side{Value: s.Describe(v), At: v.At}
		if typ, at := s.Type(v); typ != 0 {
			side.At = at
		} else if marks := append(s.Weak(v), s.Negations(v)...); len(marks) > 0 {
			side.At = marks[0].At
		}
		if refined[path.String()] = refined[path.String()] || !s.IsNil(v); seen[v.ID] && s.Kind(v) == dag.Complex {
			return
		}
		seen[v.ID] = true
		isLeaf := true
		for _, a := range dag.ByName(s.Arcs(v)) {
			if to := s.Get(v, a.Label); to.Exists() {
				isLeaf = false
				walk(to, append(slices.Clip(path), a.Label), isAlternative, seen)
			}
		}
		if key := fmt.Sprint(path, side); isLeaf && !known[key] {
			known[key], values = true, append(values, value{path, side, isAlternative})
		}
	}
	var visit func(first int, isAlternative bool)
	visit = func(first int, isAlternative bool) {
		walk(s.Find(root), path, isAlternative, map[dag.ID]bool{})
		open, mark := s.Open, s.Mark()
		for _, o := range open[first:] {
			for _, disjunct := range o.Disjuncts {
				if s.Apply(disjunct, o.Args...) {
					visit(len(open), true)
				}
				s.Undo(mark)
			}
		}
	}
	visit(0, false)
	return slices.DeleteFunc(values, func(v value) bool { return v.Value == "NIL" && refined[v.path.String()] }), nil
}

// A mount is a definition that bears on the path in question, and how it came to.
type mount struct {
	*grammar.Definition
	depth int           // of its root, on that path
	way   []source.Note // from the traced definition
}

func (m mount) holds(pos source.Pos) bool { return m.Pos <= pos && pos <= m.End }

func (m mount) through(use grammar.Use) []source.Note {
	where := ""
	if len(use.Path) > 0 {
		where = " at " + use.Path.String()
	}
	return append(slices.Clip(m.way), source.Note{Pos: use.Pos, Message: "the template " + sym.Quote(use.Template.Name) + " is used here" + where})
}

func hasPrefix(path, prefix dag.Path) bool {
	return len(prefix) <= len(path) && slices.Equal(path[:len(prefix)], prefix)
}

// mounts lists the definition, its lexical defaults, and the templates that they use along a path, the nearest first.
func (t *trace) mounts(path dag.Path) []mount {
	mounts := []mount{{Definition: t.def}}
	for _, o := range t.own {
		mounts = append(mounts, mount{Definition: o.Rule.Then, way: []source.Note{{Pos: o.Rule.Then.Pos, Message: "this lexical default applies"}}})
	}
	type key struct {
		*grammar.Definition
		depth int
	}
	seen := map[key]bool{}
	for i := 0; i < len(mounts); i++ {
		for _, use := range mounts[i].Uses {
			if k := (key{use.Template, mounts[i].depth + len(use.Path)}); hasPrefix(path[mounts[i].depth:], use.Path) && !seen[k] {
				seen[k], mounts = true, append(mounts, mount{k.Definition, k.depth, mounts[i].through(use)})
			}
		}
	}
	return mounts
}

// A telling is the notes on one value, each told once.
type telling struct {
	*source.Diagnostic
	mounts []mount
}

func (t telling) tell(notes ...source.Note) {
	for _, note := range notes {
		if !slices.Contains(t.Notes, note) {
			t.Notes = append(t.Notes, note)
		}
	}
}

// origin tells how something that was written at pos got into the definition.
func (t telling) origin(pos source.Pos, message string) {
	if i := slices.IndexFunc(t.mounts, func(m mount) bool { return m.holds(pos) }); i >= 0 {
		t.tell(t.mounts[i].way...)
	} else { // it came from another path, through sharing
		for _, m := range t.mounts {
			chain := grammar.Chain(m.Uses, pos)
			for _, use := range chain {
				m.way = m.through(use)
			}
			if chain != nil {
				t.tell(m.way...)
				break
			}
		}
	}
	t.tell(source.Note{Pos: pos, Message: message})
}

func (t *trace) explain(message string, v value) *source.Diagnostic {
	path := slices.Clone(v.path)
	if len(path) > 0 && t.symbols[path[0]] != 0 {
		path[0] = t.symbols[path[0]]
	}
	tell := telling{&source.Diagnostic{Pos: t.def.Pos, Severity: source.Info, Message: message}, t.mounts(path)}
	if v.At != 0 {
		what := v.Value + " is written here"
		if slices.ContainsFunc(weakAt(t.written, v.path), func(weak dag.Value) bool { return weak.At == v.At }) {
			what += " as a weak value, and nothing overrides it"
		}
		tell.origin(v.At, what)
	}
	for _, m := range tell.mounts {
		desc := m.Desc
		if m.Definition == t.def {
			desc = t.written
		}
		t.tellSharing(tell, m, v)
		for _, o := range t.overrides {
			if o.Word == nil && m.holds(o.Span[0]) && hasPrefix(path[m.depth:], o.Path) {
				t.tellLosses(tell, m.way, o, path[m.depth+len(o.Path):])
			}
		}
		for _, weak := range weakAt(desc, path[m.depth:]) {
			if name := sym.Quote(weak.Atom().String()); weak.At != v.At && name != v.Value {
				tell.origin(weak.At, "the weak value "+name+" yields")
			}
		}
	}
	for _, o := range t.own {
		t.tellLosses(tell, nil, o, path)
	}
	return tell.Diagnostic
}

func weakAt(d *disj.Desc, path dag.Path) []dag.Value {
	return d.Definite.Weak(d.Definite.Get(d.Root(), path...))
}

// tellLosses tells what one use of ⊕ did to the value at a path from its root.
func (t *trace) tellLosses(tell telling, way []source.Note, o grammar.Override, path dag.Path) {
	losses, known := t.losses[o.Strict]
	if !known {
		_, losses, _ = (&defaults.Unifier{Limits: t.Limits}).Explain(o.Default, o.Strict) // the reader met any limit first
		t.losses[o.Strict] = losses
	}
	for _, loss := range losses {
		for _, cause := range loss.By {
			matters := hasPrefix(loss.Path, path) || hasPrefix(path, loss.Path)
			if loss.IsSharing {
				matters = hasPrefix(path, cause.Path) || !loss.IsWeakened && (matters || hasPrefix(path, loss.Other))
			}
			if matters {
				subject, verb := "as a '!' item, this", " overrides "
				if o.Rule != nil {
					subject = "as part of the entry, this"
				}
				if loss.IsWeakened {
					verb = " is an exception to "
				}
				tell.tell(way...)
				tell.tell(source.Note{Pos: cause.At, Message: subject + verb + loss.What()})
				tell.origin(loss.At, loss.What()+" is written here")
			}
		}
	}
}

// tellSharing tells of a sharing in a mounted definition, if it is how the value got to its path.
func (t *trace) tellSharing(tell telling, m mount, v value) {
	g, whole := m.Desc.Definite, t.def.Desc.Definite
	var h dag.Heap
	root := h.Load(g).Root(0)
	paths := h.PathsFrom(root)
	for end := m.depth + 1; end <= len(v.path) && v.At != 0; end++ {
		here := v.path[m.depth:end]
		node := h.Get(root, here...)
		for id := 1; id <= g.Nodes() && node.IsNode(); id++ {
			parent, reached := paths.To(dag.Value{ID: dag.ID(id)})
			for _, a := range g.Arcs(dag.Value{ID: dag.ID(id)}) {
				other := append(slices.Clip(parent), a.Label)
				if !reached || !a.To.IsNode() || !h.InRing(node, a.To) || slices.Equal(other, here) {
					continue
				}
				at := max(node.At, a.To.At)
				if whole.Get(t.def.Desc.Root(), slices.Concat(v.path[:m.depth], other, v.path[end:])...).At == v.At && m.holds(at) {
					tell.origin(at, here.String()+" shares with "+other.String())
					return
				}
			}
		}
	}
}

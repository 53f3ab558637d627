package show

import (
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
func (t *Tracer) Watch(o grammar.Override) (noted bool) {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.overrides = append(t.overrides, o)
	return true
}

// A trace is the tracing of one definition.
type trace struct {
	*Tracer
	def     *grammar.Definition
	written *disj.Desc // before lexical defaults and hardening
	own     []grammar.Override
	losses  map[*disj.Desc][]*defaults.Loss // by strict side
	surveys map[*dag.Graph]*survey
	symbols map[sym.ID]sym.ID // of a rule: what X0 and the rest are called in it
}

// Why explains each value that def has at or below a path, and reports whether there is any.
// If not, it explains what removed it, if something did.
func (t *Tracer) Why(g *grammar.Grammar, def *grammar.Definition, path dag.Path) ([]*source.Diagnostic, bool, error) {
	tr := &trace{Tracer: t, def: def, written: def.Desc, losses: map[*disj.Desc][]*defaults.Loss{},
		surveys: map[*dag.Graph]*survey{}, symbols: map[sym.ID]sym.ID{}}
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

// A junction is an arc into a value that more than one arc leads to, or that shares openly.
type junction struct {
	from dag.Value
	dag.Arc
}

// A survey is what tellSharing needs to know of a definite part.
type survey struct {
	heap      dag.Heap
	root      dag.Value
	paths     *dag.Paths
	junctions []junction
}

func (t *trace) survey(g *dag.Graph) *survey {
	if t.surveys[g] != nil {
		return t.surveys[g]
	}
	s := &survey{}
	s.root = s.heap.Load(g).Root(0)
	s.paths = s.heap.PathsFrom(s.root)
	arrivals := map[dag.ID]int{s.root.ID: 1}
	for id := 1; id <= g.Nodes(); id++ {
		from := dag.Value{ID: dag.ID(id)}
		for _, a := range g.Arcs(from) {
			if a.To.IsNode() {
				arrivals[a.To.ID]++
				s.junctions = append(s.junctions, junction{from, a})
			}
		}
	}
	s.junctions = slices.DeleteFunc(s.junctions, func(j junction) bool { return arrivals[j.To.ID] == 1 && !g.SharesOpenly(j.To) })
	t.surveys[g] = s
	return s
}

// tellSharing tells of a sharing in a mounted definition, if it is how the value got to its path.
func (t *trace) tellSharing(tell telling, m mount, v value) {
	s, whole := t.survey(m.Desc.Definite), t.def.Desc.Definite
	node := s.root
	for end := m.depth + 1; end <= len(v.path) && v.At != 0; end++ {
		here := v.path[m.depth:end]
		if node = s.heap.Get(node, v.path[end-1]); !node.IsNode() {
			return
		}
		for _, j := range s.junctions {
			if !s.heap.InRing(node, j.To) {
				continue
			}
			parent, reached := s.paths.To(j.from)
			other, at := append(slices.Clip(parent), j.Label), max(node.At, j.To.At)
			if reached && !slices.Equal(other, here) && m.holds(at) &&
				whole.Get(t.def.Desc.Root(), slices.Concat(v.path[:m.depth], other, v.path[end:])...).At == v.At {
				tell.origin(at, here.String()+" shares with "+other.String())
				return
			}
		}
	}
}

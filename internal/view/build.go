package view

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Options choose among ways to show one description.
type Options struct {
	// Inline prints a disjunction at its value, where it is about one value alone.
	// Without it, that is done only below a very long path.
	Inline bool
	// Named also prints a disjunction on several values at them, as a named one. It needs Inline.
	Named  bool
	Limits source.Limits
}

// Of lays out a whole description. A nil description is TOP.
func Of(d *disj.Desc, opts Options) (*Desc, error) {
	if d == nil || d.IsTop() {
		return &Desc{Definite: &Node{}, Disjunctions: []Disjunction{nil}}, nil
	}
	b := builder{Options: opts}
	shown := b.whole(d)
	if b.floating {
		// Something is said of a node that no path reaches, which no notation can write.
		grounded, err := disj.Ground(d, opts.Limits)
		if err != nil {
			return nil, err
		}
		b = builder{Options: opts}
		shown = b.whole(grounded)
	}
	if b.size > b.budget() {
		return nil, source.Exceeded(d.Pos, source.NodesFlag, opts.Limits.Nodes, "this description has too many nodes to print")
	}
	renumber(shown)
	return shown, nil
}

type builder struct {
	Options
	state    disj.State
	tags     int
	rings    int
	names    int
	size     int
	floating bool
	far      bool // the value in hand is below a very long path
	nestable map[*disj.Disjunction]bool
}

// budget bounds the printed nodes, which outnumber the stored ones as every disjunct starts at the root.
func (b *builder) budget() int { return 2 * b.Limits.Nodes }

// A place says how a disjunct refers to one of its arguments: by a path from the root, or else by a tag.
type place struct {
	path dag.Path
	tag  int
	atom dag.Value // the argument is this atom, which no path reaches
}

func (b *builder) whole(d *disj.Desc) *Desc { return b.desc(d, []place{{path: dag.Path{}}}) }

// desc lays out a description whose parameters are at the given places. It returns nil if they cannot be.
func (b *builder) desc(d *disj.Desc, params []place) *Desc {
	s := &b.state
	defer s.Undo(s.Mark())
	s.Open = nil
	loaded, root := s.Load(d), s.New(0)
	l := level{builder: b, root: root, tags: map[dag.ID]int{}}
	idle := map[dag.ID]place{} // parameters of which this level says nothing
	shared := sharedNodes(d, len(params))
	for i, p := range params {
		v := loaded.Root(i)
		if s.IsNil(v) && !shared[d.Definite.Root(i).ID] {
			idle[v.ID] = p
		} else if !l.put(v, p) {
			return nil
		}
	}
	for i, p := range params {
		if _, isIdle := idle[loaded.Root(i).ID]; !isIdle && p.tag != 0 {
			l.claim(s.Find(loaded.Root(i)), p.tag)
		}
	}

	open, rooted := s.Open, []disj.Open(nil)
	l.countMentions()
	for _, o := range open {
		if inlined := b.Inline && l.inline(o, idle) || l.nest(o, idle); !inlined {
			rooted = append(rooted, o)
		}
	}
	places := l.places(rooted, idle)
	shown := &Desc{Definite: l.node(root)}
	shown.Sharings = l.sharings()
	if l.top {
		shown.Disjunctions = []Disjunction{nil}
	}
	for i, o := range rooted {
		shown.Disjunctions = append(shown.Disjunctions, b.disjunction(o.Disjunction, places[i]))
	}
	return shown
}

func (b *builder) disjunction(d *disj.Disjunction, args []place) Disjunction {
	disjunction := Disjunction{}
	for _, disjunct := range d.Disjuncts {
		if b.size > b.budget() {
			break
		}
		if alternative := b.desc(disjunct, args); alternative != nil && !alternative.IsTop() {
			disjunction = append(disjunction, alternative)
		}
	}
	return disjunction
}

// sharedNodes marks the nodes of d that are mentioned twice, not counting the arguments of its disjunctions.
func sharedNodes(d *disj.Desc, params int) map[dag.ID]bool {
	g, seen, shared := d.Definite, map[dag.ID]bool{}, map[dag.ID]bool{}
	mention := func(v dag.Value) {
		if v.IsNode() && int(v.ID) <= params { // parameters are numbered first
			shared[v.ID], seen[v.ID] = seen[v.ID], true
		}
	}
	for i := range params {
		mention(g.Root(i))
	}
	for id := 1; id <= g.Nodes(); id++ {
		for _, a := range g.Arcs(dag.Value{ID: dag.ID(id)}) {
			mention(a.To)
		}
	}
	return shared
}

// A level is the layout of one definite part.
type level struct {
	*builder
	root     dag.Value
	mentions map[dag.ID]int
	tags     map[dag.ID]int
	shown    map[dag.ID]bool
	choices  map[dag.ID][]Choice
	ringOf   map[dag.ID]int
	open     []dag.Value // complex nodes that only a Sharing can write
	paths    *dag.Paths
	depths   map[dag.ID]int
	top      bool // a disjunction at a value has no options
}

// put places v in the structure under l.root.
func (l *level) put(v dag.Value, p place) bool {
	s := &l.state
	switch {
	case p.atom.Exists():
		return s.Unify(v, p.atom)
	case p.tag != 0:
		return true
	}
	for _, label := range slices.Backward(p.path) {
		v = s.NewComplex(0, dag.Arc{Label: label, To: v})
	}
	return s.Unify(l.root, v)
}

// claim gives v the tag by which outer levels know it.
func (l *level) claim(v dag.Value, tag int) {
	if _, taken := l.tags[v.ID]; taken || !v.IsNode() {
		l.floating = true // one value cannot carry two tags, nor an atom any
	}
	l.tags[v.ID] = tag
}

func (l *level) countMentions() {
	s := &l.state
	l.mentions = map[dag.ID]int{s.Find(l.root).ID: 1}
	s.Walk([]dag.Value{l.root}, func(v dag.Value) bool {
		for _, to := range s.Features(v) {
			l.mentions[to.ID]++
		}
		return true
	})
	for id := range l.tags {
		l.floating = l.floating || l.mentions[id] == 0
	}
}

func (l *level) pathTo(v dag.Value) (dag.Path, bool) {
	if l.paths == nil {
		l.paths = l.state.PathsFrom(l.root)
	}
	return l.paths.To(v)
}

// places finds how to refer to the arguments of each disjunction.
func (l *level) places(open []disj.Open, idle map[dag.ID]place) [][]place {
	s := &l.state
	all := make([][]place, len(open))
	for i, o := range open {
		for _, arg := range o.Args {
			v := s.Find(arg)
			p, known := idle[v.ID]
			if !known {
				p.path, known = l.pathTo(v)
			}
			switch {
			case known:
			case !v.IsNode():
				p.atom = v
			default:
				l.floating = l.floating || !s.IsNil(v)
				p.tag = l.tag(v)
			}
			all[i] = append(all[i], p)
		}
	}
	return all
}

func (l *level) tag(v dag.Value) int {
	if l.tags[v.ID] == 0 {
		l.builder.tags++
		l.tags[v.ID] = l.builder.tags
	}
	return l.tags[v.ID]
}

func (l *level) node(v dag.Value) *Node {
	s := &l.state
	l.size++
	if v = s.Find(v); !v.IsNode() {
		return &Node{IsAtom: true, Atom: v.Atom().String()}
	}
	n := &Node{Tag: l.tags[v.ID]}
	if l.mentions[v.ID] > 1 {
		if n.Tag, n.Ref = l.tag(v), l.shown[v.ID]; n.Ref {
			return n
		}
		if l.shown == nil {
			l.shown = map[dag.ID]bool{}
		}
		l.shown[v.ID] = true
	}
	if typ, _ := s.Type(v); typ != 0 {
		n.Types = typ.Names()
	}
	n.Not, n.Weak, n.Choices = atomNames(s.Negations(v)), atomNames(s.Weak(v)), l.choices[v.ID]
	if n.Complex = s.Kind(v) == dag.Complex; !n.Complex {
		return n
	}
	inRing := l.ring(v) != 0
	for _, a := range dag.ByName(s.Arcs(v)) {
		if s.Kind(a.To) != dag.Latent {
			n.Features = append(n.Features, Feature{a.Label.String(), l.node(a.To), inRing && l.excepted(v, a)})
		}
	}
	if !inRing && len(n.Features) == 0 {
		l.open = append(l.open, v)
	}
	return n
}

func atomNames(atoms []dag.Value) []string {
	var names []string
	for _, atom := range atoms {
		names = append(names, atom.Atom().String())
	}
	slices.SortFunc(names, sym.CompareNames)
	return names
}

// renumber numbers tags in reading order, and drops those that occur once.
func renumber(d *Desc) {
	uses := map[int]int{}
	d.Walk(func(n *Node) {
		if n.Tag != 0 {
			uses[n.Tag]++
		}
	})
	number := map[int]int{}
	d.Walk(func(n *Node) {
		if uses[n.Tag] > 1 && number[n.Tag] == 0 {
			number[n.Tag] = len(number) + 1
		}
		n.Tag = number[n.Tag]
	})
}

// Walk visits every node of d in reading order.
func (d *Desc) Walk(visit func(*Node)) {
	d.Definite.Walk(visit)
	for _, disjunction := range d.Disjunctions {
		for _, disjunct := range disjunction {
			disjunct.Walk(visit)
		}
	}
}

// Walk visits n and every node below it in reading order.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, f := range n.Features {
		f.Value.Walk(visit)
	}
	for _, c := range n.Choices {
		for _, option := range c.Options {
			option.Walk(visit)
		}
	}
}

package fdl

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/defaults"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A compiler turns bodies into descriptions, by unifying each item into a heap.
// It belongs to one goroutine.
type compiler struct {
	*unit
	s     disj.State
	oplus defaults.Unifier
	job
	spare spareDisjuncts
	path  dag.Path    // from the definition's root to the item in hand, after job.pathBase
	chain []*template // being compiled, the outermost first

	twins twins
	effects
}

// A job is the definition in hand. Compiling a template for it sets it aside.
type job struct {
	body     body
	self     *template // its name is an atom in here
	uses     []grammar.Use
	spent    int // nodes brought in so far
	pathBase int
	rule     *ruleScope // nil outside rules
	scope
}

// A scope is where tags and the root mean one thing: a definition, or one side of its ⊕.
type scope struct {
	frame    *frame
	rootPath int            // length of compiler.path at the root
	ruleRoot bool           // the root is a rule's, so its features are the rule's symbols
	chosen   map[sym.ID]int // the branch that named disjunctions take here
}

// A frame is one definite part: of a whole description, or of a disjunct.
type frame struct {
	root      dag.Value // absent in a disjunct that has not used it
	tags      map[sym.ID]dag.Value
	order     []sym.ID // of tags
	anchor    dag.Value
	anchorLen int // length of compiler.path at the anchor, from which clashes are traced
	failed    bool
	failure   disj.Dead
	waiting   []waiting // disjunctions that may share names
}

// define compiles a body into def.
func (c *compiler) define(def *grammar.Definition, b body) {
	def.Desc, def.Uses = c.run(job{body: b}, def.Pos, func(root dag.Value) { c.describe(b.tree, root) })
}

// run does one job, in which build describes the root.
func (c *compiler) run(j job, pos source.Pos, build func(root dag.Value)) (*disj.Desc, []grammar.Use) {
	if j.body.tree == nil || c.stopped.Load() {
		return broken(), nil
	}
	outer := c.job
	defer func() { c.job = outer }()
	c.job = j
	c.pathBase = len(c.path)
	d := c.alone(pos, j.rule != nil, build)
	if c.charge(pos, d.Definite.Size()); d.Size() > c.Limits.Nodes {
		c.exceed(pos, tooManyNodes)
	}
	if c.stopped.Load() {
		return broken(), nil
	}
	return d, c.uses
}

// charge takes nodes from the budget of all descriptions.
func (c *compiler) charge(pos source.Pos, nodes int) {
	if c.cost += nodes; c.budget.Add(-int64(nodes)) < 0 {
		c.exceed(pos, "the descriptions together have too many nodes, even for ten times the limit on one")
	}
}

const tooManyNodes = "this description has too many nodes"

func (c *compiler) exceed(pos source.Pos, what string) {
	if !c.stopped.Swap(true) {
		c.Log.Add(source.Exceeded(pos, source.NodesFlag, c.Limits.Nodes, what))
	}
}

// spend counts nodes against the limit before they are made, and reports whether to go on.
// It allows for a third of them being unified away.
func (c *compiler) spend(pos source.Pos, nodes int) bool {
	if c.spent += nodes; c.spent-c.spent/3 > c.Limits.Nodes {
		c.exceed(pos, tooManyNodes)
	}
	return !c.stopped.Load()
}

// alone makes a whole description with a root and tags of its own. If it is inconsistent, it is TOP.
func (c *compiler) alone(pos source.Pos, ruleRoot bool, build func(root dag.Value)) *disj.Desc {
	outer, mark := c.scope, c.s.Mark()
	defer func() {
		c.scope = outer
		c.s.Undo(mark)
	}()
	c.s.Open = nil
	root := c.s.New(pos)
	f := &frame{root: root, anchor: root, anchorLen: len(c.path)}
	c.scope = scope{frame: f, rootPath: len(c.path), ruleRoot: ruleRoot}
	build(root)
	c.finishFrame()
	if wholeRule := ruleRoot && outer.frame == nil; wholeRule && !f.failed {
		root = c.renameSymbols(root, c.addSymbols(root))
	}
	if f.failed {
		return disj.Top(f.failure.Pos, f.failure.Clash)
	}
	d := c.s.Freeze(root)
	d.Pos = pos
	return d
}

func (c *compiler) finishFrame() {
	c.joinNamed()
	c.s.DropRepeats()
	for _, o := range c.s.Open {
		if len(o.Disjuncts) == 0 && len(o.Dead) == 1 {
			c.fail(o.Dead[0])
		}
	}
}

func (c *compiler) fail(why disj.Dead) {
	if f := c.frame; !f.failed {
		f.failed, f.failure = true, why
	}
}

// check takes the result of a unification at pos, and keeps the frame's first clash.
// Compilation goes on after one, to find the other errors.
func (c *compiler) check(ok bool, pos source.Pos) {
	if f := c.frame; !ok && !f.failed {
		c.fail(disj.Dead{Pos: pos, Clash: c.s.Clash(f.anchor).Under(c.path[c.pathBase:f.anchorLen])})
	}
}

// apply unifies a whole description into v.
func (c *compiler) apply(d *disj.Desc, v dag.Value, pos source.Pos) {
	switch {
	case !c.spend(pos, d.Size()):
	case len(d.Indefinite) == 1 && len(d.Indefinite[0].Disjuncts) == 0 && len(d.Indefinite[0].Dead) == 1:
		why := d.Indefinite[0].Dead[0]
		c.fail(disj.Dead{Pos: why.Pos, Clash: why.Clash.Under(c.path[c.pathBase:])})
	default:
		c.check(c.s.Apply(d, v), pos)
	}
}

// describe makes t hold of v.
func (c *compiler) describe(t tree, v dag.Value) {
	switch e := &t[0]; e.kind {
	case eAnd:
		for item := range t.children() {
			if item[0].kind == eStrict {
				c.defaultUnify(t, v)
				return
			}
		}
		for item := range t.children() {
			c.describe(item, v)
		}
	case eOr, eNamed:
		if !c.typeUnion(t, v) {
			c.disjunction(t, v)
		}
	case eFeature:
		if !c.skips(e, c.atRoot()) {
			c.below(t[:1], t[1:], v)
		}
	case eEquation:
		if path, value := t.first(); !c.skipsPath(path, c.atRoot()) {
			c.below(path[1:], value, v)
		}
	case eClass, eExcept:
		c.share(t, v)
	case ePath:
		if !c.skipsPath(t, true) {
			c.check(c.s.Unify(v, c.follow(t[1:], c.root(), c.ruleRoot)), e.pos)
		}
	case eTop:
		c.fail(disj.Dead{Pos: e.pos, Clash: &dag.Clash{
			Path: slices.Clone(c.path[c.pathBase:]), Left: dag.Side{Value: "TOP", At: e.pos}, Reason: "TOP is inconsistent",
		}})
	case eNot, eWeak:
		if c.templateOf(e) != nil {
			c.Log.Add(source.Errorf(e.pos, "expected an atom, but %s is a template", e.name).WithHint("quote the name to mean the atom"))
		} else if e.kind == eNot {
			c.negation(e, v)
		} else {
			c.weak(e, v)
		}
	case eName, eTemplate, eTag:
		c.reference(e, v)
		if len(t) > 1 {
			c.describe(t[1:], v)
		}
	}
}

func (c *compiler) atRoot() bool { return len(c.path) == c.rootPath }

// below makes value hold at the end of some labels.
func (c *compiler) below(labels, value tree, v dag.Value) {
	symbols, depth := c.ruleRoot && c.atRoot(), len(c.path)
	for i := range labels {
		c.path = append(c.path, labels[i].name)
	}
	last := len(labels) - 1
	if last >= 0 && len(value) == 1 && c.isPlainAtom(&value[0]) {
		// The commonest item needs no node of its own.
		e := &labels[last]
		c.check(c.s.Put(c.follow(labels[:last], v, symbols), e.name, dag.Atom(value[0].name, value[0].pos), e.pos), e.pos)
	} else {
		c.describe(value, c.follow(labels, v, symbols))
	}
	c.path = c.path[:depth]
}

// follow returns the value at the end of some labels, making it exist. With symbols set, the first is a rule's symbol.
func (c *compiler) follow(labels tree, v dag.Value, symbols bool) dag.Value {
	for i := range labels {
		v = c.feature(&labels[i], v, symbols && i == 0)
	}
	return v
}

func (c *compiler) share(t tree, v dag.Value) {
	var values []dag.Value
	var except []sym.ID
	paths := slices.Collect(t.children())
	if t[0].kind == eExcept {
		for _, label := range paths[2][1:] {
			c.knownFeature(&label)
			except = append(except, label.name)
		}
		paths = paths[:2]
	}
	written := len(paths)
	paths = slices.DeleteFunc(paths, func(path tree) bool { return c.skipsPath(path, c.atRoot()) })
	if len(paths) < min(written, 2) {
		return
	}
	for _, path := range paths {
		values = append(values, c.follow(path[1:], v, c.ruleRoot && c.atRoot()))
	}
	for _, other := range values[1:] {
		if t[0].kind == eExcept {
			c.check(c.s.Share(values[0], other, except, t[0].pos), t[0].pos)
		} else {
			c.check(c.s.Unify(values[0], other), t[0].pos)
		}
	}
}

func (c *compiler) reference(e *expr, v dag.Value) {
	if e.kind == eTag {
		c.check(c.s.Unify(v, c.tag(e.name, e.pos)), e.pos)
		return
	}
	switch t := c.templateOf(e); {
	case t != nil && e.choice:
		c.Log.Add(needsParentheses(e.pos))
	case t != nil:
		c.use(t, e.pos, v)
	case e.kind == eTemplate:
		c.Log.Add(source.Errorf(e.pos, "there is no template called %s", e.name).WithHint(sym.Suggest(e.name.String(), c.templateNames)))
	default:
		c.atom(e, v)
	}
}

// root returns the root of the definition, as this frame sees it.
func (c *compiler) root() dag.Value {
	if !c.frame.root.Exists() {
		c.frame.root = c.s.New(0)
	}
	return c.frame.root
}

func (c *compiler) tag(name sym.ID, pos source.Pos) dag.Value {
	f := c.frame
	if !f.tags[name].Exists() {
		if f.tags == nil {
			f.tags = map[sym.ID]dag.Value{}
		}
		f.tags[name], f.order = c.s.New(pos), append(f.order, name)
	}
	return f.tags[name]
}

package gpsg

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A scope is the statement whose categories are being built.
type scope struct {
	testing   bool // a bare feature is allowed, and means "has a value"
	bare      bool // there was one
	negative  bool // the category in hand is in a condition, or under a negation
	variables map[string]*variable
	given     map[string]sym.ID // variables that stand for one atom just now
	uses      []grammar.Use
	spent     int
	failed    bool
}

// A variable is a ?x of a statement.
type variable struct {
	value    dag.Value
	of       *feature // where it first stood; nil if it names a whole category
	pos      source.Pos
	negative bool // it has stood in a condition, or under a negation
}

// category builds a category in the reader's heap. On an error it sets r.failed.
func (r *reader) category(c *categorySyntax) dag.Value {
	v := r.heap.NewComplex(c.pos())
	r.describe(c, v)
	v.At = c.pos()
	return v
}

// describe makes c hold of v.
func (r *reader) describe(c *categorySyntax, v dag.Value) {
	if c.Alias != nil {
		r.useAlias(*c.Alias, v)
	}
	for _, name := range [...]string{c.Variable, c.Trailing} {
		if name != "" {
			r.unify(v, r.variable(name, nil, c.pos()), c.pos())
		}
	}
	for _, item := range c.Items {
		r.item(item, v)
	}
	if c.Slash != nil {
		if f := r.feature(name{text: "slash", pos: c.Slash.pos()}); f != nil {
			r.specify(f, c.Slash, v)
		}
	}
}

// spend counts nodes against the limit before they are made, and reports whether to go on.
func (r *reader) spend(pos source.Pos, nodes int) bool {
	if r.spent, r.budget = r.spent+nodes, r.budget-nodes; r.spent > r.Limits.Nodes || r.budget < 0 {
		r.exceed(pos, source.NodesFlag, r.Limits.Nodes, "this statement has too many nodes")
	}
	r.failed = r.failed || r.stopped
	return !r.stopped
}

// item makes one specification in brackets hold of v.
func (r *reader) item(item itemSyntax, v dag.Value) {
	n := item.Name
	if !item.Free && item.Value == nil {
		r.bareItem(n, v)
		return
	}
	if _, signed := r.signed(n); signed && r.byName[sym.Of(n.text)] == nil {
		r.fail(source.Errorf(n.pos, "expected ',' after %s, which has its value already", n.text))
		return
	}
	switch f := r.feature(n); {
	case f == nil:
	case item.Free:
		r.put(v, dag.Path{f.freeMark}, dag.Atom(r.plus, n.pos))
	default:
		r.specify(f, item.Value, v)
	}
}

// signed takes the sign off +f, -f or ~f.
func (r *reader) signed(n name) (feature name, ok bool) {
	if n.quoted || len(n.text) < 2 || !strings.Contains("+-~", n.text[:1]) {
		return n, false
	}
	return name{text: n.text[1:], pos: n.pos}, true
}

// bareItem reads +f, a bare feature, a bare value or an alias.
func (r *reader) bareItem(n name, v dag.Value) {
	id := sym.Of(n.text)
	f, owners := r.byName[id], r.byValue[id]
	unsigned, signed := r.signed(n)
	switch {
	case signed && (r.byName[sym.Of(unsigned.text)] != nil || f == nil && owners == nil && r.aliases[n.text] == nil):
		if f := r.feature(unsigned); f != nil {
			r.putAtom(v, f, name{text: n.text[:1], pos: n.pos})
		}
	case f != nil && r.testing:
		r.bare = true
		r.put(v, f.path, r.heap.NewNot(r.absent, n.pos))
	case len(owners) == 1:
		r.putAtom(v, owners[0], n)
	case len(owners) > 1:
		r.fail(source.Errorf(n.pos, "%s is a value of both %s and %s", sym.Quote(n.text), owners[0].name, owners[1].name).
			WithHint("name the feature, as in " + owners[1].name.String() + " " + sym.Quote(n.text)))
	case f != nil:
		r.fail(source.Errorf(n.pos, "the feature %s needs a value here", f.name).WithHint("a bare feature can stand only in an FCR, an FSD or an LP statement"))
	case r.aliases[n.text] != nil:
		r.useAlias(n, v)
	default:
		known := slices.Concat(slices.Collect(r.valueNames), slices.Collect(r.featureNames))
		r.undeclared(n, source.Errorf(n.pos, "%s is not a declared value or feature", sym.Quote(n.text)).WithHint(sym.Suggest(n.text, slices.Values(known))))
	}
}

// specify gives v's feature a value.
func (r *reader) specify(f *feature, value *categorySyntax, v dag.Value) {
	switch x := value.variable(); {
	case value.isPlain() && (!f.takesCategory() || value.Alias == nil || value.alias() == "~"):
		if value.Alias != nil {
			r.putAtom(v, f, *value.Alias)
		}
		if x != "" {
			to := r.variable(x, f, value.pos())
			to.At = value.pos()
			r.put(v, f.path, to)
		}
	case !f.takesCategory():
		r.fail(source.Errorf(value.pos(), "the values of %s are atoms, not categories", f.name).Notef(f.pos, "%s is declared here", f.name))
	default:
		inner := r.heap.NewNot(r.absent, value.pos())
		if r.describe(value, inner); r.heap.Get(inner, r.headMark).Exists() {
			r.fail(source.Errorf(value.pos(), "H marks a daughter of a rule, and cannot be the value of a feature"))
		}
		r.put(v, f.path, inner)
	}
}

// variable returns the value of ?name, where it stands as the value of f, or with a nil f as a whole category.
func (r *reader) variable(name string, f *feature, pos source.Pos) dag.Value {
	x := r.variables[name]
	if x == nil {
		if r.variables == nil {
			r.variables = map[string]*variable{}
		}
		x = &variable{value: r.heap.New(pos), of: f, pos: pos}
		r.variables[name] = x
	}
	if atomic := func(f *feature) bool { return f != nil && !f.takesCategory() }; atomic(f) != atomic(x.of) {
		r.fail(source.Errorf(pos, "?%s cannot stand for both an atom and a category", name).Notef(x.pos, "it first stands here"))
	}
	x.negative = x.negative || r.negative
	if atom := r.given[name]; atom != 0 {
		return dag.Atom(atom, pos)
	}
	return x.value
}

func (r *reader) putAtom(v dag.Value, f *feature, n name) {
	if value := r.value(f, n); value != 0 {
		r.put(v, f.path, dag.Atom(value, n.pos))
	}
}

func (r *reader) put(v dag.Value, path dag.Path, to dag.Value) {
	if !r.failed && !put(&r.heap, v, path, to) {
		r.clash(v, to.At)
	}
}

func (r *reader) unify(v, other dag.Value, pos source.Pos) {
	if !r.failed && !r.heap.Unify(v, other) {
		r.clash(v, pos)
	}
}

func (r *reader) clash(root dag.Value, pos source.Pos) {
	d := disj.ExplainClash(r.heap.Clash(root))
	d.Pos, d.Message = pos, "this category is inconsistent: "+d.Message
	r.fail(d)
}

// put unifies the value at a path, which is not empty, with to.
func put(h *dag.Heap, v dag.Value, path dag.Path, to dag.Value) bool {
	v, ok := h.Reach(v, path[:len(path)-1], to.At)
	return ok && h.Put(v, path[len(path)-1], to, to.At)
}

// A mark is an H or a freed feature that was taken off a category.
type mark struct {
	on    dag.Value
	label sym.ID
	value sym.ID
}

// unmark takes the marks off all that the roots reach, and returns them.
func unmark(h *dag.Heap, roots ...dag.Value) []mark {
	var marks []mark
	h.Walk(roots, func(v dag.Value) bool {
		for label, to := range h.Features(v) {
			if isMark(label) {
				marks = append(marks, mark{v, label, to.Atom()})
			}
		}
		return true
	})
	for _, m := range marks {
		h.Replace(m.on, m.label, dag.Value{})
	}
	return marks
}

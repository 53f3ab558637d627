package chart

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// An order is an LP statement with one solution of each of its terms. It
// forbids a daughter that passes the left tests to precede a sister that passes the right ones.
type order struct {
	*grammar.LP
	left, right []test
	// escape has two parameters, and says that one of the tests fails.
	escape *disj.Disjunction
}

// A test is one thing that a term of an LP statement says: that the value at a path is an atom, is not, or has a type.
type test struct {
	path    dag.Path
	atom    sym.ID
	negated bool
	typ     types.Type
}

func (w *worker) compileOrders() error {
	for _, lp := range w.Grammar.LPs {
		lefts, rights := w.tests(lp.After), w.tests(lp.Before)
		if len(lefts)*len(rights) > w.limits.Solutions {
			return source.Exceeded(lp.Pos, source.SolutionsFlag, w.limits.Solutions, "the terms of this LP statement have too many solutions")
		}
		for _, left := range lefts {
			for _, right := range rights {
				escapes := slices.Concat(w.escapes(lp, left, 0), w.escapes(lp, right, 1))
				o := &order{lp, left, right, disj.NewDisjunction(lp.Pos, 2, escapes...)}
				o.escape.Name = "this LP statement"
				w.orders = append(w.orders, o)
			}
		}
	}
	return nil
}

// tests returns the tests of each solution of a term, stopping just past the limit.
func (w *worker) tests(term *grammar.Definition) [][]test {
	s := w.blank()
	root := s.Load(term.Desc).Root(0)
	var all [][]test
	for range s.Solutions() {
		if all = append(all, testsAt(&s.Heap, root, nil)); len(all) > w.limits.Solutions {
			break
		}
	}
	return all
}

func testsAt(h *dag.Heap, v dag.Value, path dag.Path) []test {
	var tests []test
	if v = h.Find(v); v.Atom() != 0 {
		return []test{{path: path, atom: v.Atom()}}
	}
	for _, atom := range h.Negations(v) {
		tests = append(tests, test{path: path, atom: atom.Atom(), negated: true})
	}
	if t, _ := h.Type(v); t != 0 && t != t.Signature().Bot() {
		tests = append(tests, test{path: path, typ: t})
	}
	for _, a := range dag.ByName(h.Arcs(v)) {
		tests = append(tests, testsAt(h, a.To, append(slices.Clip(path), a.Label))...)
	}
	return tests
}

// escapes returns, for each test, a description of two sisters in which the given one fails it.
func (w *worker) escapes(lp *grammar.LP, tests []test, sister int) []*disj.Desc {
	var escapes []*disj.Desc
	for _, t := range tests {
		s := w.blank()
		v := dag.Atom(t.atom, lp.Pos)
		if t.typ != 0 {
			others, _ := types.Without(t.typ.Signature().Bot(), t.typ)
			v = s.NewTyped(others, lp.Pos)
		} else if !t.negated {
			v = s.NewNot(t.atom, lp.Pos)
		}
		for _, label := range slices.Backward(t.path) {
			if v.Exists() {
				v = w.above(v, label, lp.Pos)
			}
		}
		if !v.Exists() {
			continue // the signature allows no other type there
		}
		params := []dag.Value{s.New(lp.Pos), s.New(lp.Pos)}
		params[sister] = v
		d := s.Freeze(params...)
		d.Pos = lp.Pos
		escapes = append(escapes, d)
	}
	return escapes
}

// above returns a new node whose feature has the value v, or the absent Value if the signature has none.
func (w *worker) above(v dag.Value, label sym.ID, at source.Pos) dag.Value {
	s := &w.state
	node := s.NewComplex(at, dag.Arc{Label: label, To: v})
	if signature := w.Grammar.Signature; signature != nil && !s.Narrow(node, signature.Bot(), at) {
		return dag.Value{}
	}
	return node
}

type verdict uint8

const (
	no verdict = iota
	maybe
	yes
)

// passes says whether a daughter passes all the tests, as far as the definite part tells.
func passes(h *dag.Heap, daughter dag.Value, tests []test) verdict {
	all := yes
	for i := 0; i < len(tests) && all != no; i++ {
		all = min(all, tests[i].on(h, daughter))
	}
	return all
}

func (t *test) on(h *dag.Heap, v dag.Value) verdict {
	v = h.Find(v)
	for _, label := range t.path {
		if h.Kind(v) == dag.Atomic {
			return no
		}
		if v = h.Get(v, label); !v.Exists() {
			return maybe
		}
	}
	if t.typ != 0 {
		has, _ := h.Type(v)
		if _, meet := types.Meet(has, t.typ); !meet {
			return no
		} else if has != 0 && types.Subsumes(t.typ, has) {
			return yes
		}
		return maybe
	}
	if is := v.Atom() == t.atom; is || h.Excludes(v, t.atom) {
		if is == t.negated {
			return no
		}
		return yes
	}
	return maybe
}

// A misplacement is two daughters in an order that is forbidden.
type misplacement struct {
	*order
	left, right int
}

// place applies the LP statements to daughter i, which has just been found.
// Where it is too early to tell, the constraint stays as a disjunction.
func (w *worker) place(x *expansion, params []dag.Value, found uint64, i int) *misplacement {
	if !x.Rule.Unordered || x.symbol(i).IsWord {
		return nil
	}
	s := &w.state
	for _, o := range w.orders {
		asLeft, asRight := passes(&s.Heap, params[i+1], o.left), passes(&s.Heap, params[i+1], o.right)
		if asLeft != yes && asRight == no {
			continue
		}
		for k := range x.Daughters {
			switch sister := params[k+1]; {
			case k == i || sister.ID == gone.ID:
			case !x.has(found, k):
				if asLeft == yes && passes(&s.Heap, sister, o.right) == yes {
					return &misplacement{o, i, k}
				}
			default:
				switch min(asRight, passes(&s.Heap, sister, o.left)) {
				case yes:
					return &misplacement{o, k, i}
				case maybe:
					s.Open = append(s.Open, disj.Open{Disjunction: o.escape, Args: []dag.Value{sister, params[i+1]}})
				}
			}
		}
	}
	return nil
}

// mayMisplace reports whether a daughter that is found may yet break an LP statement with one that is not.
func (w *worker) mayMisplace(x *expansion, params []dag.Value, found uint64, i int) bool {
	if !x.Rule.Unordered || params[i+1].ID == gone.ID {
		return false
	}
	h := &w.state.Heap
	for _, o := range w.orders {
		if passes(h, params[i+1], o.left) == no {
			continue
		}
		for k := range x.Daughters {
			if !x.has(found, k) && !x.symbol(k).IsWord && passes(h, params[k+1], o.right) != no {
				return true
			}
		}
	}
	return false
}

package pcpatr

import (
	"fmt"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An evaluation tests one logical constraint. It unifies nothing.
type evaluation struct {
	h       *dag.Heap
	bound   [10]sym.ID // the variables
	matched map[match]bool

	// To explain a failure, the evaluation runs again and notes each value that it turned on.
	explaining bool
	path       dag.Path
	facts      []source.Note
}

// A match of a shared pattern is remembered, or nested sharing would take exponential time.
type match struct {
	*pattern
	value dag.ID
}

// test returns nil if the constraint holds of v, as it does of a missing value.
func (c *constraint) test(h *dag.Heap, v dag.Value) grammar.Refusal {
	if e := (evaluation{h: h}); !v.Exists() || e.holds(c.expression, v) {
		return nil
	}
	return func() *source.Diagnostic {
		e := evaluation{h: h, explaining: true, path: slices.Clone(c.path)}
		e.holds(c.expression, v)
		d := source.Errorf(c.pos, "the logical constraint on %s does not hold", c.path)
		if c.template != nil {
			d.Notef(c.template.Pos, "%s is defined here", c.template.Name)
		}
		for _, fact := range e.facts {
			if !slices.Contains(d.Notes, fact) {
				d.Notes = append(d.Notes, fact)
			}
		}
		return d
	}
}

func (e *evaluation) holds(x *expression, v dag.Value) bool {
	switch x.op {
	case opPattern:
		return e.matches(x.pattern, v)
	case opNot:
		return !e.holds(x.left, v)
	}
	before := len(e.facts)
	left := e.holds(x.left, v)
	if x.op == opAnd && !left || x.op == opOr && left {
		return left
	}
	between := len(e.facts)
	right := e.holds(x.right, v)
	if x.op == opAnd || x.op == opOr {
		if left != right { // the right operand decided alone
			e.facts = slices.Delete(e.facts, before, between)
		}
		return right
	}
	return left == right || x.op == opIf && right
}

// atomOf returns the atom that v is or defaults to, or the absent Value.
func atomOf(h *dag.Heap, v dag.Value) dag.Value {
	if !v.IsNode() {
		return v
	}
	if weak := h.Weak(v); len(weak) == 1 {
		return weak[0]
	}
	return dag.Value{}
}

// matches reports whether v already contains what p says.
func (e *evaluation) matches(p *pattern, v dag.Value) bool {
	if p.features != nil && e.h.Kind(v) == dag.Complex {
		return e.matchesFeatures(p, v)
	}
	ok, want := v.Exists() && p.features == nil, p.atom
	if p.atom != 0 || p.variable != 0 {
		found := atomOf(e.h, v).Atom()
		if p.variable != 0 {
			if e.bound[p.variable] == 0 {
				e.bound[p.variable] = found
			}
			want = e.bound[p.variable]
		}
		ok = found != 0 && found == want
	}
	if e.explaining {
		e.noteValue(v, ok, want)
	}
	return ok
}

func (e *evaluation) matchesFeatures(p *pattern, v dag.Value) bool {
	if p.shared {
		if e.matched[match{p, v.ID}] {
			return true
		}
		if e.matched == nil {
			e.matched = map[match]bool{}
		}
	}
	before := len(e.facts)
	for _, f := range p.features {
		if e.explaining {
			e.path = append(e.path, f.label)
		}
		ok := e.matches(f.pattern, e.h.Get(v, f.label))
		if e.explaining {
			e.path = e.path[:len(e.path)-1]
			if !ok { // only the miss matters
				e.facts = slices.Delete(e.facts, before, len(e.facts)-1)
			}
		}
		if !ok {
			return false
		}
	}
	if p.shared {
		e.matched[match{p, v.ID}] = true
	}
	return true
}

func (e *evaluation) noteValue(v dag.Value, ok bool, want sym.ID) {
	fact := source.Note{Pos: v.At, Message: fmt.Sprintf("%s is %s", e.path, e.h.Describe(v))}
	if atom := atomOf(e.h, v); atom.Exists() {
		fact.Pos = atom.At
	}
	switch {
	case !v.Exists():
		fact.Message = fmt.Sprintf("there is no %s", e.path)
	case e.h.IsNil(v):
		fact = source.Note{Message: fmt.Sprintf("%s has no value", e.path)}
	case !ok && want != 0:
		fact.Message += ", not " + sym.Quote(want.String())
	}
	e.facts = append(e.facts, fact)
}

package pcpatr

import (
	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A union is a priority union: <to> <= <from>, or <to> <= atom.
type union struct {
	pos      source.Pos
	to, from dag.Path
	atom     dag.Value
}

func (u *union) String() string {
	if u.from == nil {
		return u.to.String() + " <= " + u.atom.Atom().String()
	}
	return u.to.String() + " <= " + u.from.String()
}

func (p *parser) union(pos source.Pos, to dag.Path) union {
	p.advance()
	switch p.tok.kind {
	case '<':
		return union{pos: pos, to: to, from: p.readPath()}
	case '[', '{':
		p.fail(source.Errorf(p.tok.pos, `a priority union takes a path or an atom after "<=", not a structure`).
			WithHint("write one union for each atom: <A f> <= x"))
	}
	atom := p.name(`a path or an atom after "<="`)
	return union{pos: pos, to: to, atom: dag.Atom(sym.Of(atom.text), atom.pos)}
}

// checkUnion warns of a union that PC-PATR accepts to no effect.
func (p *parser) checkUnion(r *rule, u *union) {
	switch {
	case len(r.Symbols) == 1:
		p.warn(source.Warnf(u.pos, "ignored-union", "PC-PATR applies no priority union in a rule with no daughters"))
	case len(u.to) == 1 && u.to[0] == r.names[0]:
		p.warn(source.Warnf(u.pos, "ignored-union", "in PC-PATR a priority union onto the whole mother does not change the phrase").
			WithHint("name a feature, as in <" + u.to[0].String() + " head> <= …"))
	}
}

func (u *union) refusal() *source.Diagnostic {
	return source.Errorf(u.pos, "the priority union %s would make a value part of itself", u)
}

// overwrite is the priority union of from into the path. Only the last arc of the path is
// redirected, so others who share the old value keep it. It reports false if that makes a cycle.
func overwrite(h *dag.Heap, root dag.Value, path dag.Path, from dag.Value, at source.Pos) bool {
	if !from.Exists() || h.IsNil(from) {
		return true
	}
	above, last := split(path)
	parent := root
	for _, label := range above {
		next, _ := h.Extend(parent, label, at)
		if !next.IsNode() { // an atom in the way gives way too
			next = h.New(at)
			h.Replace(parent, label, next)
		}
		parent = next
	}
	old := h.Get(parent, last)
	switch {
	case h.Kind(from) == dag.Complex && h.Kind(old) == dag.Complex:
		from = overlay(h, h.Load(h.Peek(old)).Root(0), h.Load(h.Peek(from)).Root(0), at)
	case reaches(h, from, parent):
		return false
	}
	redirect(h, parent, last, from, at)
	return true
}

// redirect points a node's feature at a value, whatever it held.
func redirect(h *dag.Heap, v dag.Value, label sym.ID, to dag.Value, at source.Pos) {
	switch old := h.Get(v, label); {
	case !old.Exists():
		h.Put(v, label, to, at)
	case !h.Same(old, to):
		h.Replace(v, label, to)
	}
}

// reaches reports whether the node target is v or lies below it.
func reaches(h *dag.Heap, v, target dag.Value) bool {
	if h.Kind(v) != dag.Complex {
		return h.Same(v, target)
	}
	alone := h.Peek(v).Nodes()
	return h.Peek(v, target).Nodes() == alone
}

// overlay merges the map top into the map base, at every depth. In a conflict top wins, unless its value is empty.
func overlay(h *dag.Heap, base, top dag.Value, at source.Pos) dag.Value {
	// First find the pairs of maps, while their IDs still stand. Few pairs may as well repeat.
	const few = 32
	pairs := append(make([][2]dag.ID, 0, few), [2]dag.ID{base.ID, top.ID})
	var seen map[[2]dag.ID]bool
	for i := 0; i < len(pairs); i++ {
		for _, a := range h.Arcs(dag.Value{ID: pairs[i][1]}) {
			under := h.Get(dag.Value{ID: pairs[i][0]}, a.Label)
			pair := [2]dag.ID{under.ID, a.To.ID}
			if h.Kind(under) != dag.Complex || h.Kind(a.To) != dag.Complex || seen[pair] {
				continue
			}
			if pairs = append(pairs, pair); len(pairs) == few {
				seen = map[[2]dag.ID]bool{}
			}
			if seen != nil {
				seen[pair] = true
			}
		}
	}
	for _, pair := range pairs {
		v := dag.Value{ID: pair[0]}
		for _, a := range h.Arcs(dag.Value{ID: pair[1]}) {
			under := h.Get(v, a.Label)
			merged := h.Kind(under) == dag.Complex && h.Kind(a.To) == dag.Complex
			if !under.Exists() || h.IsNil(under) || !merged && !h.IsNil(a.To) {
				redirect(h, v, a.Label, a.To, at)
			}
		}
	}
	return base
}

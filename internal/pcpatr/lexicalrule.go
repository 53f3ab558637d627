package pcpatr

import (
	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A mapping is one line of a lexical rule: <out …> = <in …>, an atom or [].
type mapping struct {
	pos      source.Pos
	out, in  dag.Path
	atom     dag.Value
	replaces bool // it is written =>
}

// lexicalRule reads a Define statement.
func (p *parser) lexicalRule() {
	def := p.define(kDefine, "as")
	defer p.complete(def)
	var replacing []mapping
	for !p.atEnd() {
		m := mapping{pos: p.tok.pos}
		m.out = p.pathBelow("out")
		if m.replaces = p.accept(tReplace); !m.replaces && !p.accept('=') {
			p.fail(p.expected(`"=" or "=>" after the path`))
		}
		switch p.tok.kind {
		case '<':
			m.in = p.pathBelow("in")
		case '[':
			p.close(p.open(), ']')
		default:
			atom := p.word("<in …>, an atom or []")
			m.atom = dag.Atom(sym.Of(atom.text), atom.pos)
		}
		if m.replaces {
			replacing = append(replacing, m)
		} else {
			def.mappings = append(def.mappings, m)
		}
	}
	def.mappings = append(def.mappings, replacing...)
}

// pathBelow reads <side a b> and returns <a b>.
func (p *parser) pathBelow(side string) dag.Path {
	pos := p.tok.pos
	path := p.readPath()
	if len(path) < 2 || path[0].String() != side {
		p.fail(source.Errorf(pos, "on this side of a lexical rule, a path is <%s …> with at least one feature", side))
	}
	return path[1:]
}

// derive returns the output of a lexical rule. It may change the input.
func derive(h *dag.Heap, mappings []mapping, in dag.Value, at source.Pos) dag.Value {
	out := h.NewComplex(at)
	for i := range mappings {
		m := &mappings[i]
		v := m.atom
		if m.in != nil {
			v = h.Get(in, m.in...)
		} else if !v.Exists() {
			v = h.New(m.pos)
		}
		if v.Exists() {
			m.store(h, out, v)
		}
	}
	return out
}

// store puts v at the mapping's path, unless an atom lies on the way, or a value is there and must stay.
func (m *mapping) store(h *dag.Heap, parent, v dag.Value) {
	above, last := split(m.out)
	for _, label := range above {
		if parent, _ = h.Extend(parent, label, m.pos); atomOf(h, parent).Exists() {
			return
		}
	}
	if m.replaces || !h.Get(parent, last).Exists() {
		redirect(h, parent, last, v, m.pos)
	}
}

package defaults

import (
	"encoding/binary"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// A memo remembers the work on regions. Most words of a lexicon differ from
// others only outside them, as in their stems, and then also share one result.
type memo struct {
	outcomes     map[string]*outcome
	disjunctions map[*disj.Disjunction]int32 // numbered for keys
	numbers      []int32                     // of the nodes that are written, from 1
	key, places  []byte
}

// An outcome is what a region comes to.
type outcome struct {
	uniform bool // the strict disjunctions stay as they are, and the rest owes nothing to where S was written
	decides bool // of a test: some solutions fail it
	added   *disj.Desc
}

// recall prepares the key of a region, and returns its outcome if that is known.
// It reports false if the outcome is not worth keeping, or depends on more than the key says.
func (m *memo) recall(t *task, a *atlas, r region) (known *outcome, keep bool) {
	const largest, most = 500, 2000
	if a.typed || a.members[r-1].isTangled || t.purpose == explaining {
		return nil, false
	}
	if c := t.condition; c != nil && (len(c.Indefinite) > 0 || c.Definite.Shares()) {
		return nil, false // it may tie the region to something outside
	}
	if m.outcomes == nil || len(m.disjunctions) > most || len(m.outcomes) > most {
		m.outcomes, m.disjunctions = map[string]*outcome{}, map[*disj.Disjunction]int32{}
	}
	m.key, m.places = m.key[:0], m.places[:0]
	m.write(int32(t.purpose), flag(t.general[strictly]))
	for side, d := range [...]*disj.Desc{t.sides[byDefault], t.sides[strictly], t.condition} {
		if m.write(-1); d == nil {
			continue
		}
		if d.Definite.Size() > largest {
			return nil, false
		}
		if side > strictly { // all of the condition matters
			m.write(int32(d.Hash()), int32(d.Hash()>>32), int32(d.Pos))
			continue
		}
		w := keyWriter{memo: m, atlas: a, region: r, graph: d.Definite, side: side}
		m.numbers = zeroed(m.numbers, d.Definite.Nodes()+1)
		w.value(d.Root(), rootPlace)
		first := d.Params()
		for i, disjunction := range d.Indefinite {
			if a.belongs(side, i, r) && !w.disjunction(disjunction, first) {
				return nil, false
			}
			first += disjunction.Arity
		}
	}
	if known = m.outcomes[string(m.key)]; known == nil {
		known = m.outcomes[string(append(m.key, m.places...))]
	}
	return known, true
}

// keep stores the outcome of the region that was last recalled.
func (m *memo) keep(o *outcome) {
	if !o.uniform {
		m.key = append(m.key, m.places...)
	}
	m.outcomes[string(m.key)] = o
}

func flag(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func (m *memo) write(words ...int32) {
	for _, word := range words {
		m.key = binary.LittleEndian.AppendUint32(m.key, uint32(word))
	}
}

// A keyWriter spells out what one side's definite part says in a region, and its nodes outside all regions.
type keyWriter struct {
	*memo
	atlas   *atlas
	region  region
	graph   *dag.Graph
	side    int
	written int32
}

func (w *keyWriter) place(at source.Pos) {
	if w.side == byDefault {
		w.write(int32(at))
	} else {
		w.places = binary.LittleEndian.AppendUint32(w.places, uint32(at))
	}
}

func (w *keyWriter) value(v dag.Value, at place) {
	g, inside := w.graph, w.atlas.regionAt(at) == w.region
	if w.write(flag(inside)); inside {
		w.place(v.At)
	}
	if !v.IsNode() || w.numbers[v.ID] != 0 {
		w.write(w.name(v))
		return
	}
	w.written++
	w.numbers[v.ID] = w.written
	if w.write(0, int32(g.Kind(v))); inside && !g.IsNil(v) {
		for _, marks := range [...][]dag.Value{g.Negations(v), g.Weak(v)} {
			w.write(int32(len(marks)))
			for _, atom := range marks {
				w.write(int32(atom.ID))
				w.place(atom.At)
			}
		}
	}
	for _, a := range g.Arcs(v) {
		below := w.atlas.below(at, a.Label)
		if r := w.atlas.regionAt(below); r == w.region || r == 0 && a.To.IsNode() {
			w.write(int32(a.Label))
			w.value(a.To, below)
		}
	}
	w.write(-2)
}

// name returns an atom's ID or a node's number, which is 0 if it has not been written.
func (w *keyWriter) name(v dag.Value) int32 {
	if v.IsNode() {
		return w.numbers[v.ID]
	}
	return int32(v.ID)
}

// disjunction writes a disjunction and its arguments. It reports false if one of those is hidden.
func (w *keyWriter) disjunction(d *disj.Disjunction, first int) bool {
	if w.disjunctions[d] == 0 {
		w.disjunctions[d] = int32(len(w.disjunctions) + 1)
	}
	w.write(w.disjunctions[d])
	for i := range d.Arity {
		name := w.name(w.graph.Root(first + i))
		if w.write(name); name == 0 {
			return false
		}
	}
	return true
}

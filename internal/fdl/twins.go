package fdl

import (
	"encoding/binary"
	"slices"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Most entries of a large lexicon are twins: written alike but for atoms, such as stems, that no
// template or lexical default mentions. Unification and ⊕ only ask whether two atoms are equal,
// so twins compile to the same thing but for those atoms. Only the first is compiled, and the others are renamed from it.

// common is what the templates and lexical defaults hold, and so is no word's own.
type common struct {
	names        map[sym.ID]bool
	disjunctions map[*disj.Disjunction]bool
}

// findCommon needs every template compiled.
func (u *unit) findCommon() *common {
	c := &common{map[sym.ID]bool{}, map[*disj.Disjunction]bool{}}
	for name, t := range u.templates {
		c.names[name] = true
		c.add(t.def.Desc)
	}
	for _, rule := range u.defaults {
		c.add(rule.If.Desc)
		c.add(rule.Then.Desc)
	}
	return c
}

func (c *common) add(d *disj.Desc) {
	for atom := range d.Definite.Atoms {
		c.names[atom.Atom()] = true
	}
	for _, disjunction := range d.Indefinite {
		if !c.disjunctions[disjunction] {
			c.disjunctions[disjunction] = true
			for _, disjunct := range disjunction.Disjuncts {
				c.add(disjunct)
			}
		}
	}
}

// holdsClash reports whether d keeps the wording of a clash of its own, which cannot be renamed.
func (c *common) holdsClash(d *disj.Desc) bool {
	return slices.ContainsFunc(d.Indefinite, func(o *disj.Disjunction) bool {
		return !c.disjunctions[o] && (len(o.Dead) > 0 || slices.ContainsFunc(o.Disjuncts, c.holdsClash))
	})
}

// A twin is an entry as its twins see it.
type twin struct {
	pos, end source.Pos
	tree     tree
	atoms    []sym.ID // its own, in order of first mention
}

// effects are what compiling an entry does, besides making its description.
type effects struct {
	idle  []source.Pos // its "!" items that change nothing
	cost  int          // to the budget
	noted bool         // by the Watcher
}

// A model is the first of some twins, compiled.
type model struct {
	twin
	def *grammar.Definition
	effects
	exprs map[source.Pos]int32 // by their places; made when a second twin comes
}

// twins finds the model of each entry. It belongs to one goroutine.
type twins struct {
	*common
	models map[string]*model
	key    []byte
	from   *model
	to     twin // the entry in hand
}

// spell makes s the entry in hand, and its key all that it has in common with its twins.
func (t *twins) spell(s *statement) {
	t.to, t.key = twin{s.pos, s.end, s.body.tree, t.to.atoms[:0]}, t.key[:0]
	for i, e := range s.body.tree {
		name, own := e.name, 0
		switch e.kind {
		case eName, eNot, eWeak:
			if t.names[name] {
				break
			}
			if own = slices.Index(t.to.atoms, name) + 1; own == 0 {
				t.to.atoms = append(t.to.atoms, name)
				own = len(t.to.atoms)
			}
			if e.kind == eName {
				name = 0
			}
		case eOr, eAnd:
			name = 0 // it is only that of their first token
		}
		samePlace := i > 0 && e.pos == s.body.tree[i-1].pos
		t.key = append(t.key, byte(e.kind), bit(e.quoted)|bit(e.choice)<<1|bit(samePlace)<<2, byte(e.size), byte(own))
		t.key = binary.LittleEndian.AppendUint32(t.key, uint32(name))
	}
}

// largestTwin is the most exprs in an entry that spell takes, so that it can count them in bytes.
const largestTwin = 255

func bit(b bool) byte {
	if b {
		return 1
	}
	return 0
}

// keep makes the entry in hand a model.
func (t *twins) keep(def *grammar.Definition, e effects) {
	const most = 1 << 13
	if t.holdsClash(def.Desc) {
		return
	}
	if t.models == nil || len(t.models) == most {
		t.models = map[string]*model{}
	}
	t.models[string(t.key)] = &model{twin: t.to, def: def, effects: e}
	t.to.atoms = nil
}

// find looks for the model of the entry in hand.
func (t *twins) find() bool {
	if t.from = t.models[string(t.key)]; t.from != nil && t.from.exprs == nil {
		t.from.exprs = map[source.Pos]int32{}
		for i, e := range t.from.tree {
			t.from.exprs[e.pos] = int32(i)
		}
	}
	return t.from != nil
}

// Atom and Pos are the dag.Renaming from the model to the entry in hand.
func (t *twins) Atom(name sym.ID) sym.ID {
	if i := slices.Index(t.from.atoms, name); i >= 0 {
		return t.to.atoms[i]
	}
	return name
}

func (t *twins) Pos(pos source.Pos) source.Pos {
	switch {
	case pos < t.from.pos || pos > t.from.end:
		return pos
	case pos == t.from.pos:
		return t.to.pos
	}
	return t.to.tree[t.from.exprs[pos]].pos
}

func (t *twins) desc(d *disj.Desc) *disj.Desc {
	definite, pos := d.Definite.Renamed(t), t.Pos(d.Pos)
	indefinite, changed := replaced(d.Indefinite, t.disjunction)
	if !changed && definite == d.Definite && pos == d.Pos {
		return d
	}
	return &disj.Desc{Definite: definite, Indefinite: indefinite, Pos: pos}
}

func (t *twins) disjunction(d *disj.Disjunction) *disj.Disjunction {
	if t.disjunctions[d] {
		return d
	}
	disjuncts, changed := replaced(d.Disjuncts, t.desc)
	if !changed && t.Pos(d.Pos) == d.Pos {
		return d
	}
	renamed := d.With(disjuncts)
	renamed.Pos = t.Pos(d.Pos)
	return renamed
}

// replaced maps a list, but copies it only if something changes.
func replaced[T disj.Desc | disj.Disjunction](list []*T, by func(*T) *T) (_ []*T, changed bool) {
	for i, old := range list {
		if other := by(old); other != old {
			if !changed {
				list, changed = slices.Clone(list), true
			}
			list[i] = other
		}
	}
	return list, changed
}

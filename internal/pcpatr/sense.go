package pcpatr

import (
	"encoding/binary"
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An entry is a record on its way to becoming senses.
type entry struct {
	*lexiconReader
	*record
	product
	name  string
	uses  []grammar.Use
	rules []*definition // the lexical rules that it names
}

// enter adds a record's senses to the store, each as an entry of its own.
func (l *lexiconReader) enter(rec *record, end source.Pos) {
	if rec.word.pos == 0 || l.stopped {
		return
	}
	e := entry{lexiconReader: l, record: rec, name: strings.TrimRightFunc(rec.word.text, sym.IsSpace)}
	if strings.ContainsFunc(e.name, sym.IsSpace) {
		e.name = oneLine(e.name)
	}
	rec.category, _ = rec.category.cut(tEOF)
	switch {
	case e.name == "":
		l.warn(source.Warnf(rec.word.pos-1, "dropped-record", `this record is dropped, as its \w is empty`))
		return
	case rec.category.text == "":
		l.warn(source.Warnf(rec.word.pos, "dropped-record", `%s is dropped, as it has no category (\c)`, e.name))
		return
	}
	l.heap.Undo(dag.Mark{})
	e.product = l.newProduct(rec.word.pos)
	e.root = l.heap.NewComplex(rec.word.pos)
	if def := l.lookUp(kLet, rec.category.text); def != nil {
		e.useTemplate(def, rec.category.pos)
	}
	e.readFeatures()
	for _, rule := range e.rules {
		e.applyLexicalRule(rule)
	}
	var senses []*dag.Graph
	for root := range e.each {
		if l.stopped {
			return
		}
		senses = append(senses, e.sense(root, senses == nil))
	}
	for _, g := range distinct(senses) {
		l.g.Words = append(l.g.Words, &grammar.Definition{
			Name: e.name, Desc: l.store(rec.word.pos, g), Pos: rec.word.pos, End: end, Uses: e.uses,
		})
	}
}

// readFeatures unifies in the items of \f, and collects its lexical rules.
func (e *entry) readFeatures() {
	var named []*definition // an item counts once; an equation could add nothing the second time anyway
	for rest := e.features.skipSpace(); rest.text != "" && !e.stopped; rest = rest.skipSpace() {
		if _, ok := rest.after('<'); ok {
			var it item
			e.scratch = e.scratch[:0]
			if it, rest = e.equation(rest); it.path != nil {
				e.unify(&it, "this equation")
			} else if !e.stopped {
				e.warn(source.Warnf(it.pos, "skipped-feature", "this is neither <path> = atom nor <path> = <path>, so it is skipped"))
			}
			continue
		}
		var name field
		name, rest = rest.cut(tEOF)
		switch def := e.names[name.text]; {
		case def == nil || def.keyword == kConstraint:
			e.unknownName(name)
		case slices.Contains(named, def):
		case def.keyword == kDefine:
			named, e.rules = append(named, def), append(e.rules, def)
		default:
			named = append(named, def)
			e.useTemplate(def, name.pos)
		}
	}
}

func (e *entry) unknownName(name field) {
	switch {
	case e.haveGrammar:
		e.warn(e.aboutName(name.text, source.Warnf(name.pos, "unknown-template", "%s is not a template or a lexical rule, so it is skipped", name.text)))
	case !e.toldOfNames:
		e.toldOfNames = true
		e.warn(source.Warnf(name.pos, "no-grammar", "with no grammar, %s and this lexicon's other templates are skipped", name.text).
			WithHint("load the grammar too, with -l FILE.grm"))
	}
}

func (e *entry) useTemplate(def *definition, pos source.Pos) {
	if def.alternatives == nil { // its error has been reported
		return
	}
	e.uses = append(e.uses, grammar.Use{Template: def.Definition, Pos: pos})
	e.unify(&item{pos: pos, choice: &choice{alternatives: def.alternatives}}, def.Name)
}

// unify adds an item to the entry. As in PC-PATR, one that clashes is skipped, and the entry survives.
func (e *entry) unify(it *item, what string) {
	clash, limit := e.times(it)
	if limit != nil {
		e.report(limit)
	}
	if clash != nil {
		e.warnOfClash(it.pos, "skipped-feature", what+" is skipped in the entry for "+e.name, clash)
	}
}

func (e *entry) warnOfClash(pos source.Pos, code, what string, clash *dag.Clash) {
	e.warn(asWarning(code, grammar.ThroughTemplates(clashError(pos, what, clash), e.uses)))
}

// applyLexicalRule adds the rule's output for each alternative so far.
func (e *entry) applyLexicalRule(rule *definition) {
	if e.stopped {
		return
	}
	inputs := e.finish()
	all := collection{limits: e.limits}
	limit := all.add(e.features.pos, inputs...)
	for root := range e.each {
		if limit == nil {
			limit = all.add(e.features.pos, e.h.Freeze(derive(e.h, rule.mappings, root, e.word.pos)))
		}
	}
	if limit != nil {
		e.report(limit)
	}
	e.set(all.graphs)
}

// sense completes one alternative. Only the first of a record warns.
func (e *entry) sense(root dag.Value, first bool) *dag.Graph {
	h := e.h
	e.impose(root, e.lex, field{e.word.pos, e.name}, first)
	if gloss := e.record.gloss; gloss.pos != 0 {
		if gloss.text = strings.TrimRightFunc(gloss.text, sym.IsSpace); gloss.text == "" {
			gloss = field{e.word.pos, e.name}
		}
		e.impose(root, e.reader.gloss, gloss, first)
	}
	for id := range h.Nodes() {
		h.Harden(dag.Value{ID: dag.ID(id + 1)})
	}
	if v := h.Get(root, e.cat); v.Atom() == 0 && !h.Put(root, e.cat, dag.Atom(sym.Of(e.category.text), e.category.pos), e.category.pos) {
		e.report(source.Errorf(e.word.pos, "the feature %s of %s is a structure, but it has to hold the category", e.cat, e.name).
			WithHint("choose another feature for that with: Parameter Category feature is NAME"))
	}
	return h.Freeze(root)
}

// impose gives a feature the value of a field, over anything that the record's features said.
func (e *entry) impose(root dag.Value, label sym.ID, f field, warn bool) {
	atom := dag.Atom(sym.Of(f.text), f.pos)
	if e.h.Put(root, label, atom, f.pos) {
		return
	}
	if warn {
		e.warnOfClash(f.pos, "overridden-feature", "this field overrides a feature of "+e.name, e.h.Clash(root))
	}
	e.h.Replace(root, label, atom)
}

// distinct drops each sense that equals an earlier one, sharing aside.
func distinct(senses []*dag.Graph) []*dag.Graph {
	if len(senses) < 2 {
		return senses
	}
	s, seen := shapes{numbers: map[string]dag.ID{}}, map[dag.ID]bool{}
	return slices.DeleteFunc(senses, func(g *dag.Graph) bool {
		s.ofNode = append(s.ofNode[:0], make([]dag.ID, g.Nodes()+1)...)
		shape := s.of(g, g.Root(0))
		repeated := seen[shape]
		seen[shape] = true
		return repeated
	})
}

// shapes numbers values so that two have one number if they unfold to the same tree.
type shapes struct {
	numbers map[string]dag.ID
	ofNode  []dag.ID // of the present graph
	key     []byte
}

func (s *shapes) of(g *dag.Graph, v dag.Value) dag.ID {
	if !v.IsNode() {
		return v.ID
	}
	if s.ofNode[v.ID] != 0 {
		return s.ofNode[v.ID]
	}
	s.ofNode[v.ID] = 1<<30 + v.ID // what a cycle back to v finds
	for _, a := range g.Arcs(v) {
		s.of(g, a.To)
	}
	s.key = s.key[:0]
	for _, a := range g.Arcs(v) {
		s.key = binary.AppendVarint(binary.AppendVarint(s.key, int64(a.Label)), int64(s.of(g, a.To)))
	}
	number, ok := s.numbers[string(s.key)]
	if !ok {
		number = dag.ID(len(s.numbers) + 1)
		s.numbers[string(s.key)] = number
	}
	s.ofNode[v.ID] = number
	return number
}

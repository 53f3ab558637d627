package fdl

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// The lints that need the syntax. The others are in package lint.

// remarkOnOverrides warns of each "!" item of a conjunction that overrides nothing in d.
func (c *compiler) remarkOnOverrides(conjunction tree, d, s *disj.Desc) {
	if c.job.rule != nil && c.job.rule.rule.RHS.Count() > 1 {
		return // it may matter with other daughters
	}
	for _, use := range c.uses {
		if use.Template.Desc == broken() {
			return
		}
	}
	if slices.ContainsFunc(conjunction, func(e expr) bool { return e.kind == eTemplate && c.templates[e.name] == nil }) {
		return
	}
	var items []tree
	nested := false // then compiling each item again would double the work at every level
	for item := range conjunction.children() {
		if item[0].kind == eStrict {
			items = append(items, item)
			nested = nested || slices.ContainsFunc(item[1:], func(e expr) bool { return e.kind == eStrict })
		}
	}
	if len(items) == 1 || nested || s.Any((*dag.Graph).Shares) { // through sharing, one item can speak for another
		if !c.oplus.Overrides(d, s) {
			c.remarkIdle(items[0][0].pos)
		}
		return
	}
	uses, spent := len(c.uses), c.spent
	for _, item := range items {
		if !c.oplus.Overrides(d, c.side(conjunction, func(t tree) bool { return &t[0] == &item[0] })) {
			c.remarkIdle(item[0].pos)
		}
	}
	c.uses, c.spent = c.uses[:uses], spent
}

func (c *compiler) remarkIdle(pos source.Pos) {
	c.idle = append(c.idle, pos)
	c.remarks.Add(source.Warnf(pos, "idle-override", "this '!' changes nothing: plain unification would give the same").
		WithHint("remove the '!', or check the path"))
}

// A mention is a name in a description that could be a template's.
type mention struct {
	*expr
	in    *statement
	label sym.ID // whose whole value it is, or 0 if it is an item
}

// mentions yields the mentions in every statement where a name is a template or else an atom.
func (u *unit) mentions(yield func(mention) bool) {
	for _, kind := range []statementKind{sTemplate, sWord, sDefault, sRule, sValue} {
		for s := range u.all(kind) {
			if !mentionsIn(s, s.body.tree, yield) || len(s.more) > 0 && !mentionsIn(s, s.more[0].tree, yield) {
				return
			}
		}
	}
}

func mentionsIn(s *statement, t tree, yield func(mention) bool) bool {
	for i := range t {
		e := &t[i]
		if e.kind != eTemplate && (e.kind != eName || e.quoted || e.choice) {
			continue
		}
		m := mention{expr: e, in: s}
		if i > 0 && e.size == 1 && (t[i-1].kind == eFeature || t[i-1].kind == eLabel && isValueOfEquation(t, i)) {
			m.label = t[i-1].name
		}
		if !yield(m) {
			return false
		}
	}
	return true
}

// isValueOfEquation reports whether the path that ends before t[i] is the left side of an equation.
func isValueOfEquation(t tree, i int) bool {
	for i--; t[i].kind == eLabel; {
		i--
	}
	return i > 0 && t[i-1].kind == eEquation
}

// remarkOnNames warns of the bare names that are probably misspelt templates.
// Atoms are often close to templates (noun and Noun), so nearness alone is never enough.
func (u *unit) remarkOnNames() {
	if u.g.Signature != nil || len(u.templates) == 0 {
		return // under a signature such a name is an error
	}
	used, valuesOf := map[sym.ID]bool{}, map[sym.ID]sym.Index{}
	seen, isLibrary := map[[2]sym.ID]bool{}, true
	for m := range u.mentions {
		isLibrary = isLibrary && m.in.kind == sTemplate
		if key := [2]sym.ID{m.label, m.name}; u.templates[m.name] != nil && (m.name != m.in.name || m.in.kind != sTemplate) && !seen[key] {
			seen[key], used[m.name] = true, true
			if valuesOf[m.label] == nil {
				valuesOf[m.label] = sym.Index{}
			}
			valuesOf[m.label].Add(m.name.String())
		}
	}
	telling := sym.Index{} // the templates that are unlikely to have an atom beside them by chance
	for name, t := range u.templates {
		if n := utf8.RuneCountInString(t.def.Name); n > 3 && isCapitalised(t.def.Name) || n > 4 && !used[name] && !isLibrary {
			telling.Add(t.def.Name)
		}
	}
	hints := map[sym.ID]string{}
	for m := range u.mentions {
		if m.kind == eTemplate || u.templates[m.name] != nil {
			continue
		}
		name, own, hint := m.name.String(), m.in.name.String(), ""
		if _, known := hints[m.name]; !known && m.label == 0 {
			hints[m.name] = sym.Suggest(name, u.templateNames)
		}
		switch {
		case m.in.kind == sTemplate && strings.EqualFold(name, own):
		case m.label == 0 && hints[m.name] != "" && m.needsFeatures():
			hint = hints[m.name]
		case !(m.in.kind == sWord && len(own) > 2 && strings.HasPrefix(name, own[:3])): // which is a stem
			if other := meantAsValue(name, valuesOf[m.label], telling); other != "" && other != own {
				hint = "did you mean " + sym.Quote(other) + "?"
			}
		}
		if hint != "" {
			u.remarks.Add(source.Warnf(m.pos, "misspelt-template", "%s is no template, so it is read as an atom", name).
				WithHint(hint + " To mean the atom, quote it"))
		}
	}
}

// meantAsValue returns the template that a value is close to, among those that its feature has elsewhere and the telling ones.
func meantAsValue(name string, usual, telling sym.Index) string {
	length := utf8.RuneCountInString(name)
	for _, other := range usual.Near(name) {
		if isCapitalised(name) == isCapitalised(other) && (length > 2 || strings.EqualFold(name, other)) {
			return other
		}
	}
	for _, other := range telling.Near(name) {
		// Short names are all near each other, so there it must have all the template's letters.
		if isCapitalised(name) == isCapitalised(other) && (max(length, utf8.RuneCountInString(other)) > 4 || strings.Trim(other, name) == "") {
			return other
		}
	}
	return ""
}

// needsFeatures reports whether an item stands where an atom would be of no use:
// it has a bracket or sisters, or is a whole entry.
func (m mention) needsFeatures() bool {
	if m.size > 1 {
		return true
	}
	for _, b := range append([]body{m.in.body}, m.in.more...) {
		if len(b.tree) > 0 && b.tree[0].pos <= m.pos && m.pos <= b.tree[len(b.tree)-1].pos {
			return needsFeatures(b.tree, m.pos, m.in.kind != sTemplate && m.in.kind != sValue || isCapitalised(m.name.String()))
		}
	}
	return false
}

// needsFeatures descends to the name at pos. needs is the answer if nothing in t decides it.
func needsFeatures(t tree, pos source.Pos, needs bool) bool {
	switch t[0].kind {
	case eFeature, eEquation:
		needs = false
	case eAnd:
		for item := range t.children() {
			needs = needs || item[0].kind == eFeature || item[0].kind == eEquation || item[0].kind == eStrict || t.count() > 1 && item[0].kind == eName && item[0].pos != pos
		}
	}
	var holder tree
	for child := range t.children() {
		if child[0].pos <= pos {
			holder = child
		}
	}
	return holder == nil && needs || holder != nil && needsFeatures(holder, pos, needs)
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

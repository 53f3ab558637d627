package lint

import (
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// duplicates warns of each entry that says the same as an earlier one of its word.
func (c *Checker) duplicates(g *grammar.Grammar) {
	const mostCompared = 16 // entries that are compared by meaning, and not just by form
	first := make(map[string]int32, len(g.Words))
	type homonyms struct {
		byHash      map[uint64]*grammar.Definition
		disjunctive []*grammar.Definition
	}
	several := map[int32]*homonyms{}
	twin := func(h *homonyms, def *grammar.Definition) *grammar.Definition {
		if other := h.byHash[def.Desc.Hash()]; other != nil && other.Desc.Equal(def.Desc) {
			return other
		}
		h.byHash[def.Desc.Hash()] = def
		if len(def.Desc.Indefinite) == 0 || len(h.disjunctive) == mostCompared {
			return nil
		}
		for _, other := range h.disjunctive {
			if same, _ := disj.Equivalent(def.Desc, other.Desc, c.Limits); same {
				return other
			}
		}
		h.disjunctive = append(h.disjunctive, def)
		return nil
	}
	for i, def := range g.Words {
		j, seen := first[def.Name]
		if !seen {
			first[def.Name] = int32(i)
			continue
		}
		if several[j] == nil {
			several[j] = &homonyms{byHash: map[uint64]*grammar.Definition{}}
			twin(several[j], g.Words[j])
		}
		// An entry with an error is NIL or TOP, and like any other such.
		other := twin(several[j], def)
		if other != nil && other.Pos != def.Pos && def.Desc.Size() > 2 && disj.Consistent(def.Desc) && !c.restsOnError(def.Uses) {
			c.log.Add(source.Warnf(def.Pos, "duplicate-entry", "this entry of %s repeats another", sym.Quote(def.Name)).
				Notef(other.Pos, "the first is here"))
		}
	}
}

// unusedTemplates warns of the templates that nothing mentions. Those of
// a file with nothing else, or of a grammar with no words, are there for others to use.
func (c *Checker) unusedTemplates(g *grammar.Grammar, partial bool) {
	if len(g.Words) == 0 && g.Value == nil {
		return
	}
	used := map[*grammar.Definition]bool{}
	var last *grammar.Definition
	note := func(uses []grammar.Use) {
		for _, use := range uses {
			if use.Template != last {
				used[use.Template], last = true, use.Template
			}
		}
	}
	for def := range allDefinitions(g) {
		note(def.Uses)
	}
	for _, r := range g.Rules {
		note(r.Uses)
	}
	library := map[*source.File]bool{}
	for _, def := range g.Templates {
		if used[def] {
			continue
		}
		file := def.Pos.Place().File
		if _, known := library[file]; !known {
			library[file] = file == nil || !definesMore(g, file)
		}
		if library[file] {
			continue
		}
		// The store has no record of a statement with an error, nor of GPSG's FCRs and Types.
		if unsure := partial || strings.EqualFold(filepath.Ext(file.Name), ".gpsg"); !unsure || !isMentioned(g, def.Name) {
			c.log.Add(source.Warnf(def.Pos, "unused-template", "the template %s is never used", sym.Quote(def.Name)))
		}
	}
}

// definesMore reports whether a file has a word, a rule or a description.
func definesMore(g *grammar.Grammar, file *source.File) bool {
	holds := func(pos source.Pos) bool { return file.Pos(0) <= pos && pos <= file.Pos(len(file.Text)) }
	for _, def := range g.Words {
		if holds(def.Pos) {
			return true
		}
	}
	for _, r := range g.Rules {
		if holds(r.Pos) {
			return true
		}
	}
	return g.Value != nil && holds(g.Value.Pos)
}

// isMentioned reports whether a name stands twice in the text.
func isMentioned(g *grammar.Grammar, name string) bool {
	n := 0
	for _, file := range g.Files {
		for range occurrences(file.Text, name) {
			if n++; n == 2 {
				return true
			}
		}
	}
	return false
}

// occurrences yields the offsets at which name stands in text as a whole name.
func occurrences(text, name string) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for at := 0; name != ""; at += len(name) {
			i := strings.Index(text[at:], name)
			if i < 0 {
				return
			}
			at += i
			before, _ := utf8.DecodeLastRuneInString(text[:at])
			after, _ := utf8.DecodeRuneInString(text[at+len(name):])
			if !isNamePart(before) && !isNamePart(after) && !yield(at) {
				return
			}
		}
	}
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// idleDefaults warns of the lexical defaults that no word unifies with.
func (c *Checker) idleDefaults(g *grammar.Grammar) {
	for _, rule := range g.Defaults {
		if _, applied := c.applied.Load(rule); applied || c.restsOnError(rule.If.Uses) || c.restsOnError(rule.Then.Uses) {
			continue
		}
		if why := disj.Explain(rule.If.Desc); why != nil {
			why.Pos, why.Severity, why.Code = rule.If.Pos, source.Warning, "idle-default"
			why.Message = "this lexical default never applies, as its condition is inconsistent: " + why.Message
			c.log.Add(grammar.ThroughTemplates(why, rule.If.Uses))
		} else if len(g.Words) > 0 {
			c.log.Add(source.Warnf(rule.If.Pos, "idle-default", "this lexical default never applies, as no word unifies with its condition"))
		}
	}
}

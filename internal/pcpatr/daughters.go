package pcpatr

import (
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// checkDaughters looks at all of a rule's choices of daughters, without spelling them out.
func (r *reader) checkDaughters(rule *rule) {
	mother := rule.Symbols[0]
	isLikeMother := func(i int) bool { return rule.Symbols[i].Category == mother.Category }
	if only, _ := alone(rule.RHS, isLikeMother); only != 0 {
		r.report(source.Errorf(rule.Symbols[only].Pos, "this rule can rewrite %s as itself alone, which PC-PATR does not allow", categoryOf(mother.Name)).
			WithHint("give one of the two another category, or make a second daughter obligatory"))
	}
	if len(rule.equations)+len(rule.unions)+len(rule.constraints) > 0 {
		r.checkRepeats(rule)
	}
}

// checkRepeats warns of a name that stands twice in one expansion.
func (r *reader) checkRepeats(rule *rule) {
	told := map[int]bool{}
	for i, name := range rule.names {
		first := rule.first[name]
		if first == i || told[first] {
			continue
		}
		told[first] = true
		if first == 0 || most(rule.RHS, func(i int) bool { return rule.names[i] == name }) > 1 {
			category := categoryOf(name.String())
			r.warn(source.Warnf(rule.Symbols[i].Pos, "repeated-symbol", "%s stands twice in this rule; paths mean the first, and nothing constrains the other", name).
				WithHint("tell them apart as " + category + "_1 and " + category + "_2"))
		}
	}
}

// alone returns a daughter that passes test and can be the only one, or 0; and whether p can be empty.
func alone(p grammar.Pattern, test func(int) bool) (only int, empty bool) {
	if p.Kind == grammar.Daughter {
		if test(p.Symbol) {
			return p.Symbol, false
		}
		return 0, false
	}
	empty = p.Kind != grammar.Choice
	for _, part := range p.Parts {
		partOnly, partEmpty := alone(part, test)
		switch {
		case p.Kind == grammar.Choice:
			only, empty = max(only, partOnly), empty || partEmpty
		case empty && (partOnly != 0 || !partEmpty):
			only, empty = partOnly, partEmpty
		case !partEmpty:
			only = 0
		}
	}
	return only, empty || p.Kind == grammar.Optional
}

// most returns the greatest number of daughters that pass test in one choice.
func most(p grammar.Pattern, test func(int) bool) int {
	if p.Kind == grammar.Daughter && test(p.Symbol) {
		return 1
	}
	n := 0
	for _, part := range p.Parts {
		if p.Kind == grammar.Choice {
			n = max(n, most(part, test))
		} else {
			n += most(part, test)
		}
	}
	return n
}

// withOptions returns p with every optional part made obligatory.
func withOptions(p grammar.Pattern) grammar.Pattern {
	full := grammar.Pattern{Kind: p.Kind, Symbol: p.Symbol}
	if p.Kind == grammar.Optional {
		full.Kind = grammar.Sequence
	}
	for _, part := range p.Parts {
		full.Parts = append(full.Parts, withOptions(part))
	}
	return full
}

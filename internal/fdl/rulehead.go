package fdl

import (
	"strings"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// ruleHead reads a rule up to its description.
func (p *parser) ruleHead(keyword bool) *grammar.Rule {
	end, ok := p.ruleHeadEnd()
	if !ok {
		return nil
	}
	head, ok := ruleHeads.parse(p, keyword, end, func(i int) string {
		for _, t := range p.tokens[:i] {
			if t.kind == tArrow {
				return "a daughter, a closing bracket or ':'"
			}
		}
		if i > 1 && p.tokens[i-1].kind == tName {
			return "'->'"
		}
		return "the rule's mother"
	})
	if !ok {
		return nil
	}
	b := patternBuilder{parser: p, rule: &grammar.Rule{}}
	if head.Label != nil {
		b.rule.Label = p.tokens[head.Label.index].name.String()
	}
	if b.symbol(head.Mother); b.rule.Symbols[0].IsWord {
		p.complain(source.Errorf(b.rule.Symbols[0].Pos, "a rule's mother cannot be a quoted word"))
		return nil
	}
	if first := head.Daughters.First; first.Symbol != nil || first.Optional != nil || first.Choice != nil {
		b.rule.RHS = b.sequence(head.Daughters)
	}
	if b.rule.Unordered && b.adjacent != 0 {
		p.complain(source.Errorf(b.adjacent, "expected ',' before this daughter").
			WithHint("a rule's daughters are all ordered (no commas) or all unordered (commas)"))
		return nil
	}
	return b.rule
}

// ruleHeadEnd finds where the daughters end: after a colon, or at the first
// thing that cannot be one, such as a bracket that holds an equation.
func (p *parser) ruleHeadEnd() (int, bool) {
	depth, group := 0, 0
	for i, t := range p.tokens {
		switch t.kind {
		case '(', '{':
			if depth++; depth == 1 {
				group = i
			} else if depth > p.limit {
				p.i = i
				return 0, p.exceed()
			}
		case ')', '}':
			depth--
		case tName, tArrow, ',', '|':
		case ':':
			if depth <= 0 {
				return i + 1, true
			}
			return group, true
		default:
			if depth <= 0 || t.kind == tEnd {
				return i, true
			}
			return group, true
		}
	}
	return len(p.tokens) - 1, true
}

type patternBuilder struct {
	*parser
	rule     *grammar.Rule
	adjacent source.Pos // the first daughter that follows another with no comma
}

func (b *patternBuilder) symbol(w word) grammar.Pattern {
	t := b.tokens[w.index]
	s := grammar.Symbol{Name: t.name.String(), IsWord: t.quoted, Pos: b.pos(t)}
	if !s.IsWord {
		s.Category = categoryOf(s.Name)
	}
	b.rule.Symbols = append(b.rule.Symbols, s)
	return grammar.Pattern{Kind: grammar.Daughter, Symbol: len(b.rule.Symbols) - 1}
}

// categoryOf gives NP for NP and NP_1, and "" for X, X0 and X_1.
func categoryOf(symbol string) string {
	stem := strings.TrimRight(symbol, "0123456789")
	if stem == "X" || stem == "X_" {
		return ""
	}
	if stem != symbol && len(stem) > 1 && strings.HasSuffix(stem, "_") {
		return categoryOf(stem[:len(stem)-1])
	}
	return symbol
}

func (b *patternBuilder) sequence(ds daughters) grammar.Pattern {
	sequence := grammar.Pattern{Parts: []grammar.Pattern{b.daughter(ds.First)}}
	for _, sister := range ds.Rest {
		first := len(b.rule.Symbols)
		sequence.Parts = append(sequence.Parts, b.daughter(sister.Daughter))
		if sister.Comma {
			b.rule.Unordered = true
		} else if b.adjacent == 0 {
			b.adjacent = b.rule.Symbols[first].Pos
		}
	}
	return sequence
}

func (b *patternBuilder) daughter(d daughter) grammar.Pattern {
	if d.Symbol != nil {
		return b.symbol(*d.Symbol)
	}
	choice := grammar.Pattern{Kind: grammar.Choice}
	for _, alternative := range append(d.Optional, d.Choice...) {
		choice.Parts = append(choice.Parts, b.sequence(alternative))
	}
	switch len(d.Optional) {
	case 0:
		return choice
	case 1:
		return grammar.Pattern{Kind: grammar.Optional, Parts: choice.Parts[0].Parts}
	}
	return grammar.Pattern{Kind: grammar.Optional, Parts: []grammar.Pattern{choice}}
}

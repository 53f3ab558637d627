package grammar

import (
	"iter"
	"math"
	"slices"
	"strings"
)

// A Pattern is a rule's right-hand side. The zero Pattern is the empty sequence.
type Pattern struct {
	Kind   PatternKind
	Symbol int       // of a Daughter: its index in Rule.Symbols, ascending from left to right
	Parts  []Pattern // of the others
}

// PatternKind says how a Pattern's parts combine.
type PatternKind uint8

const (
	Sequence PatternKind = iota
	Daughter
	Optional // the parts in sequence, or nothing
	Choice   // one of the parts
)

// Plain returns the pattern of n daughters in a row.
func Plain(n int) Pattern {
	p := Pattern{Parts: make([]Pattern, n)}
	for i := range p.Parts {
		p.Parts[i] = Pattern{Kind: Daughter, Symbol: i + 1}
	}
	return p
}

// Count returns the number of Choices, or math.MaxInt32 if there are more.
func (p Pattern) Count() int {
	n := 1
	if p.Kind == Choice {
		n = 0
	}
	for _, part := range p.Parts {
		if p.Kind == Choice {
			n += part.Count()
		} else {
			n *= part.Count()
		}
		n = min(n, math.MaxInt32)
	}
	if p.Kind == Optional {
		n++
	}
	return min(n, math.MaxInt32)
}

// Choices yields each sequence of daughters that p allows, the fullest first.
// A sequence that p allows in two ways comes twice.
func (p Pattern) Choices() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		p.choose(nil, func(daughters []int) bool { return yield(slices.Clone(daughters)) })
	}
}

func (p Pattern) choose(before []int, then func([]int) bool) bool {
	switch p.Kind {
	case Daughter:
		return then(append(before, p.Symbol))
	case Optional:
		return Pattern{Parts: p.Parts}.choose(before, then) && then(before)
	case Choice:
		return !slices.ContainsFunc(p.Parts, func(part Pattern) bool { return !part.choose(before, then) })
	}
	if len(p.Parts) == 0 {
		return then(before)
	}
	return p.Parts[0].choose(before, func(before []int) bool { return Pattern{Parts: p.Parts[1:]}.choose(before, then) })
}

func (p Pattern) format(symbols []Symbol, separator string) string {
	parts := make([]string, len(p.Parts))
	for i, part := range p.Parts {
		parts[i] = part.format(symbols, separator)
	}
	switch p.Kind {
	case Daughter:
		return symbols[p.Symbol].String()
	case Optional:
		return "(" + strings.Join(parts, separator) + ")"
	case Choice:
		return "{" + strings.Join(parts, " | ") + "}"
	}
	return strings.Join(parts, separator)
}

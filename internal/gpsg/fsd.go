package gpsg

import "slices"

// A featureDefault is a feature specification default, or what one says of one feature.
type featureDefault struct {
	condition *formula
	then      *formula
	features  []*feature // that then mentions
}

func (r *reader) readDefault(s *statement) {
	left := &formulaSyntax{Either: s.FSD.Either}
	add := func(condition, then *formulaSyntax) {
		r.scope = scope{}
		every, some := r.survey(func() {
			if r.formula(then, asserted); condition != nil {
				r.formula(condition, asserted.opposite())
			}
		})
		r.instances(every, func() {
			when := join(and, s.pos)
			if condition != nil {
				when = r.formula(condition, asserted)
			}
			r.fsds = append(r.fsds, perFeature(when, r.over(or, then.pos(), some, func() *formula { return r.formula(then, asserted) }))...)
		})
	}
	if s.FSD.Then == nil {
		add(nil, left)
		return
	}
	if add(left, s.FSD.Then); s.FSD.Arrow == "<=>" {
		add(s.FSD.Then, left)
	}
}

// perFeature splits a default, so that each feature yields on its own.
func perFeature(condition, then *formula) []*featureDefault {
	var defaults []*featureDefault
	for _, part := range then.conjuncts() {
		var features []*feature
		part.literals(func(test *formula) {
			if !slices.Contains(features, test.feature) {
				features = append(features, test.feature)
			}
		})
		if i := slices.IndexFunc(defaults, func(d *featureDefault) bool { return slices.Equal(d.features, features) }); i >= 0 {
			defaults[i].then = join(and, defaults[i].then.pos, defaults[i].then, part)
		} else {
			defaults = append(defaults, &featureDefault{condition, part, features})
		}
	}
	return defaults
}

func (d *draft) triggers(symbol int, fsd *featureDefault) bool {
	return fsd.condition.truth(d.Heap, subjects{d.symbols[symbol]}) == holds
}

// lexicalDefaults applies the FSDs to the lexical daughters. They come before the HFC, so
// a head feature is exempt only if the mother has it from the rule or from the CAP.
func (d *draft) lexicalDefaults() {
	for i, lexical := range d.lexical {
		fromMother := func(f *feature) bool { return d.isHead[i] && f.head && !f.foot && d.isDefined(0, f) }
		for _, fsd := range d.fsds {
			switch {
			case !lexical || !d.triggers(i, fsd):
			case slices.ContainsFunc(fsd.features, fromMother):
				d.decline(step{by: byLexicalFSD, left: place{symbol: i}, formula: fsd.then}, "the mother defines this head feature")
			default:
				d.applyDefault(byLexicalFSD, i, fsd)
			}
		}
	}
}

// nonLexicalDefaults applies the FSDs to the mother and the phrasal daughters.
func (d *draft) nonLexicalDefaults() {
	for i, lexical := range d.lexical {
		for _, fsd := range d.fsds {
			if !lexical && d.triggers(i, fsd) {
				d.applyDefault(byFSD, i, fsd)
			}
		}
	}
}

// wordDefaults applies the FSDs of non-head features to a word.
func (d *draft) wordDefaults() {
	for _, fsd := range d.fsds {
		if !slices.ContainsFunc(fsd.features, func(f *feature) bool { return f.head }) && d.triggers(0, fsd) {
			d.applyDefault(byFSD, 0, fsd)
		}
	}
}

func (d *draft) applyDefault(by principle, symbol int, fsd *featureDefault) {
	if slices.ContainsFunc(fsd.features, func(f *feature) bool { return d.isDefined(symbol, f) }) {
		d.decline(step{by: by, left: place{symbol: symbol}, formula: fsd.then}, "the feature is defined already")
		return
	}
	if !d.addFormula(by, fsd.then, symbol) {
		return
	}
	for _, f := range fsd.features {
		if f.foot && !d.IsNil(d.value(place{symbol, f.path})) && d.value(place{symbol, f.path}).Exists() {
			d.define(symbol, f)
		}
	}
}

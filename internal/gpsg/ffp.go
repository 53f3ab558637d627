package gpsg

import (
	"iter"

	"fsgram/internal/source"
)

// footFeatureChoices is the Foot Feature Principle, and the algorithm's one source of
// nondeterminism. The mother shares each foot feature that it lacks with zero or more
// of the daughters that lack it. The loop's body runs once for each choice.
func (d *draft) footFeatureChoices() iter.Seq[*draft] {
	return func(yield func(*draft) bool) {
		going := true
		var choose func(feet []*feature)
		choose = func(feet []*feature) {
			switch {
			case !going:
			case len(feet) == 0:
				d.supposing(func() { going = yield(d) })
			case d.isDefined(0, feet[0]):
				choose(feet[1:])
			default:
				d.shareFoot(feet[0], d.footCandidates(feet[0]), false, func() { choose(feet[1:]) })
			}
		}
		choose(d.feet)
	}
}

// footCandidates returns the daughters that lack f and that the FCRs have not denied it.
func (d *draft) footCandidates(f *feature) []int {
	var daughters []int
	for i := 1; i < len(d.symbols) && d.value(place{0, f.path}).Atom() != d.absent; i++ {
		if !d.isDefined(i, f) && d.value(place{i, f.path}).Atom() != d.absent {
			daughters = append(daughters, i)
		}
	}
	return daughters
}

// shareFoot calls then for each choice among the candidates. A shared feature has a value; an unshared one is absent.
func (d *draft) shareFoot(f *feature, candidates []int, shared bool, then func()) {
	if len(candidates) == 0 {
		d.supposing(func() {
			if d.define(0, f); d.addFormula(byFFP, d.absence(f, 0, !shared), 0) {
				then()
			}
		})
		return
	}
	i, rest := candidates[0], candidates[1:]
	d.shareFoot(f, rest, shared, then)
	d.supposing(func() {
		at := d.at(d.symbols[i].At, byFFP)
		mother, daughter := place{0, f.path}, place{i, f.path}
		if d.define(i, f); d.attempt(step{by: byFFP, left: mother, right: daughter}, func() bool { return share(d.Heap, d.symbols, mother, daughter, at) }) {
			d.shareFoot(f, rest, true, then)
		}
	})
}

// absence says that a symbol's feature is absent, or that it is not.
func (d *draft) absence(f *feature, symbol int, absent bool) *formula {
	return &formula{pos: d.symbols[symbol].At, path: f.path, atom: d.absent, negated: !absent, feature: f}
}

// closeFootFeatures makes absent each foot feature that is still undefined, and reports whether the FCRs allow that.
func (d *draft) closeFootFeatures() bool {
	for i := range d.symbols {
		for _, f := range d.feet {
			if !d.isDefined(i, f) && !d.addFormula(byFootDefault, d.absence(f, i, true), i) {
				return false
			}
		}
	}
	return true
}

// limitVariants counts the FFP's choices before any is made.
func (c *Compiled) limitVariants() error {
	total := 0
	for _, r := range c.idRules {
		choices := 0
		for k, n := range c.survey(r.graph).lacking {
			if !r.graph.Get(r.graph.Root(0), c.feet[k].path...).Exists() {
				choices += n
			}
		}
		if total += powerOfTwo(choices); total > c.Limits.Rules {
			return source.Exceeded(r.pos, source.RulesFlag, c.Limits.Rules, "the Foot Feature Principle makes too many rules")
		}
	}
	return nil
}

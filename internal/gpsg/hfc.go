package gpsg

import (
	"slices"

	"fsgram/internal/dag"
)

// headFeatureConvention is the HFC: each head shares with the mother all the head features that it can.
func (d *draft) headFeatureConvention() {
	for i, isHead := range d.isHead {
		if !isHead {
			continue
		}
		exempt := func(f *feature) bool { return d.exemption(i, f) != "" }
		head := dag.Path{d.head}
		if len(d.heads) > 0 && !slices.ContainsFunc(d.heads, exempt) {
			d.equate(byHFC, place{0, head}, place{i, head})
		}
		for _, f := range d.heads {
			d.shareWithMother(i, f)
		}
	}
}

// passTypeFeatures is the early half of the HFC that the paper's section 3.4 proposes: the heads get
// the features that determine their types. It defines nothing, so lexical FSDs keep their precedence.
func (d *draft) passTypeFeatures() {
	for _, f := range d.heads {
		if f != d.agr && !f.foot {
			d.passIfTyped(f)
		}
	}
}

func (d *draft) passIfTyped(f *feature) {
	for i, isHead := range d.isHead {
		if isHead && d.determinesType(f) && d.exemption(i, f) == "" {
			before := len(d.steps)
			if d.addc(byHFC, place{0, f.path}, place{i, f.path}); len(d.steps) == before+1 && d.steps[before].declined != "" {
				d.steps = d.steps[:before] // the other half will say so
			}
		}
	}
}

// asTyped runs look while the heads also have the mother's agr, if that determines types.
// It is then taken back, as the CAP has precedence.
func (d *draft) asTyped(look func()) {
	d.supposing(func() {
		if d.agr != nil && d.agr.head {
			d.passIfTyped(d.agr)
		}
		look()
	})
}

// exemption says why the HFC leaves a head's feature alone, or returns "" if it does not.
func (d *draft) exemption(head int, f *feature) string {
	switch mine, mothers := d.value(place{head, f.path}), d.value(place{0, f.path}); {
	case d.isFreed(d.symbols[0], f) || d.isFreed(d.symbols[head], f):
		return "the feature is freed"
	case !f.foot || mine.Exists() && mine.ID == mothers.ID:
		return ""
	case d.isDefined(head, f):
		return "the head has this foot feature already"
	case d.lexical[head] && mothers.Atom() != d.absent:
		return "a lexical head takes no foot feature"
	}
	return ""
}

func (d *draft) shareWithMother(head int, f *feature) {
	mother, daughter := place{0, f.path}, place{head, f.path}
	if why := d.exemption(head, f); why != "" {
		d.decline(step{by: byHFC, left: mother, right: daughter}, why)
		return
	}
	if d.addc(byHFC, mother, daughter); d.value(mother).Exists() && d.Same(d.value(mother), d.value(daughter)) {
		d.define(0, f)
		d.define(head, f)
	}
}

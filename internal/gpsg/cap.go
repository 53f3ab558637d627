package gpsg

import "slices"

// A control is one application of the Control Agreement Principle.
type control struct {
	target     int
	controller int // 0 if there is none, and the target agrees with the mother
}

// A cycle is a symbol whose type the CAP has changed, after that type had decided what the CAP does.
type cycle struct {
	symbol        int
	before, after *typing
}

// controlAgreement is the CAP: a target's control feature is its controller.
// A predicate that has no controller shares the mother's control feature.
func (d *draft) controlAgreement() *cycle {
	var controls []control
	var before []*typing
	d.asTyped(func() { controls, before = d.controls(), d.typingsOfSymbols() })
	for _, c := range controls {
		d.agree(c)
	}
	if len(controls) == 0 || !slices.ContainsFunc(d.typings, d.mentionsControl) {
		return nil
	}
	var after []*typing
	d.asTyped(func() { after = d.typingsOfSymbols() })
	for i := len(before) - 1; i >= 0; i-- {
		if before[i] != after[i] && (d.mentionsControl(before[i]) || d.mentionsControl(after[i])) {
			return &cycle{i, before[i], after[i]}
		}
	}
	return nil
}

func (d *draft) typingsOfSymbols() []*typing {
	typings := make([]*typing, len(d.symbols))
	for i := range typings {
		typings[i] = d.typingOf(i)
	}
	return typings
}

func (d *draft) mentionsControl(t *typing) bool {
	return t != nil && (slices.Contains(t.mentions, d.agr) || slices.Contains(t.mentions, d.slash))
}

// controls returns who controls whom, and the predicates that nobody does.
func (d *draft) controls() []control {
	types := make([]*semanticType, len(d.symbols))
	for j := 1; j < len(types); j++ {
		types[j] = d.typeOf(j)
	}
	var controls []control
	for j := 1; j < len(types); j++ {
		before := len(controls)
		for i := 1; i < len(types); i++ {
			if i != j && (d.takesToMother(j, i, types[j]) || d.controlsAsObject(i, j, types)) {
				controls = append(controls, control{j, i})
			}
		}
		if len(controls) == before && !d.lexical[j] && (d.slashed[j] || types[j].isFunction()) {
			controls = append(controls, control{j, 0})
		}
	}
	return controls
}

// takesToMother reports whether Xj's type takes Xi's to the mother's.
func (d *draft) takesToMother(j, i int, typ *semanticType) bool {
	if d.slashed[j] {
		return d.fills(i, j) && d.yieldsMother(j)
	}
	return typ.isFunction() && d.hasType(i, typ.argument) && d.hasType(0, typ.result)
}

// controlsAsObject reports whether Xi controls Xj through a sister. The order of arguments alone
// would also have the VP of "promise" control its object, and the objects of "give" each other.
func (d *draft) controlsAsObject(i, j int, types []*semanticType) bool {
	return d.mediated(j, i, types) && (types[j].isFunction() || !types[i].isFunction() && !d.mediated(i, j, types))
}

// mediated reports whether a sister's type takes Xj's and then Xi's.
func (d *draft) mediated(j, i int, types []*semanticType) bool {
	for k, mediator := range types {
		if k != i && k != j && mediator.isFunction() && d.hasType(j, mediator.argument) {
			if rest := mediator.result; rest.isFunction() && d.hasType(i, rest.argument) {
				return true
			}
		}
	}
	return false
}

// controlFeature is slash for a symbol that inherits one, and otherwise agr. It is nil if that is not declared.
func (d *draft) controlFeature(symbol int) *feature {
	if d.slashed[symbol] {
		return d.slash
	}
	return d.agr
}

func (d *draft) agree(c control) {
	f, mothers := d.controlFeature(c.target), d.controlFeature(0)
	if f == nil || c.controller == 0 && mothers == nil {
		return
	}
	target, other := place{c.target, f.path}, place{symbol: c.controller}
	if c.controller == 0 {
		other.path = mothers.path
	}
	if d.isFreed(d.symbols[c.target], f) || c.controller == 0 && d.isFreed(d.symbols[0], mothers) {
		d.decline(step{by: byCAP, left: target, right: other}, "the feature is freed")
		return
	}
	value := d.value(target)
	d.addc(byCAP, target, other)
	if d.define(c.target, f); c.controller == 0 {
		d.define(0, mothers)
		return
	}
	for _, g := range d.heads {
		if !g.foot && !d.isFreed(d.symbols[c.controller], g) && !d.isFreed(value, g) {
			d.define(c.controller, g)
		}
	}
}

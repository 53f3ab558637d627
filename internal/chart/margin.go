package chart

// A rule whose mother can only ever be a last daughter, of a last daughter and so on, is of
// use only at the end of the sentence, and likewise at the beginning. Knowing so makes
// a long chain of left or right recursion take linear time.

// The margins of a sentence.
const (
	leftMargin = iota
	rightMargin
)

// findMargins notes the expansions that are confined to a margin. It runs when all classes are known.
func (w *worker) findMargins(all []*expansion) {
	fits, byGlance := make([]bitset, len(all)), map[glance]bitset{}
	for i, x := range all {
		var mother glance
		if x.Finish == nil { // which may rewrite the mother
			mother = w.glanceAt(x.first.desc.Definite, x.first.desc.Root())
		}
		if byGlance[mother] == nil {
			byGlance[mother] = w.classes.fitting(&mother, false)
		}
		fits[i] = byGlance[mother]
	}
	for _, margin := range []int{leftMargin, rightMargin} {
		w.confine(all, fits, margin)
	}
}

func (w *worker) confine(all []*expansion, fits []bitset, margin int) {
	const patience = 32                   // rounds; a grammar that needs more goes without
	free := newBitset(len(w.classes.all)) // the classes of daughters that can stand away from the margin
	for _, r := range w.rules {
		for symbol := 1; symbol < len(r.sketches); symbol++ {
			free.add(r.sketches[symbol].class)
		}
	}
	outermost := func(x *expansion) int { return margin * (len(x.classes) - 1) }
	for _, x := range all {
		x.confined[margin] = len(x.classes) > 0
		for i, class := range x.classes {
			if i != outermost(x) || x.Rule.Unordered && len(x.classes) > 1 {
				free.add(class)
			}
		}
	}
	for round, changed := 0, true; changed; round++ {
		changed = false
		for i, x := range all {
			if x.confined[margin] && (round == patience || free.meets(fits[i])) {
				x.confined[margin], changed = false, true
				free.add(x.classes[outermost(x)])
			}
		}
	}
	for _, r := range w.rules {
		r.confined[margin] = r.sketches != nil && !free.meets(w.classes.fitting(&r.category, false))
	}
}

package chart

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/grammar"
)

// A draft is a use of a rule that has too many choices of daughters to spell out.
// It gathers children that suit the symbols one by one, and only a full choice is compiled and unified.
// Where the order of work is free, an outline does that with far fewer edges.
type draft struct {
	rule     *rule
	symbols  []int // in the order found
	children []*item
}

// A sketch is what a rule asks of one symbol, whichever sisters it has.
type sketch struct {
	class int32
	alone []*expansion // the rule with just this daughter; nil if that says nothing
	twin  int          // the optional symbol just before, if it would do as well as this one; else 0
}

// sketch prepares a rule for drafts, and returns its expansions with no daughters.
func (w *worker) sketch(r *rule) []*expansion {
	r.sketches, r.spelled, r.repeats = make([]sketch, len(r.Symbols)), map[string][]*expansion{}, w.mergesEqualWays()
	r.outlines = map[string]outline{}
	every := make([]int, len(r.Symbols)-1)
	for i := range every {
		every[i] = i + 1
	}
	full := w.compileAll(r, every)
	for _, symbol := range every {
		alone := w.compileAll(r, []int{symbol})
		// A default may hold of a daughter alone, and yield once a sister is there.
		if len(alone) != 1 || len(full) != 1 || w.impliedBy(alone[0], full[0], symbol-1) {
			r.sketches[symbol].alone = alone
		}
	}
	if len(full) == 1 && full[0].Finish == nil { // which may rewrite the mother
		r.category = w.motherByName(r)
	}
	r.disjunctive = len(full) != 1 || len(full[0].Desc.Indefinite) > 0
	if len(full) == 1 && (w.mergesEqualWays() || w.Grammar.Dialect.EveryWayCounts && full[0].Finish == nil) && w.separable(r, full[0]) {
		w.findOptionalTwins(r, r.RHS)
	}
	return w.expansions(r, nil)
}

// compileAll returns the consistent bodies for some daughters, which need not be a choice that the rule allows.
func (w *worker) compileAll(r *rule, daughters []int) []*expansion {
	bodies, err := r.Bodies(daughters)
	if err != nil {
		return nil // it is reported if a sentence makes this choice
	}
	var all []*expansion
	for _, body := range bodies {
		if x := w.compile(r, &grammar.Expansion{Rule: r.Rule, Daughters: daughters, Body: body}); x != nil {
			all = append(all, x)
		}
	}
	return all
}

// impliedBy reports whether the definite part of alone says no more than full does of its i'th daughter.
func (w *worker) impliedBy(alone, full *expansion, i int) bool {
	s := w.blank()
	params := s.LoadParams(&full.first.desc)
	return s.Subsumes(alone.first.desc.Definite, params[0], params[i+1])
}

// separable reports whether a rule says nothing of its daughters together that it does not say of them one by one.
func (w *worker) separable(r *rule, full *expansion) bool {
	whole := w.constraints(full, asWritten(full))
	s := w.blank()
	params := make([]dag.Value, len(r.Symbols))
	for i := range params {
		params[i] = s.New(0)
	}
	for symbol := 1; symbol < len(params); symbol++ {
		alone := r.sketches[symbol].alone
		if len(alone) != 1 || !s.Apply(&alone[0].first.desc, params[0], params[symbol]) {
			return false
		}
	}
	return grammar.Equivalent(whole, grammar.Constraints(&w.state, params), w.limits)
}

// findOptionalTwins notes neighbours such as (PP_1) (PP_2) that are constrained alike.
func (w *worker) findOptionalTwins(r *rule, p grammar.Pattern) {
	before := 0
	for _, part := range p.Parts {
		w.findOptionalTwins(r, part)
		if p.Kind == grammar.Choice || part.Kind != grammar.Optional || len(part.Parts) != 1 || part.Parts[0].Kind != grammar.Daughter {
			before = 0
			continue
		}
		symbol := part.Parts[0].Symbol
		if before != 0 && w.sameConstraints(r.sketches[before].alone[0], r.sketches[symbol].alone[0]) {
			r.sketches[symbol].twin = before
		}
		before = symbol
	}
}

// beginDraft gives a sketched rule its first item.
func (w *worker) beginDraft(r *rule) {
	for symbol := 1; symbol < len(r.Symbols); symbol++ {
		var a glance
		if alone := r.sketches[symbol].alone; len(alone) == 1 {
			a = w.glanceAt(alone[0].first.desc.Definite, alone[0].first.desc.Definite.Root(1))
		}
		r.sketches[symbol].class = w.classOf(r.Symbols[symbol], a)
	}
	r.firsts = append(r.firsts, (&draft{rule: r}).item(uint64(r.number), 0))
}

// item returns d as an active item, or nil if no daughter can follow.
func (d *draft) item(hash uint64, faults int32) *item {
	it, r := &item{draft: d, hash: hash, faults: faults}, d.rule
	for symbol := 1; symbol < len(r.Symbols); symbol++ {
		settled := symbol
		if r.Unordered {
			settled = 0
		}
		twin := r.sketches[symbol].twin
		if slices.Contains(d.symbols, symbol) || twin != 0 && !slices.Contains(d.symbols, twin) ||
			!r.Unordered && len(d.symbols) > 0 && symbol < d.symbols[len(d.symbols)-1] {
			continue
		}
		if n, _ := choices(r.RHS, append(slices.Clip(d.symbols), symbol), settled); n > 0 {
			it.slots = append(it.slots, slot{of: it, symbol: int32(symbol), class: r.sketches[symbol].class, hash: mix(hash, uint64(symbol))})
		}
	}
	if it.slots == nil {
		return nil
	}
	return it
}

// choices counts the ways in which p can have all of its symbols that are in present,
// and no others up to settled. It also reports whether p has any of those present.
func choices(p grammar.Pattern, present []int, settled int) (n int, needed bool) {
	if p.Kind == grammar.Daughter {
		if needed = slices.Contains(present, p.Symbol); needed || p.Symbol > settled {
			n = 1
		}
		return n, needed
	}
	if p.Kind != grammar.Choice {
		n = 1
	}
	for _, part := range p.Parts {
		switch ways, has := choices(part, present, settled); {
		case p.Kind != grammar.Choice:
			n, needed = min(n*ways, math.MaxInt32), needed || has
		case has && needed:
			return 0, true
		case has:
			n, needed = ways, true
		case !needed:
			n = min(n+ways, math.MaxInt32)
		}
	}
	if p.Kind == grammar.Optional && !needed {
		n++
	}
	return n, needed
}

// expansions returns the ways to use a sketched rule with just these daughters.
func (w *worker) expansions(r *rule, daughters []int) []*expansion {
	r.lock.Lock()
	defer r.lock.Unlock()
	key := keyOf(daughters)
	if all, ok := r.spelled[key]; ok {
		return all
	}
	n, _ := choices(r.RHS, daughters, len(r.Symbols))
	if n == 0 {
		r.spelled[key] = nil
		return nil
	}
	if w.mergesEqualWays() {
		n = 1
	}
	if _, err := r.Bodies(daughters); err != nil || n > w.limits.Rules {
		if err == nil {
			err = w.tooManyChoices(r)
		}
		w.fail(err)
		return nil
	}
	var all []*expansion
	for range n {
		all = append(all, w.compileAll(r, daughters)...)
	}
	for _, x := range all {
		for i, symbol := range daughters {
			x.classes[i] = r.sketches[symbol].class
		}
		if len(daughters) > 0 {
			w.openSlots(x.first)
		}
		if !w.mergesEqualWays() {
			x.alike = r.alike(daughters)
		}
	}
	r.spelled[key] = all
	return all
}

func keyOf(numbers []int) string {
	key := make([]byte, 0, 32)
	for _, n := range numbers {
		key = binary.AppendUvarint(key, uint64(n))
	}
	return string(key)
}

// alike counts the choices that differ from some daughters only in which twins are present. Nil is one.
func (r *rule) alike(daughters []int) *big.Int {
	ways, twins, present := big.NewInt(1), int64(0), int64(0)
	for symbol := len(r.Symbols) - 1; symbol > 0; symbol-- {
		if twins++; slices.Contains(daughters, symbol) {
			present++
		}
		if r.sketches[symbol].twin == 0 {
			ways.Mul(ways, new(big.Int).Binomial(twins, present))
			twins, present = 0, 0
		}
	}
	if ways.Cmp(one) == 0 {
		return nil
	}
	return ways
}

// suits reports whether a child could be a symbol of a sketched rule.
func (w *worker) suits(sk *sketch, child *item) bool {
	return child.isWord || sk.alone == nil || slices.ContainsFunc(sk.alone, func(x *expansion) bool {
		s := w.blank()
		return s.Apply(&child.desc, s.Load(&x.first.desc).Root(1))
	})
}

// extendDraft is advance for a draft.
func (w *worker) extendDraft(at *slot, child *item) []step {
	old := at.of.draft
	if !w.suits(&old.rule.sketches[at.symbol], child) {
		return nil
	}
	d := &draft{old.rule, append(slices.Clip(old.symbols), int(at.symbol)), append(slices.Clip(old.children), child)}
	var steps []step
	for _, x := range w.expansions(d.rule, slices.Sorted(slices.Values(d.symbols))) {
		if mother := w.run(x, d); mother != nil {
			steps = append(steps, step{mother, x})
		}
	}
	if it := d.item(mix(at.hash, child.hash), 0); it != nil {
		w.memo.bytes.Add(int64(300 + 200*len(it.slots)))
		steps = append(steps, step{item: it})
	}
	return steps
}

// run gives an expansion all the children of a draft, and returns the mother or nil.
func (w *worker) run(x *expansion, d *draft) *item {
	it := x.first
	for k, child := range d.children {
		i := slices.IndexFunc(it.slots, func(s slot) bool { return int(s.symbol) == d.symbols[k] })
		if i < 0 {
			return nil
		}
		steps := w.advance(&it.slots[i], child)
		if len(steps) == 0 {
			return nil
		}
		it = steps[0].item
	}
	return it
}

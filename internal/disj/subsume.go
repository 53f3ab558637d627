package disj

import (
	"cmp"
	"slices"
	"sync"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// Subsumption asks whether every solution of the specific description entails
// the general one. "Every" distributes over "and", so each fact and disjunction
// of the general side is a goal of its own, and neither side is multiplied out.
//
// A goal is first tried by a quick, incomplete proof that pairs it with one
// disjunction of the specific side, level by level. If that fails, one solution
// is sampled, as most false goals fail in any; and only then are cases split.

// Subsumes returns nil if each solution of specific is subsumed by one of general, and otherwise says where that fails.
// The error is a limit.
func Subsumes(general, specific *Desc, limits source.Limits) (*source.Diagnostic, error) {
	p := prover{explains: true}
	err := p.unentailed(general, specific, limits, func(Fact) bool { return false })
	return p.why, err
}

// Entails is the quicker converse of Subsumes, which says only yes or no.
func Entails(specific, general *Desc, limits source.Limits) (bool, error) {
	if general.Equal(specific) {
		return true, nil
	}
	p := provers.Get().(*prover)
	defer provers.Put(p)
	p.Undo(Mark{})
	if p.refutesAtOnce(general, specific) {
		return false, nil
	}
	holds := true
	err := p.unentailed(general, specific, limits, func(Fact) bool {
		holds = false
		return false
	})
	return holds && err == nil, err
}

// Equivalent reports whether two descriptions entail each other.
func Equivalent(a, b *Desc, limits source.Limits) (bool, error) {
	if holds, err := Entails(a, b, limits); !holds {
		return false, err
	}
	return Entails(b, a, limits)
}

// provers spares check, which compares many small descriptions, a new heap for each.
var provers = sync.Pool{New: func() any { return new(prover) }}

// A prover holds the specific description. Each of its methods leaves that as it was.
type prover struct {
	State
	root      dag.Value
	signature *types.Signature // nil if neither description is typed
	fuel      int              // steps left to the quick proof
	explains  bool
	why       *source.Diagnostic // the last counter-example, if it explains
}

// unentailed yields the facts of general that some solution of specific lacks.
func (p *prover) unentailed(general, specific *Desc, limits source.Limits, yield func(Fact) bool) error {
	if general.Equal(specific) {
		return nil
	}
	general, err := Ground(general, limits)
	if err != nil {
		return err
	}
	p.signature = cmp.Or(general.Signature(), specific.Signature())
	if p.root = p.Load(specific).Root(0); !p.Prune() {
		return nil
	}
	args, around := []dag.Value{p.root}, &neighbourhood{open: p.Open}
	var known witnesses
	settle := func(fact func() Fact, prove func() bool) (goOn bool) {
		refuted := known.refute(fact)
		if !refuted && prove() {
			return true
		}
		if goOn = yield(fact()); goOn && !refuted {
			known.add(p)
		}
		return goOn
	}
	parts := newSplitter(general, &p.Heap, args)
	if !p.Heap.Subsumes(general.Definite, args...) && !p.entailsDefinite(general, args) {
		for fact := range parts.definite {
			if !settle(func() Fact { return fact }, func() bool { return p.proveAny([]*Desc{fact.Desc}, args, around, true) }) {
				return nil
			}
		}
	}
	for disjunction, first := range general.Attached() {
		fact := func() Fact { return parts.disjunction(disjunction, first) }
		prove := func() bool {
			if at := parts.images(first, disjunction.Arity); !slices.ContainsFunc(at, isAbsent) {
				return p.proveAny(disjunction.Disjuncts, at, around, true)
			}
			return p.proveAll(fact().Desc, args, around.open, true)
		}
		if !settle(fact, prove) {
			break
		}
	}
	return nil
}

func isAbsent(v dag.Value) bool { return !v.Exists() }

// proveAll reports whether every solution entails d. Unless complete is set, false may mean "not shown",
// and only the given disjunctions are looked at.
func (p *prover) proveAll(d *Desc, args []dag.Value, open []Open, complete bool) bool {
	defer p.Undo(p.Mark())
	if !p.Heap.Subsumes(d.Definite, args...) && !p.entailsDefinite(d, args) {
		around := &neighbourhood{open: open}
		for fact := range newSplitter(d, &p.Heap, args).definite {
			if !p.proveAny([]*Desc{fact.Desc}, args, around, complete) {
				return false
			}
		}
	}
	// Every solution has the definite part, so adding it changes none, and gives the goals their nodes.
	goals, ok := p.assume(d, args)
	around := &neighbourhood{open: open}
	return !ok || !slices.ContainsFunc(goals, func(goal Open) bool {
		return !p.proveAny(goal.Disjuncts, goal.Args, around, complete)
	})
}

// assume unifies in d's definite part, and returns its disjunctions without opening them.
func (p *prover) assume(d *Desc, args []dag.Value) ([]Open, bool) {
	open := p.Open
	defer func() { p.Open = open }()
	p.Open = nil
	p.fuel--
	ok := p.Apply(d, args...)
	return p.Open, ok
}

// proveAny reports whether every solution entails one of the alternatives.
func (p *prover) proveAny(alternatives []*Desc, args []dag.Value, around *neighbourhood, complete bool) bool {
	if p.entailsAny(alternatives, args) {
		return true
	}
	possible := slices.DeleteFunc(slices.Clone(alternatives), func(d *Desc) bool {
		defer p.Undo(p.Mark())
		_, ok := p.assume(d, args)
		return !ok
	})
	var near []Open
	for _, i := range around.near(&p.State, alternatives, args) {
		near = append(near, around.open[i])
	}
	if complete {
		p.fuel = 1000
		for _, d := range possible {
			p.fuel += 50 * d.Size()
		}
	}
	if p.quickly(possible, args, near) {
		return true
	}
	if !complete {
		return false
	}
	if len(possible) == 1 && len(alternatives) > 1 {
		return p.proveAll(possible[0], args, p.Open, true)
	}
	return p.byCases(alternatives, args)
}

// quickly looks for one alternative that always holds, or for one disjunction whose every disjunct gives one.
func (p *prover) quickly(alternatives []*Desc, args []dag.Value, near []Open) bool {
	if p.oneHolds(alternatives, args, near) {
		return true
	}
	likely := newShortlist(alternatives)
	for i, o := range near {
		if p.fuel < 0 {
			break
		}
		settles := func(disjunct *Desc) bool {
			defer p.Undo(p.Mark())
			inner, ok := p.assume(disjunct, o.Args)
			return !ok || p.oneHolds(likely.of(disjunct), args, inner, near[:i], near[i+1:]) ||
				p.oneHolds(alternatives, args, inner, near[:i], near[i+1:]) ||
				len(inner) > 0 && p.quickly(alternatives, args, inner)
		}
		if !slices.ContainsFunc(o.Disjuncts, func(d *Desc) bool { return !settles(d) }) {
			return true
		}
	}
	return false
}

func (p *prover) oneHolds(alternatives []*Desc, args []dag.Value, open ...[]Open) bool {
	return slices.ContainsFunc(alternatives, func(d *Desc) bool {
		return p.Heap.Subsumes(d.Definite, args...) &&
			(len(d.Indefinite) == 0 || p.fuel > 0 && p.proveAll(d, args, slices.Concat(open...), false))
	})
}

// byCases decides a goal: it samples a solution, and if that has the goal, splits the likeliest disjunction.
func (p *prover) byCases(alternatives []*Desc, args []dag.Value) bool {
	sampled := false
	for range p.Solutions() {
		if sampled = true; !p.entailsAny(alternatives, args) {
			if p.explains {
				p.why = p.explainMiss(alternatives, args)
			}
			return false
		}
		break
	}
	if !sampled || len(p.Open) == 0 {
		return true
	}
	defer p.Undo(p.Mark())
	i := 0
	if near := (&neighbourhood{open: p.Open}).near(&p.State, alternatives, args); len(near) > 0 {
		i = near[0]
	}
	split := p.Open[i]
	p.Open = slices.Concat(p.Open[:i], p.Open[i+1:])
	mark, likely := p.Mark(), newShortlist(alternatives)
	for _, disjunct := range split.Disjuncts {
		if p.Apply(disjunct, split.Args...) && !p.matchesAny(likely.of(disjunct), args) && p.CheckIndef() &&
			!p.proveAny(alternatives, args, &neighbourhood{open: p.Open}, true) {
			return false
		}
		p.Undo(mark)
	}
	return true
}

// entailsAny reports whether the definite part alone entails one of the alternatives.
func (p *prover) entailsAny(alternatives []*Desc, args []dag.Value) bool {
	return p.matchesAny(alternatives, args) || p.signature != nil && p.entailsClosed(alternatives, args)
}

func (p *prover) matchesAny(alternatives []*Desc, args []dag.Value) bool {
	return slices.ContainsFunc(alternatives, func(d *Desc) bool {
		match := p.Match(d.Definite, args...)
		if match == nil || len(d.Indefinite) == 0 {
			return match != nil
		}
		params := d.Params()
		at := match.Images(params, d.Definite.Roots()-params)
		for nested, first := range d.Attached() {
			if !p.matchesAny(nested.Disjuncts, at[first-params:][:nested.Arity]) {
				return false
			}
		}
		return true
	})
}

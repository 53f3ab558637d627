package defaults

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
)

// Apply is the lexical default A ==> B: it turns each solution W of word that
// unifies with A into B ⊕ W. It also reports whether there is such a solution.
func (u *Unifier) Apply(a, b, word *disj.Desc) (*disj.Desc, bool, error) {
	if !u.Consistent(word, a) {
		return word, false, nil
	}
	u.spent.solutions, u.spent.nodes = 0, 0
	result, err := u.apply(a, b, word)
	return result, true, err
}

// apply is Apply for a word with some solution that unifies with A.
func (u *Unifier) apply(a, b, word *disj.Desc) (*disj.Desc, error) {
	if isNil(b) {
		return word, nil
	}
	t := &task{sides: [2]*disj.Desc{b, word}, general: [2]bool{byDefault: true}}
	t.again = func(b, word *disj.Desc) (*disj.Desc, error) {
		if !u.Consistent(word, a) {
			return word, nil
		}
		return u.apply(a, b, word)
	}
	if len(word.Indefinite) == 0 {
		return u.distribute(t)
	}
	test := &task{purpose: testing, sides: [2]*disj.Desc{a, word}}
	u.atlas.draw(testing, test.sides, nil)
	if side, i, ok := u.atlas.worthSplitting(); ok && side == strictly {
		return u.split(t, side, i)
	}
	for _, region := range u.atlas.regions {
		members := u.atlas.membersOf(region, strictly)
		if members == nil {
			continue
		}
		o, err := u.outcomeOf(test, region, u.testRegion)
		if err != nil {
			return nil, err
		}
		if o.decides {
			t.condition, t.guards = a, append(t.guards, members...)
		}
	}
	return u.distribute(t)
}

// testRegion finds out whether the condition fails for some choice in a region.
func (u *Unifier) testRegion(t *task, region region) (*outcome, error) {
	solutions, err := u.solutions(t, strictly, region, u.atlas.posOf(region))
	fails := func(w *disj.Desc) bool { return !u.Consistent(w, t.sides[byDefault]) }
	return &outcome{uniform: true, decides: slices.ContainsFunc(solutions, fails)}, err
}

// Harden makes the weak values that remain in each solution of d ordinary. An inconsistent d stays as it is.
func (u *Unifier) Harden(d *disj.Desc) (*disj.Desc, error) {
	if !d.Any((*dag.Graph).HasWeak) || len(d.Indefinite) > 0 && !u.Consistent(d) {
		return d, nil
	}
	u.spent.solutions, u.spent.nodes = 0, 0
	return u.harden(d, nil)
}

func (u *Unifier) harden(d, _ *disj.Desc) (*disj.Desc, error) {
	return u.distribute(&task{purpose: hardening, sides: [2]*disj.Desc{byDefault: d}, again: u.harden})
}

func (u *Unifier) hardened(g *dag.Graph) *dag.Graph {
	if !g.HasWeak() {
		return g
	}
	h := &u.scratch
	h.Undo(disj.Mark{})
	loaded := h.Heap.Load(g)
	if g.Typed() { // weak types may co-vary; then the first by name wins
		for _, v := range byName(&h.Heap, loaded.Root(0)) {
			h.Harden(v)
		}
	}
	for id := range g.Nodes() {
		h.Harden(loaded.Of(dag.Value{ID: dag.ID(id + 1)}))
	}
	roots := make([]dag.Value, 0, 8)
	for i := range g.Roots() {
		roots = append(roots, loaded.Root(i))
	}
	return h.Heap.Freeze(roots...)
}

// byName lists the nodes below root, breadth first and in the order of their labels.
func byName(h *dag.Heap, root dag.Value) []dag.Value {
	nodes, seen := []dag.Value{root}, map[dag.ID]bool{root.ID: true}
	for i := 0; i < len(nodes); i++ {
		for _, a := range dag.ByName(h.Arcs(nodes[i])) {
			if !seen[a.To.ID] {
				nodes, seen[a.To.ID] = append(nodes, a.To), true
			}
		}
	}
	return nodes
}

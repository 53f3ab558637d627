package dag_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"fsgram/internal/dag"
	"fsgram/internal/sym"
)

// An equation is one random constraint on a root.
type equation func(h *dag.Heap, root dag.Value) bool

// randomEquations draws labels from so many that, with a large width, nodes become wide.
func randomEquations(r *rand.Rand, n, width int) []equation {
	label := func() sym.ID { return sym.Of(fmt.Sprint("f", r.IntN(width))) }
	path := func() func(*dag.Heap, dag.Value) (dag.Value, bool) {
		labels := []sym.ID{label(), label()}[:1+r.IntN(2)]
		return func(h *dag.Heap, v dag.Value) (_ dag.Value, ok bool) {
			for _, l := range labels {
				if v, ok = h.Extend(v, l, 0); !ok {
					break
				}
			}
			return v, ok
		}
	}
	equations := make([]equation, n)
	for i := range equations {
		left, right, kind, atom, except := path(), path(), r.IntN(8), sym.Of(fmt.Sprint("a", r.IntN(2))), label()
		equations[i] = func(h *dag.Heap, root dag.Value) bool {
			v, ok := left(h, root)
			switch {
			case !ok:
				return false
			case kind == 0 && width < 10:
				return h.Unify(v, dag.Atom(atom, 0))
			case kind == 1:
				return h.Unify(v, h.NewNot(atom, 0))
			case kind == 2:
				return h.Unify(v, h.NewWeak(atom, 0))
			}
			other, ok := right(h, root)
			if kind < 5 {
				return ok && h.Share(v, other, []sym.ID{except}, 0)
			}
			return ok && h.Unify(v, other)
		}
	}
	return equations
}

func solve(equations []equation) *dag.Graph {
	var h dag.Heap
	root := h.New(0)
	for _, e := range equations {
		if !e(&h, root) {
			return nil
		}
	}
	return h.Freeze(root)
}

func same(a, b *dag.Graph) bool { return a == b || a != nil && b != nil && a.Equal(b) }

// A graph is canonical: it depends on neither the order of equations nor where the work was frozen half way.
func TestUnificationIgnoresOrder(t *testing.T) {
	solved := 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 0))
		equations := randomEquations(r, 6, 4)
		if seed%20 == 0 {
			equations = randomEquations(r, 150, 120)
		}
		want := solve(equations)
		r.Shuffle(len(equations), func(i, j int) { equations[i], equations[j] = equations[j], equations[i] })
		if !same(solve(equations), want) {
			t.Fatalf("seed %d: the order matters", seed)
		}
		cut := r.IntN(len(equations))
		left, right := solve(equations[:cut]), solve(equations[cut:])
		if left == nil || right == nil {
			continue
		}
		var h dag.Heap
		a, b := h.Load(left).Root(0), h.Load(right).Root(0)
		mark := h.Mark()
		if ok := h.Unify(a, b); ok != (want != nil) || ok && !h.Freeze(a).Equal(want) {
			t.Fatalf("seed %d: unifying the halves gives something else", seed)
		}
		if h.Undo(mark); !h.Freeze(a).Equal(left) || !h.Freeze(b).Equal(right) {
			t.Fatalf("seed %d: Undo leaves a trace", seed)
		}
		if want != nil {
			if solved++; !left.HasWeak() && !left.Subsumes(want) {
				t.Fatalf("seed %d: a half does not subsume the whole", seed)
			}
		}
	}
	if solved < 1000 {
		t.Errorf("only %d cases unify", solved)
	}
}

func TestFailureAllocatesNothing(t *testing.T) {
	f, g := sym.Of("f"), sym.Of("g")
	var h dag.Heap
	graph := func(atom string) *dag.Graph {
		inner := h.NewComplex(0, dag.Arc{Label: g, To: dag.Atom(sym.Of(atom), 0)})
		return h.Freeze(h.NewComplex(0, dag.Arc{Label: f, To: inner}, dag.Arc{Label: sym.Of(atom), To: inner}))
	}
	a, b := graph("a"), graph("b")
	allocations := testing.AllocsPerRun(100, func() {
		h.Undo(dag.Mark{})
		if h.Unify(h.Load(a).Root(0), h.Load(b).Root(0)) {
			t.Error("a unifies with b")
		}
	})
	if allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}

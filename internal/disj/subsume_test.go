package disj_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
)

// smallText writes a description over so few names that one often subsumes another.
func smallText(r *rand.Rand, depth int) string {
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	path := func() string { return pick("<f>", "<g>", "<h>", "<f>", "<g>", "<f g>", "<g g>") }
	var items []string
	for range 1 + r.IntN(2) {
		switch n := r.IntN(12); {
		case n < 5 && depth > 0:
			items = append(items, fmt.Sprintf("(%s | %s)", smallText(r, depth-1), smallText(r, depth-1)))
		case n < 9:
			items = append(items, path()+" = "+pick("a", "a", "b", "NIL", "not a", "(a | b)", "?x"))
		default:
			items = append(items, path()+" = "+path()+pick("", "", " except (g)"))
		}
	}
	return strings.Join(items, ", ")
}

func readSmall(t *testing.T, text string) *disj.Desc {
	env := source.NewEnv()
	g := fdl.Read(fdl.Options{Env: env}, fdl.Input{File: source.NewFile("test", text), Bare: true})
	if env.Log.Failed() {
		t.Fatal(text, env.Log.Take())
	}
	return g.Value.Desc
}

// everyChoice multiplies d out by trying each disjunct in turn.
func everyChoice(d *disj.Desc) (graphs []*dag.Graph) {
	var s disj.State
	root := s.Load(d).Root(0)
	var choose func()
	choose = func() {
		if len(s.Open) == 0 {
			graphs = append(graphs, s.Heap.Freeze(root))
			return
		}
		first := s.Open[0]
		for _, disjunct := range first.Disjuncts {
			mark := s.Mark()
			if s.Open = slices.Clone(s.Open[1:]); s.Apply(disjunct, first.Args...) {
				choose()
			}
			s.Undo(mark)
		}
	}
	choose()
	return graphs
}

// absorbs is subsumption by its definition: unifying general in adds nothing.
func absorbs(specific, general *dag.Graph) bool {
	var h dag.Heap
	root := h.Load(specific).Root(0)
	return h.Unify(root, h.Load(general).Root(0)) && h.Freeze(root).Equal(specific)
}

func TestSubsumesAgreesWithExpansion(t *testing.T) {
	naive := func(general, specific *disj.Desc) bool {
		generals := everyChoice(general)
		return !slices.ContainsFunc(everyChoice(specific), func(s *dag.Graph) bool {
			return !slices.ContainsFunc(generals, func(g *dag.Graph) bool { return absorbs(s, g) })
		})
	}
	answers := map[bool]int{}
	for seed := range uint64(4000) {
		r := rand.New(rand.NewPCG(seed, 0))
		one, other := smallText(r, 2), smallText(r, 2)+", "+smallText(r, 1)
		if seed%4 == 0 {
			other += ", " + one
		}
		general, specific := readSmall(t, one), readSmall(t, other)
		want := naive(general, specific)
		answers[want]++
		why, err := disj.Subsumes(general, specific, source.DefaultLimits())
		if err != nil || (why == nil) != want {
			t.Fatalf("seed %d: does %s subsume %s? want %v, got %v, %v", seed, one, other, want, why, err)
		}
		if got, err := disj.Entails(specific, general, source.DefaultLimits()); err != nil || got != want {
			t.Fatalf("seed %d: does %s entail %s? want %v, got %v, %v", seed, other, one, want, got, err)
		}
		differences, err := disj.Diff(general, specific, source.DefaultLimits())
		if same := want && naive(specific, general); err != nil || (len(differences) == 0) != same {
			t.Fatalf("seed %d: is %s the same as %s? want %v, got %v, %v", seed, one, other, same, differences, err)
		}
	}
	if answers[true] < 500 || answers[false] < 500 {
		t.Errorf("the cases are lopsided: %v", answers)
	}
}

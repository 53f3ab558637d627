package disj_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/disj"
	"fsgram/internal/source"
)

func TestSmallProblemsAllocateNothing(t *testing.T) {
	for text, want := range map[string]bool{
		"case: nom | acc, ([inv: +, (aux: + | fin: +)] | [inv: -]), ([<a> = <b>] | [a: x])":         true,
		"([a: 0, b: 1] | [a: 1, b: 0]) ([b: 0, c: 1] | [b: 1, c: 0]) ([c: 0, a: 1] | [c: 1, a: 0])": false,
	} {
		var s disj.State
		s.Load(parsed(t, text))
		if n := testing.AllocsPerRun(10, func() {
			if !s.CheckIndef() || s.Satisfiable() != want {
				t.Fatalf("wrong answer on %s", text)
			}
		}); n > 0 {
			t.Errorf("%v allocations on %s", n, text)
		}
	}
}

// series joins n lines, in which %[1]d is the line's number and %[2]d the next, in a shuffled order.
func series(n int, format string) string {
	lines := make([]string, n)
	for i, k := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		lines[i] = fmt.Sprintf(format, k, k+1)
	}
	return strings.Join(lines, "\n") + "\n"
}

// Each of these takes exponential time without one part of the engine.
func TestLongChains(t *testing.T) {
	const n = 1000
	const (
		agreeing = "([a%[1]d: x, a%[2]d: x] | [a%[1]d: y, a%[2]d: y])"
		diamonds = "([<a%[1]d> = <l%[1]d>, <l%[1]d> = <a%[2]d>] | [<a%[1]d> = <r%[1]d>, <r%[1]d> = <a%[2]d>])"
		forked   = "([<a%[1]d> = <l%[1]d>, <l%[1]d> = <a%[2]d>] | [<a%[1]d> = <r%[1]d>, <r%[1]d> = <a%[2]d>] | k: 1)"
		opening  = "([<a%[1]d> = <a%[2]d> except (f), c%[1]d: x] | [<a%[1]d> = <a%[2]d> except (f), c%[1]d: y])"
	)
	const top = -1
	for _, c := range []struct {
		line, ends string
		left       int
	}{
		{agreeing, "", n},
		{agreeing, "a0: x", 0},
		{agreeing, "a0: x, a1000: y", top},
		{agreeing, "([a0: x, a1000: y] | [a0: y, a1000: x])", top},
		{diamonds, "a0: x, a1000: x | y", n},
		{diamonds, "a0: [f: x], a1000: [f: y]", top},
		{forked, "a0: x, a1000: y, k: 2 | 3", top},
		{opening, "a0: [f: x], a1000: [f: y]", n},
		{opening, "a0: [g: x], a1000: [g: y]", top},
	} {
		d, left := parsed(t, series(n, c.line)+c.ends), top
		if result := disj.Unify(disj.Options{}, d); result != nil {
			left = len(result.Indefinite)
		}
		if left != c.left || disj.Consistent(d) != (c.left != top) {
			t.Errorf("%s with %s leaves %d disjunctions, want %d", c.line, c.ends, left, c.left)
		}
	}
}

// Whatever a commitment changes, the index must wake the goals that it bears on.
func TestIndexedStep2ReachesTheFixedPoint(t *testing.T) {
	committed := 0
	forSeeds(t, 150, func(g *generator) {
		// A chain against the written order brings in the index, and then sets off the random part.
		var lines []string
		for i := range 20 {
			lines = append(lines, fmt.Sprintf("([k%d: x] | [k%[1]d: y, k%d: y])", i, i+1))
		}
		lines = append(lines, "k0: y")
		for range 3 {
			lines = append(lines, g.disjunction(2).String(), fmt.Sprintf("([k20: x] | [%v])", g.item(1)))
		}
		slices.Reverse(lines)
		text := strings.Join(lines, "\n")
		result := disj.Unify(disj.Options{Steps: 2}, parsed(t, text))
		if checkPruned(t, text, result, 2); result != nil {
			committed++
		}
	})
	if committed < 30 {
		t.Errorf("only %d descriptions passed step 2", committed)
	}
}

func TestSolutionsAvoidDeadEnds(t *testing.T) {
	// The first choice is doomed, which backtracking finds out only after sixty others.
	d := parsed(t, "(k: 1 | k: 2)\n"+series(60, "([f%[1]d: x, g%[2]d: x] | [f%[1]d: y])")+"([k: 2, a: x] | [k: 2, a: y])")
	var s disj.State
	s.Load(d)
	n := 0
	for range s.Solutions() {
		if n++; n == 100 {
			break
		}
	}
	if n != 100 || len(s.Open) != 62 {
		t.Errorf("%d solutions, and %d disjunctions open afterwards", n, len(s.Open))
	}
}

func TestDNFMergesRepeatsEarly(t *testing.T) {
	// 2^60 choices, but each solution is a subset of three features.
	var text strings.Builder
	for i := range 60 {
		fmt.Fprintf(&text, "([%c: x] | [%c: x] | [k: %d])", 'a'+i%3, 'a'+(i+1)%3, i)
	}
	d, err := disj.DNF(parsed(t, text.String()+"k: none"), source.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	if n := len(d.Indefinite[0].Disjuncts); n != 4 {
		t.Errorf("%d solutions, want 4", n)
	}
}

// Each of these takes quadratic time without one part of the prover.
func TestDiffOfLargeDescriptions(t *testing.T) {
	const n = 5000
	const pairs = "([a%[1]d: x, b%[2]d: y] | [a%[1]d: y, b%[2]d: x])"
	deep := func(leaf string) string { return strings.Repeat("[x: a, f: ", n) + leaf + strings.Repeat("]", n) }
	wide := strings.Split(strings.TrimSpace(series(n, "[lex: w%[1]d, next: w%[2]d]")), "\n")
	for i, c := range []struct {
		a, b        string
		differences int
	}{
		{deep("a"), deep("b"), 2},
		{series(n, pairs), series(n, "([a%[1]d: y, b%[2]d: x] | [a%[1]d: x, b%[2]d: y])"), 0},
		{series(n, pairs), series(n, "([a%[1]d: x, b%[2]d: y] | [a%[1]d: y, b%[2]d: z])"), 2 * n},
		{strings.Join(wide, "|"), strings.Join(slices.Sorted(slices.Values(wide)), "|"), 0},
		{strings.Join(wide, "|"), strings.Join(wide[:n-1], "|"), 1},
	} {
		differences, err := disj.Diff(parsed(t, c.a), parsed(t, c.b), source.DefaultLimits())
		if err != nil || len(differences) != c.differences {
			t.Errorf("case %d: %d differences, want %d; %v", i, len(differences), c.differences, err)
		}
	}
}

package disj_test

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/load"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

var rounds = flag.Int("rounds", 1, "multiply the number of random descriptions")

// forSeeds runs a test on each of n seeds, until one fails.
func forSeeds(t *testing.T, n int, test func(g *generator)) {
	for seed := range n * *rounds {
		release := source.Scope()
		test(newGenerator(seed))
		if release(); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

// described reads operands as the command does, after the files to load.
func described(t testing.TB, loads []string, operands ...string) []*disj.Desc {
	t.Helper()
	l := load.Loader{Env: source.NewEnv(), Loads: loads}
	_, ds, err := l.Descriptions(operands)
	if err != nil {
		t.Fatalf("%q: %v", operands, err)
	}
	return ds
}

func parsed(t testing.TB, text any) *disj.Desc {
	t.Helper()
	return described(t, nil, fmt.Sprint("[", text, "]"))[0]
}

// solutionsOf returns the spellings of d's solutions, sorted, each once.
func solutionsOf(d *disj.Desc) []string {
	if d == nil {
		return nil
	}
	var s disj.State
	var all []string
	root := s.Load(d).Root(0)
	for range s.Solutions() {
		all = append(all, cellOf(&s.Heap, root, map[dag.ID]*cell{}).spell(map[*cell]int{}))
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func sameSolutions(t *testing.T, what string, f any, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s of %v\n got %q\nwant %q", what, f, got, want)
	}
}

// everyDisjunct calls visit with each disjunct of s from the first'th disjunction on, at any depth, made definite.
func everyDisjunct(s *disj.State, first int, visit func(o disj.Open, fits bool)) {
	for i := first; i < len(s.Open); i++ {
		o, mark := s.Open[i], s.Mark()
		for _, d := range o.Disjuncts {
			s.Open = slices.Delete(slices.Clone(s.Open), i, i+1)
			inner := len(s.Open)
			fits := s.Apply(d, o.Args...)
			if visit(o, fits); fits {
				everyDisjunct(s, inner, visit)
			}
			s.Undo(mark)
		}
	}
}

// checkPruned tests that d has no lone disjunct, none that clashes and, after step 3, none without a solution.
func checkPruned(t *testing.T, f any, d *disj.Desc, steps int) {
	t.Helper()
	if d == nil {
		return
	}
	var s disj.State
	s.Load(d)
	disj.WithPatience(t, disj.Backtracking, func() {
		everyDisjunct(&s, 0, func(o disj.Open, fits bool) {
			if len(o.Disjuncts) < 2 || !fits || steps == 3 && !s.Satisfiable() {
				t.Errorf("step %d leaves a lone or dead disjunct at %s of %v", steps, o.Pos, f)
			}
		})
	})
}

func smallFormula(g *generator, most float64) *formula {
	for {
		if f := g.description(1+g.IntN(5), 1+g.IntN(3)); f.choices() <= most {
			return f
		}
	}
}

func TestEveryStepKeepsTheOraclesSolutions(t *testing.T) {
	forSeeds(t, 500, func(g *generator) {
		f := smallFormula(g, 200)
		d, want := parsed(t, f), f.solutions()
		for _, patience := range []int{disj.Backtracking, 1, disj.Searching} {
			disj.WithPatience(t, patience, func() {
				sameSolutions(t, "Solutions", f, solutionsOf(d), want)
				if got := disj.Consistent(d); got != (want != nil) {
					t.Errorf("Consistent is %v with patience %d on %v", got, patience, f)
				}
			})
		}
		for _, opts := range []disj.Options{{Steps: 1}, {Steps: 2}, {Steps: 3}, {NWise: 1}, {NWise: 3}, {Trace: io.Discard}} {
			result := disj.Unify(opts, d)
			sameSolutions(t, fmt.Sprintf("Unify %+v", opts), f, solutionsOf(result), want)
			if opts.Steps > 1 {
				checkPruned(t, f, result, opts.Steps)
			}
		}
		normal, err := disj.DNF(d, source.DefaultLimits())
		if err != nil {
			t.Fatal(err)
		}
		sameSolutions(t, "DNF", f, solutionsOf(normal), want)
		if why := disj.Explain(d); (why == nil) != (want != nil) {
			t.Errorf("Explain gives %v on %v", why, f)
		}
	})
}

func TestUnificationIsCommutativeAssociativeAndIdempotent(t *testing.T) {
	unify := func(ds ...*disj.Desc) *disj.Desc {
		if slices.Contains(ds, nil) {
			return nil
		}
		return disj.Unify(disj.Options{}, ds...)
	}
	forSeeds(t, 300, func(g *generator) {
		fs := []*formula{smallFormula(g, 8), smallFormula(g, 8), smallFormula(g, 8)}
		a, b, c := parsed(t, fs[0]), parsed(t, fs[1]), parsed(t, fs[2])
		for law, sides := range map[string][2]*disj.Desc{
			"commutativity": {unify(a, b), unify(b, a)},
			"associativity": {unify(unify(a, b), c), unify(a, unify(b, c))},
			"idempotence":   {unify(a), unify(unify(a), a)},
		} {
			x, y := sides[0], sides[1]
			if (x == nil) != (y == nil) || x != nil && !(coversAll(x, y) && coversAll(y, x)) {
				t.Errorf("%s fails on %v", law, fs)
			}
		}
	})
}

// coversAll reports whether each solution of specific is subsumed by one of general.
func coversAll(general, specific *disj.Desc) bool {
	generals := everyChoice(general)
	return !slices.ContainsFunc(everyChoice(specific), func(s *dag.Graph) bool {
		return !slices.ContainsFunc(generals, func(g *dag.Graph) bool { return absorbs(s, g) })
	})
}

func TestResultsReadBack(t *testing.T) {
	forSeeds(t, 300, func(g *generator) {
		f := smallFormula(g, 100)
		result := disj.Unify(disj.Options{Steps: 1 + g.IntN(3)}, parsed(t, f))
		shown, err := view.Of(result, view.Options{Inline: g.IntN(2) == 0, Limits: source.DefaultLimits()})
		if err != nil {
			t.Fatal(err)
		}
		text := fdl.Printer{}.Sprint(shown)
		sameSolutions(t, "the printed form "+text, f, solutionsOf(parsed(t, text)), f.solutions())
	})
}

// These are too large for the oracle, and large enough for the search to learn and for step 2 to use its index.
func TestSearchAgreesWithBacktracking(t *testing.T) {
	forSeeds(t, 150, func(g *generator) {
		g.labels = strings.Fields("a b c d e f g h i j k l m n o")[:8+g.IntN(8)]
		f := g.description(6+g.IntN(6), 2)
		checkAgainstBacktracking(t, f, parsed(t, f))
	})
}

func TestTypedSearchAgreesWithBacktracking(t *testing.T) {
	forSeeds(t, 200, func(g *generator) {
		item := func() string {
			x, y := g.pick([]string{"w", "x", "y", "z"}), g.pick([]string{"w", "x", "y", "z"})
			f, h := g.pick([]string{"f", "g"}), g.pick([]string{"f", "g"})
			return g.pick([]string{
				fmt.Sprintf("<%s %s> = <%s %s>", x, f, y, h), fmt.Sprintf("<%s %s> = <%s %s>", x, f, y, h),
				fmt.Sprintf("<%s %s> = plus", x, f), fmt.Sprintf("<%s %s> = minus", x, f),
				fmt.Sprintf("%s: same", x), fmt.Sprintf("%s: other", x), fmt.Sprintf("%s: [%s: (plus | minus)]", x, f),
			})
		}
		text := "[four"
		for range 3 + g.IntN(7) {
			text += fmt.Sprintf(", ([%s, %s] | [%s, (%s | %s)])", item(), item(), item(), item(), item())
		}
		checkAgainstBacktracking(t, text, described(t, []string{"testdata/pairs.sig"}, text+"]")[0])
	})
}

func checkAgainstBacktracking(t *testing.T, f any, d *disj.Desc) {
	var want bool
	disj.WithPatience(t, disj.Backtracking, func() { want = disj.Consistent(d) })
	disj.WithPatience(t, disj.Searching, func() {
		result := disj.Unify(disj.Options{}, d)
		if disj.Consistent(d) != want || (result != nil) != want || (disj.Explain(d) == nil) != want {
			t.Errorf("the search does not answer %v on %v", want, f)
			return
		}
		checkPruned(t, f, result, 3)
		// Nothing that has a solution was pruned.
		var s disj.State
		root := s.Load(d).Root(0)
		everyDisjunct(&s, 0, func(o disj.Open, fits bool) {
			disj.WithPatience(t, disj.Backtracking, func() {
				if !fits || !want {
					return
				}
				for range s.Solutions() {
					if !disj.Consistent(disj.Of(s.Heap.Freeze(root)), result) {
						t.Errorf("a solution with a disjunct at %s of %v is lost", o.Pos, f)
					}
					break
				}
			})
		})
	})
}

func TestBlamedDisjunctionsAreMinimal(t *testing.T) {
	tested := 0
	forSeeds(t, 400, func(g *generator) {
		lines := make([]string, 10+g.IntN(10))
		for i := range lines {
			for lines[i] = "$"; strings.ContainsAny(lines[i], "$?"); {
				lines[i] = g.disjunction(0).String()
			}
		}
		d := parsed(t, strings.Join(lines, "\n"))
		if disj.Unify(disj.Options{Steps: 2}, d) == nil || disj.Consistent(d) {
			return
		}
		why := disj.Explain(d)
		var blamed []string
		for _, note := range why.Notes {
			if strings.HasPrefix(note.Message, "and at") { // too many to quote
				return
			} else if note.Pos == 0 {
				break
			}
			blamed = append(blamed, lines[note.Pos.Place().Line-1])
		}
		tested++
		disj.WithPatience(t, disj.Backtracking, func() {
			if disj.Consistent(parsed(t, strings.Join(blamed, "\n"))) {
				t.Errorf("%q can hold together", blamed)
			}
			for i := range blamed {
				if !disj.Consistent(parsed(t, strings.Join(slices.Delete(slices.Clone(blamed), i, i+1), "\n"))) {
					t.Errorf("%q does not need %q", blamed, blamed[i])
				}
			}
		})
	})
	if tested < 20 {
		t.Errorf("only %d descriptions needed step 3 to fail", tested)
	}
}

package defaults_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/dag"
	"fsgram/internal/defaults"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
)

var rounds = flag.Int("rounds", 1500, "random cases for each law")

var limits = source.DefaultLimits()

func read(t *testing.T, text string) *disj.Desc {
	t.Helper()
	env := source.NewEnv()
	g := fdl.Read(fdl.Options{Env: env}, fdl.Input{File: source.NewFile("test", text), Bare: true})
	if errors := env.Log.Take(); len(errors) > 0 {
		t.Fatalf("%s: %v", text, errors)
	}
	return g.Value.Desc
}

// A generator writes random descriptions as lists of items.
type generator struct {
	*rand.Rand
	t        *testing.T
	labels   string
	branches int // in ten items, how many are disjunctions
	weak     bool
}

// forAll runs a law on seeded generators.
func forAll(t *testing.T, law func(g *generator, u *defaults.Unifier)) {
	u := &defaults.Unifier{Limits: limits}
	for seed := 0; seed < *rounds && !t.Failed(); seed++ {
		release := source.Scope()
		law(&generator{Rand: rand.New(rand.NewPCG(uint64(seed), 3)), t: t, labels: "abc"}, u)
		release()
	}
}

func (g *generator) label() string { return string(g.labels[g.IntN(len(g.labels))]) }
func (g *generator) atom() string  { return string("xy"[g.IntN(2)]) }

func (g *generator) path() string {
	labels := make([]string, []int{1, 1, 2, 2, 2, 3}[g.IntN(6)])
	for i := range labels {
		labels[i] = g.label()
	}
	return "<" + strings.Join(labels, " ") + ">"
}

func (g *generator) item(depth int) string {
	if depth < 2 && g.IntN(10) < g.branches {
		if g.IntN(3) == 0 {
			return g.path() + " = x | y"
		}
		text := "(" + and(g.items(2, depth+1)) + " | " + and(g.items(2, depth+1)) + ")"
		if g.IntN(3) == 0 {
			return g.label() + ": " + text
		}
		return text
	}
	switch n := g.IntN(24); {
	case n < 5:
		return g.path() + " = " + g.path()
	case n < 7:
		return g.path() + " = " + g.path() + " except (" + g.label() + ")"
	case n < 10:
		return g.path() + " = NIL"
	case n < 12:
		return g.path() + " = not " + g.atom()
	case n < 13 && depth > 0:
		return g.path() + " = ?t"
	case n < 17 && g.weak:
		return g.path() + " = !" + g.atom()
	}
	return g.path() + " = " + g.atom()
}

func (g *generator) items(most, depth int) []string {
	items := make([]string, 1+g.IntN(most))
	for i := range items {
		items[i] = g.item(depth)
	}
	return items
}

func and(items []string) string { return "(" + strings.Join(items, " & ") + ")" }

// consistent returns a description that has a solution, and its items.
func (g *generator) consistent(most int) (*disj.Desc, []string) {
	for {
		items := g.items(most, 0)
		if d := read(g.t, and(items)); disj.Consistent(d) {
			return d, items
		}
	}
}

func must(t *testing.T) func(*disj.Desc, error) *disj.Desc {
	return func(d *disj.Desc, err error) *disj.Desc {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
}

func solutions(d *disj.Desc) []*dag.Graph {
	var s disj.State
	var set disj.Set
	root := s.Load(d).Root(0)
	for range s.Solutions() {
		set.Add(s.Freeze(root))
	}
	graphs := make([]*dag.Graph, len(set.All))
	for i, d := range set.All {
		graphs[i] = d.Definite
	}
	return graphs
}

func mostGeneral(graphs []*dag.Graph) []*dag.Graph {
	return slices.DeleteFunc(slices.Clone(graphs), func(g *dag.Graph) bool {
		return slices.ContainsFunc(graphs, func(other *dag.Graph) bool { return other.Subsumes(g) && !g.Subsumes(other) })
	})
}

func covers(general, specific []*dag.Graph) bool {
	return !slices.ContainsFunc(specific, func(s *dag.Graph) bool {
		return !slices.ContainsFunc(general, func(g *dag.Graph) bool { return g.Subsumes(s) })
	})
}

func equivalent(a, b []*dag.Graph) bool { return covers(a, b) && covers(b, a) }

func TestGraphsFollowTheRulesPathByPath(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.weak = true
		d, dItems := g.consistent(5)
		s, sItems := g.consistent(4)
		if err := check(d.Definite, s.Definite, must(t)(u.Unify(d, s)).Definite); err != nil {
			t.Errorf("'%s' '%s': %v", and(dItems), and(sItems), err)
		}
	})
}

func TestDistributesOverMostGeneralSolutions(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches, g.labels = 2+g.IntN(4), "abcdef"[:3+g.IntN(4)]
		d, dItems := g.consistent(4)
		s, sItems := g.consistent(4)
		ds, ss := solutions(d), solutions(s)
		if len(ds)*len(ss) > 300 {
			return
		}
		var want []*dag.Graph
		for _, d := range mostGeneral(ds) {
			for _, s := range mostGeneral(ss) {
				want = append(want, must(t)(u.Unify(disj.Of(d), disj.Of(s))).Definite)
			}
		}
		result, _, err := u.Explain(d, s)
		got := solutions(must(t)(result, err))
		if len(got) == 0 || !covers(ss, got) {
			t.Errorf("'%s' '%s': the result is TOP, or S does not subsume it", and(dItems), and(sItems))
		} else if !equivalent(got, want) {
			t.Errorf("'%s' '%s': the solutions differ", and(dItems), and(sItems))
		}
	})
}

func TestNeitherOrderNorSpellingMatters(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches = g.IntN(3)
		respell := func(items []string) string {
			items = slices.Clone(items)
			for i, item := range items {
				if g.IntN(3) == 0 && !strings.Contains(and(items), "?") { // an alternative that adds no solution
					items[i] = fmt.Sprintf("(%s & %s = %s | %[1]s)", item, g.path(), g.atom())
				}
			}
			g.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
			return and(items)
		}
		d, dItems := g.consistent(3)
		s, sItems := g.consistent(3)
		otherD, otherS := respell(dItems), respell(sItems)
		if !equivalent(solutions(must(t)(u.Unify(d, s))), solutions(must(t)(u.Unify(read(t, otherD), read(t, otherS))))) {
			t.Errorf("'%s' '%s' differs from '%s' '%s'", and(dItems), and(sItems), otherD, otherS)
		}
	})
}

func TestWithNoCommonLabelItIsUnification(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches, g.weak = 2, true
		d, dItems := g.consistent(4)
		g.labels = "def"
		s, sItems := g.consistent(4)
		result, losses, err := u.Explain(d, s)
		if !equivalent(solutions(must(t)(result, err)), solutions(disj.Unify(disj.Options{Steps: 1}, d, s))) || len(losses) > 0 {
			t.Errorf("'%s' '%s': %d losses, or not their unification", and(dItems), and(sItems), len(losses))
		}
	})
}

func TestExplainFindsALossJustWhenThereIsOne(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		d, dItems := g.consistent(4)
		s, sItems := g.consistent(3)
		result, losses, err := u.Explain(d, s)
		if kept := d.Definite.Subsumes(must(t)(result, err).Definite); kept != (len(losses) == 0) {
			t.Errorf("'%s' '%s': %d losses", and(dItems), and(sItems), len(losses))
		}
		if i := slices.IndexFunc(losses, func(l *defaults.Loss) bool { return len(l.By) == 0 }); i >= 0 {
			t.Errorf("'%s' '%s': no cause for %s", and(dItems), and(sItems), losses[i].What())
		}
	})
}

func TestLexicalDefaultsApplyToEachSolution(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches, g.labels = 1, "abcde"[:3+g.IntN(3)]
		a, aItems := g.consistent(2)
		b, bItems := g.consistent(3)
		g.branches = 5
		word, items := g.consistent(4)
		var want []*dag.Graph
		some := false
		for _, w := range solutions(word) {
			if !disj.Consistent(disj.Of(w), a) {
				want = append(want, w)
				continue
			}
			some = true
			for _, b := range mostGeneral(solutions(b)) {
				want = append(want, must(t)(u.Unify(disj.Of(b), disj.Of(w))).Definite)
			}
		}
		result, applies, err := u.Apply(a, b, word)
		if applies != some || !equivalent(solutions(must(t)(result, err)), want) {
			t.Errorf("%s ==> %s. w = %s.", and(aItems), and(bItems), and(items))
		}
	})
}

func TestWeakValuesHardenInEachSolution(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches, g.weak, g.labels = 5, true, "abcde"[:2+g.IntN(4)]
		word, items := g.consistent(5)
		want := solutions(word)
		for i, w := range want {
			want[i] = must(t)(u.Harden(disj.Of(w))).Definite
		}
		got := solutions(must(t)(u.Harden(word)))
		if slices.ContainsFunc(got, (*dag.Graph).HasWeak) || !equivalent(got, want) {
			t.Errorf("w = %s.", and(items))
		}
	})
}

// Each case has 2^40 solutions or more, under a limit of a few hundred.
func TestManyDisjunctionsAreNotMultipliedOut(t *testing.T) {
	forty := func(format string) string {
		items := make([]string, 40)
		for i := range items {
			items[i] = fmt.Sprintf(format, i, i+1)
		}
		return and(items)
	}
	values, pairs := forty("f%[1]d: x | y"), forty("([p%[1]d: x] | [q%[1]d: y])")
	chain := forty("([c%d: x] | [c%d: y] | [d%[1]d: x])")
	for _, c := range []struct{ name, d, s, want string }{
		{"untouched default", values + "k: x", "k: y", values + "k: y"},
		{"untouched strict", "k: x, l: x", pairs + "k: y", pairs + "k: y, l: x"},
		{"each overridden", values, forty("f%[1]d: z"), forty("f%[1]d: z")},
		{"each overriding", forty("f%[1]d: z"), values, values},
		{"below a pushed sharing", "<a> = <b>, a: " + pairs, "a: k: x", "<a> = <b> except (k), a: k: x, a: " + pairs},
		{"below an atom", "a: " + pairs, "a: x", "a: x"},
		{"over an atom", "a: x", "a: " + pairs, "a: " + pairs},
		{"nested in the default", "k: x " + values + "| k: y " + pairs, "k: z", "k: z (" + values + "|" + pairs + ")"},
		{"nested in the strict side", "k: z", "k: x " + values + "| l: y " + pairs, "k: x " + values + "| k: z, l: y " + pairs},
		{"linked", chain + "([k: x, c0: x] | [k: y, c0: y])", "k: z", chain + "k: z, c0: x | y"},
	} {
		u := &defaults.Unifier{Limits: limits}
		u.Limits.Solutions = 300
		got, err := u.Unify(read(t, c.d), read(t, c.s))
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if differences, err := disj.Diff(got, read(t, c.want), limits); len(differences) > 0 || err != nil {
			t.Errorf("%s: %d differences, %v", c.name, len(differences), err)
		}
	}
}

// Entries that use one template share its disjunctions, which is when a region's outcome is remembered.
func TestRememberedRegionsGiveTheSameResults(t *testing.T) {
	forAll(t, func(g *generator, u *defaults.Unifier) {
		g.branches, g.weak = 6, true
		template, items := g.consistent(2)
		g.branches = 2
		a, aItems := g.consistent(2)
		g.branches = 0
		b, bItems := g.consistent(2)
		for range 6 {
			own, ownItems := g.consistent(1)
			s, sItems := g.consistent(1)
			word := disj.Unify(disj.Options{Steps: 1}, template, own)
			if word == nil || !disj.Consistent(word) {
				continue
			}
			complete := func(u *defaults.Unifier) *disj.Desc {
				entry, _, err := u.Apply(a, b, must(t)(u.Unify(word, s)))
				return must(t)(u.Harden(must(t)(entry, err)))
			}
			if !complete(u).Equal(complete(&defaults.Unifier{Limits: limits})) {
				t.Errorf("%s ==> %s. w = %s %s !%s.", and(aItems), and(bItems), and(items), and(ownItems), and(sItems))
			}
		}
	})
}

package gpsg

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

func subsumes(t testing.TB, general, specific *disj.Desc) bool {
	t.Helper()
	why, err := disj.Subsumes(general, specific, source.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	return why == nil
}

// skeleton says that d's paths exist, and nothing else.
func skeleton(d *disj.Desc) *disj.Desc {
	var h dag.Heap
	var copyOf func(v dag.Value, depth int) dag.Value
	copyOf = func(v dag.Value, depth int) dag.Value {
		c := h.New(0)
		for label, to := range d.Definite.Features(v) {
			if depth > 0 {
				h.Put(c, label, copyOf(to, depth-1), 0)
			}
		}
		return c
	}
	return disj.Of(h.Freeze(copyOf(d.Root(), 9)))
}

func written(t testing.TB, c *Compiled, ordered bool) *grammar.Grammar {
	t.Helper()
	var text strings.Builder
	if err := c.Write(&text, ordered); err != nil {
		t.Fatal(err)
	}
	return readPATR(t, text.String(), false)
}

func descs(g *grammar.Grammar) []*disj.Desc {
	var all []*disj.Desc
	for _, r := range g.Rules {
		for e := range r.Expansions(source.DefaultLimits()) {
			all = append(all, e.Desc)
		}
	}
	for _, w := range g.Words {
		all = append(all, w.Desc)
	}
	for _, lp := range g.LPs {
		all = append(all, lp.Before.Desc, lp.After.Desc)
	}
	if g.Start != nil {
		all = append(all, g.Start.Desc)
	}
	return all
}

// sameAsText checks that the printed grammar says what the store does, but for paths that merely exist.
func sameAsText(t testing.TB, c *Compiled) {
	t.Helper()
	stored, read := descs(c.Grammar()), descs(written(t, c, false))
	if len(stored) != len(read) {
		t.Fatalf("the store has %d descriptions, and the text %d", len(stored), len(read))
	}
	for i, d := range stored {
		filled := disj.Unify(disj.Options{}, read[i], skeleton(d))
		if filled == nil && disj.Consistent(d) || filled != nil && (!subsumes(t, read[i], d) || !subsumes(t, d, filled)) {
			t.Errorf("the text differs from the store at %s", d.Pos)
		}
	}
}

func TestEnglishReadsBack(t *testing.T) {
	text, err := os.ReadFile("../../grammars/english.gpsg")
	if err != nil {
		t.Fatal(err)
	}
	sameAsText(t, compile(t, string(text)))
}

// A condition is a random formula over the features a, b and c, with its meaning.
type condition struct {
	text  string
	holds func(values [3]string) bool
}

var threeValues = [...]string{"+", "-", "~"}

func randomCondition(r *rand.Rand, depth int) condition {
	if depth == 0 {
		i, value := r.IntN(3), threeValues[r.IntN(3)]
		if r.IntN(4) == 0 {
			return condition{fmt.Sprintf("[%c]", 'a'+i), func(v [3]string) bool { return v[i] != "~" }}
		}
		return condition{fmt.Sprintf("[%c %s]", 'a'+i, value), func(v [3]string) bool { return v[i] == value }}
	}
	x, y := randomCondition(r, depth-1), randomCondition(r, r.IntN(depth))
	binary := func(op string, f func(x, y bool) bool) condition {
		return condition{"(" + x.text + op + y.text + ")", func(v [3]string) bool { return f(x.holds(v), y.holds(v)) }}
	}
	return [...]condition{
		{"not " + x.text, func(v [3]string) bool { return !x.holds(v) }},
		binary(" & ", func(x, y bool) bool { return x && y }),
		binary(" | ", func(x, y bool) bool { return x || y }),
		binary(" => ", func(x, y bool) bool { return !x || y }),
		binary(" <=> ", func(x, y bool) bool { return x == y }),
	}[r.IntN(5)]
}

// A compiled word unifies with just the categories that the FCRs' truth tables allow.
func TestFCRsAgainstTruthTables(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		x, y := randomCondition(r, 3), randomCondition(r, 2)
		text := "Feature a, b, c: + | -. FCR " + x.text + ". FCR " + y.text + ". Word w: []."
		c := compile(t, text)
		for _, words := range [][]*grammar.Definition{c.Grammar().Words, written(t, c, false).Words} {
			for n := range 27 {
				v := [3]string{threeValues[n%3], threeValues[n/3%3], threeValues[n/9]}
				total := readPATR(t, fmt.Sprintf("[a: %s, b: %s, c: %s]", v[0], v[1], v[2]), true).Value.Desc
				if got := len(words) == 1 && disj.Consistent(words[0].Desc, total); got != (x.holds(v) && y.holds(v)) {
					t.Fatalf("seed %d: %s\nallows %v: %v", seed, text, v, got)
				}
			}
		}
	}
}

func randomGrammar(r *rand.Rand) string {
	category := func() string {
		return "[" + [...]string{"+a", "-a", "+b", "-b", "+a, +c", "c ?x", "-c", ""}[r.IntN(8)] + "]"
	}
	text := "Feature a, b, c: + | -. Feature slash: category. Head a, c, slash. Foot slash. Start [].\n"
	text += "FCR " + randomCondition(r, 1).text + " | [+a].\nFSD " + randomCondition(r, 0).text + " => " + randomCondition(r, 1).text + ".\n"
	for range 2 {
		text += "LP " + randomCondition(r, r.IntN(2)).text + " < " + randomCondition(r, r.IntN(2)).text + ".\n"
		text += "Rule " + category() + " -> H" + category() + ", " + category() + ", (" + category() + ").\n"
	}
	return text + "Word x: " + category() + ". Word y: " + category() + ". Word y: " + category() + "/[+a]."
}

// The source, the compiled text and the ordered text give the same counts.
func TestThreeFormsParseAlike(t *testing.T) {
	parsed := 0
	for seed := range uint64(60) {
		text := randomGrammar(rand.New(rand.NewPCG(seed, 1)))
		c := compile(t, text)
		if len(c.rules()) == 0 {
			continue
		}
		var parsers []*chart.Parser
		for _, g := range []*grammar.Grammar{c.Grammar(), written(t, c, false), written(t, c, true)} {
			p, err := chart.New(g, c.Limits)
			if err != nil {
				t.Fatal(err)
			}
			parsers = append(parsers, p)
		}
		for _, sentence := range []string{"x x", "x y", "y x", "y y", "x x y", "x y x", "y x x", "y y x"} {
			var counts [3]int64
			for i, p := range parsers {
				f, err := p.Parse(sentence, false)
				if err != nil {
					t.Fatal(err)
				}
				counts[i] = f.Count().Int64()
			}
			if counts[0] != counts[1] || counts[0] != counts[2] {
				t.Fatalf("seed %d: %q has %v parses in\n%s", seed, sentence, counts, text)
			}
			parsed += min(int(counts[0]), 1)
		}
	}
	if parsed < 100 {
		t.Errorf("only %d sentences parsed, so the test shows little", parsed)
	}
}

// Orders that put equal constraints on the same children are one rule, and no others are.
func TestOrdersDifferInTheirConstraints(t *testing.T) {
	for text, want := range map[string]int{
		"Rule [] -> [+a], [+a].":                                      1,
		"Rule [] -> [+a, b ?x], [+a, b ?y], [-a, b ?x], [-a, b ?y].":  12,
		"FSD [+b] | [+c]. Rule [] -> [+a], [+a, b ?x].":               2,
		"FCR ([+a] | [+b]) & ([+a] | not [+b]). Rule [] -> [+a], [].": 1,
	} {
		if got := len(written(t, compile(t, "Feature a, b, c: + | -. "+text), true).Rules); got != want {
			t.Errorf("%s has %d orders, want %d", text, got, want)
		}
	}
}

func TestNothingIsSaidTwice(t *testing.T) {
	var text strings.Builder
	if err := compile(t, preamble+"Rule VP -> H, NP.").Write(&text, false); err != nil {
		t.Fatal(err)
	}
	if got := text.String(); !strings.Contains(got, "<X0 head> = <X1 head>") || strings.Contains(got, "<X1 head plu>") {
		t.Errorf("the whole head should be shared, and no feature of it besides:\n%s", got)
	}
}

// Whatever the text, compilation ends in errors or in a grammar whose printed forms can be read.
func FuzzCompile(f *testing.F) {
	for _, c := range principleCases {
		f.Add(preamble + c.grammar)
	}
	f.Add(randomGrammar(rand.New(rand.NewPCG(1, 1))))
	f.Fuzz(func(t *testing.T, text string) {
		defer source.Scope()()
		env := source.NewEnv()
		env.Limits.Rules, env.Limits.Nodes, env.Limits.Depth = 200, 5000, 50
		c := Compile(Options{Env: env, Lint: true, Trace: true}, source.NewFile("fuzz.gpsg", text))
		if errors := env.Log.Take(); (c == nil) != errors.HasErrors() {
			t.Fatalf("compiled: %v; errors: %v", c != nil, errors)
		}
		if c == nil {
			return
		}
		c.Grammar()
		if written(t, c, false); c.Write(io.Discard, true) == nil {
			written(t, c, true)
		}
	})
}

package chart_test

import (
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/corpus"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

func generatorOf(t *testing.T, text string, limits source.Limits) *chart.Parser {
	t.Helper()
	l := load.Loader{Env: source.NewEnv()}
	l.Stdin = strings.NewReader(text)
	g, err := l.Grammar("-")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	p, err := chart.New(g, limits)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// firstSentences returns up to so many, and the error that ended them.
func firstSentences(sentences iter.Seq2[string, error], most int) (all []string, err error) {
	for sentence, err := range sentences {
		if err != nil {
			return all, err
		}
		if all = append(all, sentence); len(all) == most {
			break
		}
	}
	return all, nil
}

// grammarToGenerateFrom has words a, b and c, and every sort of rule.
func grammarToGenerateFrom(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	value := func() string { return pick("p", "q", "p | q", "not p", "q | r") }
	var b strings.Builder
	b.WriteString("Start " + pick("S", "S", "[cat: S, f: p]", "[f: q]") + ".\nLP [cat: A] < [cat: B].\n")
	for range 2 + r.IntN(4) {
		mother := pick("S", "S", "A", "B", "X") + "_0"
		var daughters, equations []string
		n, optional := r.IntN(4), r.IntN(12) == 0
		if optional {
			n = 6 // too many choices to spell out
		}
		for i := range n {
			d := fmt.Sprintf("%s_%d", pick("S", "A", "A", "B", "B", "X"), i+1)
			if r.IntN(6) == 0 {
				d = pick(`"a"`, `"c"`, `"b c"`)
			} else if r.IntN(2) == 0 {
				equations = append(equations, fmt.Sprintf("<%s %s> = %s", d, pick("f", "g"), pick("<"+mother+" f>", "<"+mother+" g>", value())))
			}
			if optional || r.IntN(6) == 0 {
				d = "(" + d + ")"
			}
			daughters = append(daughters, d)
		}
		separator := " "
		if !optional {
			separator = pick(" ", " ", ", ")
		}
		fmt.Fprintf(&b, "Rule %s -> %s: <%[1]s h> = h %[3]s.\n", mother, strings.Join(daughters, separator), strings.Join(equations, " "))
	}
	for _, word := range []string{"a", "b", "c", pick("a", "b", `"a b"`, `""`)} {
		fmt.Fprintf(&b, "Word %s: [cat: %s, f: %s, g: %s].\n", word, pick("A", "B", "A | B"), value(), value())
	}
	return b.String()
}

func TestGenerateGivesJustWhatParses(t *testing.T) {
	const longest = 4
	candidates := []string{""}
	for i := 0; len(strings.Fields(candidates[i])) < longest; i++ {
		for _, word := range []string{" a", " b", " c"} {
			candidates = append(candidates, strings.TrimSpace(candidates[i]+word))
		}
	}
	limits := source.DefaultLimits()
	limits.Edges, limits.Rules = 3000, 2000
	compared := 0
grammars:
	for seed := range uint64(100) {
		text := grammarToGenerateFrom(rand.New(rand.NewPCG(seed, 1)))
		p := generatorOf(t, text, limits)
		got, err := firstSentences(p.Generate(chart.GenerateOptions{MaxWords: longest}), -1)
		drawn, drawErr := firstSentences(p.GenerateRandom(chart.GenerateOptions{MaxWords: longest}, seed), -1)
		if err != nil || drawErr != nil {
			continue
		}
		var want []string
		for _, sentence := range candidates {
			f, err := p.Parse(sentence, false)
			if err != nil {
				continue grammars // cycles through empty phrases can have too many trees to count
			}
			if f.Parsed() {
				want = append(want, sentence)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d:\n got %q\nwant %q\n%s", seed, got, want, text)
		}
		slices.Sort(drawn)
		if slices.Sort(want); !slices.Equal(drawn, want) {
			t.Fatalf("seed %d:\ndrew %q\nwant %q\n%s", seed, drawn, want, text)
		}
		if len(want) > 0 {
			compared++
		}
	}
	if t.Logf("%d grammars with sentences", compared); compared < 40 {
		t.Errorf("only %d grammars with sentences were compared", compared)
	}
}

func TestGenerateEnds(t *testing.T) {
	for _, c := range []struct {
		name, grammar string
		want          []string
	}{
		{"recursion that features bound", `Rule S -> S_1 "a": <S n> = <S_1 n less>. Word b: [cat: S, n: less: less: zero].`, []string{"b", "b a", "b a a"}},
		{"recursion that the start cannot use", `Rule S -> A: <A f> = p. Rule A -> A_1 "a": <A f> = q. Word b: [cat: A].`, []string{"b"}},
		{"growth that is out of reach", `Rule S -> "b". Rule A -> A_1: <A f g> = <A_1 f>. Word a: [cat: A].`, []string{"b"}},
		{"cycles that add no word", `Rule S -> S_1 E. Rule E -> E_1 E_2. Rule E -> . Word b: [cat: S].`, []string{"b"}},
		{"a gap in the lengths", `Rule S -> A_1 A_2 A_3. Rule A -> "a" "a" "a". Word b: [cat: S].`, []string{"b", "a a a a a a a a a"}},
		{"no way out", `Rule S -> S_1 "a".`, nil},
	} {
		p, opts := generatorOf(t, c.grammar, source.DefaultLimits()), chart.GenerateOptions{MaxWords: -1}
		if got, err := firstSentences(p.Generate(opts), 10); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
		if got, err := firstSentences(p.GenerateRandom(opts, 1), 10); err != nil || len(got) != len(c.want) {
			t.Errorf("%s: drew %q, %v; want %q in any order", c.name, got, err, c.want)
		}
	}
}

func TestAmbiguityCostsGenerateNothing(t *testing.T) {
	p := generatorOf(t, `Rule S -> S_1 S_2. Word a: [cat: S].`, source.DefaultLimits())
	got, err := firstSentences(p.Generate(chart.GenerateOptions{MaxWords: -1}), 100)
	if err != nil || len(got) != 100 || got[99] != strings.Repeat("a ", 99)+"a" {
		t.Errorf("got %d sentences, %v", len(got), err)
	}
}

// Here no two phrases pack, so one length takes several instalments.
func TestInstalmentsRepeatAndLoseNothing(t *testing.T) {
	const words = 330
	text := "Rule S -> W_1 W_2: <S left> = <W_1 is> <S right> = <W_2 is>.\n"
	for i := range words {
		text += fmt.Sprintf("Word w%d: [cat: W, is: w%[1]d].\n", i)
	}
	pauses := 0
	opts := chart.GenerateOptions{MaxWords: -1, Pause: func() { pauses++ }}
	got, err := firstSentences(generatorOf(t, text, source.DefaultLimits()).Generate(opts), -1)
	if distinct := slices.Compact(slices.Sorted(slices.Values(got))); err != nil || len(got) != words*words || len(distinct) != len(got) || pauses <= 3 {
		t.Errorf("%d sentences, %d distinct, %d pauses, %v", len(got), len(distinct), pauses, err)
	}
}

func TestGenerateGoesOnWithLooserTable(t *testing.T) {
	const words = 30
	text := "Rule S -> W_1 W_2 (W_3): <S a> = <W_1 is> <S b> = <W_2 is> <W_2 is> = <W_3 is>.\n"
	for i := range words {
		text += fmt.Sprintf("Word w%d: [cat: W, is: w%[1]d].\n", i)
	}
	opts, limits := chart.GenerateOptions{MaxWords: -1}, source.DefaultLimits()
	want, _ := firstSentences(generatorOf(t, text, limits).Generate(opts), -1)
	for _, limits.Edges = range []int{500, 6000} { // reached at two words, and at three
		got, err := firstSentences(generatorOf(t, text, limits).Generate(opts), -1)
		if err != nil || len(want) != 2*words*words || !slices.Equal(got, want) {
			t.Errorf("with %d edges: %d sentences of %d, %v", limits.Edges, len(got), len(want), err)
		}
	}
}

func TestGeneratedPCPATRSentencesParse(t *testing.T) {
	for _, set := range []string{"eng-ela/eng-ela", "gazdar/gazdar", "woody/woody", "bears/bears", "shieber4/shieber4"} {
		l := load.Loader{Env: source.NewEnv()}
		l.Loads = []string{corpus.Path(t, "pcpatr/"+set+".lex")}
		g, err := l.Grammar(corpus.Path(t, "pcpatr/"+set+".grm"))
		if err != nil {
			t.Fatal(err)
		}
		p, err := chart.New(g, source.DefaultLimits())
		if err != nil {
			t.Fatal(err)
		}
		opts := chart.GenerateOptions{MaxWords: 5, Workers: 2}
		for _, sentences := range []iter.Seq2[string, error]{p.Generate(opts), p.GenerateRandom(opts, 1)} {
			got, err := firstSentences(sentences, 40)
			if err != nil || len(got) == 0 {
				t.Errorf("%s: %d sentences, %v", set, len(got), err)
			}
			for _, sentence := range got {
				if f, err := p.Parse(sentence, false); err != nil || !f.Parsed() {
					t.Errorf("%s: %q does not parse: %v", set, sentence, err)
				}
			}
		}
	}
}

// The looser table allows any four words here, and the parser wants them all alike.
func TestGenerateGivesUpOnTooLooseTable(t *testing.T) {
	const words = 30
	text := "Rule S -> P W: <P a> = <W is> <P b> = <W is> <S x> = <P>.\n" +
		"Rule P -> W_1 W_2 W_3: <P a> = <W_1 is> <P b> = <W_2 is> <P a> = <W_3 is>.\n"
	for i := range words {
		text += fmt.Sprintf("Word w%d: [cat: W, is: w%[1]d].\n", i)
	}
	limits := source.DefaultLimits()
	limits.Edges = 500
	_, err := firstSentences(generatorOf(t, text, limits).Generate(chart.GenerateOptions{MaxWords: 4}), -1)
	if d, ok := errors.AsType[*source.Diagnostic](err); !ok || !d.Limit {
		t.Errorf("got %v, want a limit", err)
	}
}

package pcpatr

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/source"
)

func TestCommentCharacter(t *testing.T) {
	for _, c := range []struct{ name, flag, grammar, lexicon string }{
		{"default", "", "Rule S -> A ; a | b", "\\w a ; note\n\\c A"},
		{"bar", "", "| first; second\nRule S -> A | note; more\n", "\\w a | note\n\\c A"},
		{"bar after text only", "", "Rule S -> A | note", "\\w a\n\\c A"},
		{"bar as an atom", "", "Rule S -> A <A f> = |", "\\w a\n\\c A\n\\f <f> = |"},
		{"told by the lexicon", "", "Rule S -> A", "| words\n\\w a | note\n\\c A"},
		{"the grammar decides", "", "| note\nRule S -> A <A gloss> = x;y;z", "\\w a\n\\c A\n\\g x;y;z"},
		{"hash", "", "# note\nRule S -> A # note", "\\w a # note\n\\c A"},
		{"hash as a category", "", "Rule S -> A (#)", "\\w a\n\\c A"},
		{"named", "§", "Rule S -> A§note", "\\w a§note\n\\c A"},
	} {
		g, ds := read(t, Options{Comment: c.flag}, c.grammar, c.lexicon)
		p, err := chart.New(g, source.DefaultLimits())
		if err != nil || ds.HasErrors() {
			t.Fatalf("%s: %v %v", c.name, err, ds)
		}
		if forest, err := p.Parse("a", false); err != nil || !forest.Parsed() {
			t.Errorf("%s: no parse: %v", c.name, err)
		}
	}
}

func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(format))
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	const rule = "\nRule S -> A"
	for _, c := range []struct{ name, grammar, lexicon, flag string }{
		{"brackets", "Let t be " + strings.Repeat("[f: ", 1e5), "", source.DepthFlag},
		{"braces", "Let t be " + strings.Repeat("{[", 1e5), "", source.DepthFlag},
		{"daughters", rule + strings.Repeat("(", 1e5), "", source.DepthFlag},
		{"branches", rule + ":" + strings.Repeat("{", 1e5), "", source.DepthFlag},
		{"operands", rule + " <A> == " + strings.Repeat("(", 1e5), "", source.DepthFlag},
		{"path", rule, lexicon("a A <" + strings.Repeat("f ", 1e5) + "> = x"), source.DepthFlag},
		{"doubling", "Let t0 be [f: x]\n" + repeat(60, "Let t@ be [a: [t#] b: [t#]]\n"), "", source.NodesFlag},
		{"doubling by equations", "Let t0 be [f: x]\n" + repeat(60, "Let t@ be <a> = [t#] <b> = [t#]\n"), "", source.NodesFlag},
		{"many large records", "Let t0 be [f: x]\n" + repeat(10, "Let t@ be [a: [t#] b: [t#]]\n") + rule, repeat(1000, lexicon("w# A t10")), source.NodesFlag},
		{"template", "Let t be " + repeat(60, "<f#> = {x y} "), "", source.SolutionsFlag},
		{"record", repeat(60, "Let t# be <f#> = {x y}\n") + rule, lexicon("a A " + repeat(60, "t# ")), source.SolutionsFlag},
		{"lexical rules", repeat(60, "Define r# as <out f> = x#\n") + rule, lexicon("a A " + repeat(60, "r# ")), source.SolutionsFlag},
		{"body", rule + ":" + repeat(60, "{<A f#> = x / <A f#> = y}"), "", source.RulesFlag},
	} {
		env := source.NewEnv()
		env.Limits.Nodes, env.Limits.Solutions = 20_000, 1000
		_, ds := read(t, Options{Env: env}, c.grammar, c.lexicon)
		if len(ds) != 1 || !ds[0].Limit || ds[0].Pos == 0 || !strings.Contains(ds[0].Message, c.flag) {
			t.Errorf("%s: want just the limit --%s, got: %.300v", c.name, c.flag, ds)
		}
	}
}

func TestDeepNestingWithinTheLimit(t *testing.T) {
	deep := strings.Repeat("[f: ", 5000) + "x" + strings.Repeat("]", 5000)
	checkCounts(t, "Let t be "+deep+"\nRule S -> A <A> == "+deep, lexicon("a A t", "b A"), []sentence{{"a", 1}, {"b", 0}})
}

// The reader judges a rule without spelling it out. Its verdict must be that on the expansions, each written as a plain rule.
func TestRefusalsAgreeWithExpansions(t *testing.T) {
	const seed = 1
	rng := rand.New(rand.NewPCG(seed, 0))
	names := []string{"A", "B", "C", "S_1"}
	var daughters func(depth int) (string, []string)
	daughters = func(depth int) (text string, expansions []string) {
		if depth == 0 || rng.IntN(4) == 0 {
			name := names[rng.IntN(len(names))]
			return name, []string{name}
		}
		left, lefts := daughters(depth - 1)
		right, rights := daughters(depth - 1)
		switch rng.IntN(3) {
		case 0:
			return "(" + left + ")", append(lefts, "")
		case 1:
			return "{" + left + " / " + right + "}", append(lefts, rights...)
		}
		for _, l := range lefts {
			for _, r := range rights {
				expansions = append(expansions, l+" "+r)
			}
		}
		return left + " " + right, expansions
	}
	verdict := func(text string) (refused, repeats bool) {
		defer source.Scope()()
		_, ds := read(t, Options{Lint: true}, text, "")
		return ds.HasErrors(), slices.ContainsFunc(ds, func(d *source.Diagnostic) bool { return d.Code == "repeated-symbol" })
	}
	refusals := 0
	for range 500 {
		head, expansions := daughters(3)
		body := " <S g> = x"
		for range 4 {
			value := []string{"x", "y", "<S f>", "<S f f>"}[rng.IntN(4)]
			body += fmt.Sprintf(" <%s f> = %s", names[rng.IntN(3)], value)
		}
		wantRefused, wantRepeats := false, false
		for _, expansion := range expansions {
			refused, repeats := verdict("Rule S -> " + expansion + body)
			wantRefused, wantRepeats = wantRefused || refused, wantRepeats || repeats
		}
		refused, repeats := verdict("Rule S -> " + head + body)
		if refused != wantRefused || repeats != wantRepeats {
			t.Fatalf("seed %d: S -> %s%s: refused %t, repeats %t; want %t, %t", seed, head, body, refused, repeats, wantRefused, wantRepeats)
		}
		if refused {
			refusals++
		}
	}
	if refusals < 50 || refusals > 450 {
		t.Errorf("%d of 500 rules were refused, so one side is hardly tested", refusals)
	}
}

// FuzzRead checks that every diagnostic has a place, and that what loads can be parsed with.
func FuzzRead(f *testing.F) {
	for _, q := range quirks(f) {
		text := "a"
		if len(q.Sentences) > 0 {
			text = q.Sentences[0].Text
		}
		f.Add(q.Grammar, q.Lexicon, text)
	}
	f.Fuzz(func(t *testing.T, grm, lex, text string) {
		defer source.Scope()()
		env := source.NewEnv()
		env.Limits = source.Limits{Depth: 100, FileSize: 1 << 16, Nodes: 5000, Solutions: 200, Edges: 2000, Rules: 200}
		g, ds := read(t, Options{Env: env, Lint: true}, grm, lex)
		for _, d := range slices.Concat(ds, g.Remarks) {
			if d.Pos.Place().File == nil {
				t.Errorf("no position: %v", d)
			}
		}
		if ds.HasErrors() || len(g.Rules) == 0 || len(text) > 30 {
			return
		}
		if p, err := chart.New(g, env.Limits); err == nil {
			if forest, err := p.Parse(text, false); err == nil && forest.Parsed() != (forest.Count().Sign() > 0) {
				t.Errorf("parsed is %t, but the count is %v", forest.Parsed(), forest.Count())
			}
		}
	})
}

package nltk

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/corpus"
	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

func compile(name, text string) (*chart.Parser, error) {
	env := source.NewEnv()
	f, err := env.Decode(name, []byte(text))
	if err != nil {
		return nil, err
	}
	g := Read(env, f)
	if env.Log.Failed() {
		return nil, env.Log.Take()
	}
	return chart.New(g, env.Limits)
}

func parse(t *testing.T, name, text, sentence string) *chart.Forest {
	t.Helper()
	p, err := compile(name, text)
	if err != nil {
		t.Fatal(err)
	}
	f, err := p.Parse(sentence, false)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// mended has the right counts for the cases in which NLTK is wrong.
var mended = map[string]map[string]int64{
	"continuation-at-end-of-file":                  {"a": 1, "b": 1},
	"byte-order-mark":                              {"a": 1},
	"arrow-needs-space-after-bare-name":            {"a": 1},
	"variable-category-daughter":                   {"a and a": 1},
	"variable-category-bound-earlier":              {"v n": 1},
	"reentrance-cyclic":                            {"a": 1, "b": 0},
	"two-roots-differ-in-bound-logic-name":         {"a": 1},
	"variable-three-times-misses-a-clash":          {"a": 0, "b": 0},
	"duplicate-rule-over-open-structure":           {"a": 1, "b": 1},
	"logic-free-variable-is-renamed":               {"a": 1},
	"bound-variable-inside-tuple-is-not-looked-up": {"b a": 1},
}

// TestQuirks runs model-written grammars whose outcomes NLTK 3.8 gave.
func TestQuirks(t *testing.T) {
	var cases []struct {
		Name, Grammar, Format string
		Bug                   string `json:"nltk_bug"`
		Refused               bool
		Sentences             []struct {
			Text    string
			Count   int64
			Unknown bool `json:"unknown_word"`
		}
	}
	data, err := os.ReadFile("testdata/quirks.json")
	if err == nil {
		err = json.Unmarshal(data, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			name, want := "g.fcfg", mended[c.Name]
			if c.Format == "cfg" {
				name = "g.cfg"
			}
			if c.Refused && c.Bug == "" {
				if _, err := compile(name, c.Grammar); err == nil || source.AsDiagnostics(err)[0].Pos == 0 {
					t.Errorf("want an error with a position, got %v", err)
				}
				return
			}
			if c.Bug == "" {
				want = map[string]int64{}
				for _, s := range c.Sentences {
					if want[s.Text] = s.Count; s.Unknown && parse(t, name, c.Grammar, s.Text).Unknown == nil {
						t.Errorf("%q has an unknown word", s.Text)
					}
				}
			}
			if len(want) == 0 {
				t.Fatal("no outcome is known for this case")
			}
			for sentence, count := range want {
				if got := parse(t, name, c.Grammar, sentence).Count(); got.Int64() != count {
					t.Errorf("%q has %s trees, want %d, in\n%s", sentence, got, count, c.Grammar)
				}
			}
		})
	}
}

func TestCounts(t *testing.T) {
	for _, c := range []struct {
		name, grammar, sentence string
		want                    int64
	}{
		{"tangled.cfg", "S -> A\nA -> B | C | 'a'\nB -> A | C\nC -> A | B", "a", 15},
		{"tangled.fcfg", "S -> A\nA -> B | C | 'a'\nB -> A | C\nC -> A | B", "a", 15},
		{"arrow.cfg", "S->A A->B\nA-> 'a'\nA->B -> 'b'", "a b", 1},
		{"list-before-last.fcfg", "S -> A[L=?l] A[L=?l]\nA[L=[x, ?y]] -> 'a'\nA[L=[?z, y]] -> 'b'", "a b", 1},
		{"list-against-structure.fcfg", "S -> A[L=[1=x]]\nA[L=[x]] -> 'a'", "a", 0},
		{"nameless.fcfg", "% start S\n[F=1] -> 'a'", "a", 1},
		{"own-cat-and-slash.fcfg", "S -> A[cat=B, slash=C]/D\nA[cat=B, slash=C]/D -> 'a'\nB[cat=A]/C -> 'a'", "a", 1},
		{"true-meets-one.fcfg", "S -> A[F=?x] A[G=?x]\nA[+F, G=1] -> 'a'", "a a", 1},
		{"true-in-tuple.fcfg", "S -> A[T=(1, a)]\nA[T=(True, a)] -> 'a'", "a", 1},
		{"string-like-tuple.fcfg", "S -> A[T=(a, b)]\nA[T='(a, b)'] -> 'a'\nA[T=('a, b')] -> 'a'", "a", 0},
		{"grouping.fcfg", "S -> A[F=<aa & bb & cc>]\nA[F=<(aa & bb) & cc>] -> 'a'\nA[F=<aa & (bb & cc)>] -> 'a'", "a", 1},
		{"filled-later.fcfg", "S -> B[S=<see(kim)>]\nB[S=?s] -> A[S=?s, X=<kim>]\nA[S=<see(?x)>, X=?x] -> 'a'", "a", 1},
		{"filled-by-later-sister.fcfg", "S -> A[T=(?x, b)] B[F=?x]\nB[F=a] -> 'b'\nA[T=(a, b)] -> 'a'\nA[T=(b, b)] -> 'a'", "a b", 1},
		{"one-edge-after-reducing.fcfg", "% start S\nS[F=<?f(kim)>] -> A[F=?f]\nS[F=<run(kim)>] -> A[F=?f]\nA[F=<\\x.run(x)>] -> 'a'", "a", 1},
		{"term-in-itself.fcfg", "% start S\nS[F=(?v + b)] -> A[X=?v, Y=?v]\nA[X=?w, Y=(a, ?w)] -> 'a'", "a", 1},
		{"pdf.fcfg", "S -> A[G=<\\x.run(x)>]\nA[G=\u2329\\y.run(y)\u232a] -> 'a'", "a", 1},
		{"pasted.fcfg", "%\u00a0START S\nS\u00a0→ A[F=‘x’,\u00a0G=⟨\\x.run(x)⟩] “b”\nA[F=x] -> ‘a’", "a b", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := parse(t, c.name, c.grammar, c.sentence).Count(); got.Int64() != c.want {
				t.Errorf("%s trees, want %d", got, c.want)
			}
		})
	}
}

// values returns the root's value of a feature in each parse.
func values(t *testing.T, p *chart.Parser, sentence string, features ...string) []string {
	t.Helper()
	f, err := p.Parse(sentence, false)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for tree, err := range f.Trees(chart.RootValue) {
		if err != nil {
			t.Fatal(err)
		}
		for _, feature := range features {
			if text, ok := p.Grammar.Dialect.ValueText(tree.Value, dag.Path{sym.Of(feature)}); ok {
				all = append(all, text)
			}
		}
	}
	return all
}

func TestValues(t *testing.T) {
	for _, c := range []struct{ rule, f, a, want string }{
		{`<?f(?a)>`, `<\x.exists y.see(x,y)>`, `<y>`, `exists x.see(y,x)`},
		{`<?f(?a)>`, `<\P Q.all x.(P(x) => Q(x))>`, `<\x.(dog(x) ^ x != fido)>`, `\P.all x.((dog(x) & -(x = fido)) -> P(x))`},
		{`<?f(?a)>`, `<\x.run(x)>`, `kim`, `run(kim)`},
		{`<?f(?a)>`, `<\e1.exists e2.before(e1,e2)>`, `?open`, `exists e.before(?a,e)`},
		{`<\x.?f(x) or ?a iff not ?a>`, `<dog>`, `<rain>`, `((\x.dog(x) | rain) <-> -rain)`},
		{`<iota x.?f(x)(?a)>`, `<own>`, `<@y>`, `iota x.own(x,@y2)`},
		{`(?f + ?a + 3)`, `(a, (b))`, `'c d'`, `(a, (b), c d, 3)`},
		{`(?f + ?a)`, `(a, b)`, `?open`, `((a, b)+?a)`},
		{`{?f + ?a}`, `{c, a}`, `{a, b}`, `{a, b, c}`},
		{`{?f + ?a}`, `{}`, `{/}`, `{/}`},
		{`(?f, ?a)`, `NP[+WH]/PP`, `[1, '1']`, `(NP[+WH]/PP[], [1, '1'])`},
		{`[X=?f, Y=?f, Z=?a]`, `[N="it's", M=None]`, `<dog>`, `[X=(1)[M=None, N="it's"], Y->(1), Z=<dog>]`},
	} {
		p, err := compile("g.fcfg", "% start S\nS[V="+c.rule+"] -> A[V=?f] B[V=?a]\nA[V="+c.f+"] -> 'a'\nB[V="+c.a+"] -> 'b'")
		if err != nil {
			t.Fatal(err)
		}
		if got := values(t, p, "a b", "V"); !slices.Equal(got, []string{c.want}) {
			t.Errorf("%s with %s and %s gives %q, want %q", c.rule, c.f, c.a, got, c.want)
		}
	}
}

// unnamed numbers the bound variables of a printed value by their binders, and the @ variables by their first use.
func unnamed(text string) string {
	tokens := regexp.MustCompile(`@?\w+|.`).FindAllString(text, -1)
	type binding struct {
		name  string
		depth int
	}
	var bound []binding
	addresses, depth, inBinder := map[string]string{}, 0, false
	for i, token := range tokens {
		switch {
		case token == `\` || token == "all" || token == "exists":
			inBinder = true
		case token == ".":
			inBinder = false
		case token == "(":
			depth++
		case token == ")" || !inBinder && (token == " " || token == ","):
			bound = slices.DeleteFunc(bound, func(b binding) bool { return b.depth >= depth })
			depth -= strings.Count(token, ")")
		case token[0] == '@':
			if addresses[token] == "" {
				addresses[token] = "@" + strconv.Itoa(len(addresses))
			}
			tokens[i] = addresses[token]
		case sortOf(token) != 0:
			if inBinder {
				bound = append(bound, binding{token, depth})
			}
			for n, b := range bound {
				if b.name == token {
					tokens[i] = "#" + strconv.Itoa(n)
				}
			}
		}
	}
	return strings.Join(tokens, "")
}

func TestSemanticsOfCorpus(t *testing.T) {
	tables, _ := filepath.Glob(corpus.Path(t, "nltk", "*", "*.sem.tsv"))
	if len(tables) == 0 {
		t.Fatal("the corpus has no .sem.tsv")
	}
	for _, table := range tables {
		t.Run(filepath.Base(table), func(t *testing.T) {
			rows, _ := os.ReadFile(table)
			text, _ := os.ReadFile(strings.TrimSuffix(table, ".sem.tsv") + ".fcfg")
			p, err := compile("g.fcfg", string(text))
			if err != nil {
				t.Fatal(err)
			}
			wanted := map[string][]string{}
			for row := range strings.Lines(string(rows)) {
				sentence, value, _ := strings.Cut(strings.TrimSuffix(row, "\n"), "\t")
				wanted[sentence] = append(wanted[sentence], unnamed(value))
			}
			for sentence, want := range wanted {
				got := values(t, p, sentence, "SEM", "sem")
				for i := range got {
					got[i] = unnamed(got[i])
				}
				if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
					t.Errorf("%s:\n got %q\nwant %q", sentence, got, want)
				}
			}
		})
	}
}

package chart_test

import (
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/corpus"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

func read(t testing.TB, name, text string) *grammar.Grammar {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	g, err := (&load.Loader{Env: source.NewEnv()}).Grammar(file)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return g
}

func compile(t testing.TB, g *grammar.Grammar) *chart.Parser {
	t.Helper()
	p, err := chart.New(g, source.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// numbered repeats a format for 1 to n.
func numbered(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(format, "#", fmt.Sprint(i+1))
	}
	return strings.Join(parts, separator)
}

func TestCounts(t *testing.T) {
	const ab = "Word a: <cat> = A. Word b: <cat> = B.\n"
	for _, c := range []struct{ name, file, grammar, sentence, want string }{
		{"Catalan", "g.patr", "Rule S -> S_1 S_2. Word a: <cat> = S.", numbered(36, "a", " "), "3116285494907301262"},
		{"past 64 bits", "g.patr", "Rule S -> S_1 S_2. Word a: <cat> = S.", numbered(41, "a", " "), "2622127042276492108820"},
		{"cycle", "g.cfg", "S -> S | 'a'", "a", "2"},
		{"tangled cycle", "g.cfg", "S -> A\nA -> B | C | 'a'\nB -> A | C\nC -> A | B", "a", "15"},
		{"cycle through an empty phrase", "g.cfg", "S -> S E | 'a'\nE ->", "a", "2"},
		{"cycle that repeats a disjunction", "g.patr", "Rule S -> S_1: <S f> = <S_1 f>, <S f> = x | y. Word a: <cat> = S, f: x | y.", "a", "2"},
		{"cycle that hides a disjunction", "g.patr",
			"Rule S -> S_1: (<S f> = x, <S_1 f> = y | <S f> = y, <S_1 f> = x). Word a: <cat> = S, f: x | y.", "a", "2"},
		{"the empty sentence", "g.patr", "Rule S -> (A)." + " " + ab, "", "1"},
		{"an entry with spaces", "g.patr", `Rule S -> A. Word "a  b": <cat> = A.`, "a b", "1"},
		{"an empty entry", "g.patr", `Rule S -> B A B. Word "": <cat> = B. ` + ab, "a b", "1"},
		{"words in a rule", "g.patr", `Rule S -> "if" A "or else" A_2. ` + ab, "if a or else a", "1"},
		{"a curly apostrophe", "g.patr", `Rule S -> "don't".`, "don’t", "1"},
		{"40 disjunctions", "g.patr", "Rule S -> A A_2: <S h> = <A h>, <A h> = <A_2 h>. Word a: <cat> = A, " +
			numbered(40, "(<h f#> = x, <g#> = x | <h f#> = y)", " ") + ".", "a a", "1"},
		{"20 optional daughters", "g.patr", "Rule S -> A " + numbered(20, "(C#)", " ") + ": " + numbered(20, "<S f#> = <C# f>", " ") + ". " +
			ab + numbered(20, "Word c#: <cat> = C#.", " "), "a c2 c3 c17", "1"},
		{"20 optional daughters with two readings each", "g.patr", "Rule S -> " + numbered(20, "(C#)", " ") + ". " +
			numbered(20, "Word c#: cat: C#, f: x. Word c#: cat: C#, f: y.", " "), numbered(20, "c#", " "), "1048576"},
		{"20 optional daughters alike", "g.patr", "Rule S -> A " + numbered(20, "(B_#)", " ") + ". " + ab, "a " + numbered(10, "b", " "), "1"},
		{"optional daughters that differ", "g.patr", "Rule S -> A " + numbered(8, "(B_#)", " ") + ": " + numbered(8, "<B_# k> = #", " ") + ". " + ab, "a b b b", "56"},
		{"14 optional daughters that all fit", "g.patr", "Rule S -> A " + numbered(14, "(B_#)", " ") + ": " + numbered(14, "<S f#> = <B_# f>", " ") + ". " + ab,
			"a " + numbered(10, "b", " "), "1001"},
		{"many optional daughters in mid-sentence", "g.patr", "Rule T -> B S B. Rule S -> A " + numbered(9, "(B_#)", " ") + ": " + numbered(9, "<S f#> = <B_# f>", " ") + ". " + ab,
			"b a " + numbered(6, "b", " "), "126"},
		{"100 alternative words", "g.patr", "Rule S -> {" + numbered(100, `"w#"`, " | ") + ` | "w7"}.`, "w7", "1"},
		{"14 unordered daughters alike", "g.patr", "Rule S -> " + numbered(14, "B_#", ", ") + ". " + ab, numbered(14, "b", " "), "1"},
		{"12 unordered daughters that differ", "g.patr", "Rule S -> " + numbered(12, "B_#", ", ") + ": " + numbered(12, "<B_# k> = #", " ") + ". " + ab,
			numbered(12, "b", " "), "479001600"},
		{"orders alike but for how a disjunction is written", "g.patr", "Rule S -> A_1, A_2: (<A_1 f> = x | <A_2 f> = x). " + ab, "a a", "1"},
		{"LP decided from above", "g.patr", "Rule T -> S: <S f> = x. Rule S -> A, B: <S f> = <A f>. LP B < [f: x]. " + ab, "a b", "0"},
		{"LP escaped from above", "g.patr", "Rule T -> S: <S f> = y. Rule S -> A, B: <S f> = <A f>. LP B < [f: x]. " + ab, "a b", "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			f, err := compile(t, read(t, c.file, c.grammar)).Parse(c.sentence, false)
			if err != nil || f.Count().String() != c.want {
				t.Fatalf("got %v, %v; want %s", f.Count(), err, c.want)
			}
			for _, err := range f.Trees(chart.AllValues) {
				if err != nil {
					t.Fatal(err)
				}
				return
			}
			if c.want != "0" {
				t.Fatal("no first tree")
			}
		})
	}
}

// A daughter's type ties two values together, even after the daughter is dropped.
func TestDroppedDaughterStillTiesTypes(t *testing.T) {
	signature := filepath.Join(t.TempDir(), "s.sig")
	os.WriteFile(signature, []byte(`bot sub [bool, pair, top, mid].
bool sub [yes, no]. yes sub []. no sub [].
pair sub [p1, p2] intro [f:bool, g:bool]. p1 sub [] intro [f:yes, g:no]. p2 sub [] intro [f:no, g:yes].
top sub []. mid sub [] intro [l:bool, r:bool].`), 0o666)
	for right, want := range map[string]int64{"yes": 0, "no": 1} {
		p := compile(t, read(t, "g.patr", fmt.Sprintf(`Signature %q.
Rule top -> mid: <mid l> = yes, <mid r> = %s.
Rule mid -> pair: <mid l> = <pair f>, <mid r> = <pair g>.
Word a: pair.`, signature, right)))
		if f, err := p.Parse("a", false); err != nil || f.Count().Cmp(big.NewInt(want)) != 0 {
			t.Errorf("with r: %s got %v, %v; want %d", right, f.Count(), err, want)
		}
	}
}

func TestMapKeepsOrderAndStops(t *testing.T) {
	endless := func(yield func(int) bool) {
		for i := 0; yield(i); i++ {
		}
	}
	for _, workers := range []int{1, 4} {
		want := 0
		for got := range chart.Map(workers, endless, func(i int) int { return 2 * i }) {
			if got != 2*want {
				t.Fatalf("result %d is %d", want, got)
			}
			if want++; want == 1000 {
				break
			}
		}
	}
}

func benchmark(b *testing.B, suite string, files ...string) {
	for i, file := range files {
		files[i] = corpus.Path(b, file)
	}
	g, err := (&load.Loader{Env: source.NewEnv()}).Grammar(files...)
	if err != nil {
		b.Fatal(err)
	}
	text, err := os.ReadFile(corpus.Path(b, suite))
	if err != nil {
		b.Fatal(err)
	}
	lines := slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
	for b.Loop() {
		p := compile(b, g)
		for _, line := range lines {
			want, sentence, _ := strings.Cut(line, ":")
			if f, err := p.Parse(sentence, false); err != nil || f.Count().String() != want {
				b.Fatalf("%s: got %v, %v", line, f.Count(), err)
			}
		}
	}
}

const (
	large = "nltk/large_grammars/"
	paws  = "pcpatr/paws-english/"
)

func BenchmarkAlvey(b *testing.B)      { benchmark(b, large+"alvey.suite", large+"alvey.fcfg") }
func BenchmarkAlveyShort(b *testing.B) { benchmark(b, large+"alvey-short.suite", large+"alvey.fcfg") }
func BenchmarkATIS(b *testing.B)       { benchmark(b, large+"atis.suite", large+"atis.cfg") }
func BenchmarkPAWS(b *testing.B) {
	benchmark(b, paws+"paws-english.suite", paws+"Invoker.grm", paws+"paws-english.lex")
}

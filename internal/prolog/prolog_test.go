package prolog

import (
	"bytes"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/types"
	"fsgram/internal/types/typetest"
)

var seeds = flag.Uint64("seeds", 25, "random signatures to run under Prolog")

// ask loads g's program into SWI-Prolog, which must not warn, and returns what a goal prints.
func ask(t *testing.T, g *grammar.Grammar, goal string) string {
	t.Helper()
	if _, err := exec.LookPath("swipl"); err != nil {
		t.Skip("swipl is not installed, so the Prolog encoding is not run")
	}
	var program, warnings bytes.Buffer
	if _, err := Compile(&program, g, source.NewEnv()); err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(t.TempDir(), "lexicon.pl")
	if err := os.WriteFile(file, program.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("swipl", "-q", "-f", "none", "-g", goal, "-t", "halt", file)
	cmd.Env, cmd.Stderr = append(os.Environ(), "LC_ALL=C"), &warnings
	out, err := cmd.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatalf("swipl: %v\n%s\n%.1500s", err, &warnings, &program)
	}
	return string(out)
}

// agree checks that each two of some descriptions, and each with each of the first types, unify in Prolog just if they do here.
func agree(t *testing.T, s *types.Signature, descriptions ...string) (yes, all int) {
	t.Helper()
	var text strings.Builder
	for i, d := range descriptions {
		fmt.Fprintf(&text, "Word w%d: %s.\n", i, d)
	}
	g := typetest.Read(t, s, text.String())
	var names []string
	var ds []*disj.Desc
	for i, word := range g.Words {
		names, ds = append(names, fmt.Sprintf("lex(w%d)", i)), append(ds, word.Desc)
	}
	for _, d := range s.Types[:min(len(s.Types), 12)] {
		names, ds = append(names, "type("+atom(d.Name)+")"), append(ds, typetest.Read(t, s, fmt.Sprintf("[%q]", d.Name)).Value.Desc)
	}
	answers := ask(t, g, "L = ["+strings.Join(names, ", ")+`],
		forall((member(A, L), member(B, L)), (call(A, T), call(B, T) -> write(y) ; write(n)))`)
	for i, a := range ds {
		for j, b := range ds {
			want := disj.Consistent(a, b)
			if got := answers[i*len(ds)+j] == 'y'; got != want {
				t.Fatalf("%s and %s unify in Prolog: %t\n%.2000s\n%s", names[i], names[j], got, s.File.Text, &text)
			}
			if want && max(i, j) < len(g.Words) {
				yes++
			}
		}
	}
	return yes, len(g.Words) * len(g.Words)
}

func randomWords(r *rand.Rand, s *types.Signature) []string {
	words := make([]string, 30)
	for i := range words {
		words[i] = typetest.Random(r, s, 3, i%3).String()
	}
	return words
}

func TestRandomSignatures(t *testing.T) {
	yes, all := 0, 0
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 1))
		s := typetest.Signature(r)
		y, n := agree(t, s, append(randomWords(r, s), "<f> = <g> except (f)", "<> = <f> except ()", "(<f> = <g> except (g) | t1)", "<f> = <g> except (f), <g> = <g g> except (g)")...)
		yes, all = yes+y, all+n
	}
	if yes < all/10 || yes > all*9/10 {
		t.Errorf("%d of %d pairs unify, which tests too little", yes, all)
	}
}

func TestRealSignatures(t *testing.T) {
	files, _ := filepath.Glob(corpus.Path(t, "signatures", "*", "*.sig"))
	if len(files) == 0 {
		t.Fatal("the corpus has no signatures")
	}
	for _, file := range files {
		s := typetest.Load(t, file)
		if yes, _ := agree(t, s, randomWords(rand.New(rand.NewPCG(1, 2)), s)...); yes == 0 {
			t.Errorf("nothing unifies under %s", file)
		}
	}
}

func TestLongAndCyclicWords(t *testing.T) {
	const n = 1500
	doubling := "sign"
	for i := range 40 {
		doubling = fmt.Sprintf("[head: ?t%d[%s], tail: [head: ?t%d]]", i, doubling, i)
	}
	agree(t, typetest.Load(t, "../../grammars/fig2.sig"), "<tail> = <>", "<tail tail> = <>, head: sign", "TOP",
		"<"+strings.Repeat("tail ", n)+"head> = quant", "<"+strings.Repeat("tail ", n)+"> = e_list")
	s, _ := types.Read(source.NewEnv(), source.NewFile("pairs.sig", "bot sub [sign, pair]. pair intro [head:bot, tail:bot]."))
	agree(t, s, doubling, "<head head> = sign", "<tail head head> = pair")
}

func TestEqualitySlotTellsSharedFromEqual(t *testing.T) {
	g := typetest.Read(t, typetest.Load(t, "../../grammars/fig1.sig"), `Word one: a3.`)
	if got := ask(t, g, `lex(one, A), lex(one, B), (A == B -> write(shared) ; write(equal))`); got != "equal" {
		t.Errorf("two uses of a species are %s", got)
	}
	s, _ := types.Read(source.NewEnv(), source.NewFile("pair.sig", "bool sub [plus, minus]. pair intro [f:bool, g:bool]."))
	g = typetest.Read(t, s, `Word shared: f: plus, <f> = <g>. Word equal: f: plus, g: plus.`)
	if got := ask(t, g, `forall((lex(W, T), feature(f, T, F), feature(g, T, G), F == G), write(W))`); got != "shared" {
		t.Errorf("== holds of %q", got)
	}
}

func TestNamesAreQuoted(t *testing.T) {
	names := []string{"Größe", "it's", `back\slash`, "1", "+", "-", ".", "..", "[]", "{}", "[|]", ",", "|", ":-", "dynamic", "is", "_x", "a b", "$VAR", "", "日本", "%", "lex"}
	var signature, words, want strings.Builder
	for _, name := range names {
		quoted := strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(name)
		fmt.Fprintf(&signature, "'%s' intro ['%s':leaf].\n", quoted, quoted)
		fmt.Fprintf(&words, "Word '%s': ['%s': x].\n", quoted, quoted)
		fmt.Fprintln(&want, strings.ReplaceAll(fmt.Sprint([]rune(name)), " ", ","))
	}
	s, _ := types.Read(source.NewEnv(), source.NewFile("names.sig", signature.String()+"leaf sub [x, y]."))
	got := ask(t, typetest.Read(t, s, words.String()), `forall((lex(W, T), type(W, T), feature(W, T, V), \+ type(y, V)), (atom_codes(W, C), print(C), nl))`)
	if got != want.String() {
		t.Errorf("got\n%swant\n%s", got, &want)
	}
}

func TestEmptyLexicon(t *testing.T) {
	s, _ := types.Read(source.NewEnv(), source.NewFile("bare.sig", "q sub [r]."))
	if got := ask(t, &grammar.Grammar{Signature: s}, `\+ lex(_, _), \+ feature(_, _, _), forall(type(N, _), write(N))`); got != "botqr" {
		t.Errorf("the types are %q", got)
	}
}

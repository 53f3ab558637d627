package types_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/source"
	"fsgram/internal/types"
	"fsgram/internal/types/typetest"
)

func read(text string) (*types.Signature, source.Diagnostics) {
	env := source.NewEnv()
	s, remarks := types.Read(env, source.NewFile("s", text))
	return s, append(env.Log.Take(), remarks...)
}

// summary gives each type with its subtypes and declarations.
func summary(s *types.Signature) string {
	var parts []string
	for _, d := range s.Types {
		text := d.Name
		for _, sub := range d.Subtypes {
			text += ">" + sub.Name
		}
		for _, declaration := range d.Declarations {
			text += fmt.Sprintf("[%s:%s]", declaration.Feature.Name, declaration.Value.Name)
		}
		if text != d.Name {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}

func TestCorpusFigures(t *testing.T) {
	table, err := os.ReadFile(corpus.Path(t, "signatures", "STATS.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		name, _, _ := strings.Cut(want, "\t")
		s := typetest.Load(t, corpus.Path(t, "signatures", name))
		if got := fmt.Sprintf("%s\t%d\t%d\t%d", name, len(s.Types), len(s.Features), len(s.Species)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

var readable = [][2]string{
	{"q sub [r].", "bot>q q>r"},
	{"a SUB [b, 'b', ‘c\u00a0d’]\u00a0Intro [f : x]. x sub []", "bot>a>x a>b>c d[f:x]"},
	{"bool sub [+,-]. v intro [aux:+,inv:-].% end", "bot>bool>v bool>+>- v[aux:+][inv:-]"},
	{`a sub ['it''s', 'o\'k', mörder_rel, 1]./* b sub [c]. */`, "bot>a a>it's>o'k>mörder_rel>1"},
	{`:- op(1, fx, '. '). w ---> "a. b", 0'., 0'', X =.. Y. ext([a]). a sub [b].`, "bot>a a>b"},
	{"w intro [p:(a_ _), q:a_ foo(X, [1]), r:a_ _, s:(a_ 'x)')].", "bot>w>a_ w[p:a_][q:a_][r:a_][s:a_]"},
	{"type_hierarchy\nbot\n  a f:e g : e\n      b\n\n% note\n     &c\n  d\n\t& c\n   e\n.\n", "bot>a>d a>b>c[f:e][g:e] d>c>e"},
	{"TYPE_HIERARCHY\nw p:(a_ _) q:a_ r:a_ _\nbool\n &+\n -.", "bot>w>a_>bool w[p:a_][q:a_][r:a_] bool>+>-"},
}

func TestRead(t *testing.T) {
	for _, c := range readable {
		if s, diagnostics := read(c[0]); len(diagnostics) > 0 {
			t.Errorf("%s\n%v", c[0], diagnostics)
		} else if got := summary(s); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

var faulty = [][2]string{
	{"% nothing", "s:1:1: error: expected a signature, but found no types"},
	{"a sub [b c]. d intro [f]. e sub [g] h sub [].", `s:1:10: error: expected "," or "]", but found "c"
s:1:24: error: expected ":" and a type after the feature f, but found "]"
s:1:37: error: expected intro or a full stop, but found "h"`},
	{"a sub [b]. \x1b[1mc sub [d].", "s:1:12: error: unexpected control character U+001B"},
	{"a sub [b]. /* c", "s:1:12: error: this comment is never closed"},
	{"a sub [b]. 'c sub [].", "s:1:12: error: this quotation is never closed"},
	{"type_hierarchy\nbot\n a f:\n b c\n d ,\n.", `s:3:5: error: expected a type after f:, but found the end of the line
s:4:4: error: expected FEATURE:VALUE, but found "c"
s:5:4: error: expected a feature, but found ","`},
	{"a sub [b]. b sub [a]. c sub [c].", "s:1:19: error: the hierarchy has a cycle: a > b > a\ns:1:30: error: the hierarchy has a cycle: c > c"},
	{"a sub [bot].", "s:1:8: error: the hierarchy has a cycle: bot > a > bot"},
	{"a intro [f:zz].", "s:1:12: warning: the type zz, the value of f, is never declared; it is taken as a species under bot"},
	{"bot sub [x,y]. a sub [b] intro [f:x]. b intro [f:y].", "s:1:48: error: the value restrictions on the feature f clash for the species b: nothing is x and y"},
	{"a intro [f:a].", "s:1:10: error: appropriateness loop: there is no finite object of the species a, as a needs f: a"},
	{"t sub [a,b]. a intro [f:t]. b intro [g:t].", "s:1:23: error: appropriateness loop: there is no finite object of the species a or b, as a needs f: t"},
	{"a intro [f:x]. b intro [f:x]. x sub [].", "s:1:25: warning: the feature f is introduced in two places, on a and on b"},
	{"a sub [c,d]. b sub [c,d].", "s:1:14: warning: the hierarchy is not a bounded complete partial order: a and b have no single most general common subtype, but both c and d"},
	{"a sub []. a cons f:x. a cons g:x.", "s:1:11: warning: type constraints (cons) are not enforced"},
	{"a sub []. head-comp sub [b]. c sbu [d].", `s:1:11: warning: this clause is skipped, as its second word is neither sub nor intro
s:1:30: warning: this clause is skipped, as its second word is neither sub nor intro`},
	{"type_hierarchy\nbot\n a.\n b\n", "s:4:2: warning: this is ignored, as a full stop has ended the hierarchy"},
}

func TestDiagnostics(t *testing.T) {
	for _, c := range faulty {
		s, diagnostics := read(c[0])
		if got := diagnostics.Error(); got != c[1] || s == nil != diagnostics.HasErrors() {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func isBelow(d, above *types.Declared) bool {
	return d == above || slices.ContainsFunc(d.Supertypes, func(parent *types.Declared) bool { return isBelow(parent, above) })
}

// On random hierarchies, the warning comes just if some two types lack a meet, and names and trees cover each meet exactly.
func TestRandomHierarchies(t *testing.T) {
	warned := 0
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := "t0 sub []."
		for i := 1; i < 10; i++ {
			for range r.IntN(3) {
				text += fmt.Sprintf(" t%d sub [t%d].", r.IntN(min(i, 6)), i)
			}
		}
		s, diagnostics := read(text)
		tree, complete := s.Tree(), true
		for _, a := range s.Types {
			for _, b := range s.Types {
				common := slices.DeleteFunc(slices.Clone(s.Types), func(d *types.Declared) bool { return !isBelow(d, a) || !isBelow(d, b) })
				complete = complete && !slices.ContainsFunc(common, func(d *types.Declared) bool { return !isBelow(d, common[0]) })
				meet, ok := types.Meet(a.Type, b.Type)
				if ok != (len(common) > 0) {
					t.Fatalf("%s\n%s and %s meet: %t", text, a.Name, b.Name, ok)
				} else if !ok {
					continue
				}
				var named, kept []types.Type
				for _, name := range meet.Names() {
					named = append(named, s.Type(name))
				}
				for _, branch := range tree.Cover(meet) {
					kept = append(kept, branch.Type)
				}
				if types.Join(named...) != meet || types.Join(kept...) != meet || !types.Subsumes(tree.Above(meet).Type, meet) {
					t.Fatalf("%s\nthe meet of %s and %s is not covered exactly", text, a.Name, b.Name)
				}
			}
		}
		if warned += len(diagnostics); complete != (len(diagnostics) == 0) {
			t.Fatalf("%s\nis bounded complete: %t, but %v", text, complete, diagnostics)
		}
	}
	if warned < 10 {
		t.Errorf("only %d hierarchies were not bounded complete", warned)
	}
}

// Sets of many words, far apart: a comb whose every tooth narrows one feature.
func TestLargeSignature(t *testing.T) {
	const n = 1000
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "t%d sub [s%[1]d, t%d] intro [f:v%[1]d]. v%[1]d sub [w%[1]d, v%[2]d].\n", i, i+1)
	}
	s, diagnostics := read(text.String())
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	got := types.Revise(s.Type("t100"), s.Features[0].Name, s.Type("w700"))
	if want, _ := types.Without(s.Type("t100"), s.Type("t701")); got.Node != want || !got.Entailed || len(want.Names()) != 601 {
		t.Errorf("f: w700 leaves %s", got.Node)
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range slices.Concat(readable, faulty) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		defer source.Scope()()
		s, diagnostics := read(strings.ToValidUTF8(text, "?"))
		if s == nil != diagnostics.HasErrors() {
			t.Fatalf("signature %v, with %v", s, diagnostics)
		}
		if s == nil {
			return
		}
		tree := s.Tree()
		for _, d := range s.Types {
			if !types.Subsumes(s.Bot(), d.Type) || len(tree.Cover(d.Type)) == 0 || s.Type(d.Type.Names()[0]) != d.Type {
				t.Errorf("%s is not in the hierarchy", d.Name)
			}
		}
	})
}

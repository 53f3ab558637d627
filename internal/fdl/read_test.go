package fdl_test

import (
	"strings"
	"testing"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/types"
	"fsgram/internal/view"
)

func read(env source.Env, text string, bare bool) (*grammar.Grammar, source.Diagnostics) {
	missing := source.Errorf(0, "there are no other files")
	g := fdl.Read(fdl.Options{
		Env:       env,
		Include:   func(*source.File, string) (fdl.Input, error) { return fdl.Input{}, missing },
		Signature: func(*source.File, string) (*types.Signature, error) { return nil, missing },
	}, fdl.Input{File: source.NewFile("test", text), Bare: bare})
	return g, env.Log.Take()
}

func value(t *testing.T, text string) *disj.Desc {
	t.Helper()
	g, errors := read(source.NewEnv(), text, true)
	if errors.HasErrors() {
		t.Fatalf("%s\n%v", text, errors)
	}
	return g.Value.Desc
}

func printed(t *testing.T, d *disj.Desc, opts view.Options, width int) string {
	t.Helper()
	opts.Limits = source.DefaultLimits()
	shown, err := view.Of(d, opts)
	if err != nil {
		t.Fatal(err)
	}
	return fdl.Printer{Width: width}.Sprint(shown)
}

func equivalent(t *testing.T, a, b *disj.Desc) bool {
	t.Helper()
	differences, err := disj.Diff(a, b, source.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	return len(differences) == 0
}

// Each line gives texts that mean the same, separated by ≡. No two lines do.
const meanings = `
NIL ≡ [] ≡ () ≡ {} ≡ ?x ≡ <> = <>
TOP ≡ a & b ≡ [f: a, f: b] ≡ a[f: b] ≡ f: a & not a, f: b ≡ f: (not a & a) ≡ (TOP | TOP) ≡ [f: a] <f g> = NIL
"NIL" ≡ 'NIL'
nil
agr: [num: sg] ≡ agr: num: sg ≡ <agr num> = sg ≡ <agr num>: sg ≡ ⟨agr num⟩ = “sg” ≡ [agr = [num = sg]] ≡ <agr> = num: sg ≡ agr:num:sg.
<subj agr> = <agr> ≡ [<subj agr>, <agr>] ≡ subj: [agr: <agr>] ≡ [agr: ?a, subj: [agr: ?a]]
subj: [<agr> = <own>] ≡ <subj agr> = <subj own> ≡ subj: [<agr>, <own>]
[agr: ?a[num: sg], subj: ?a] ≡ [agr: ?a [num: sg], subj: ?a] ≡ subj: <agr> <agr num> = sg
f: x, [<a>, <b>] ≡ f: x [<a>, <b>]
case: nom | acc ≡ case: (nom | acc) ≡ [case: nom] ∨ [case: acc] ≡ case: nom | case: acc ≡ case: {acc | nom | acc}
a: x | b: y ≡ [a: x] | [b: y] ≡ <a> = x | <b> = y
a: x | y b: z ≡ [a: (x | y), b: z]
a: not x | y ≡ a: not x ≡ a: NOT x
[num: $d{sg | pl}, case: $d{nom | acc}] ≡ [num: sg, case: nom] | [num: pl, case: acc] ≡ $e{num: sg | num: pl} $e{case: nom | case: acc}
n: $d{1 | 2} (a: $d{x | y} | b: z) ≡ n: 1, a: x | n: 2, a: y | n: 1, b: z | n: 2, b: z
a: $d{x | $e{y | z}} b: $e{p | q} ≡ a: x, b: p | a: x, b: q | a: y, b: p | a: z, b: q
([a: ?x] | [b: ?x]) ([c: ?x] | [d: ?x]) ≡ <a> = <c> | <a> = <d> | <b> = <c> | <b> = <d>
a: ([b: <c>] | [d: <c>]) ≡ <a b> = <c> | <a d> = <c>
[f: a, g: a] ≡ [f: a, <f> = <g>]
[f: NIL, g: NIL] ≡ [f: [], g: []]
<f> = <f g> ≡ f: ?x[g: ?x] ≡ <f> = <f g> <f g g> = <f>
<a> = <b> except (x y) ≡ <b> = <a> EXCEPT (y, x, y)
<a> = <b> except (x) <a y> = 1 ≡ <a> = <b> except (x y) <a y> = 1 <b y> = 1
<a> = <b> except (x) <b> = <c> except (y) ≡ <c> = <b> except (y) <a> = <b> except (x) <a> = <c> except (x y)
<a> = <b> except (x y) <b> = <c> except (x y)
<a> = <b> except (x) <a> = <b> except (y) ≡ <a> = <b> except ()
<a> = <a> except (x)
f: !a ≡ f: !a f: !a ≡ f: [<> = !a]
f: !a f: b ≡ f: b
Let T be [f: ?x, g: ?x]. [a: T, b: @T] ≡ <a f> = <a g> <b f> = <b g>
Let T be f: <g>. a: T ≡ <a f> = <a g>
Let T be f: $d{x | y}. [a: T, b: T] ≡ a: f: x | y, b: f: x | y
Let sg be num: sg. sg ≡ num: "sg" ≡ LET A BE B. let B be num: sg. A
Let T be f: x. [a: "T"] ≡ a: T
let: word, not: rule, word: except ≡ [<let> = word <not> = "rule" <word> = 'except']
[3sg: +, -: ~, -s: y'all, Größe: a.b] ≡ ["3sg": "+", <-> = ~, <-s> = "y'all", Gro` + "\u0308" + `ße: "a.b"]
<aux-> = x ≡ aux-: x
f: "a \"b\" \\ ; c" ≡ f: 'a "b" \\ ; c' ; a comment
f: "a␤b" ≡ f: "a\␤b"
f: "" ≡ f: ''
"Let" ≡ ("Let")
f: "x." ≡ [f: x.]
`

func TestMeanings(t *testing.T) {
	var firsts []*disj.Desc
	lines := strings.Split(strings.TrimSpace(meanings), "\n")
	for _, line := range lines {
		texts := strings.Split(strings.ReplaceAll(line, "␤", "\n"), "≡")
		first := value(t, texts[0])
		for _, text := range texts {
			d := value(t, text)
			if !equivalent(t, first, d) {
				t.Errorf("%s differs from %s", text, texts[0])
			}
			for _, opts := range []view.Options{{}, {Inline: true}, {Inline: true, Named: true}} {
				for _, width := range []int{0, 12} {
					if again := printed(t, d, opts, width); !equivalent(t, d, value(t, again)) {
						t.Errorf("%s prints as %s", text, again)
					}
				}
			}
		}
		for i, other := range firsts {
			if equivalent(t, first, other) {
				t.Errorf("%s is the same as %s", texts[0], lines[i])
			}
		}
		firsts = append(firsts, first)
	}
}

// Each line is a text, with ‸ at each place where an error is due, then ⇒ and part of the first message.
const mistakes = `
Let A be [f: x‸. ⇒ expected ']', found '.'
Let A be [f: x‸). ⇒ expected ']', found ')'
Let A be f: x‸]. ⇒ closes nothing
Let A be [f: ‸, g: ‸]. Let B be <a ‸= b. ⇒ expected a value
Let A be ‸. ⇒ expected a description
Let A ‸[f: x]. ⇒ expected 'be'
Let A be f: x | ‸. ⇒ expected a feature, a path or a value
Let A be <f> ‸x. ⇒ expected '=' after the path
Let A be f: ‸"x. ⇒ not closed
Let A be f: ‸"x.␤Let B be g: "y". ⇒ not closed
Let A be f: not ‸[g: x]. ⇒ expected an atom after 'not'
Let A be f: !‸[g: x]. ⇒ expected an atom after '!'
Let A be $d{a | b} ‸$d{a | b | c}. ⇒ differ in length
Let A be f: x | ‸B. Let B be g: y. ⇒ parentheses
Let A be f: ‸B | x. Let B be g: y. ⇒ parentheses
Let A be f: x | ‸t[g: y]. ⇒ parentheses
Let A be f: t[g: y] ‸| x. ⇒ parentheses
Let A be f: ‸not B. Let B be g: y. ⇒ B is a template
Let A be ‸@Nuon. Let Noun be cat: n. ⇒ no template called Nuon
Let A be x. Let ‸A be y. ⇒ defined twice
Let A be f: B. Let B be g: ‸A. ⇒ through itself: A -> B -> A
Let A be f: ‸@A. ⇒ through itself
Let A be x‸␤Let B be y. ⇒ expected '.'
Word a: f: x‸␤Word b: f: y. ⇒ expected '.'
cow = N␤sheep ‸= N. ⇒ found '='
‸Wrod a: f: x. ⇒ expected a statement
‸[f: x]. ⇒ expected a statement
Rule S ‸NP VP. ⇒ expected '->'
Rule S -> NP, VP ‸PP. ⇒ expected ','
Rule S -> NP VP: <‸Np num> = sg. ⇒ Np is not a symbol
Rule NP -> NP PP: <‸NP num> = sg. ⇒ ambiguous
Rule S -> NP (VP‸. ⇒ closing bracket
Rule ‸"s" -> NP. ⇒ mother
Rule S -> A. Start S. ‸Start A. ⇒ second Start
LP A ‸B. ⇒ expected '<'
LP ‸[<a> = <b>] < B. ⇒ atoms only
Default N ‸. ⇒ expected '==>'
Include ‸. ⇒ file's name
Include ‸"none". ⇒ no other files
`

func TestMistakes(t *testing.T) {
	for line := range strings.SplitSeq(strings.TrimSpace(mistakes), "\n") {
		marked, message, _ := strings.Cut(strings.ReplaceAll(line, "␤", "\n"), " ⇒ ")
		text := strings.ReplaceAll(marked, "‸", "")
		_, errors := read(source.NewEnv(), text, false)
		got := text
		for i := len(errors) - 1; i >= 0; i-- {
			at := errors[i].Pos.Place().Offset
			got = got[:at] + "‸" + got[at:]
		}
		if got != marked || !strings.Contains(errors[0].Message, message) {
			t.Errorf("want %s\ngot  %s\n%v", line, got, errors)
		}
	}
}

func TestNesting(t *testing.T) {
	for name, nest := range map[string]func(n int) string{
		"brackets":    func(n int) string { return strings.Repeat("[f: ", n) + "x" + strings.Repeat("]", n) },
		"parentheses": func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) },
		"labels":      func(n int) string { return strings.Repeat("f: ", n) + "x" },
		"path":        func(n int) string { return "<" + strings.Repeat("f ", n) + "> = x" },
		"marks":       func(n int) string { return strings.Repeat("!", n) + "f: x" },
		"daughters":   func(n int) string { return "Rule S -> " + strings.Repeat("(", n) + "A" + strings.Repeat(")", n) + "." },
	} {
		if _, errors := read(source.NewEnv(), nest(5000), true); len(errors) > 0 {
			t.Errorf("5,000 %s: %v", name, errors[0])
		}
		if _, errors := read(source.NewEnv(), nest(100_000), true); len(errors) != 1 || !errors.HitLimit() {
			t.Errorf("100,000 %s: want one limit, got %.200s", name, errors.Error())
		}
	}
}

// FuzzRead checks that the reader never panics, places each error, and reads back what it prints.
func FuzzRead(f *testing.F) {
	for text := range strings.FieldsFuncSeq(meanings+strings.ReplaceAll(mistakes, "‸", ""), func(r rune) bool { return strings.ContainsRune("\n≡⇒", r) }) {
		f.Add(text, true)
		f.Add(text, false)
	}
	f.Add("N: (<cat> = n). cow = (N !<num> = pl). N ==> (<per> = 3). X0 -> X1 X2 (<X0> = <X1> !<X0 a> = b).", false)
	f.Add(`Rule {r} S -> A, (B), {C | "d"}: <S f> = <B f> (<A g> = x | <C g> = y). LP A < B. Start S[f: x].`, false)
	f.Fuzz(func(t *testing.T, text string, bare bool) {
		defer source.Scope()()
		env := source.NewEnv()
		env.Limits.Nodes, env.Limits.Depth, env.Limits.Solutions = 5000, 100, 200
		g, errors := read(env, text, bare)
		for _, d := range errors {
			if d.Pos == 0 {
				t.Fatalf("no position: %v", d)
			}
		}
		if errors.HasErrors() || g.Value == nil || len(text) > 300 {
			return
		}
		shown, err := view.Of(g.Value.Desc, view.Options{Limits: env.Limits})
		if err != nil {
			return
		}
		again := fdl.Printer{Width: 40}.Sprint(shown)
		if differences, err := disj.Diff(g.Value.Desc, value(t, again), env.Limits); err == nil && len(differences) > 0 {
			t.Fatalf("prints as %s, which differs at %s", again, differences[0].Path)
		}
	})
}

package pcpatr

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"fsgram/internal/chart"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// read reads a grammar and a lexicon from their bytes. An empty one is left out.
func read(t testing.TB, o Options, grm, lex string) (*grammar.Grammar, source.Diagnostics) {
	if o.Log == nil {
		o.Env = source.NewEnv()
	}
	decode := func(name, data string) []*source.File {
		if data == "" {
			return nil
		}
		f, err := o.Decode(name, []byte(data))
		if err != nil {
			t.Skip(err)
		}
		return []*source.File{f}
	}
	return Read(o, decode("t.grm", grm), decode("t.lex", lex)), o.Log.Take()
}

type sentence struct {
	Text  string
	Count int
}

func checkCounts(t *testing.T, grm, lex string, sentences []sentence) {
	t.Helper()
	g, diagnostics := read(t, Options{}, grm, lex)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	p, err := chart.New(g, source.DefaultLimits())
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range sentences {
		forest, err := p.Parse(s.Text, false)
		if err != nil {
			t.Fatal(err)
		}
		if got := forest.Count().String(); got != fmt.Sprint(s.Count) {
			t.Errorf("%q has %s parses, want %d", s.Text, got, s.Count)
		}
	}
}

// A quirk is a model-written grammar, with the outcome that PC-PATR 1.4.6 gave.
type quirk struct {
	Name, Grammar, Lexicon, Encoding string
	Refused                          bool
	Sentences                        []sentence
}

func quirks(t testing.TB) []quirk {
	data, err := os.ReadFile("testdata/quirks.json")
	if err != nil {
		t.Fatal(err)
	}
	var all []quirk
	if err := json.Unmarshal(data, &all); err != nil || len(all) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	return all
}

func TestQuirks(t *testing.T) {
	for _, q := range quirks(t) {
		t.Run(q.Name, func(t *testing.T) {
			if q.Encoding == "latin-1" {
				q.Grammar, _ = charmap.ISO8859_1.NewEncoder().String(q.Grammar)
				q.Lexicon, _ = charmap.ISO8859_1.NewEncoder().String(q.Lexicon)
			}
			if !q.Refused {
				checkCounts(t, q.Grammar, q.Lexicon, q.Sentences)
			} else if _, ds := read(t, Options{}, q.Grammar, q.Lexicon); len(ds) != 1 || !ds.HasErrors() || ds[0].Pos == 0 {
				t.Errorf("want one error with a position, got: %v", ds)
			}
		})
	}
}

// lexicon spells out entries of the form "word Category features".
func lexicon(entries ...string) string {
	var b strings.Builder
	for _, entry := range entries {
		fields := strings.SplitN(entry+" ", " ", 3)
		fmt.Fprintf(&b, "\\w %s\n\\c %s\n\\f %s\n", fields[0], fields[1], fields[2])
	}
	return b.String()
}

type counting struct {
	name, grammar, lexicon string
	sentences              []sentence
}

func checkAll(t *testing.T, cases []counting) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { checkCounts(t, c.grammar, c.lexicon, c.sentences) })
	}
}

// In each of these PC-PATR has a bug, which the manual lists.
func TestBugsDoneRight(t *testing.T) {
	checkAll(t, []counting{
		{"period after a Constraint", "Constraint C is [f: x].\nRule S -> A <A> == C",
			lexicon("x A <f> = x", "y A <f> = y"), []sentence{{"x", 1}, {"y", 0}}},
		{"sibling sense keeps its category", "Define Nominal as <out cat> = N\nRule S -> N V",
			lexicon("walk V Nominal"), []sentence{{"walk walk", 1}}},
		{"union through an empty value", "Rule S -> W <W h k> = z\nRule W -> A <W h> = [] <W h k> <= z",
			lexicon("a A"), []sentence{{"a", 1}}},
		{"union through an atom", "Rule S -> W <W h k> = z\nRule W -> A <W h> = x <W h k> <= z",
			lexicon("a A"), []sentence{{"a", 1}}},
		{"constraint not tried on the parent", "Rule NP -> NP_1 P <NP bar> = 2\nRule NP -> N <NP> == ~[bar: 2]",
			lexicon("n N", "p P"), []sentence{{"n p", 1}}},
		{"prediction through X", "Rule S -> N\nRule X -> B C <X cat> = N",
			lexicon("b B", "c C"), []sentence{{"b c", 1}}},
		{"Cyrillic categories", "Rule П -> С Г <С число> = <Г число>",
			lexicon("кот С <число> = ед", "спит Г <число> = ед", "спят Г <число> = мн"), []sentence{{"кот спит", 1}, {"кот спят", 0}}},
		{"byte-order mark", "\ufeffRule S -> A", "\ufeff" + lexicon("a A"), []sentence{{"a", 1}}},
		{"optional daughter passes values on", "Rule S -> V (N) <V k> = <N k> <N k> = a",
			lexicon("v V <k> = b", "n N"), []sentence{{"v", 1}, {"v n", 0}}},
		{"union does not leak between expansions", "Rule S -> W T <W k> = <T k>\nRule W -> A (B) <A h> = <B h> <W k> = <A h k> <A h k> <= z",
			lexicon("a A <h k> = x", "b B <h k> = x", "x T <k> = x"), []sentence{{"a x", 1}, {"a b x", 1}}},
		{"empty expansion keeps its equations", "Rule S -> A E <A k> = <E k>\nRule E -> (C) <E k> = x",
			lexicon("x A <k> = x", "y A <k> = y", "c C"), []sentence{{"x", 1}, {"y", 0}, {"y c", 0}}},
		{"Word in a Comment", "Comment on\n  word order is fixed\nRule S -> A.", lexicon("a A"), []sentence{{"a", 1}}},
		{"Parameter after the rules", "Rule S -> X <X pos> = P\nRule P -> A\nParameter Category feature is pos",
			lexicon("a A"), []sentence{{"a", 1}}},
	})
}

func TestMeaning(t *testing.T) {
	checkAll(t, []counting{
		{"markers all in capitals", "Rule S -> A <A k> = x", "\\W a\n\\C A\n\\W b\n\\C A\n\\F <k> = y\n", []sentence{{"a", 1}, {"b", 0}}},
		{"a capital marker among small ones", "Rule S -> A <A k> = x", "\\w a\n\\c A\n\\F <k> = y\n", []sentence{{"a", 1}}},
		{"lexicons joined end to end", "Rule S -> A B C", "\\w a\n\\c A\n\ufeff\\w b\n\\c B\n\f\\w c\n\\c C", []sentence{{"a b c", 1}}},
		{"union redirects only the last arc", "Rule S -> W <W k> = x\nRule W -> A <W k> = <A k> <A k> <= z",
			lexicon("a A <k> = x"), []sentence{{"a", 1}}},
		{"union changes a shared map", "Rule S -> W <W h k> = z\nRule W -> A <W h> = <A h> <A h k> <= z",
			lexicon("a A <h k> = x"), []sentence{{"a", 1}}},
		{"union merges at depth, and empty loses", "Let e be [h: [m: [p: [] q: 2]]]\nRule S -> W <W h> == [m: [p: 1 q: 2 r: 1]]\nRule W -> A B <W h> = <A h> <W h> <= <B h>",
			lexicon("a A <h m p> = 1 <h m q> = 1 <h m r> = 1", "b B e", "c B <h m p> = 3"), []sentence{{"a b", 1}, {"a c", 0}}},
		{"merged maps are copies", "Rule S -> W <W h m k> = x <W b m k> = y\nRule W -> A B <W h> = <A h> <W b> = <B h> <W h> <= <B h>",
			lexicon("a A <h f> = 1", "b B <h m g> = 1"), []sentence{{"a b", 1}}},
		{"union onto nothing shares", "Rule S -> W <W h k> = x <W b k> = y\nRule W -> B <W b> = <B h> <W h> <= <B h>",
			lexicon("b B <h g> = 1"), []sentence{{"b", 0}}},
		{"union onto the whole mother", "Rule S -> P <P k> = y\nRule P -> A <P> <= <A>", lexicon("a A <k> = x"), []sentence{{"a", 1}}},
		{"union in an empty rule", "Rule S -> A E <E k> = y\nRule E -> <E k> <= x", lexicon("a A"), []sentence{{"a", 1}}},
		{"a member that clashes is dropped", "Let t be {[a: x {[a: y] [a: z]}] [a: x a: y] [b: x]}\nRule S -> A", lexicon("a A t"), []sentence{{"a", 1}}},
		{"stray and nested brackets", "Let t be [b: x]] <a> = {x {y z}}\nRule S -> A", lexicon("a A t"), []sentence{{"a", 3}}},
		{"union that makes a cycle", "Rule S -> A <A h k> <= <A h>", lexicon("a A <h f> = 1", "b A"), []sentence{{"a", 0}, {"b", 1}}},
		{"union of cyclic maps ends", "Rule S -> A B <A h> = <A j n> <B h> = <B j n> <A h> <= <B h>",
			lexicon("a A <h> = <j>", "b B <h> = <j>"), []sentence{{"a b", 1}}},
		{"a default counts as its atom", "Rule S -> A <A f> = !x <A> == [f: x]", lexicon("a A", "b A <f> = y"), []sentence{{"a", 1}, {"b", 0}}},
		{"a third default takes a cancelled node", "Let t be <f> = !a <f> = !b <f> = !c\nRule S -> A <A> == [f: c]", lexicon("a A t"), []sentence{{"a", 1}}},
		{"senses that differ only in sharing merge", "Let t be {[a: [f: x] b: <a>] [a: [f: x] b: [f: x]]}\nRule S -> A", lexicon("a A t"), []sentence{{"a", 1}}},
		{"two lexical rules give four senses", "Define P as <out p> = + <out q> = <in q>\nDefine Q as <out q> = + <out p> = <in p>\nRule S -> A",
			lexicon("a A P Q P"), []sentence{{"a", 4}}},
		{"a feature may lack its value", "Let t be [f: g: x h:]\nRule S -> A <A> == [f: [] g: x h: []]", lexicon("a A t", "b A"), []sentence{{"a", 1}, {"b", 0}}},
		{"alternative daughters never meet", "Rule S -> {A / B} <S f> = <A f> <S f> = <B f> <A f> = x <B f> = y",
			lexicon("a A", "b B"), []sentence{{"a", 1}, {"b", 1}}},
		{"a daughter of the wrong category", "Rule S -> A (B) <A> = <B>", lexicon("a A", "b B"), []sentence{{"a", 1}, {"a b", 0}}},
		{"one turn of a cycle differs", "Rule S -> X", lexicon("a A"), []sentence{{"a", 2}}},
		{"a phrase with no category is no sentence", "Rule S -> B\nRule X -> B B_2", lexicon("b B"), []sentence{{"b b", 0}}},
		{"empty phrases are offered in order", "Rule S -> B N (N_2)\nRule N ->\nRule N ->", lexicon("b B"), []sentence{{"b", 3}}},
		{"pasted signs and spaces", "RULE\u00a0S → A ⟨A\u00a0f⟩ = x", "\\w a\n\\c A\n\\f ⟨f⟩\u00a0=\u00a0x\n\\w\u00a0b\n\\c\tA\n\\f\t⟨f⟩=y", []sentence{{"a", 1}, {"b", 0}}},
	})
}

// Each choice among like daughters is a tree of its own.
func TestLikeOptionalDaughters(t *testing.T) {
	optional := func(n int) (daughters string) {
		for i := range n {
			daughters += fmt.Sprintf(" (N_%d)", i)
		}
		return daughters
	}
	words := lexicon("v V", "n N")
	checkAll(t, []counting{
		{"twenty", "Rule S -> V" + optional(20), words, []sentence{{"v", 1}, {"v n n", 190}, {"v" + strings.Repeat(" n", 10), 184756}}},
		{"predicted", "Rule S -> E V" + optional(20) + "\nRule E ->", words, []sentence{{"v" + strings.Repeat(" n", 10), 184756}}},
		{"one unlike", "Rule S -> V" + optional(20) + " <N_7 k> = x", lexicon("v V", "n N <k> = y"), []sentence{{"v n n", 171}}},
	})
}

// https://github.com/sillsdev/CarlaLegacy/pull/22: 14 optional daughters took PC-PATR 30 seconds
// to load. With 60, a reader or a parser that spelled them out would never finish.
func TestManyOptionalDaughters(t *testing.T) {
	for _, n := range []int{14, 60} {
		head, body, entries := "Rule S -> V", "", []string{"v V <k> = x", "odd D7 <k> = y"}
		for i := range n {
			head += fmt.Sprintf(" (D%d)", i)
			body += fmt.Sprintf("\n <V k> = <D%d k> <S d%d> <= <D%d k>", i, i, i)
			entries = append(entries, fmt.Sprintf("d%d D%d", i, i))
		}
		checkCounts(t, head+body, lexicon(entries...), []sentence{{"v", 1}, {"v d2 d7 d13", 1}, {"v d7 d2", 0}, {"v d2 odd", 0}})
		if _, ds := read(t, Options{}, head+body+" <D3 k> = a <D12 k> = b", ""); !ds.HasErrors() {
			t.Errorf("a clash between two of %d optional daughters was not found", n)
		}
	}
}

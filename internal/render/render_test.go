package render

import (
	"strings"
	"testing"

	"fsgram/internal/source"
	"fsgram/internal/view"
)

// draw returns a whole document.
func draw(t *testing.T, opts Options, items ...Item) string {
	t.Helper()
	var b strings.Builder
	doc := New(&b, opts)
	for _, item := range items {
		if err := doc.Add(item); err != nil {
			t.Fatal(err)
		}
	}
	if err := doc.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func atom(name string) *view.Node { return &view.Node{IsAtom: true, Atom: name} }

func feature(label string, value *view.Node) view.Feature {
	return view.Feature{Label: label, Value: value}
}

func matrix(features ...view.Feature) *view.Node {
	return &view.Node{Complex: true, Features: features}
}

func tagged(tag int, n *view.Node) *view.Node {
	n.Tag = tag
	return n
}

func word(w string) *view.Tree { return &view.Tree{Label: w, IsWord: true} }

func phrase(category string, children ...*view.Tree) *view.Tree {
	return &view.Tree{Label: category, Children: children, Value: &view.Desc{Definite: matrix(feature("cat", atom(category)))}}
}

func sentence() *view.Tree {
	agr := tagged(1, matrix(feature("num", atom("sg")), feature("per", atom("3"))))
	s := phrase("S",
		phrase("NP", phrase("Det", word("the")), phrase("N", word("猫"))),
		phrase("VP", phrase("V", word("gave")), phrase("NP"), phrase("PP", word("to"), word("New York"))))
	s.Rule = "sentence"
	s.Value.Definite = matrix(feature("agr", agr), feature("cat", atom("S")), feature("subj", matrix(feature("agr", &view.Node{Tag: 1, Ref: true}))))
	return s
}

func hierarchy() *view.Type {
	return &view.Type{Name: "bot", Subtypes: []*view.Type{
		{Name: "list", Subtypes: []*view.Type{{Name: "e_list"}, {Name: "ne_list", Features: [][2]string{{"hd", "bot"}, {"tl", "list"}}}}},
		{Name: "empty", Subtypes: []*view.Type{{Name: "e_list", Again: true}}},
	}}
}

func TestTreesAndHierarchiesAsText(t *testing.T) {
	tree, types := Item{Kind: "parse", Name: "1", Tree: sentence()}, Item{Types: hierarchy()}
	small := phrase("N", word("cat"))
	for _, c := range []struct {
		opts  Options
		items []Item
		want  string
	}{
		{Options{Format: AVM}, []Item{tree, types}, `
parse 1
         S
   ┌─────┴─────┐
   NP          VP
 ┌─┴─┐    ┌────┼──────┐
Det  N    V    NP     PP
 │   │    │    │   ┌──┴───┐
the  猫  gave  ε   to  New York

⎡agr:  #1 ⎡num: sg⎤⎤
⎢         ⎣per: 3 ⎦⎥
⎢cat:  S           ⎥
⎣subj: [agr: #1]   ⎦

bot
├─ list
│  ├─ e_list
│  └─ ne_list  hd: bot  tl: list
└─ empty
   └─ e_list  (again)
`},
		{Options{Format: AVM, Width: 24, Depth: 1}, []Item{tree}, `
parse 1
S
├─ NP
│  ├─ Det the
│  └─ N 猫
└─ VP
   ├─ V gave
   ├─ NP ε
   └─ PP
      ├─ to
      └─ New York

⎡agr:  […]⎤
⎢cat:  S  ⎥
⎣subj: […]⎦
`},
		{Options{Format: FDL}, []Item{tree, types}, `
; parse 1
; (S (NP (Det the) (N 猫)) (VP (V gave) (NP) (PP to "New York")))
[agr: ?1[num: sg, per: 3], cat: S, subj: [agr: ?1]]

; bot
; ├─ list
; │  ├─ e_list
; │  └─ ne_list  hd: bot  tl: list
; └─ empty
;    └─ e_list  (again)
`},
		{Options{Format: Brackets}, []Item{tree, {Tree: phrase("X", word("("), word(`"`), word(""), word("a\nb"))}}, `
(S (NP (Det the) (N 猫)) (VP (V gave) (NP) (PP to "New York")))
(X "(" "\"" "" "a\u000ab")
`},
		{Options{Format: JSON}, []Item{{Kind: "parse", Tree: small}, {Types: hierarchy().Subtypes[0]}, {Types: hierarchy().Subtypes[1]}}, `
{"kind":"parse","label":"N","value":{"definite":{"cat":"N"},"disjunctions":[]},"children":[{"word":"cat"}]}
{"type":"list","features":{},"subtypes":[{"type":"e_list","features":{},"subtypes":[]},{"type":"ne_list","features":{"hd":"bot","tl":"list"},"subtypes":[]}]}
{"type":"empty","features":{},"subtypes":[{"type":"e_list","again":true,"features":{},"subtypes":[]}]}
`},
	} {
		if got := draw(t, c.opts, c.items...); got != c.want[1:] {
			t.Errorf("%+v: got\n%s\nwant%s", c.opts, got, c.want)
		}
	}
}

func TestAnImageCannotGrowForEver(t *testing.T) {
	doc := New(&strings.Builder{}, Options{Format: SVG, Limits: source.Limits{FileSize: 20_000}})
	for range 100 {
		if err := doc.Add(Item{Tree: sentence()}); source.AsDiagnostics(err).HitLimit() {
			return
		}
	}
	t.Error("no limit was reached")
}

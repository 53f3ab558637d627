package resolve

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/types"
	"fsgram/internal/types/typetest"
	"fsgram/internal/view"
)

var seeds = flag.Uint64("seeds", 150, "random signatures for each law")

var limits = source.DefaultLimits()

func read(t *testing.T, s *types.Signature, text string) *disj.Desc {
	t.Helper()
	return typetest.Read(t, s, text).Value.Desc
}

func count(t *testing.T, d *disj.Desc, s *types.Signature) *big.Int {
	t.Helper()
	n, err := Count(d, s, limits)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func written(t *testing.T, d *disj.Desc, s *types.Signature, named bool) string {
	t.Helper()
	shown, err := view.Of(d, view.Options{Inline: named, Named: named, Limits: limits})
	if err != nil {
		t.Fatal(err)
	}
	shown.DropImpliedTypes(s)
	return fdl.Printer{}.Sprint(shown)
}

func equivalent(t *testing.T, a, b *disj.Desc) bool {
	t.Helper()
	differences, err := disj.Diff(a, b, limits)
	if err != nil {
		t.Fatal(err)
	}
	return len(differences) == 0
}

func TestCases(t *testing.T) {
	var cases []struct {
		Signature, A, B, Description string
		Unifiable                    bool
		Resolvants                   int64
	}
	text, err := os.ReadFile("testdata/typed.json")
	if err == nil {
		err = json.Unmarshal(text, &cases)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Signature, func(t *testing.T) {
			name := filepath.Join("../../grammars", filepath.Base(c.Signature))
			if !strings.HasPrefix(c.Signature, "paper/") {
				name = corpus.Path(t, "signatures", c.Signature)
			}
			s := typetest.Load(t, name)
			if c.Description != "" {
				if n := count(t, read(t, s, c.Description), s); n.Int64() != c.Resolvants {
					t.Errorf("%s has %d resolvants, want %d", c.Description, n, c.Resolvants)
				}
			} else if got := disj.Unify(disj.Options{}, read(t, s, c.A), read(t, s, c.B)) != nil; got != c.Unifiable {
				t.Errorf("%s and %s unify: %t", c.A, c.B, got)
			}
		})
	}
}

// eachPair tries a law on random pairs of descriptions. The law says whether a pair was a yes, and both answers must be common.
func eachPair(t *testing.T, law func(s *types.Signature, a, b typetest.Description, fail func(format string, args ...any)) bool) {
	const pairs = 6
	var yes uint64
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		s := typetest.Signature(r)
		for i := range pairs {
			a, b := typetest.Random(r, s, 3, i%3), typetest.Random(r, s, 3, i%2)
			fail := func(format string, args ...any) {
				t.Fatalf("seed %d: %s\n%s\na: %s\nb: %s", seed, fmt.Sprintf(format, args...), s.File.Text, a, b)
			}
			if law(s, a, b, fail) {
				yes++
			}
		}
	}
	if all := *seeds * pairs; yes < all/10 || yes > all*9/10 {
		t.Errorf("%d of %d pairs gave yes, which tests too little", yes, all)
	}
}

func TestUnifyAgainstBruteForce(t *testing.T) {
	eachPair(t, func(s *types.Signature, a, b typetest.Description, fail func(string, ...any)) bool {
		want := !eachResolvant(s, slices.Concat(a, b), func(*node) bool { return false })
		da, db := read(t, s, a.String()), read(t, s, b.String())
		result := disj.Unify(disj.Options{}, da, db)
		if result != nil != want || disj.Consistent(da, db) != want || disj.Explain(da, db) == nil != want {
			fail("they should unify: %t", want)
		}
		if text := written(t, result, s, false); want && !equivalent(t, read(t, s, text), read(t, s, slices.Concat(a, b).String())) {
			fail("the result reads back as something else: %s", text)
		} else if want && len(result.Indefinite) == 0 && written(t, read(t, s, text), s, false) != text {
			fail("the result does not read back the same: %s", text)
		}
		return want
	})
}

func TestCountAgainstBruteForce(t *testing.T) {
	eachPair(t, func(s *types.Signature, a, b typetest.Description, fail func(string, ...any)) bool {
		both := slices.Concat(a, b)
		want := bruteCount(s, both)
		if want < 0 {
			return false
		}
		d := read(t, s, both.String())
		if got := count(t, d, s); got.Int64() != int64(want) {
			fail("counted %d resolvants, want %d", got, want)
		}
		all, err := All(d, s, limits)
		if err != nil {
			fail("%v", err)
		}
		var listed disj.Set
		for g := range all {
			if !listed.Add(disj.Of(g)) || g.Network().Count().Int64() != 1 {
				fail("listed %s", written(t, disj.Of(g), s, false))
			}
		}
		if len(listed.All) != want {
			fail("listed %d resolvants, want %d", len(listed.All), want)
		}
		return want > 0
	})
}

func TestSubsumesAgainstBruteForce(t *testing.T) {
	eachPair(t, func(s *types.Signature, a, b typetest.Description, fail func(string, ...any)) bool {
		want, decided := bruteSubsumes(s, a, b)
		why, err := disj.Subsumes(read(t, s, a.String()), read(t, s, b.String()), limits)
		if err != nil || decided && why == nil != want {
			fail("a should subsume b: %t; got %v, %v", want, why, err)
		}
		return want
	})
}

func TestCompactIsEquivalentAndWellTyped(t *testing.T) {
	eachPair(t, func(s *types.Signature, a, b typetest.Description, fail func(string, ...any)) bool {
		d := read(t, s, slices.Concat(a, b).String())
		compact, _ := Compact(d, s)
		text := written(t, compact, s, true)
		if !equivalent(t, d, read(t, s, text)) {
			fail("compacted to %s", text)
		}
		if compact == nil {
			return false
		}
		// With its tables, the definite part has as many extensions as resolvants.
		n := network(compact.Definite, s)
		for _, a := range sketch(compact, s).attached {
			if a.isTable() {
				n.Clauses = append(n.Clauses, a.clause)
			}
		}
		if extensions := (&types.Network{Types: n.Types, Clauses: n.Clauses}); extensions.Count().Cmp(n.Count()) != 0 {
			fail("%s has an ill-typed extension", text)
		}
		return true
	})
}

// Disjunctions on values that have nothing in common are counted one by one.
func TestCountByRegions(t *testing.T) {
	s, _ := types.Read(source.NewEnv(), source.NewFile("regions.sig",
		"b sub [p, m]. a sub [c, d] intro [f:b, g:b]. c intro [f:p]. top sub [u, v] intro [l:a, r:a]. u intro [l:c]. v intro [r:d]."))
	regional := 0
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		side := func(label string) typetest.Item {
			at := func(path ...string) []string { return append([]string{label}, path...) }
			items := []typetest.Item{{Path: at("f"), Other: at("g")}, {Path: at("f"), Type: "m"}, {Path: at("g"), Type: "b"}, {Path: at(), Type: "c"}}
			pick := func() typetest.Description { return typetest.Description{items[r.IntN(4)], items[r.IntN(4)]} }
			return typetest.Item{Path: at(), Disjuncts: []typetest.Description{pick(), pick(), pick()}}
		}
		d := typetest.Description{side("l"), side("r"), {Path: []string{"l", "f"}, Type: "b"}, {Path: []string{"l", "g"}, Type: "b"},
			{Disjuncts: []typetest.Description{{{Path: []string{"l", "f"}, Type: "p"}}, {{Path: []string{"l", "g"}, Type: "m"}, {Path: []string{}, Type: "v"}}}}}
		d = d[:2+seed%4]
		desc := read(t, s, d.String())
		if got, want := count(t, desc, s), bruteCount(s, d); want >= 0 && got.Int64() != int64(want) {
			t.Fatalf("%s has %d resolvants, want %d", d, got, want)
		}
		if o := newOutline(desc, s); o != nil {
			if n, _ := o.byRegions(limits); n != nil {
				regional++
			}
		}
	}
	if regional < int(*seeds)/2 {
		t.Errorf("only %d descriptions had two regions", regional)
	}
}

// Inference after many unifications, marks and undos is what it is when the same structure is built at once.
func TestInferenceIsIncremental(t *testing.T) {
	eachPair(t, func(s *types.Signature, a, b typetest.Description, fail func(string, ...any)) bool {
		var h dag.Heap
		root, taken := h.New(0), typetest.Description{}
		definite := slices.Concat(multiply(a)[0], multiply(b)[0])
		for i := range definite {
			d := read(t, s, definite[i:i+1].String())
			if d.IsTop() {
				continue
			}
			loaded := h.Load(d.Definite)
			before := h.Mark()
			for j := range definite { // attempts that are taken back
				h.Unify(h.Load(read(t, s, definite[j:j+1].String()).Definite).Root(0), []dag.Value{root, loaded.Root(0)}[j%2])
				h.Undo(before)
			}
			ok := h.Unify(root, loaded.Root(0))
			whole := read(t, s, append(slices.Clone(taken), definite[i]).String())
			if ok == whole.IsTop() || ok && !h.Freeze(root).Equal(whole.Definite) {
				fail("step by step and at once differ on %s and %s", taken, definite[i:i+1])
			}
			if ok {
				taken = append(taken, definite[i])
			} else {
				h.Undo(before)
			}
		}
		return len(taken) == len(definite)
	})
}

func TestCompactExamples(t *testing.T) {
	for _, c := range [][3]string{
		{"fig4", "a[f: bool, g: bool]", "a"},
		{"fig4", "a[f: plus]", "a1"},
		{"fig4", "[f: plus] | [g: minus]", "a"},
		{"fig4", "<f> = <g>", "[$d1{a1 | a2}, f: ?1[$d1{plus | minus}], g: ?1]"},
		{"fig4", "a[f: plus, g: minus]", "TOP"},
		{"fig1", "b[f: a]", "b"},
		{"fig1", "d[f: a1] | e[f: a]", "b"},
		{"fig1", "b[f: a2]", "e[f: a2]"},
		{"fig1", "b[f: not a5]", "[$d1{d | e}, f: $d1{a6 | (a6 | a2)}]"},
		{"fig2", "<tail tail head> = bot", "[$d1{ne_list_sign | ne_list_quant}, tail: [$d1{ne_list_sign | ne_list_quant}, tail: $d1{ne_list_sign | ne_list_quant}]]"},
	} {
		s := typetest.Load(t, "../../grammars/"+c[0]+".sig")
		compact, _ := Compact(read(t, s, c[1]), s)
		if got := written(t, compact, s, true); got != c[2] {
			t.Errorf("%s compacts to %s, want %s", c[1], got, c[2])
		}
	}
}

func TestHugeCounts(t *testing.T) {
	const n = 200
	// No two neighbours in a list are both black.
	text := "bot sub [list]. list sub [nil, black, white]. black intro [rest:light]. white intro [rest:list, f:list, g:list]. light sub [nil, white]."
	s, _ := types.Read(source.NewEnv(), source.NewFile("list.sig", text))
	power := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	before, fibonacci := big.NewInt(1), big.NewInt(2)
	for range n - 1 {
		before, fibonacci = fibonacci, before.Add(before, fibonacci)
	}
	list := func(item string) string {
		return strings.Repeat("["+item+", rest: ", n) + "nil" + strings.Repeat("]", n)
	}
	for item, want := range map[string]*big.Int{
		"list":                          fibonacci,
		"f: (nil | white[<f> = <g>])":   power(4),
		"f: list":                       power(3),
		"([f: nil] | [f: black])":       power(2),
		"([f: nil] | [g: light])":       power(3),
		"white, (NIL | [f: [f: list]])": power(4),
	} {
		d := read(t, s, list(item))
		if got := count(t, d, s); got.Cmp(want) != 0 {
			t.Errorf("a list of %s has %d resolvants, want %d", item, got, want)
		}
		if _, err := All(d, s, limits); !source.AsDiagnostics(err).HitLimit() {
			t.Errorf("listing those of %s gave %v", item, err)
		}
	}
	d := read(t, s, list("list"))
	if compact, _ := Compact(d, s); count(t, compact, s).Cmp(fibonacci) != 0 || compact.Size() > 30*n {
		t.Errorf("the compact list has size %d and %d resolvants", compact.Size(), count(t, compact, s))
	}
}

// Whatever the language can say under a signature, counting, compacting and unifying agree on whether it has a resolvant.
func FuzzResolve(f *testing.F) {
	s, _ := types.Read(source.NewEnv(), source.NewFile("fuzz.sig",
		"b sub [p, m]. a sub [c, d, e] intro [f:bot, g:b]. c intro [f:p, g:m]. d intro [f:m, g:p]. e intro [f:l, h:b]. l sub [e, p]."))
	for _, text := range []string{
		"<f> = <g>", "[f: ?x[e], f: [h: !p]] (g: p | <f f> = ?x)", "<> = <f> except (g) (h: not p | g: NIL)", "[g: $n{p | m}, f: $n{l | b}]",
		"[f: p, g: m] !<g> = p", "(f: ?x | g: ?x) (h: ?x | c)", "[X0: a, X1: ?x, (<X0 f> = ?x | X2: b)]", "<f f> = <f> except () !<f g> = m",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		defer source.Scope()()
		if len(text) > 100 || strings.Contains(text, ".") { // no other statements
			return
		}
		env := source.NewEnv()
		refuse := func(*source.File, string) (fdl.Input, error) { return fdl.Input{}, os.ErrNotExist }
		same := func(*source.File, string) (*types.Signature, error) { return s, nil }
		g := fdl.Read(fdl.Options{Env: env, Base: &grammar.Grammar{Signature: s}, Include: refuse, Signature: same}, fdl.Input{File: source.NewFile("fuzz", text), Bare: true})
		if env.Log.Failed() || g.Value == nil {
			return
		}
		d := g.Value.Desc
		compact, _ := Compact(d, s)
		if some := count(t, d, s).Sign() > 0; some != disj.Consistent(d) || some != (compact != nil) || some != (disj.Explain(d) == nil) {
			t.Fatalf("it has a resolvant: %t, but compacts to %s", some, written(t, compact, s, true))
		}
		if compact != nil && !d.Any((*dag.Graph).HasWeak) && !equivalent(t, d, compact) {
			t.Fatalf("it compacts to %s", written(t, compact, s, true))
		}
	})
}

package defaults_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fsgram/internal/dag"
	"fsgram/internal/defaults"
	"fsgram/internal/disj"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

// In this signature f, g and h co-vary, m and n exclude each other, and k is free.
const signature = `bot sub [top, t, bool].
top sub [] intro [a: t, b: t].
bool sub [x, y].
t sub [t1, t2, t3] intro [f: bool, g: bool, h: bool, k: bool].
t1 sub [] intro [f: x, g: x, h: x, m: bool].
t2 sub [] intro [f: x, g: y, h: y, n: bool].
t3 sub [] intro [f: y, g: x, h: y].
`

func (g *generator) typedItem(nested bool) string {
	path := func() string { return "<" + string("aab"[g.IntN(3)]) + " " + string("fghkkmn"[g.IntN(7)]) + ">" }
	switch n := g.IntN(12); {
	case n < 3 && !nested:
		return "(" + g.typedItem(true) + " | " + g.typedItem(true) + ")"
	case n == 3:
		return "<a> = <b>"
	case n == 4:
		return path() + " = " + path()
	case n == 5:
		return path() + " = NIL"
	}
	return path() + " = " + g.atom()
}

func TestTypedResultsAreWellTypedAndKeepTheStrictSide(t *testing.T) {
	file := filepath.Join(t.TempDir(), "t.sig")
	if err := os.WriteFile(file, []byte(signature), 0o666); err != nil {
		t.Fatal(err)
	}
	loader := &load.Loader{Env: source.NewEnv(), Loads: []string{file}}
	if _, err := loader.Base(); err != nil {
		t.Fatal(err)
	}
	forAll(t, func(g *generator, u *defaults.Unifier) {
		var texts []string
		for range 2 {
			items := []string{"top"}
			for range 1 + g.IntN(4) {
				items = append(items, g.typedItem(false))
			}
			texts = append(texts, and(items))
		}
		_, sides, err := loader.Descriptions(texts)
		if err != nil {
			t.Fatal(err)
		}
		d, s := sides[0], sides[1]
		if !disj.Consistent(d) || !disj.Consistent(s) {
			return
		}
		var want []*dag.Graph
		for _, d := range mostGeneral(solutions(d)) {
			for _, s := range mostGeneral(solutions(s)) {
				one := must(t)(u.Unify(disj.Of(d), disj.Of(s)))
				if !disj.Consistent(one) || !s.Subsumes(one.Definite) {
					t.Errorf("'%s': a result is ill-typed, or has lost some of S", strings.Join(texts, "' '"))
				}
				want = append(want, one.Definite)
			}
		}
		if !equivalent(solutions(must(t)(u.Unify(d, s))), want) {
			t.Errorf("'%s': the solutions differ", strings.Join(texts, "' '"))
		}
	})
}

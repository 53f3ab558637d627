package disj_test

import (
	"fmt"
	"strings"
	"testing"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

func printedAs(t *testing.T, d *disj.Desc, inline bool) string {
	t.Helper()
	shown, err := view.Of(d, view.Options{Inline: inline, Limits: source.DefaultLimits()})
	if err != nil {
		t.Fatal(err)
	}
	return fdl.Printer{}.Sprint(shown)
}

func TestDisjunctionsPrintedAtTheirValuesReadBack(t *testing.T) {
	forSeeds(t, 300, func(g *generator) {
		inline, depth := g.IntN(2) == 0, []int{1, 50, 51}[g.IntN(3)]
		written := fmt.Sprint(strings.Repeat("k: ", depth), "([", smallFormula(g, 20), "] | [", smallFormula(g, 20), "])")
		d := parsed(t, written)
		text := printedAs(t, disj.Unify(disj.Options{Steps: 1 + g.IntN(3)}, d), inline)
		sameSolutions(t, "the printed form "+text, written, solutionsOf(parsed(t, text)), solutionsOf(d))
	})
}

func TestNestedValueDisjunctionsPrintInLinearSpace(t *testing.T) {
	written := strings.Repeat("[f: (y | ", 2000) + "z" + strings.Repeat(")]", 2000)
	for _, inline := range []bool{false, true} {
		if text := printedAs(t, parsed(t, written), inline); len(text) > 2*len(written) {
			t.Errorf("inline %t: %d bytes print as %d", inline, len(written), len(text))
		}
	}
}

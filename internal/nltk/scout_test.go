package nltk

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"fsgram/internal/source"
)

// Every kind of line comes far into a large file, where scouts have met all its names.
func TestScoutsChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	filler := func(stem string) (lines string) {
		for i := range 1500 {
			lines += fmt.Sprintf("A[F=1, G=2, +H] -> '%s%d'\n", stem, i)
		}
		return lines
	}
	before, after := "S -> A\n"+filler("a"), filler("b")
	for _, line := range []string{
		"A[F=1, G=2, +H] -> 'a7'", "S -> A [F=1]", "S -> ''", "S -> A[F=", "% start A", "S -> A/A", "A[cat=1] -> 'x'",
		"A[F=[1, 2]] -> 'x'", "S[F=(?x + ?x)] -> A[F=?x]", "A[F=?x] -> A[H=?x]", "A[+F] -> 'x'", "A[A=1] -> 'x' | A[+A]", "S -> A A A | 'x' A |",
	} {
		f := source.NewFile("t.fcfg", before+line+"\n"+after)
		summary := func(cores int) string {
			runtime.GOMAXPROCS(cores)
			env := source.NewEnv()
			g := Read(env, f)
			var b strings.Builder
			fmt.Fprintln(&b, g.Start.Name, env.Log.Take(), g.Remarks)
			for _, w := range g.Words {
				fmt.Fprintln(&b, w.Name, w.Pos, w.Desc.Hash())
			}
			for _, r := range g.Rules {
				bodies, _ := r.Bodies(nil)
				fmt.Fprintln(&b, r, r.Pos, bodies[0].Desc.Hash(), bodies[0].Finish != nil)
			}
			return b.String()
		}
		if summary(1) != summary(4) {
			t.Errorf("a grammar with %q is read differently on four cores", line)
		}
	}
}

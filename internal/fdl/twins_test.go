package fdl

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// randomBody writes a description in which each * stands for an atom.
func randomBody(r *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	path := func() string { return pick("<f>", "<g>", "<h f>", "<h g>", "<k>") }
	var items []string
	for range 1 + r.IntN(3) {
		item := path() + " = " + pick("*", "*", "*", "a", "* | *", "not *", "!*", "$d{* | *}", "?t", `"*"`, path(), "NIL")
		switch n := r.IntN(12); {
		case n < 2 && depth > 0:
			item = "(" + randomBody(r, depth-1) + " | " + randomBody(r, depth-1) + ")"
		case n < 4:
			item = pick("A", "B", "@A", "m: B")
		case n == 4:
			item = "<h> = <m> except (f)"
		}
		items = append(items, pick("", "", "!")+item)
	}
	return strings.Join(items, pick(" ", " & ", "\n  "))
}

func TestTwinsCompileAsTheyWouldAlone(t *testing.T) {
	const prelude = `Let A be <f> = a | b <h g> = !c (<k> = d | <k> = <g>).
Let B be <h f> = <g> <g> = not e.
Default <f> = a ==> <k> = z <n> = y | w.
`
	defer func(n int) { manyWords = n }(manyWords)
	watched := [2]int{}
	for seed := range uint64(150) {
		r, text := rand.New(rand.NewPCG(seed, 0)), prelude
		atom := func(string) string {
			if r.IntN(8) == 0 {
				return string("abcdezyA"[r.IntN(8)])
			}
			return strings.Repeat("s", 1+r.IntN(3)) + fmt.Sprint(r.IntN(2))
		}
		bodies := []string{randomBody(r, 2), randomBody(r, 1)}
		for i := range 24 {
			text += fmt.Sprintf("Word w%d: %s.\n", i, regexp.MustCompile(`\*`).ReplaceAllStringFunc(bodies[i%2], atom))
		}
		file := source.NewFile("twins.tpl", text)
		var stores [2]*grammar.Grammar
		var logs [2]source.Diagnostics
		for i := range stores {
			env := source.NewEnv()
			manyWords = []int{0, math.MaxInt}[i]
			stores[i] = Read(Options{Env: env, Lint: true, Watch: func(grammar.Override) bool { watched[i]++; return false }}, Input{File: file})
			logs[i] = env.Log.Take()
		}
		for i, word := range stores[0].Words {
			if !reflect.DeepEqual(word, stores[1].Words[i]) {
				t.Fatalf("seed %d: %s differs, if only in where its values were written, in\n%s", seed, word.Name, text)
			}
		}
		if !reflect.DeepEqual(logs[0], logs[1]) || !reflect.DeepEqual(stores[0].Remarks, stores[1].Remarks) {
			t.Fatalf("seed %d: the diagnostics differ in\n%s", seed, text)
		}
	}
	if 10*watched[0] > 9*watched[1] {
		t.Errorf("too few twins were found: %d uses of the Watcher, against %d", watched[0], watched[1])
	}
}

package disj_test

import (
	"os"
	"strings"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/disj"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

// surge returns the grammar and its inputs by name.
func surge(t testing.TB) (*disj.Desc, map[string]*disj.Desc) {
	l := load.Loader{Env: source.NewEnv()}
	file, err := l.Grammar(corpus.Path(t, "surge", "inputs.fdl"))
	if err != nil {
		t.Fatal(err)
	}
	inputs := map[string]*disj.Desc{}
	for _, def := range file.Templates {
		inputs[def.Name] = def.Desc
	}
	return described(t, nil, corpus.Path(t, "surge", "surge.fdl"))[0], inputs
}

func TestSURGE(t *testing.T) {
	grammar, inputs := surge(t)
	expected, err := os.ReadFile(corpus.Path(t, "surge", "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	answers := 0
	for line := range strings.Lines(string(expected)) {
		name, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		consistent := disj.Consistent(grammar, inputs[name])
		if consistent != (want == "consistent") {
			t.Errorf("%s is %s", name, want)
		}
		if answers%8 == 0 || *rounds > 1 { // backtracking settles nearly all of them
			disj.WithPatience(t, disj.Searching, func() {
				if disj.Consistent(grammar, inputs[name]) != consistent {
					t.Errorf("the search disagrees on %s", name)
				}
			})
		}
		if answers++; !consistent && (answers%8 == 0 || *rounds > 1) {
			if why := disj.Explain(grammar, inputs[name]); why == nil || len(why.Notes) > 60 || why.Hint != "" {
				t.Errorf("%s is not explained briefly: %v", name, why)
			}
		}
	}
	if answers != 1004 {
		t.Errorf("there are %d answers", answers)
	}
}

func BenchmarkDecideSURGE(b *testing.B) {
	grammar, inputs := surge(b)
	for b.Loop() {
		disj.Consistent(grammar, inputs["In_t1"])
	}
}

func BenchmarkPruneSURGE(b *testing.B) {
	grammar, inputs := surge(b)
	for b.Loop() {
		disj.Unify(disj.Options{}, grammar, inputs["In_t1"])
	}
}

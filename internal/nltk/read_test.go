package nltk

import (
	"strings"
	"testing"

	"fsgram/internal/chart"
	"fsgram/internal/corpus"
	"fsgram/internal/source"
)

// mistakes has a line of a grammar, and on the next a caret under the place and the start of the message.
const mistakes = `
% include other.fcfg
  ^ unknown directive "include"
% start S T
          ^ expected the end of the line
S -> 'a' # no
         ^ expected a category, but found "#"
| 'b'
^ expected a category
S [F=1] -> 'a'
  ^ expected ->
S -> A -> B
       ^ expected a category, but found "->"
S -> 'a
     ^ this terminal has no closing quote
S -> PRP$
        ^ expected a category
S -> [a, b]
     ^ a list cannot be a category
S[F=1, F=1] -> 'a'
         ^ the feature F is given twice
S[V-FORM=fin] -> 'a'
   ^ a feature's name cannot have a hyphen
S[F] -> 'a'
   ^ expected "=" after the feature F
S[*head*=1] -> 'a'
  ^ unknown special feature
S[F=3sg] -> 'a'
     ^ expected "," or "]", but found "sg"
S[F=+] -> 'a'
    ^ expected a value
S[F=?1] -> 'a'
     ^ expected the name of a variable
S[F='\x4'] -> 'a'
     ^ \x needs the code of a character
S[F=(1)a] -> 'a'
    ^ only a value in brackets can have a tag
S[F=(1)[], G=(1)[]] -> 'a'
             ^ the tag (1) is defined twice
S[F=(1)[]] -> A[F->(1)]
                   ^ the tag (1) is not defined
S[F=(a b)] -> 'a'
       ^ expected ",", "+" or ")"
S[F=<x(y)>] -> 'a'
     ^ x is an individual variable
S[F=<\dog.bark(dog)>] -> 'a'
      ^ dog cannot be bound
S[F=<see(aa & bb)>] -> 'a'
            ^ expected "," or ")" in this formula
S[F=<(aa & bb)(x)>] -> 'a'
              ^ only a predicate
S[F=<dog] -> 'a'
                ^ expected an operator or ">" in this formula, but the line ends
S[F=1
     ^ expected "," or "]", but the line ends
S -> ''
     ^ '' is a terminal that no word matches
S -> 'New York'
     ^ no word matches a terminal with a space
S -> A [F=1]
       ^ this bracket is a category of its own
`

func TestEveryMistakeIsReportedInOneRun(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(mistakes), "\n")
	var text strings.Builder
	for i := 0; i < len(lines); i += 2 {
		text.WriteString(lines[i] + "\n")
	}
	_, err := compile("g.fcfg", text.String())
	got := source.AsDiagnostics(err)
	if len(got) != len(lines)/2 {
		t.Fatalf("%d diagnostics, want %d:\n%v", len(got), len(lines)/2, got)
	}
	for i, d := range got {
		indent, message, _ := strings.Cut(lines[2*i+1], "^ ")
		if at := d.Pos.Place(); at.Line != i+1 || at.Column != len(indent)+1 || !strings.HasPrefix(d.Message, message) {
			t.Errorf("got %v, want\n%s\n%s", d, lines[2*i], lines[2*i+1])
		}
	}
}

func TestPositionInContinuedLine(t *testing.T) {
	_, err := compile("g.fcfg", "S -> A \\\n   \\\n\tB[F=1, \\\n  G] | C")
	if want := "g.fcfg:4:4: "; err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestLimits(t *testing.T) {
	nested := func(n int, opener, middle, closer string) string {
		return strings.Repeat(opener, n) + middle + strings.Repeat(closer, n)
	}
	for _, c := range []struct {
		name, value string
		limit       bool
	}{
		{"5,000 structures", nested(5000, "[F=", "a", "]"), false},
		{"5,000 tuples", nested(5000, "(", "a", ")"), false},
		{"5,000 negations", "<" + nested(5000, "-", "aa", "") + ">", false},
		{"structures", nested(100_000, "[F=", "a", "]"), true},
		{"lists", nested(100_000, "[", "a", "]"), true},
		{"slashes", "A[]" + nested(100_000, "/A", "", ""), true},
		{"sets", nested(100_000, "{", "a", "}"), true},
		{"parentheses", "<" + nested(100_000, "(", "aa", ")") + ">", true},
		{"operators", "<" + nested(100_000, "aa & ", "aa", "") + ">", true},
		{"binders", `<\` + nested(100_000, "x ", ".aa", "") + ">", true},
		{"omega", `<(\P.P(P))(\P.P(P))>`, true},
		{"doubling", "<" + nested(60, `(\x.two(x,x))(`, "aa", ")") + ">", true},
	} {
		_, err := compile("g.fcfg", "S[F="+c.value+"] -> 'a'")
		if (err != nil) != c.limit || source.AsDiagnostics(err).HitLimit() != c.limit {
			t.Errorf("%s: got %.200v, want a limit: %v", c.name, err, c.limit)
		}
	}
}

// FuzzRead checks that any text is refused with a position, or can be parsed with, shown and generated from.
func FuzzRead(f *testing.F) {
	f.Add(mistakes, false)
	f.Add("S->A/B | 'a' \\\n S\nA/B ->", true)
	f.Add("% start S\nS[F=(?x+{?y}), G=<?y(?x)>]/?g -> A[F=?x, G=(1)[H->(1)]] ?c[L=[?y, 1]]/?g\nA[F=r'\\a', L=[<\\x.-P(x,@z)>, True]] -> 'a' |", false)
	f.Add("% start S\nS[F=?v, G={?v+(?w)}] -> A[X=?v, Y=?v] | A[X=(a,?w)] | S[G=?v] 'a'\nA[X=?w, Y=(a, ?w, [K=?w])] -> 'a'", false)
	f.Fuzz(func(t *testing.T, text string, plain bool) {
		defer source.Scope()()
		env := source.NewEnv()
		env.Limits = source.Limits{Depth: 50, Nodes: 5000, Edges: 2000, Rules: 100, Solutions: 100}
		g := Read(env, source.NewFile(map[bool]string{false: "g.fcfg", true: "g.cfg"}[plain], text))
		if all := env.Log.Take(); all.HasErrors() {
			if all[0].Pos.Place().File == nil {
				t.Errorf("no position: %v", all[0])
			}
			return
		}
		for _, r := range g.Rules {
			bodies, _ := r.Bodies(nil)
			g.Dialect.Shown(bodies[0].Desc)
		}
		p, err := chart.New(g, env.Limits)
		if err != nil {
			t.Fatal(err)
		}
		left := 10
		for sentence, err := range p.Generate(chart.GenerateOptions{MaxWords: 3}) {
			forest, limit := p.Parse(sentence, false)
			if left--; err != nil || limit != nil || left == 0 {
				return
			}
			if !forest.Parsed() {
				t.Errorf("%q is generated, but has no parse", sentence)
			}
			for tree, err := range forest.Trees(chart.RootValue) {
				if err == nil {
					g.Dialect.Shown(tree.Value)
					g.Dialect.ValueText(tree.Value, nil)
				}
				break
			}
		}
	})
}

func BenchmarkReadAlvey(b *testing.B) {
	env := source.NewEnv()
	f, err := env.Read(corpus.Path(b, "nltk", "large_grammars", "alvey.fcfg"))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		Read(env, f)
	}
}

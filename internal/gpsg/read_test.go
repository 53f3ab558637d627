package gpsg

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"fsgram/internal/source"
)

// equations returns a compiled grammar without its comments, which quote the source.
func equations(t *testing.T, text string) string {
	var out, kept strings.Builder
	compile(t, text).Write(&out, false)
	for line := range strings.Lines(out.String()) {
		line, _, _ = strings.Cut(line, ";")
		kept.WriteString(strings.TrimSpace(line) + "\n")
	}
	return kept.String()
}

func TestTextAsPeopleTypeIt(t *testing.T) {
	const clean = slash + `FCR [+inv] => [+aux] & not [slash] | [conj ~]. LP NP < VP. Type VP: X2 -> S.
		Rule r: S -> NP, H[-subj]. Metarule m: VP -> W ==> S -> W, NP. Word "y'all": NP[+plu]. Word and/or: PP.`
	want := equations(t, preamble+clean)
	for _, change := range [][]string{
		{"->", "→", "==>", "⟹", "=>", "⇒", "&", "∧", "|", "∨", "not ", "¬", "<", "≺"},
		{" ", "\u00a0"}, {" ", "\t"}, {`"y'all"`, "“y'all”"}, {`"y'all"`, "y'all"}, {"[-subj]", "[−subj]"},
		{"not [slash]", "~[slash]", "[conj ~]", "[~conj]"}, {" -> ", "->", ", ", ","}, {"PP.", "PP"}, {". ", ". % a comment\n"},
		{"Rule", "RULE", "Word", "word", "FCR", "fcr", "not", "NOT"},
	} {
		if got := equations(t, preamble+strings.NewReplacer(change...).Replace(clean)); got != want {
			t.Errorf("with %q:\n%s\nwant\n%s", change, got, want)
		}
	}
}

func TestLimits(t *testing.T) {
	numbered := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, format, i, i+1)
		}
		return b.String()
	}
	nested := func(n int, inner string) string { return strings.Repeat("[agr ", n) + inner + strings.Repeat("]", n) }
	for name, c := range map[string]struct{ text, flag string }{
		"brackets":  {"Word w: " + nested(20_000, "NP") + ".", source.DepthFlag},
		"negations": {"FCR " + strings.Repeat("not ", 20_000) + "NP.", source.DepthFlag},
		"slashes":   {"Word w: " + strings.Repeat("NP/", 20_000) + "NP.", source.DepthFlag},
		"doubling":  {"Alias A0 = NP. " + numbered(60, "Alias A%[2]d = [agr A%[1]d, slash A%[1]d]. "), source.NodesFlag},
		"iff":       {"FCR " + strings.Repeat("[+inv] <=> ", 60) + "NP.", source.NodesFlag},
		"add_c":     {"Rule " + nested(300, "NP") + " -> H" + nested(300, "PP") + ".", source.NodesFlag},
		"optional":  {"Rule VP -> H" + strings.Repeat(", (NP)", 60) + ".", source.RulesFlag},
		"FFP":       {slash + "Rule VP -> H" + strings.Repeat(", NP", 60) + ".", source.RulesFlag},
		"metarules": {"Rule VP -> H0. " + numbered(30, "Feature f%[1]d: + | -. Metarule VP -> W ==> VP -> W, [+f%[1]d]. "), source.RulesFlag},
		"matches":   {"Rule VP -> H0" + strings.Repeat(", NP", 14) + ". Metarule VP -> W" + strings.Repeat(", NP", 10) + " ==> VP -> W.", source.RulesFlag},
		"orders":    {numbered(12, "Feature f%[1]d: + | -. ") + "Rule VP -> H" + numbered(12, ", [+f%[1]d]") + ".", source.RulesFlag},
	} {
		env := source.NewEnv()
		env.Limits.Rules, env.Limits.Nodes = 500, 100_000
		if compiled := Compile(Options{Env: env}, source.NewFile(name, preamble+c.text)); compiled != nil {
			env.Log.Add(compiled.Write(io.Discard, true))
		}
		if errors := env.Log.Take(); len(errors) != 1 || !errors.HitLimit() || !strings.Contains(errors.Error(), "--"+c.flag) {
			t.Errorf("%s: got %v, want just the limit --%s", name, errors, c.flag)
		}
	}
	compile(t, preamble+"Word w: "+nested(5000, "NP")+".")
}

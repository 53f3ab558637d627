package gpsg

import (
	"slices"
	"strings"
	"testing"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

const preamble = `
Feature n, v, subj, aux, inv, plu, null: + | -.
Feature bar: 0 | 1 | 2.
Feature subcat: 1 | 2 | 17 | 19.
Feature case: nom | acc.
Feature vform: fin | inf | pas.
Feature conj: and | or.
Feature agr, slash, wh: category.
Head n, v, bar, subj, aux, inv, plu, case, vform, agr, slash.
Alias X2 = [bar 2].
Alias NP = X2[+n, -v].
Alias PP = X2[-n, -v].
Alias V2 = X2[-n, +v].
Alias VP = V2[-subj].
Alias S = V2[+subj].
Alias V = [-n, +v, bar 0].
Alias H0 = H[bar 0].
`

const (
	types = "Type VP: X2 -> S. "
	slash = "Foot slash. "
)

func compile(t testing.TB, text string) *Compiled {
	t.Helper()
	env := source.NewEnv()
	c := Compile(Options{Env: env}, source.NewFile("test.gpsg", text))
	if errors := env.Log.Take(); c == nil {
		t.Fatal(errors)
	}
	return c
}

func readPATR(t testing.TB, text string, bare bool) *grammar.Grammar {
	t.Helper()
	env := source.NewEnv()
	g := fdl.Read(fdl.Options{Env: env}, fdl.Input{File: source.NewFile("test.patr", text), Bare: bare})
	if errors := env.Log.Take(); errors.HasErrors() {
		t.Fatalf("%v\nin\n%s", errors, text)
	}
	return g
}

// Each case compiles the rules or words called r. "all D" means that D subsumes each of
// them, "some D" one, and "none D" none; "never D" that none unifies with D, and "may D" that one does.
var principleCases = []struct {
	name, grammar string
	count         int
	claims        []string
}{
	{"HFC shares the whole head", "Rule r: VP -> H, PP.", 1, []string{"all <X0 head> = <X1 head>", "none <X0 conj> = <X1 conj>"}},
	{"HFC goes feature by feature past a conflict", "Rule r: S -> X2, H[-subj].", 1,
		[]string{"all <X0 head inv> = <X2 head inv> <X2 head v> = + <X2 head subj> = -", "none <X0 head inv> = <X1 head inv>"}},
	{"add_c weakens inside a category value", "Rule r: VP[agr NP[nom, +plu]] -> H[agr [acc]].", 1,
		[]string{"all <X1 head agr head plu> = + <X1 head agr head case> = acc"}},
	{"HFC serves several heads", "Rule r: NP -> H, H[conj and].", 1, []string{"all <X0 head> = <X1 head> <X0 head> = <X2 head>"}},
	{"HFC leaves a freed feature", "Rule r: NP[+plu] -> H[plu ?], H[conj and].", 1,
		[]string{"all <X0 head case> = <X1 head case> <X2 head plu> = +", "may <X1 head plu> = -"}},
	{"HFC breaks no FCR", "FCR [subcat] <=> [bar 0]. FCR [+subj] => X2. Rule r: S -> H[subcat 1].", 1,
		[]string{"all <X1 head bar> = 0 <X1 head v> = +", "may <X1 head subj> = -"}},
	{"add_c sees what only several FCRs together forbid",
		"FCR [+inv, bar 0] => ([+aux] | [+plu]) & ([-aux] | [+plu]) & ([+aux] | [-plu]) & ([-aux] | [-plu]). Rule r: [+inv] -> H0.", 1,
		[]string{"may <X1 head inv> = -"}},

	{"CAP ties a predicate to its subject", types + "Rule r: S -> X2, H[-subj].", 1, []string{"all <X2 head agr> = <X1>"}},
	{"CAP needs a type", "Rule r: S -> X2, H[-subj].", 1, []string{"none <X2 head agr> = <X1>"}},
	{"CAP: object control", types + "Type V[subcat 17]: VP -> NP -> VP. Rule r: VP -> H0[subcat 17], NP, VP.", 1,
		[]string{"all <X3 head agr> = <X2>", "none <X3 head agr> = <X0 head agr>"}},
	{"CAP: subject control", types + "Type V[subcat 19]: NP -> VP -> VP. Rule r: VP -> H0[subcat 19], NP, VP.", 1,
		[]string{"all <X3 head agr> = <X0 head agr>", "none <X3 head agr> = <X2>", "none <X2 head agr> = <X3>"}},
	{"CAP: two objects do not control each other", types + "FSD NP => [acc]. Type V: NP -> NP -> VP. Rule r: VP -> H0, NP, NP.", 1,
		[]string{"all <X2 head case> = acc <X3 head case> = acc"}},
	{"CAP: a type given by another category's", types + "Type PP: VP. Type V: VP -> NP -> VP. Rule r: VP -> H0, NP, PP.", 1,
		[]string{"all <X3 head agr> = <X2>"}},
	{"CAP: the most specific type applies", "Type VP: NP -> S. Type VP[inf]: PP -> S. Rule r: S -> NP, PP, VP[inf].", 1,
		[]string{"all <X3 head agr> = <X2>", "none <X3 head agr> = <X1>"}},
	{"CAP: a filler controls a slash", types + slash + "Rule r: S[slash ~] -> X2, H/X2.", 1,
		[]string{"all <X2 head slash> = <X1> <X0 head slash> = ~"}},
	{"CAP: a predicate's agr is the mother's slash", types + slash + "Rule r: VP/NP -> H0, VP.", 1, []string{"all <X2 head agr> = <X0 head slash>"}},
	{"CAP: a predicate's slash is the mother's agr, but for a freed feature", types + slash + "Rule r: VP -> H0, VP/NP[acc, case ?].", 2,
		[]string{"all <X2 head slash head plu> = <X0 head agr head plu>", "may <X0 head agr head case> = nom"}},
	{"CAP leaves a freed control feature", types + "Rule r: S -> X2, H[-subj, agr ?].", 1, []string{"none <X2 head agr> = <X1>"}},
	{"CAP: a lexical daughter is no predicate", "Type V: PP -> S. Rule r: VP -> V.", 1, []string{"none <X1 head agr> = <X0 head agr>"}},

	{"FFP shares with any daughters", slash + "Rule r: PP -> NP, S.", 4, []string{
		"some <X0 head slash> = ~ <X1 head slash> = ~ <X2 head slash> = ~",
		"some <X0 head slash> = <X1 head slash> <X1 head slash> = not ~ <X2 head slash> = ~",
		"some <X0 head slash> = <X1 head slash> <X0 head slash> = <X2 head slash> <X0 head slash> = not ~",
		"never <X0 head slash> = ~ <X1 head slash> = not ~"}},
	{"FFP treats each foot feature by itself", "Foot slash, wh. Rule r: PP -> NP.", 4, []string{"some <X0 wh> = <X1 wh> <X0 wh> = not ~ <X0 head slash> = ~"}},
	{"FFP leaves an inherited foot feature", slash + "Rule r: PP/NP -> NP.", 1, []string{"all <X1 head slash> = ~"}},
	{"a gap is in all conjuncts or none", slash + "Rule r: VP -> H, H[conj and].", 2, []string{"all <X1 head slash> = <X2 head slash>"}},
	{"a lexical head takes no gap from the HFC", slash + "Rule r: VP/NP -> H0.", 1, []string{"all <X1 head slash> = ~"}},
	{"HFC carries no foot feature that is not a head feature", "Foot wh. Rule r: NP[wh NP] -> H.", 1, []string{"all <X1 wh> = ~"}},
	{"variants that differ in order alone are merged", slash + "FCR [bar 0] => not [slash]. Rule r: VP -> H0, NP, NP.", 3, nil},
	{"rules that differ in a disjunctive FSD alone are not merged", "FSD VP => [fin] | [inf]. Rule r: NP -> VP. Rule r: NP -> VP[vform ?x].", 2,
		[]string{"may <X1 head vform> = pas"}},
	{"a gap must be passed up", slash + "FCR [+null] => [slash]. Rule r: VP -> NP[+null].", 1, []string{"all <X0 head slash> = <X1 head slash>"}},

	{"FSDs fill what is undefined", "FSD [-inv]. FSD not [conj]. Rule r: S -> NP[conj or], H.", 1,
		[]string{"all <X1 head inv> = - <X0 conj> = ~ <X1 conj> = or <X2 conj> = ~"}},
	{"a conditional FSD matches by subsumption", "FSD NP => [acc]. Rule r: S -> NP, X2.", 1, []string{"all <X1 head case> = acc", "none <X2 head case> = acc"}},
	{"an FSD may be negative", "FSD [bar 0] => not [pas]. Rule r: VP -> H0.", 1, []string{"never <X0 head vform> = pas", "may <X0 head vform> = inf"}},
	{"an FSD may be a disjunction", "FSD NP => [+plu] | [acc]. Rule r: S -> NP.", 1,
		[]string{"never <X1 head plu> = - <X1 head case> = nom", "may <X1 head plu> = -"}},
	{"an FSD breaks no FCR", "FCR NP => not [-inv]. FSD [-inv]. Rule r: S -> NP.", 1, []string{"may <X1 head inv> = +", "all <X0 head inv> = -"}},
	{"a word gets foot and non-head defaults only", slash + "FSD [-inv, conj ~]. Word r: V.", 1, []string{"all <conj> = ~ <head slash> = ~", "may <head inv> = +"}},

	{"CAP precedes FFP", types + slash + "Rule r: S -> X2, H[-subj, agr [slash ~]].", 2, []string{"all <X2 head agr> = <X1> <X1 head slash> = ~"}},
	{"CAP precedes lexical FSDs", types + "FSD [bar 0] => [agr NP]. Rule r: VP -> H0, VP.", 1, []string{"may <X1 head agr head n> = -"}},
	{"CAP precedes HFC", types + "Rule r: S[agr [+plu]] -> NP[-plu], H[-subj].", 1, []string{"all <X2 head agr> = <X1> <X0 head agr head plu> = +"}},
	{"CAP precedes non-lexical FSDs", types + "FSD NP => [acc]. FSD not [conj]. Rule r: S -> NP, H[-subj].", 1,
		[]string{"may <X1 head case> = nom", "all <X1 conj> = ~"}},
	{"FFP precedes lexical FSDs", "Foot wh. FSD not [wh]. Rule r: NP -> H0.", 2, []string{"some <X0 wh> = <X1 wh> <X0 wh> = not ~"}},
	{"FFP precedes HFC", slash + "Rule r: S -> H/NP.", 1, []string{"all <X0 head slash> = ~"}},
	{"FFP precedes non-lexical FSDs", slash + "FSD not [slash]. Rule r: PP -> NP.", 2, []string{"some <X1 head slash> = not ~"}},
	{"lexical FSDs precede HFC", "FSD [-inv]. Rule r: VP -> H0.", 1, []string{"all <X0 head inv> = - <X1 head inv> = -"}},
	{"lexical FSDs precede HFC for features in types too", "Type VP[+inv]: NP -> S. FSD [-inv]. Rule r: VP -> H0.", 1, []string{"all <X1 head inv> = -"}},
	{"lexical FSDs yield to the mother's own value", "FSD [-inv]. Rule r: S[+inv] -> H0.", 1, []string{"all <X1 head inv> = +"}},
	{"lexical means that the FCRs entail bar 0", "FCR [subcat] => [bar 0]. FSD [-inv]. Rule r: VP -> H[subcat 1].", 1, []string{"all <X0 head inv> = -"}},
	{"HFC precedes non-lexical FSDs", "FSD [-inv]. Rule r: S -> H[-subj].", 1, []string{"may <X0 head inv> = +"}},
	{"a head has its category before the FFP", types + "Foot wh. FCR VP => not [wh]. Rule r: S -> X2, H[-subj].", 2, []string{"all <X2 head bar> = 2 <X2 wh> = ~"}},

	{"an FCR stays as a disjunction", "FCR [+inv] => [+aux, fin]. Word r: V.", 1,
		[]string{"never <head inv> = + <head aux> = -", "may <head inv> = +", "may <head aux> = -"}},
	{"an FCR looks into a category value", "FCR [fin, agr NP] => [agr [nom]]. Word r: V[fin].", 1,
		[]string{"never <head agr head> = [n: +, v: -, bar: 2, case: acc]", "may <head agr> = ~", "may <head agr head> = [n: -, case: acc]"}},
	{"an FCR may tie values", "FCR [inv ?x] => [aux ?x]. Word r: V[-inv].", 1, []string{"all <head aux> = -"}},
	{"a variable names a category", "Rule r: S[agr ?x] -> NP?x, VP[plu ?p], PP[plu ?p].", 1, []string{"all <X0 head agr> = <X1> <X2 head plu> = <X3 head plu>"}},
	{"a daughter may be optional", "Rule r: VP -> V, (NP), (NP).", 3, nil},

	{"a metarule keeps what it does not override", "Rule r: VP[fin, +aux] -> H0[subcat 2], NP[acc]. Metarule VP -> W, NP ==> VP[pas] -> W, (PP).", 3,
		[]string{"some <X0 head vform> = pas <X0 head aux> = + <X1 subcat> = 2 <X2 head n> = -", "none <X0 head vform> = pas <X2 head case> = acc"}},
	{"a matched daughter keeps its features", "Rule r: VP -> H0, NP[acc]. Metarule X -> W, X2 ==> X -> W, X2[+null].", 2, []string{"some <X2 null> = + <X2 head case> = acc"}},
	{"a conflicting category value is replaced whole", "Rule r: VP[agr S] -> H0. Metarule X[agr S] -> W ==> X[agr NP] -> W, S.", 2,
		[]string{"may <X0 head agr head> = [n: +, subj: -]"}},
	{"a variable carries a daughter elsewhere", "Rule r: VP -> H0, NP[acc]. Metarule X -> W, X2?x ==> X/?x -> W.", 2, []string{"some <X0 head slash head case> = acc"}},
	{"a metarule needs a lexical head", "Rule r: VP -> H, NP. Metarule VP -> W, NP ==> VP[pas] -> W.", 1, nil},
	{"a metarule precedes the principles", "FSD NP => [acc]. Rule r: VP -> H0, NP. Metarule VP -> W, NP[nom] ==> VP[pas] -> W.", 2, nil},
	{"a pattern breaks no FCR", "FCR [subcat] => [bar 0]. Rule r: VP -> H[subcat 1]. Metarule VP -> W, NP ==> VP[pas] -> W.", 1, nil},
	{"metarules feed each other, once each", "Rule r: VP -> H0. Metarule VP -> W ==> VP -> W, NP. Metarule VP -> W ==> VP -> W, PP.", 4, nil},
	{"an output that breaks an FCR is dropped", "FCR [+inv] => [fin]. Rule r: VP[inf] -> H0. Metarule VP -> W ==> S[+inv] -> W, NP.", 1, nil},
}

func TestPrinciples(t *testing.T) {
	for _, c := range principleCases {
		t.Run(c.name, func(t *testing.T) {
			compiled := compile(t, preamble+c.grammar)
			defs, _ := compiled.Grammar().Named("r", compiled.Limits)
			var text strings.Builder
			compiled.Write(&text, false)
			if len(defs) != c.count {
				t.Errorf("%d rules, want %d", len(defs), c.count)
			}
			for _, claim := range c.claims {
				if !isTrue(t, claim, defs) {
					t.Errorf("false: %s", claim)
				}
			}
			if sameAsText(t, compiled); t.Failed() {
				t.Log(text.String())
			}
		})
	}
}

func isTrue(t *testing.T, claim string, defs []*grammar.Definition) bool {
	quantifier, text, _ := strings.Cut(claim, " ")
	d := readPATR(t, text, true).Value.Desc
	subsumed := func(def *grammar.Definition) bool { return subsumes(t, d, def.Desc) }
	unifies := func(def *grammar.Definition) bool { return disj.Consistent(d, def.Desc) }
	return map[string]bool{
		"all":   !slices.ContainsFunc(defs, func(def *grammar.Definition) bool { return !subsumed(def) }),
		"some":  slices.ContainsFunc(defs, subsumed),
		"none":  !slices.ContainsFunc(defs, subsumed),
		"may":   slices.ContainsFunc(defs, unifies),
		"never": !slices.ContainsFunc(defs, unifies),
	}[quantifier]
}

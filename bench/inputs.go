//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// write makes a file in the scratch folder, and returns its path.
func (b *bench) write(name string, content func(io.Writer)) string {
	name = filepath.Join(b.scratch, name)
	f, err := os.Create(name)
	must(err)
	w := bufio.NewWriter(f)
	content(w)
	must(w.Flush())
	must(f.Close())
	return name
}

func literal(text string) func(io.Writer) { return func(w io.Writer) { io.WriteString(w, text) } }

// A formula is clauses of literals, numbered from 1 and negative if negated.
type formula [][3]int

func random3SAT(variables int, seed uint64) formula {
	random := rand.New(rand.NewPCG(seed, 3))
	clauses := make(formula, int(4.26*float64(variables)+0.5))
	for i := range clauses {
		for j, variable := range random.Perm(variables)[:3] {
			clauses[i][j] = (variable + 1) * (1 - 2*random.IntN(2))
		}
	}
	return clauses
}

func (f formula) dimacs(variables int) func(io.Writer) {
	return func(w io.Writer) {
		fmt.Fprintf(w, "p cnf %d %d\n", variables, len(f))
		for _, c := range f {
			fmt.Fprintf(w, "%d %d %d 0\n", c[0], c[1], c[2])
		}
	}
}

func (f formula) description(w io.Writer) {
	for _, clause := range f {
		var disjuncts []string
		for _, l := range clause {
			disjuncts = append(disjuncts, fmt.Sprintf("[x%d: %t]", max(l, -l), l > 0))
		}
		fmt.Fprintf(w, "(%s)\n", strings.Join(disjuncts, " | "))
	}
}

func independent(n int) func(io.Writer) {
	return func(w io.Writer) {
		for i := range n {
			fmt.Fprintf(w, "([a%d: x, b%[1]d: y] | [a%[1]d: y, b%[1]d: x])\n", i)
		}
	}
}

// chained links each disjunction to the next by a shared value, so they form one group.
func chained(n int) func(io.Writer) {
	return func(w io.Writer) {
		for i := range n {
			fmt.Fprintf(w, "([<v%d> = <v%d>, c%[1]d: x] | [<v%[1]d> = <v%[2]d>, c%[1]d: y])\n", i, i+1)
		}
		fmt.Fprintln(w, "v0: (p | q)")
	}
}

var usualEntries = []string{
	"Noun <agr gender> = masc | neut",
	"Noun <agr num> = pl <agr gender> = fem",
	"Noun <class> = irregular !<agr case> = gen",
	"TV Third",
	"TV !<obj case> = dat",
	"Verb (<agr per> = 1 <agr num> = pl | <agr per> = 3 <agr num> = pl)",
	"TV Third !<form> = participle !<obj case> = gen",
}

// twoSenses must be multiplied out with the cases of Noun. Each * stands for the word's stem.
const twoSenses = "Noun (<sense> = *1 <agr case> = nom | <sense> = *2 <agr num> = pl)"

// lexicon has templates, a lexical default, overrides and disjunctions, and a stem for each word.
func lexicon(words int, entries ...string) func(io.Writer) {
	return func(w io.Writer) {
		io.WriteString(w, `Let NP be <cat> = noun <bar> = 2.
Let Noun be <cat> = noun <agr num> = !sg <agr case> = nom | acc | dat.
Let Verb be <cat> = verb <subj> = NP <subj agr> = <agr> <form> = finite.
Let TV be Verb <obj> = NP <obj case> = acc.
Let Third be <agr per> = 3 <agr num> = sg.
Default <cat> = noun ==> <class> = regular <agr per> = 3.
`)
		random := rand.New(rand.NewPCG(1, 2))
		for i := range words {
			stem := make([]byte, 5+random.IntN(5))
			for j := range stem {
				stem[j] = "bdfgklmnprstaeiouaeiouaei"[j%2*12+random.IntN(12)]
			}
			entry := strings.ReplaceAll(entries[random.IntN(len(entries))], "*", string(stem))
			fmt.Fprintf(w, "Word %s%d: %s <stem> = %s.\n", stem, i, entry, stem)
		}
	}
}

// signature is a hierarchy in which every seventh type has a second parent and every tenth a feature.
func signature(types int) func(io.Writer) {
	return func(w io.Writer) {
		fmt.Fprintln(w, "bot sub [t0, bool].\nbool sub [plus, minus].")
		for i := 1; i < types-4; i++ {
			parent := (i - 1) / 4
			fmt.Fprintf(w, "t%d sub [t%d].\n", parent, i)
			if i%7 == 0 && parent > 1 {
				fmt.Fprintf(w, "t%d sub [t%d].\n", parent-1, i)
			}
			if i%10 == 0 {
				fmt.Fprintf(w, "t%d intro [f%[1]d:bool].\n", i)
			}
		}
	}
}

// network is a grammar for the sentences of Kasper's Table 1 with n disjunctions on its clause.
// They are nested systems of seven, each of which a word enters and which constrain their neighbours.
func network(n int) func(io.Writer) {
	return func(w io.Writer) {
		io.WriteString(w, "Rule S -> NP VP: <S sys> = <VP sys> <NP num> = <VP num>\n")
		var system func(root, id, left int) string
		system = func(root, id, left int) string {
			if id > min(7, left) {
				return ""
			}
			return fmt.Sprintf(" (<S sys s%d c%d> = a%s | <S sys s%[1]d c%[2]d> = b <S sys s%[4]d c%[2]d> = a%[5]s)",
				root, id, system(root, 2*id, left), root+1, system(root, 2*id+1, left))
		}
		entered := ""
		for root := 0; 7*root < n; root++ {
			fmt.Fprintln(w, system(root, 1, n-7*root))
			if root%3 == 0 {
				entered += fmt.Sprintf(" <sys s%d c1> = b", root)
			}
		}
		fmt.Fprintf(w, `.
Rule VP_1 -> Aux VP_2: <VP_1 sys> = <VP_2 sys> <VP_1 num> = <Aux num> <VP_1 form> = <Aux form> <Aux takes> = <VP_2 form>.
Rule VP -> V NP (PP): <VP sys> = <V sys> <VP form> = <V form>.
Rule PP -> "to" NP.
Word Nigel: <cat> = NP <num> = sg. Word English: <cat> = NP. Word me: <cat> = NP.
Word has: <cat> = Aux <num> = sg <form> = finite <takes> = en.
Word been: <cat> = Aux <form> = en <takes> = ing.
Word speaking: <cat> = V <form> = ing%s.
`, entered)
	}
}

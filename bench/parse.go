//go:build unix

package main

import (
	_ "embed"
	"fmt"
	"io"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed count_trees.py
var countTrees string

func repeated(lines []string, times int) func(io.Writer) {
	return literal(strings.Repeat(strings.Join(lines, "\n")+"\n", times))
}

func (b *bench) alvey() {
	dir, ok := b.inCorpus("Alvey", "nltk/large_grammars")
	if !ok {
		return
	}
	grammar, short, all := filepath.Join(dir, "alvey.fcfg"), filepath.Join(dir, "alvey-short.suite"), filepath.Join(dir, "alvey.suite")
	const work = "Alvey, 129 short sentences, one worker"
	ours := inTurn(4*b.runs, yes, b.command("test", "-j", "1", grammar, short))[0]
	if theirs, how := b.nltk(grammar, lines(short)); theirs == 0 {
		row(work, ours, how, "", "")
	} else {
		ratio := theirs / ours.seconds
		row(work, ours, fmt.Sprintf("%.0f times the speed of NLTK: %s %s", ratio, seconds(theirs), how), "1,000 times (3,000)", atMost(1/ratio, 1e-3, 1/3000.0))
	}

	workers := func(suite string) (two, one result) {
		results := inTurn(4*b.runs, yes, b.command("test", "-j", "2", grammar, suite), b.command("test", "-j", "1", grammar, suite))
		return results[0], results[1]
	}
	compare := func(work string, two, one result) {
		row(work, one, fmt.Sprintf("two workers are %.2f times as fast", one.seconds/two.seconds), "1.6 times (1.9)", atMost(two.seconds/one.seconds, 1/1.6, 1/1.9))
	}
	two, one := workers(all)
	row("Alvey, all 229, two workers", two, "", "1 s, 200 MB (0.3 s)", also(two.megabytes <= 200, atMost(two.seconds, 1, 0.3)))
	compare("Alvey, all 229, one worker", two, one)
	small, large := b.write("alvey-small.suite", repeated(lines(all), 10)), b.write("alvey-large.suite", repeated(lines(all), 100))
	two, one = workers(small)
	compare("Alvey, the 229 ten times over, one worker", two, one)
	b.tenfold("Alvey, the 229 a hundred times over", true, b.command("test", grammar, small), b.command("test", grammar, large))
}

// nltk returns the time that NLTK takes on a suite, and how that was found. It checks NLTK's counts too.
func (b *bench) nltk(grammar string, suite []string) (float64, string) {
	python := ""
	for _, candidate := range []string{"python3", "/usr/bin/python3"} {
		if exec.Command(candidate, "-c", "import nltk").Run() == nil {
			python = candidate
		}
	}
	if python == "" {
		return 0, "skipped: NLTK is not installed"
	}
	run := func(suite []string) float64 {
		return inTurn(1, yes, []string{python, "-c", countTrees, grammar, b.write("nltk.suite", repeated(suite, 1))})[0].seconds
	}
	if b.allOfNLTK {
		return run(suite), "for all of them, one run"
	}
	var sample []string
	for i := 4; i < len(suite); i += 8 {
		sample = append(sample, suite[i])
	}
	loading := run(nil)
	return loading + math.Max(run(sample)-loading, 0)*float64(len(suite))/float64(len(sample)), "scaled from every eighth sentence"
}

func (b *bench) systemic() {
	sentences := []string{"Nigel has been speaking English", "Nigel has been speaking English to me"}
	for _, sentence := range sentences {
		r := b.time("parse", "grammars/systemic.patr", sentence)
		row(fmt.Sprintf("`systemic.patr`, “%s”", sentence), r, "", "50 ms", atMost(r.seconds, 0.05, 0))
	}
	before, previous := 0.0, 0
	for _, n := range []int{98, 440, 1980, 8910} {
		r, beside := b.time("parse", b.write(fmt.Sprintf("network%d.patr", n), network(n)), sentences[1]), ""
		if before > 0 {
			beside = fmt.Sprintf("%.1f times the time with %d", r.seconds/before, previous)
		}
		row(fmt.Sprintf("the longer one, with a generated grammar of %d disjunctions", n), r, beside, "", "")
		before, previous = r.seconds, n
	}

	words := strings.Repeat("a ", 36)
	r := b.time("parse", "--count", b.write("catalan.patr", literal("Rule S -> S_1 S_2.\nWord a: <cat> = S.\n")), words)
	row("`S -> S_1 S_2` over 36 words, counted", r, "", "", "")
}

func (b *bench) gpsg() {
	compiled := b.time("compile-gpsg", "grammars/english.gpsg")
	row("`english.gpsg`, compiled", compiled, "", "1 s", atMost(compiled.seconds, 1, 0))
	tested := b.time("test", "grammars/english.gpsg", "grammars/english.suite")
	row("`english.gpsg`, compiled and its suite run", tested, "", "2 s", atMost(tested.seconds, 2, 0))
}

func (b *bench) pcpatr() {
	optional := "Rule S -> V"
	for i := range 14 {
		optional += fmt.Sprintf(" (N_%d)", i+1)
	}
	r := b.time("parse", "--count", b.write("optional.grm", literal(optional+"\n")), "-l",
		b.write("optional.lex", literal("\\w v\n\\c V\n\\w n\n\\c N\n")), "v n n n")
	row("PC-PATR rule with 14 optional daughters", r, "", "", "")

	dir, ok := b.inCorpus("PC-PATR's real grammars", "pcpatr")
	if !ok {
		return
	}
	in := func(path string) string { return filepath.Join(dir, path) }
	paws := b.time("test", "-j", "1", in("paws-english/Invoker.grm"), "-l", in("paws-english/paws-english.lex"), in("paws-english/paws-english.suite"))
	row("PAWS English, loaded and its suite run, one worker", paws, "", "0.3 s", atMost(paws.seconds, 0.3, 0))
	alvey := b.time("test", "-j", "1", in("alvey/alvey.grm"), "-l", in("alvey/alvey.lex"), in("../nltk/large_grammars/alvey-short.suite"))
	row("Alvey as PC-PATR files, 129 short sentences, one worker", alvey, "", "0.5 s", atMost(alvey.seconds, 0.5, 0))
}

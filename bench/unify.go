//go:build unix

package main

import (
	"fmt"
	"io"
	"log"
	"os/exec"
	"path/filepath"
	"strings"
)

func (b *bench) sat() {
	const variables, formulas = 190, 20
	work := fmt.Sprintf("random 3-SAT, %d variables, `unify -q`: %d formulas in all", variables, formulas)
	_, absent := exec.LookPath("cadical")
	var ours, theirs result
	satisfiable := 0
	for seed := range uint64(formulas) {
		f := random3SAT(variables, seed)
		commands := [][]string{b.command("unify", "-q", b.write(fmt.Sprintf("sat%d.fdl", seed), f.description))}
		if absent == nil {
			commands = append(commands, []string{"cadical", "-q", b.write(fmt.Sprintf("sat%d.cnf", seed), f.dimacs(variables))})
		}
		results := inTurn(min(b.runs, 3), []int{0, 1, 10, 20}, commands...)
		ours = result{ours.seconds + results[0].seconds, max(ours.megabytes, results[0].megabytes), 0}
		satisfiable += 1 - results[0].status
		if absent == nil {
			if theirs.seconds += results[1].seconds; results[1].status != 10+10*results[0].status {
				log.Fatalf("fsgram and CaDiCaL disagree on formula %d", seed)
			}
		}
	}
	if absent != nil {
		row(work, ours, "skipped: cadical is not installed", "", "")
		return
	}
	ratio := ours.seconds / theirs.seconds
	row(work, ours, fmt.Sprintf("%.2f times CaDiCaL's %s; same answers (%d satisfiable)", ratio, seconds(theirs.seconds), satisfiable),
		"3 times (1)", atMost(ratio, 3, 1))
}

func (b *bench) surge() {
	dir, ok := b.inCorpus("SURGE", "surge")
	if !ok {
		return
	}
	grammar, inputs := filepath.Join(dir, "surge.fdl"), filepath.Join(dir, "inputs.fdl")
	var results []result
	slowest := 0.0
	for i, line := range lines(filepath.Join(dir, "expected.tsv")) {
		if name, answer, _ := strings.Cut(line, "\t"); i%10 == 0 {
			status := map[string]int{"consistent": 0, "inconsistent": 1}[answer]
			results = append(results, inTurn(1, []int{status}, b.command("unify", "-q", grammar, inputs+":"+name))...)
			slowest = max(slowest, results[len(results)-1].seconds)
		}
	}
	decided := median(results)
	row(fmt.Sprintf("SURGE with one input, decided: median of %d inputs", len(results)), decided,
		"slowest "+seconds(slowest), "60 ms (20 ms)", atMost(decided.seconds, 0.06, 0.02))
	pruned := b.time("unify", grammar, inputs+":In_t1")
	row("SURGE with `In_t1`, fully pruned and printed", pruned, "", "1 s (0.2 s)", atMost(pruned.seconds, 1, 0.2))
}

func (b *bench) startup() {
	empty := b.build("empty", b.write("empty.go", literal("package main\n\nfunc main() {}\n")))
	one := b.write("one.fdl", literal("[cat: np, agr: [num: sg, case: nom | acc]]\n"))
	other := b.write("other.fdl", literal("[agr: [per: 3, case: not nom], <head agr> = <agr>]\n"))
	compare := func(work, fsgram string) {
		results := inTurn(60*b.runs, yes, []string{fsgram, "unify", one, other}, []string{empty})
		ratio := results[0].seconds / results[1].seconds
		row(work, results[0], fmt.Sprintf("%.2f times an empty Go program's %s", ratio, seconds(results[1].seconds)), "2 times", atMost(ratio, 2, 0))
	}
	compare("`unify` of two small files", b.fsgram)
	if enabled, _ := exec.Command("go", "env", "CGO_ENABLED").Output(); string(enabled) == "1\n" {
		compare("the same, built without `CGO_ENABLED=0`", b.build("fsgram-libc", "./cmd/fsgram", "CGO_ENABLED=1"))
	}
}

// tenfold times a job and one ten times its size, and returns what the larger cost. If it streams, it should take no more memory.
func (b *bench) tenfold(work string, streams bool, small, large []string) result {
	const sameMemory = 1.1 // the collector's timing moves the peak this much
	results := inTurn(b.runs, yes, large, small)
	whole, tenth := results[0], results[1]
	ratio := whole.seconds / tenth.seconds
	target, verdict := "12 times", atMost(ratio, 12, 0)
	if streams {
		target, verdict = target+", the same memory", also(whole.megabytes <= sameMemory*tenth.megabytes, verdict)
	}
	row(work, whole, fmt.Sprintf("%.1f times a tenth of it (%s, %.0f MB)", ratio, seconds(tenth.seconds), tenth.megabytes), target, verdict)
	return whole
}

func (b *bench) scaling() {
	for _, kind := range []struct {
		name  string
		input func(int) func(io.Writer)
	}{{"independent", independent}, {"chained", chained}} {
		b.tenfold("`unify`, 20,000 "+kind.name+" disjunctions", false,
			b.command("unify", b.write(kind.name+"-small.fdl", kind.input(2000))),
			b.command("unify", b.write(kind.name+"-large.fdl", kind.input(20000))))
	}
}

// nwise sets Kasper's own step 3 beside ours. It is complete only if its groups hold all the disjunctions.
func (b *bench) nwise() {
	compare := func(work string, content func(io.Writer), groups ...int) {
		input := b.write("nwise.fdl", content)
		var beside []string
		for _, n := range groups {
			kasper := inTurn(1, []int{0, 1}, b.command("unify", "--nwise", fmt.Sprint(n), input))[0]
			beside = append(beside, fmt.Sprintf("`--nwise %d` %s", n, seconds(kasper.seconds)))
		}
		row("step 3 on "+work, inTurn(b.runs, []int{0, 1}, b.command("unify", input))[0], strings.Join(beside, ", "), "", "")
	}
	for _, n := range []int{6, 7, 8} {
		compare(fmt.Sprintf("%d independent disjunctions", n), independent(n), n)
	}
	f := random3SAT(20, 1)
	compare(fmt.Sprintf("%d clauses of 3-SAT", len(f)), f.description, 1, 2)
}

func (b *bench) check() {
	large := b.tenfold("`check`, 200,000 words against 20,000", false,
		b.command("check", b.write("lexicon-small.tpl", lexicon(20_000, usualEntries...))),
		b.command("check", b.write("lexicon-large.tpl", lexicon(200_000, usualEntries...))))
	judge := func(work string, r result) {
		row(work, r, "", "3 s, 500 MB (1 s)", also(r.megabytes <= 500, atMost(r.seconds, 3, 1)))
	}
	judge("`check`, 200,000 words", large)
	judge("the same, but each word's own disjunction meets a weak value", b.time("check", b.write("lexicon-senses.tpl", lexicon(200_000, twoSenses))))
}

func (b *bench) types() {
	loaded := b.time("unify", "-q", "-l", b.write("large.sig", signature(10_000)), "[f10: plus]")
	row("a signature of 10,000 types, loaded", loaded, "", "1 s", atMost(loaded.seconds, 1, 0))

	command := b.command("compile-prolog", "grammars/hpsg.sig", "grammars/hpsg.patr")
	program, err := exec.Command(command[0], command[1:]...).Output()
	must(err)
	entries, attached := 0, 0
	for clause := range strings.SplitSeq(string(program), "\nlex(") {
		clause, _, _ = strings.Cut(clause, ".\n")
		if entries++; entries > 1 && strings.Contains(clause, ":-") {
			attached++
		}
	}
	row("`compile-prolog`, the HPSG example", inTurn(b.runs, yes, command)[0],
		fmt.Sprintf("%d of %d lexical clauses need an attachment", attached, entries-1), "", "")
}

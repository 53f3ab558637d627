//go:build unix

// Command bench times fsgram and its peers as whole processes, and prints one table.
// Run it from the project's root with "make bench"; docs/performance.md gives the method.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A bench is one run of the benchmarks.
type bench struct {
	fsgram, scratch, corpus string
	runs                    int
	allOfNLTK               bool
}

var sections = []struct {
	name string
	run  func(*bench)
}{
	{"alvey", (*bench).alvey},
	{"sat", (*bench).sat},
	{"surge", (*bench).surge},
	{"check", (*bench).check},
	{"startup", (*bench).startup},
	{"scaling", (*bench).scaling},
	{"nwise", (*bench).nwise},
	{"systemic", (*bench).systemic},
	{"gpsg", (*bench).gpsg},
	{"types", (*bench).types},
	{"pcpatr", (*bench).pcpatr},
}

func main() {
	b := &bench{corpus: os.Getenv("FSGRAM_CORPUS")}
	flag.IntVar(&b.runs, "runs", 5, "runs of each command, of which the median counts")
	flag.BoolVar(&b.allOfNLTK, "all-nltk", false, "time NLTK on all the short sentences, not a sample (minutes)")
	flag.StringVar(&b.scratch, "keep", "", "write the generated inputs to this folder, and keep them")
	flag.Parse()
	log.SetFlags(0)
	if b.scratch == "" {
		var err error
		b.scratch, err = os.MkdirTemp("", "fsgram-bench")
		must(err)
		defer os.RemoveAll(b.scratch)
	}
	must(os.MkdirAll(b.scratch, 0o777))
	b.fsgram = b.build("fsgram", "./cmd/fsgram")

	fmt.Printf("%s/%s, %d cores, %s; whole processes, median of %d runs or more\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), b.runs)
	fmt.Println("| work | time | peak memory | beside it | target (goal) | verdict |\n|---|---|---|---|---|---|")
	for _, section := range sections {
		if flag.NArg() == 0 || slices.Contains(flag.Args(), section.name) {
			section.run(b)
		}
	}
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// build compiles a Go program as a release is compiled, unless env says otherwise.
func (b *bench) build(name, source string, env ...string) string {
	binary := filepath.Join(b.scratch, name)
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w", "-o", binary, source)
	cmd.Env, cmd.Stderr = slices.Concat(os.Environ(), []string{"CGO_ENABLED=0"}, env), os.Stderr
	must(cmd.Run())
	return binary
}

func row(work string, r result, beside, target, verdict string) {
	fmt.Printf("| %s | %s | %.0f MB | %s | %s | %s |\n", work, seconds(r.seconds), r.megabytes, beside, target, verdict)
}

func skipped(work, why string) { fmt.Printf("| %s | | | skipped: %s | | |\n", work, why) }

// atMost judges a figure for which less is better. A goal of 0 is none.
func atMost(figure, target, goal float64) string {
	switch {
	case figure <= goal:
		return "goal met"
	case figure <= target:
		return "met"
	}
	return "MISSED"
}

// also is a verdict that stands only if a second condition holds.
func also(holds bool, verdict string) string {
	if !holds {
		return "MISSED"
	}
	return verdict
}

func seconds(s float64) string {
	switch {
	case s < 0.01:
		return fmt.Sprintf("%.1f ms", s*1000)
	case s < 1:
		return fmt.Sprintf("%.0f ms", s*1000)
	}
	return fmt.Sprintf("%.2f s", s)
}

// inCorpus returns a path in the corpus, or reports the work as skipped.
func (b *bench) inCorpus(work, path string) (string, bool) {
	if b.corpus == "" {
		skipped(work, "FSGRAM_CORPUS is not set")
	}
	return filepath.Join(b.corpus, path), b.corpus != ""
}

// lines returns a file's lines, but for blank ones and comments.
func lines(name string) []string {
	text, err := os.ReadFile(name)
	must(err)
	return slices.DeleteFunc(strings.Split(string(text), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
}

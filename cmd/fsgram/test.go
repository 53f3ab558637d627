package main

import (
	"cmp"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"fsgram/internal/source"
	"fsgram/internal/suite"
)

func testCommand(a *app) *cobra.Command {
	var r suite.Runner
	var junit, against string
	cmd := &cobra.Command{
		Use:   "test GRAMMAR SUITE...",
		Short: "Check that a grammar gives each sentence of a suite the parses it should",
		Long: `Test runs suites, which have a case on each line:

  2: words    the sentence has exactly 2 parses
  words       it has at least one
  * words     it has none
  # ...       a comment

It reports each case that fails, and ends with "P passed, F failed". The status
is 1 if any failed, unless --update has rewritten them.`,
		Example: `  fsgram test grammars/tutorial.patr grammars/tutorial.suite --coverage`,
		Args:    operands(2, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			inputs := slices.Concat(args, a.Loads, []string{against})
			if i := slices.Index(inputs, "-"); i >= 0 && slices.Contains(inputs[i+1:], "-") {
				return usage(cmd, "standard input can be read only once")
			}
			if junit != "" && slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, junit) }) {
				return usage(cmd, "--junit names the file to write, and %s is an input", junit)
			}
			return a.test(&r, args[0], against, junit, args[1:])
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&r.Loose, "loose", false, "ignore case and final punctuation")
	flags.BoolVar(&r.Update, "update", false, "rewrite each case that fails to what the grammar now gives")
	flags.BoolVar(&r.Coverage, "coverage", false, "list the rules and words that are in no parse")
	flags.StringVar(&against, "against", "", "list the parses lost and gained since the grammar `OLD`")
	flags.StringVar(&junit, "junit", "", "also write a JUnit report to `FILE`")
	return cmd
}

func sameFile(a, b string) bool {
	one, err := os.Stat(a)
	if err != nil {
		return false
	}
	other, err := os.Stat(b)
	return err == nil && one.Mode().IsRegular() && os.SameFile(one, other)
}

func (a *app) test(r *suite.Runner, grammar, against, junit string, suites []string) (err error) {
	if r.Parser, err = a.parser(grammar); err != nil {
		return err
	}
	if against != "" {
		if r.Against, err = a.parser(against); err != nil {
			return err
		}
	}
	var report *source.Output
	if junit == "-" {
		r.JUnit = a.out
	} else if junit != "" {
		if report, err = a.create(junit); err != nil {
			return err
		}
		defer report.Discard()
		r.JUnit = report
	}
	r.Env, r.Out, r.Workers, r.Colour, r.Create = a.Env, live{a}, a.workers, a.coloured(a.stdout), a.create
	progress := a.progress("testing")
	r.Progress = func(done int) {
		if sentencesDone(done); progress != nil {
			progress(done, -1)
		}
	}
	if err = r.Run(suites...); err == nil && report != nil {
		err = report.Commit()
	}
	if err == nil && r.Failed > 0 && !r.Update {
		return cmp.Or(r.Limit, errNo)
	}
	return cmp.Or(err, r.Limit)
}

// live writes results at once, clear of the progress bar and after any warnings.
type live struct{ *app }

func (l live) Write(text []byte) (int, error) {
	l.clearProgress()
	l.warn()
	n, _ := l.out.Write(text)
	return n, l.out.Flush()
}

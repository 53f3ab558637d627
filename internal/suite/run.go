package suite

import (
	"fmt"
	"io"
	"iter"
	"os"
	"strings"

	"github.com/fatih/color"

	"fsgram/internal/chart"
	"fsgram/internal/source"
)

// A Runner tests one grammar.
type Runner struct {
	source.Env
	Parser  *chart.Parser
	Out     io.Writer // gets a report of each failure, and last the totals
	Workers int
	Colour  bool

	Loose    bool          // ignore case and final punctuation
	Update   bool          // rewrite the cases that fail, so that they pass
	Coverage bool          // list the rules and words that no parse uses
	Against  *chart.Parser // an older grammar to compare the parses with, or nil
	JUnit    io.Writer     // or nil

	// Create starts a file that Update writes.
	Create func(name string) (*source.Output, error)
	// Progress, if set, is told how many cases are done.
	Progress func(done int)

	Totals
	junit    *junit
	coverage coverage
	changes  changes
}

// Totals count the cases of a run.
type Totals struct {
	Passed, Failed int
	// Limit is about the first sentence that reached one, if any did. Such a case has failed.
	Limit error
}

// Run runs the named suites, of which "-" is standard input.
func (r *Runner) Run(suites ...string) (err error) {
	if err := r.checkFiles(suites); err != nil {
		return err
	}
	if r.JUnit != nil {
		if r.junit, err = newJUnit(); err != nil {
			return err
		}
		defer r.junit.close()
	}
	for _, name := range suites {
		if err := r.suite(name); err != nil {
			return err
		}
	}
	if r.Coverage {
		r.coverage.report(r.Out, r.Parser.Grammar)
	}
	if r.Against != nil {
		fmt.Fprintln(r.Out, &r.changes)
	}
	hue := color.FgGreen
	if r.Failed > 0 {
		hue = color.FgRed
	}
	if _, err := fmt.Fprintln(r.Out, source.Paint(r.Colour, fmt.Sprintf("%d passed, %d failed", r.Passed, r.Failed), hue)); err != nil || r.junit == nil {
		return err
	}
	return r.junit.writeTo(r.JUnit)
}

// checkFiles finds a mistyped name before any time is spent.
func (r *Runner) checkFiles(suites []string) error {
	var all source.Diagnostics
	for _, name := range suites {
		switch info, err := os.Stat(name); {
		case name != "-" && err != nil:
			all = append(all, source.FileError("read", name, err))
		case r.Update && (name == "-" || !info.Mode().IsRegular()):
			all = append(all, source.Errorf(0, "cannot update %s: it is not a regular file", name))
		}
	}
	if all != nil {
		return all
	}
	return nil
}

// A result is a case that has been run.
type result struct {
	Case
	forest *chart.Forest
	limit  error
	why    source.Diagnostics // it has no parse
	change change
}

func (r *Runner) suite(file string) error {
	in, name, err := r.Open(file)
	if err != nil {
		return err
	}
	defer in.Close()
	lines := r.Lines(name, in)
	update := &updater{name: name, saved: lines.Saved, create: r.Create}
	defer update.close()
	if r.junit != nil {
		r.junit.begin(name)
	}
	before := r.Passed + r.Failed
	for res := range chart.Map(r.Workers, cases(lines), r.try) {
		if err := r.record(name, res, update); err != nil {
			return err
		}
		if r.Progress != nil {
			r.Progress(r.Passed + r.Failed)
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if r.Passed+r.Failed == before {
		r.Log.Add(source.Warnf(0, "empty-suite", "%s holds no sentences", name))
	}
	in.Close() // some systems replace no file that is open
	return update.commit()
}

func cases(lines *source.Lines) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for line, ok := lines.Next(); ok; line, ok = lines.Next() {
			if c, ok := ParseCase(line); ok && !yield(c) {
				return
			}
		}
	}
}

// try does all for a case that need not wait for its turn.
func (r *Runner) try(c Case) result {
	res := result{Case: c}
	if res.forest, res.limit = r.Parser.Parse(c.Sentence, r.Loose); res.limit != nil {
		return res
	}
	if !c.Passes(res.forest.Count()) {
		res.why = res.forest.Failure()
	}
	if r.Against != nil {
		var old *chart.Forest
		if old, res.limit = r.Against.Parse(c.Sentence, r.Loose); res.limit == nil {
			res.change, res.limit = compare(old, res.forest)
		}
	}
	return res
}

func (r *Runner) record(name string, res result, update *updater) (err error) {
	where, problem := fmt.Sprintf("%s:%d", name, res.Line), ""
	switch {
	case res.limit != nil:
		first := source.AsDiagnostics(res.limit)[0]
		if !first.Limit {
			return res.limit
		}
		if problem = "gave up: " + res.Sentence + "\n  " + first.Message; r.Limit == nil {
			r.Limit = first.Notef(0, "while testing %s", where)
		}
	case !res.Passes(res.forest.Count()):
		if problem = res.problem(); r.Update {
			where += ": updated"
			err = update.set(res.Case, res.forest.Count())
		}
	}
	if problem == "" {
		r.Passed++
	} else if r.Failed++; err == nil {
		err = r.report(where, problem, color.FgRed)
	}
	if r.junit != nil {
		r.junit.add(res.Case, problem, res.limit != nil)
	}
	if err != nil || res.limit != nil {
		return err
	}
	if r.Coverage {
		r.coverage.add(res.forest)
	}
	if r.changes.add(res.change) {
		return r.report(fmt.Sprintf("%s:%d", name, res.Line), res.change.describe(res.Sentence), color.FgYellow)
	}
	return nil
}

// problem words a failure: the counts, and on further lines what may be the cause.
func (res result) problem() string {
	var b strings.Builder
	fmt.Fprintf(&b, "expected %s, found %s: %s", res.expectation(), res.forest.Count(), res.Sentence)
	for _, d := range res.why {
		if len(res.forest.Unknown) > 0 {
			fmt.Fprintf(&b, "\n  %s", d.Message)
		}
		if d.Hint != "" {
			fmt.Fprintf(&b, "\n  hint: %s", d.Hint)
		}
	}
	return b.String()
}

func (r *Runner) report(where, text string, hue color.Attribute) error {
	_, err := fmt.Fprintln(r.Out, source.Paint(r.Colour, source.Printable(where)+":", hue, color.Bold), source.Printable(text))
	return err
}

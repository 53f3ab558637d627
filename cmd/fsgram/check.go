package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"fsgram/internal/lint"
	"fsgram/internal/load"
	"fsgram/internal/source"
)

func checkCommand(a *app) *cobra.Command {
	var strict bool
	var format string
	var silencer lint.Silencer
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find the mistakes in grammars, lexicons and signatures",
		Long: `Check reports the errors in each file, and warns of what is probably a mistake.
It exits with 1 if there is an error, or with --strict a warning.

Each file is checked alone, together with those of --load; a PC-PATR grammar is
checked together with its lexicons. A warning is silenced by --ignore CODE, or by
the comment "fsgram: ignore CODE" on its line or above its statement.`,
		Example: `  fsgram check --strict grammars/german.tpl grammars/bouma.patr`,
		Args:    operands(1, -1),
		RunE: func(cmd *cobra.Command, files []string) error {
			coloured := a.coloured(a.stdout)
			write := map[string]func(io.Writer, *source.Diagnostic){
				"text":   func(w io.Writer, d *source.Diagnostic) { source.Report(w, coloured, d) },
				"json":   lint.WriteJSON,
				"github": lint.WriteGitHub,
			}[format]
			if write == nil {
				return usage(cmd, "--format is text, json or github, not %q", format)
			}
			found, obstacles := a.check(files, &silencer)
			errors, warnings := 0, 0
			for _, d := range found {
				if write(a.out, d); d.Severity == source.Error {
					errors++
				} else if d.Severity == source.Warning {
					warnings++
				}
			}
			if a.out.Flush(); obstacles.HitLimit() {
				return obstacles
			}
			a.report(obstacles...)
			errors += len(obstacles)
			if isTerminal(a.stderr) {
				fmt.Fprintf(a.stderr, "errors: %d, warnings: %d\n", errors, warnings)
			}
			if errors > 0 || strict && warnings > 0 {
				return errNo
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&strict, "strict", false, "fail on warnings too")
	cmd.Flags().StringVar(&format, "format", "text", "text, json (a line for each finding) or github (annotations)")
	cmd.Flags().StringSliceVar(&silencer.Codes, "ignore", nil, "silence the warnings with these `CODES`, separated by commas (repeatable)")
	cmd.RegisterFlagCompletionFunc("format", oneOf("text", "json", "github"))
	return cmd
}

// check returns the findings in the files, and what kept it from a verdict: a file that cannot be read, or a limit.
func (a *app) check(files []string, silencer *lint.Silencer) (found, obstacles source.Diagnostics) {
	unreadable := func(name string) bool {
		_, err := a.File(name)
		obstacles = append(obstacles, source.AsDiagnostics(err)...)
		return err != nil
	}
	groups := load.Together(slices.DeleteFunc(slices.Clone(files), unreadable))
	if len(slices.DeleteFunc(slices.Clone(a.Loads), unreadable)) < len(a.Loads) {
		return nil, obstacles
	}
	for _, group := range groups {
		checker := &lint.Checker{Limits: a.Limits}
		a.Lint, a.Watch = true, checker.Watch
		g, err := a.Grammar(group...)
		a.Log.Add(err)
		if g != nil && !source.AsDiagnostics(err).HitLimit() {
			a.Log.Add(checker.Check(g, err != nil))
			silencer.Read(g)
		}
	}
	for _, d := range silencer.Filter(a.Log.Take()) {
		if d.Limit {
			obstacles = append(obstacles, d)
		} else {
			found = append(found, d)
		}
	}
	return found, obstacles
}

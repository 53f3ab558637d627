package main

import (
	"bufio"

	"github.com/spf13/cobra"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/render"
	"fsgram/internal/source"
)

type unifyFlags struct {
	disj.Options
	quiet, trace, dnf bool
}

func unifyCommand(a *app) *cobra.Command {
	var f unifyFlags
	cmd := &cobra.Command{
		Use:   "unify A [B...]",
		Short: "Unify descriptions, without multiplying out their disjunctions",
		Long: `Unify descriptions by Kasper's method, and print the definite part, then the
disjunctions that remain. Step 1 unifies the definite parts. Step 2 drops the
disjuncts that clash with the result. Step 3 drops all others that belong to no
solution.

If they do not unify, the result is TOP and the status is 1. Standard error then
has the path, the two values and where each was written, or a minimal set of
disjunctions that cannot hold together.`,
		Example: `  fsgram unify '[num: sg, case: nom | acc]' '[case: not nom]'
  fsgram unify --trace '([a: x, b: x] | [a: y, b: y])' '([a: x, b: y] | [b: x])'
  fsgram unify --dnf '[num: sg | pl, per: 1 | 2]'`,
		Args: operands(1, -1),
		RunE: func(_ *cobra.Command, args []string) error { return a.unify(args, f) },
	}
	flags := cmd.Flags()
	flags.IntVar(&f.Steps, "steps", 3, "stop after step 1, 2 or 3 of Kasper's method")
	flags.Var(positive{&f.NWise}, "nwise", "run the paper's own step 3, on groups of up to `N` disjunctions")
	flags.BoolVar(&f.trace, "trace", false, "show what each step rules out, and why, on standard error")
	flags.BoolVar(&f.dnf, "dnf", false, "list the solutions, as one description joined by |")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "only decide, and print nothing")
	cmd.RegisterFlagCompletionFunc("steps", oneOf("1", "2", "3"))
	a.addPictureFlags(cmd)
	return cmd
}

func (a *app) unify(args []string, f unifyFlags) error {
	switch {
	case f.Steps < 1 || f.Steps > 3:
		return source.Errorf(0, "--steps is 1, 2 or 3, not %d", f.Steps)
	case f.Steps < 3 && f.NWise > 0:
		return source.Errorf(0, "--nwise is a kind of step 3, so it cannot go with --steps %d", f.Steps)
	}
	picture, err := a.renderOptions(render.FDL)
	if err != nil {
		return err
	}
	named, ds, err := a.Descriptions(args)
	if err != nil {
		return err
	}
	trace := bufio.NewWriter(a.stderr)
	if f.trace {
		f.Trace = trace
	} else if !f.quiet {
		if f.Progress = a.progress("pruning"); f.Progress != nil {
			f.Progress(0, -1) // the first solution may be the slowest
		}
	}
	if f.quiet {
		defer trace.Flush()
		if !disj.Unifies(f.Options, ds...) {
			return errNo
		}
		return nil
	}
	result := disj.Unify(f.Options, ds...)
	trace.Flush()
	if f.dnf && result != nil {
		if result, err = disj.DNF(result, a.Limits); err != nil {
			return err
		}
	}
	if err := a.print(result, picture); err != nil || result != nil {
		return err
	}
	why := disj.Explain(ds...)
	if len(ds) == 1 {
		why.Message = "the description is inconsistent: " + why.Message
	} else {
		why.Message = "the descriptions do not unify: " + why.Message
	}
	return a.no(grammar.ThroughTemplates(why, load.Uses(named...)))
}

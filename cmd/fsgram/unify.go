package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/render"
)

func init() { commands = append(commands, unifyCommand) }

func unifyCommand(a *app) *cobra.Command {
	var opts disj.Options
	var quiet bool
	cmd := &cobra.Command{
		Use:     "unify A [B...]",
		Short:   "Unify descriptions, without multiplying out their disjunctions",
		Example: `  fsgram unify '[num: sg, case: nom | acc]' '[case: not nom]'`,
		Args:    operands(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			picture, err := a.renderOptions(render.FDL)
			if err != nil {
				return err
			}
			named, ds, err := a.Descriptions(args)
			if err != nil {
				return err
			}
			result := disj.Unify(opts, ds...)
			if quiet && result == nil {
				return errNo
			} else if quiet {
				return nil
			}
			if err := a.print(result, picture); err != nil || result != nil {
				return err
			}
			return a.no(grammar.ThroughTemplates(disj.Explain(ds...), load.Uses(named...)))
		},
	}
	cmd.Flags().IntVar(&opts.Steps, "steps", 3, "stop after step 1, 2 or 3 of Kasper's method")
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "only decide, and print nothing")
	a.addPictureFlags(cmd)
	return cmd
}

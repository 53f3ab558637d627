package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
)

func subsumesCommand(a *app) *cobra.Command {
	var quiet bool
	cmd := &cobra.Command{
		Use:   "subsumes GENERAL SPECIFIC",
		Short: "Test whether one description is more general than another",
		Long: `Subsumes exits with 0 if each solution of SPECIFIC is subsumed by one of GENERAL.
If not, it exits with 1 and names a path where that fails.`,
		Example: `  fsgram subsumes '[case: nom | acc]' '[case: nom, num: sg]'`,
		Args:    operands(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			named, ds, err := a.Descriptions(args)
			if err != nil {
				return err
			}
			if quiet {
				return answer(disj.Entails(ds[1], ds[0], a.Limits))
			}
			why, err := disj.Subsumes(ds[0], ds[1], a.Limits)
			if why == nil {
				return err
			}
			why.Message = "does not subsume: " + why.Message
			return a.no(grammar.ThroughTemplates(why, load.Uses(named...)))
		},
	}
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "only decide, and print nothing")
	return cmd
}

// answer turns a decision into a command's result.
func answer(yes bool, err error) error {
	if err == nil && !yes {
		return errNo
	}
	return err
}

package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/disj"
	"fsgram/internal/render"
	"fsgram/internal/source"
)

func diffCommand(a *app) *cobra.Command {
	var quiet bool
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show how two descriptions differ in meaning",
		Long: `Diff exits with 0 if A and B are equivalent, however they are written. If not, it
exits with 1 and lists by path the values, sharings and disjunctions that hold
only of A (marked -) or only of B (marked +).`,
		Example: `  fsgram diff '[num: sg, <a> = <b>]' '[num: pl, a: NIL, b: NIL]'`,
		Args:    operands(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			opts, err := a.renderOptions(render.FDL)
			if err != nil {
				return err
			}
			_, ds, err := a.Descriptions(args)
			if err != nil {
				return err
			}
			for i := range ds {
				if ds[i], err = a.cutToPath(ds[i]); err != nil {
					return err
				}
			}
			if quiet {
				return answer(disj.Equivalent(ds[0], ds[1], a.Limits))
			}
			differences, cutShort := disj.Diff(ds[0], ds[1], a.Limits)
			if len(differences) == 0 {
				return cutShort
			}
			if err := render.Differences(a.out, differences, opts); err != nil {
				return err
			}
			warnings := source.AsDiagnostics(cutShort)
			for _, d := range warnings {
				d.Severity = source.Warning // the answer is known all the same
			}
			return a.no(warnings...)
		},
	}
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "only decide, and print nothing")
	a.addPictureFlags(cmd)
	return cmd
}

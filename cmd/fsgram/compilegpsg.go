package main

import "github.com/spf13/cobra"

func compileGPSGCommand(a *app) *cobra.Command {
	var ordered, trace bool
	cmd := &cobra.Command{
		Use:   "compile-gpsg GRAMMAR",
		Short: "Compile a GPSG grammar to PATR",
		Long: `Compile a GPSG grammar by Shieber's method: metarules, then the Control Agreement
Principle, the Foot Feature Principle, lexical defaults, the Head Feature
Convention and the other defaults. FCRs become disjunctions.

The result is a stand-alone grammar of unordered rules and LP statements, each
rule under the label of its source. Other commands also take a .gpsg file directly.`,
		Example: `  fsgram compile-gpsg grammars/shieber.gpsg --trace
  fsgram compile-gpsg grammars/shieber.gpsg --ordered -o shieber.patr`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			compiled, err := a.GPSG(args[0], trace)
			if err != nil {
				return err
			}
			return compiled.Write(a.out, ordered)
		},
	}
	cmd.Flags().BoolVar(&ordered, "ordered", false, "spell out the orders that the LP statements allow")
	cmd.Flags().BoolVar(&trace, "trace", false, "show, in comments, what each principle added or declined to add")
	return cmd
}

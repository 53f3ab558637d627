package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/lint"
	"fsgram/internal/source"
)

func init() { commands = append(commands, checkCommand) }

func checkCommand(a *app) *cobra.Command {
	var strict bool
	cmd := &cobra.Command{
		Use:     "check FILE...",
		Short:   "Find the mistakes in grammars, lexicons and signatures",
		Example: `  echo 'Word dog: [num: sg].' | fsgram check --strict -`,
		Args:    operands(1, -1),
		RunE: func(cmd *cobra.Command, files []string) error {
			a.Lint = true
			var all source.Diagnostics
			for _, name := range files {
				if _, err := a.File(name); err != nil {
					return err
				}
				g, err := a.Grammar(name)
				a.Log.Add(err)
				if g != nil {
					a.Log.Add(lint.Check(g))
				}
				all = append(all, a.Log.Take()...)
			}
			if all.HitLimit() {
				return all
			}
			source.Report(a.out, a.coloured(a.stdout), all...)
			if all.HasErrors() || strict && len(all) > 0 {
				return errNo
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&strict, "strict", false, "fail on warnings too")
	return cmd
}

package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/dag"
	"fsgram/internal/render"
	"fsgram/internal/show"
	"fsgram/internal/source"
)

func showCommand(a *app) *cobra.Command {
	var why string
	cmd := &cobra.Command{
		Use:   "show OPERAND...",
		Short: "Draw a description, or all that a grammar, lexicon or signature defines",
		Long: `Show draws each operand with its templates expanded and its defaults applied.
With --format fdl, a grammar in fsgram's own language comes out as one that reads back.`,
		Example: `  fsgram show '[agr: ?a[num: sg], subj: [agr: ?a, case: nom | acc]]'`,
		Args:    operands(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts, err := a.renderOptions(render.AVM)
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("why") {
				if opts.Format != render.AVM && opts.Format != render.FDL && opts.Format != render.JSON {
					return usage(cmd, "--why prints text or JSON, not %s", opts.Format)
				}
				return a.showWhy(args, pathFlag(why), opts.Format == render.JSON)
			}
			named, err := a.Operands(args)
			if err != nil {
				return err
			}
			a.warn()
			path := pathFlag(a.pictures.path)
			shown, err := show.Operands(a.out, named, path, opts)
			if err == nil && shown == 0 && len(path) > 0 {
				return a.noValueAt(path)
			}
			return err
		},
	}
	cmd.Flags().StringVar(&why, "why", "", "trace the value at `PATH` to the lines that gave it")
	a.addPictureFlags(cmd)
	return cmd
}

func (a *app) noValueAt(path dag.Path) error {
	return a.no(source.Errorf(0, "there is no value at %s", path))
}

package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/defaults"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/render"
	"fsgram/internal/source"
)

func defaultUnifyCommand(a *app) *cobra.Command {
	var explain bool
	cmd := &cobra.Command{
		Use:   "default-unify DEFAULT STRICT",
		Short: "Add to a description the defaults that it does not override",
		Long: `Default-unify is Bouma's operation: it keeps all of STRICT, and adds what DEFAULT
says about the paths that STRICT does not constrain. It fails only if STRICT is
inconsistent. --explain lists on standard error each piece of DEFAULT that was
dropped or weakened, and what overrode it.`,
		Example: `  fsgram default-unify --explain '[<val> = <arg>, arg: [num: sg, case: nom]]' '[val: [num: pl]]'`,
		Args:    operands(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			picture, err := a.renderOptions(render.FDL)
			if err != nil {
				return err
			}
			named, ds, err := a.Descriptions(args)
			if err != nil {
				return err
			}
			d, s, uses := ds[0], ds[1], load.Uses(named...)
			if !disj.Consistent(s) {
				if err := a.print(nil, picture); err != nil {
					return err
				}
				why := grammar.ThroughTemplates(disj.Explain(s), uses)
				why.Message = "the strict description is inconsistent: " + why.Message
				return a.no(why)
			}
			if !disj.Consistent(d) {
				why := grammar.ThroughTemplates(disj.Explain(d), uses)
				why.Severity, why.Message = source.Warning, "the default description is inconsistent, so it adds nothing: "+why.Message
				a.Log.Add(why)
				d = disj.Nil()
			}
			oplus := defaults.Unifier{Limits: a.Limits}
			var result *disj.Desc
			var losses []*defaults.Loss
			if explain {
				result, losses, err = oplus.Explain(d, s)
			} else {
				result, err = oplus.Unify(d, s)
			}
			if err != nil {
				return err
			}
			if err := a.print(disj.Unify(disj.Options{}, result), picture); err != nil || !explain {
				return err
			}
			a.out.Flush()
			for _, loss := range losses {
				a.report(grammar.ThroughTemplates(loss.Diagnostic(), uses))
			}
			if len(losses) == 0 {
				a.report(&source.Diagnostic{Severity: source.Info, Message: "no default was dropped or weakened"})
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&explain, "explain", false, "list what was dropped or weakened, and why")
	a.addPictureFlags(cmd)
	return cmd
}

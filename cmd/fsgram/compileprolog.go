package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"fsgram/internal/prolog"
	"fsgram/internal/source"
)

func compilePrologCommand(a *app) *cobra.Command {
	var quiet bool
	cmd := &cobra.Command{
		Use:   "compile-prolog SIGNATURE [LEXICON]",
		Short: "Encode a signature and a typed lexicon as Prolog terms",
		Long: `Compile-prolog writes Gerdemann's term encoding as ISO Prolog: type(Name, Term) for
each type and lex(Word, Term) for each entry, so that lex(a, T), lex(b, T) succeeds
exactly when the two words unify. A report on standard error says how much each
compaction saved.`,
		Example: `  fsgram compile-prolog grammars/hpsg.sig grammars/hpsg.patr -o hpsg.pl`,
		Args:    operands(1, -1),
		RunE: func(_ *cobra.Command, args []string) error {
			g, err := a.Grammar(args...)
			if err != nil {
				return err
			}
			if g.Signature == nil {
				return source.Errorf(0, "%s is no signature, and names none", args[0]).WithHint("a signature's name ends in .sig or .pl")
			}
			if len(args) > 1 && len(g.Words) == 0 {
				a.Log.Add(source.Warnf(0, "no-words", "%s defines no words", args[1]))
			}
			report, err := prolog.Compile(a.out, g, a.Env)
			if err != nil {
				return err
			}
			a.warn()
			if err := a.out.Flush(); err != nil || quiet {
				return err
			}
			fmt.Fprint(a.stderr, report)
			return nil
		},
	}
	cmd.Flags().BoolVarP(&quiet, "quiet", "q", false, "print no report")
	return cmd
}

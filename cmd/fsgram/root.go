package main

import (
	"github.com/spf13/cobra"

	"fsgram/internal/source"
)

// version is set when a release is built.
var version = "0.1.0"

var commands = [...]struct {
	name  string
	build func(*app) *cobra.Command
}{
	{"check", checkCommand},
	{"compile-gpsg", compileGPSGCommand},
	{"compile-prolog", compilePrologCommand},
	{"default-unify", defaultUnifyCommand},
	{"diff", diffCommand},
	{"examples", examplesCommand},
	{"generate", generateCommand},
	{"parse", parseCommand},
	{"resolve", resolveCommand},
	{"show", showCommand},
	{"subsumes", subsumesCommand},
	{"test", testCommand},
	{"unify", unifyCommand},
}

// rootCommand sets up the command line for args. If they start with a command's name, the others are not built.
func (a *app) rootCommand(args ...string) *cobra.Command {
	root := &cobra.Command{
		Use:   "fsgram",
		Short: "A workbench for unification grammars and lexicons",
		Long: `fsgram unifies disjunctive, default and typed feature descriptions, parses with
PATR, GPSG, NLTK and PC-PATR grammars, and says why something failed.

Exit status: 0 yes or done; 1 no; 2 bad input or usage; 3 a limit was reached.`,
		Example:           `  fsgram unify '[num: sg, case: nom | acc]' '[case: not nom]'`,
		Version:           version,
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(_ *cobra.Command, args []string) error { return a.begin(args) },
	}
	root.SetOut(a.out)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(flagError)

	flags := root.PersistentFlags()
	flags.StringArrayVarP(&a.Loads, "load", "l", nil, "first load templates, a lexicon or a signature from `FILE` (repeatable)")
	flags.StringVarP(&a.output, "output", "o", "", "write the results to `FILE`, whole or not at all")
	flags.StringVar(&a.colour, "color", "auto", "use colour: auto, always or never")
	flags.StringVar(&a.Encoding, "encoding", "", "the `NAME` of the input's encoding (default: detected)")
	flags.StringVar(&a.Comment, "comment", "", "the comment `CHARACTER` of PC-PATR files (default: detected)")
	flags.DurationVar(&a.timeout, "timeout", 0, "give up after this long, as in 30s, with status 3")
	flags.VarP(positive{&a.workers}, "jobs", "j", "number of workers (default: all cores)")
	flags.Var(positive{&a.Limits.Depth}, source.DepthFlag, "limit on levels of nesting")
	flags.Var(positive{&a.Limits.FileSize}, source.FileSizeFlag, "limit on the bytes in a file")
	flags.Var(positive{&a.Limits.Nodes}, source.NodesFlag, "limit on the nodes and arcs in one description")
	flags.Var(positive{&a.Limits.Solutions}, source.SolutionsFlag, "limit on the solutions listed or multiplied out")
	flags.Var(positive{&a.Limits.Edges}, source.EdgesFlag, "limit on the edges in a sentence's chart")
	flags.Var(positive{&a.Limits.Rules}, source.RulesFlag, "limit on the rules made by metarules or spelled out")
	root.RegisterFlagCompletionFunc("color", oneOf("auto", "always", "never"))
	root.SetArgs(args)

	for _, command := range commands {
		if len(args) > 0 && args[0] == command.name {
			root.CompletionOptions.DisableDefaultCmd = true
			root.AddCommand(command.build(a))
			return root
		}
	}
	for _, command := range commands {
		root.AddCommand(command.build(a))
	}
	root.AddCommand(manCommand(a))
	addBuiltIns(root)
	return root
}

func oneOf(choices ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
}

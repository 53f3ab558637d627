package main

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"fsgram/internal/chart"
	"fsgram/internal/render"
	"fsgram/internal/source"
)

// randomSentences is how many --random gives without --max.
const randomSentences = 20

func generateCommand(a *app) *cobra.Command {
	var maxWords uint32
	var most int
	var random bool
	var seed int64
	var format string
	cmd := &cobra.Command{
		Use:   "generate GRAMMAR",
		Short: "List a grammar's sentences, shortest first",
		Long: `Generate prints the sentences that parse would accept, a line each: shortest first,
and each once, however many parses it has. With no bound it goes on until the
grammar has no more, or the reader of its output has had enough. The status is 1
if there is no sentence.`,
		Example: `  fsgram generate grammars/tutorial.patr --max-words 3
  fsgram generate grammars/tutorial.patr --random --seed 7 --max 5`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("seed") && !random {
				return usage(cmd, "--seed needs --random")
			}
			if format != "text" && format != "json" {
				return usage(cmd, "--format is text or json, not %q", format)
			}
			p, err := a.parser(args[0])
			if err != nil {
				return err
			}
			opts, none := chart.GenerateOptions{MaxWords: -1, Workers: a.workers, Pause: func() { a.out.Flush() }}, "the grammar has no sentence"
			if cmd.Flags().Changed("max-words") {
				opts.MaxWords, none = int(maxWords), fmt.Sprintf("%s within --max-words %d", none, maxWords)
			}
			if random {
				return a.printSentences(p.GenerateRandom(opts, uint64(seed)), cmp.Or(most, randomSentences), format == "json", none)
			}
			return a.printSentences(p.Generate(opts), most, format == "json", none)
		},
	}
	flags := cmd.Flags()
	flags.Uint32Var(&maxWords, "max-words", 0, "only sentences of at most `N` words")
	flags.Var(positive{&most}, "max", fmt.Sprintf("stop after this many sentences (default: all, or %d with --random)", randomSentences))
	flags.BoolVar(&random, "random", false, "draw sentences at random, long ones too")
	flags.Int64Var(&seed, "seed", 0, "the number `S` that decides what --random draws")
	flags.StringVar(&format, "format", "text", "text, or json for a line of JSON for each sentence")
	cmd.RegisterFlagCompletionFunc("format", oneOf("text", "json"))
	return cmd
}

// printSentences prints at most so many, or all for 0. none is what to say if there are none.
func (a *app) printSentences(sentences iter.Seq2[string, error], most int, asJSON bool, none string) error {
	n, line := 0, make([]byte, 0, 256)
	for sentence, err := range sentences {
		if err != nil {
			return err
		}
		if line = append(line[:0], sentence...); asJSON {
			line = append(render.AppendJSONString(append(line[:0], `{"sentence":`...), sentence), '}')
		}
		if n++; a.line(line) != nil || n == most {
			return a.out.Flush()
		}
	}
	if n == 0 {
		return a.no(source.Errorf(0, "%s", none).WithHint("check finds rules that can never apply, and categories that nothing builds"))
	}
	return nil
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"fsgram/internal/chart"
	"fsgram/internal/render"
	"fsgram/internal/source"
)

// A parseRun is one run of parse.
type parseRun struct {
	parsePrinter
	loose, why bool
}

func parseCommand(a *app) *cobra.Command {
	r := &parseRun{parsePrinter: parsePrinter{app: a}}
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [SENTENCE]",
		Short: "Parse sentences, or say why they do not parse",
		Long: `Parse prints each tree of a sentence with the features of its nodes. With no
SENTENCE, each line of standard input is one. GRAMMAR is a PATR, GPSG, NLTK or
PC-PATR grammar; a PC-PATR lexicon comes with --load. The status is 1 if any
sentence has no parse.`,
		Example: `  fsgram parse grammars/english.gpsg 'who does Kim admire'
  fsgram parse --count --loose grammars/hpsg.patr 'She sees him.'`,
		Args: operands(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) > 2:
				return usage(cmd, "too many operands; put the sentence in quotes")
			case r.count && a.pictures.path != "":
				return usage(cmd, "--count and --path cannot be used together")
			case r.nodes && (r.count || a.pictures.path != "" || strings.EqualFold(a.pictures.format, string(render.Brackets))):
				return usage(cmd, "--nodes cannot be used with --count, --path or --format brackets")
			case args[0] == "-" && len(args) == 1:
				return usage(cmd, "standard input cannot hold both the grammar and the sentences")
			}
			return r.run(args[0], args[1:])
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&r.count, "count", false, "print the number of parses, a tab and the sentence, without building trees")
	flags.BoolVar(&r.nodes, "nodes", false, "show every node's features in full, however large")
	flags.BoolVar(&r.loose, "loose", false, "ignore case and final punctuation")
	flags.BoolVar(&r.why, "why", false, "explain each sentence that has no parse")
	flags.Var(positive{&r.most}, "max", "show at most this many trees of a sentence (default: all)")
	a.addPictureFlags(cmd)
	flags.Lookup("format").Usage = "fdl, brackets, avm, json, latex, svg, html or dot (default: avm on a terminal, else fdl)"
	flags.Lookup("path").Usage = "print only the root's value at `PATH`, as in '<head agr>', a line for each parse"
	return cmd
}

// parser loads and compiles a grammar, and prints its warnings.
func (a *app) parser(file string) (*chart.Parser, error) {
	g, err := a.Grammar(file)
	if err != nil {
		return nil, err
	}
	p, err := chart.New(g, a.Limits)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok && g.Start == nil {
		d.Hint = file + " was read as the grammar, which is the first operand"
	}
	if err != nil {
		return nil, err
	}
	a.Log.Add(p.Warnings)
	a.warn()
	return p, nil
}

// A parsed is a sentence with all that can be worked out before its turn to be printed.
type parsed struct {
	source.Line
	forest  *chart.Forest
	failure source.Diagnostics
	err     error
}

func (r *parseRun) run(file string, sentence []string) (err error) {
	if r.picture, err = r.renderOptions(render.FDL); err != nil {
		return err
	}
	if r.parser, err = r.app.parser(file); err != nil {
		return err
	}
	r.open()
	var answer error
	progress, done, awaited := r.progress("parsing"), 0, !isRegularFile(r.Stdin) || isTerminal(r.stdout)
	for s := range chart.Map(r.workers, r.sentences(sentence), r.parse) {
		if s.err == nil {
			s.err = r.sentence(s.Text, s.forest)
		}
		if limit, ok := errors.AsType[*source.Diagnostic](s.err); ok && limit.Limit && s.Number > 0 {
			limit.Notef(0, "while parsing line %d of the input", s.Number)
		}
		if s.err != nil {
			return s.err
		}
		if !s.forest.Parsed() {
			r.clearProgress()
			answer = r.no(s.failure...)
		}
		done++
		if sentencesDone(done); progress != nil && !isTerminal(r.stdout) {
			progress(done, -1)
		}
		// Whoever waits for this answer before writing the next sentence must get it.
		if awaited {
			if err := r.out.Flush(); err != nil {
				return err
			}
		}
	}
	return cmp.Or(r.close(), answer)
}

func isRegularFile(r io.Reader) bool {
	f, ok := r.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode().IsRegular()
}

// sentences yields the operand, or else the lines of standard input.
func (r *parseRun) sentences(operand []string) iter.Seq[parsed] {
	return func(yield func(parsed) bool) {
		if len(operand) > 0 {
			yield(parsed{Line: source.Line{Text: r.Argument(operand[0])}})
			return
		}
		lines := r.Lines("standard input", r.Stdin)
		for line, ok := lines.Next(); ok; line, ok = lines.Next() {
			if !yield(parsed{Line: line}) {
				return
			}
		}
		if err := lines.Err(); err != nil {
			yield(parsed{err: err})
		}
	}
}

func (r *parseRun) parse(s parsed) parsed {
	if s.err != nil {
		return s
	}
	if s.forest, s.err = r.parser.Parse(s.Text, r.loose); s.err != nil {
		return s
	}
	if r.why {
		s.failure = s.forest.Why()
	} else {
		s.failure = s.forest.Failure()
	}
	for _, d := range s.failure {
		if s.Number > 0 && d.Severity == source.Error {
			d.Message = fmt.Sprintf("line %d: %s", s.Number, d.Message)
		}
	}
	return s
}

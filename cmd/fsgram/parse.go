package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"fsgram/internal/chart"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/render"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

func init() { commands = append(commands, parseCommand) }

// A parseRun is one run of parse.
type parseRun struct {
	*app
	count, loose, why bool
	most              int

	parser  *chart.Parser
	picture render.Options
	doc     *render.Document // nil if the results are lines
}

func parseCommand(a *app) *cobra.Command {
	r := &parseRun{app: a}
	cmd := &cobra.Command{
		Use:   "parse GRAMMAR [SENTENCE]",
		Short: "Parse sentences, or say why they do not parse",
		Long: `Parse prints each tree of a sentence with its root's features. With no SENTENCE,
each line of standard input is one. GRAMMAR is a PATR, GPSG, NLTK or PC-PATR
grammar; a PC-PATR lexicon comes with --load. The status is 1 if any sentence has
no parse.`,
		Example: `  fsgram parse grammars/tutorial.patr 'the dog sleeps'`,
		Args:    operands(1, -1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) > 2:
				return usage(cmd, "too many operands; put the sentence in quotes")
			case r.count && a.pictures.path != "":
				return usage(cmd, "--count and --path cannot be used together")
			case args[0] == "-" && len(args) == 1:
				return usage(cmd, "standard input cannot hold both the grammar and the sentences")
			}
			return r.run(args[0], args[1:])
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&r.count, "count", false, "print the number of parses, a tab and the sentence, without building trees")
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
	if !r.count && (r.pictures.path == "" || r.pictures.format != "" && r.picture.Format != render.FDL) {
		r.doc = render.New(r.out, r.picture)
	}
	var answer error
	progress, done := r.progress("parsing"), 0
	for s := range chart.Map(r.workers, r.sentences(sentence), r.parse) {
		if err := r.show(s); err != nil {
			return s.locate(err)
		}
		if !s.forest.Parsed() {
			r.clearProgress()
			answer = r.no(s.locate(s.failure)...)
		}
		if done++; progress != nil && !isTerminal(r.stdout) {
			progress(done, -1)
		}
		// Whoever waits for this answer before writing the next sentence must get it.
		if err := r.out.Flush(); err != nil {
			return err
		}
	}
	if r.doc != nil {
		return cmp.Or(r.doc.Close(), answer)
	}
	return answer
}

// sentences yields the operand, or else the lines of standard input.
func (r *parseRun) sentences(operand []string) iter.Seq[parsed] {
	return func(yield func(parsed) bool) {
		if len(operand) > 0 {
			yield(parsed{Line: source.Line{Text: source.Clean(operand[0])}})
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
	return s
}

// locate says in the first diagnostics, which are about the sentence, which line of the input that is.
func (s parsed) locate(err error) source.Diagnostics {
	all := source.AsDiagnostics(err)
	for _, d := range all {
		switch {
		case s.Number == 0:
		case d.Limit:
			d.Notef(0, "while parsing line %d of the input", s.Number)
		case d.Pos == 0 && d.Severity == source.Error:
			d.Message = fmt.Sprintf("line %d: %s", s.Number, d.Message)
		}
	}
	return all
}

func (r *parseRun) show(s parsed) error {
	if s.err != nil {
		return s.err
	}
	sentence, count := strings.Join(strings.Fields(s.Text), " "), s.forest.Count()
	if r.count && r.picture.Format == render.JSON {
		return printCountJSON(r.out, sentence, s.forest)
	} else if r.count {
		_, err := fmt.Fprintf(r.out, "%s\t%s\n", count, sentence)
		return err
	}
	shown := 0
	for tree, err := range s.forest.Trees(r.detail()) {
		if shown++; err == nil {
			err = r.showTree(tree, sentence, shown, count)
		}
		if err != nil {
			return err
		}
		if shown == r.most && count.Cmp(big.NewInt(int64(shown))) > 0 {
			r.clearProgress()
			r.out.Flush()
			r.report(&source.Diagnostic{Severity: source.Info, Message: fmt.Sprintf("showing %d of the %s parses of %s (--max)", shown, count, strconv.Quote(sentence))})
			break
		}
	}
	return nil
}

func (r *parseRun) detail() chart.Detail {
	switch format := r.picture.Format; {
	case r.pictures.path != "":
	case format == render.Brackets:
		return chart.LabelsOnly
	case format == render.JSON || format == render.HTML:
		return chart.AllValues
	}
	return chart.RootValue
}

func (r *parseRun) showTree(tree *chart.Tree, sentence string, number int, count *big.Int) (err error) {
	item := render.Item{Kind: fmt.Sprintf("parse %d of %s:", number, count), Name: sentence}
	dialect := r.parser.Grammar.Dialect
	if r.pictures.path == "" {
		item.Tree, err = tree.View(func(d *disj.Desc) (*view.Desc, error) { return r.picture.View(dialect.Shown(d)) })
		if err != nil {
			return err
		}
		return r.doc.Add(item)
	}
	path := pathFlag(r.pictures.path)
	if r.pictures.format == "" && dialect.ValueText != nil {
		if text, ok := dialect.ValueText(tree.Value, path); ok {
			_, err = fmt.Fprintln(r.out, text)
			return err
		}
	}
	value, err := disj.At(dialect.Shown(tree.Value), path, r.Limits)
	if err != nil {
		return err
	}
	if value == nil {
		value = disj.Nil()
	}
	if r.doc != nil {
		if item.Desc, err = r.picture.View(value); err != nil {
			return err
		}
		return r.doc.Add(item)
	}
	line := value.Root().Atom().String()
	if line == "" {
		shown, err := view.Of(value, view.Options{Limits: r.Limits})
		if err != nil {
			return err
		}
		line = fdl.Printer{IsTemplate: r.IsTemplate}.Sprint(shown)
	}
	_, err = fmt.Fprintln(r.out, line)
	return err
}

func printCountJSON(w io.Writer, sentence string, f *chart.Forest) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Sentence string   `json:"sentence"`
		Parses   *big.Int `json:"parses"`
		Unknown  []string `json:"unknown,omitempty"`
	}{sentence, f.Count(), f.Unknown})
}

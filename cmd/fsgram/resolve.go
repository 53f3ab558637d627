package main

import (
	"fmt"
	"iter"

	"github.com/spf13/cobra"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/render"
	"fsgram/internal/resolve"
	"fsgram/internal/types"
	"fsgram/internal/view"
)

func resolveCommand(a *app) *cobra.Command {
	var count, compact bool
	cmd := &cobra.Command{
		Use:   "resolve -l SIGNATURE DESCRIPTION",
		Short: "List, count or compact the resolvants of a typed description",
		Long: `Resolve lists the ways to give each node of a description one species (a type with
no subtypes) so that every feature is appropriate and has an allowed value.
It exits with 1 if there is none. --count and --compact work without listing them.`,
		Example: `  fsgram resolve -l grammars/fig4.sig 'a[f: bool, g: bool]'
  fsgram resolve -l grammars/fig1.sig --count 'b[f: a]'
  fsgram resolve -l grammars/fig1.sig --compact 'b[f: not a5]'`,
		Args: operands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts, err := a.renderOptions(render.FDL)
			if err != nil {
				return err
			}
			if count && compact {
				return usage(cmd, "--count and --compact cannot be used together")
			}
			named, ds, err := a.Descriptions(args)
			if err != nil {
				return err
			}
			signature := named[0].Grammar.Signature
			if signature == nil {
				return usage(cmd, "resolve needs a signature: give one with -l, or with a Signature statement")
			}
			d, err := a.cutToPath(ds[0])
			if err != nil {
				return err
			}
			show := a.printResolvants
			if count {
				show = a.printResolvantCount
			} else if compact {
				show = a.printCompact
			}
			if some, err := show(d, signature, opts); some || err != nil {
				return err
			}
			return a.no(grammar.ThroughTemplates(disj.Explain(d), load.Uses(named...)))
		},
	}
	cmd.Flags().BoolVar(&count, "count", false, "print just the number of resolvants")
	cmd.Flags().BoolVar(&compact, "compact", false, "print them as one description: unfilled, unextended, with named disjunctions")
	a.addPictureFlags(cmd)
	return cmd
}

// Each way to show resolvants reports whether there is any.

func (a *app) printResolvantCount(d *disj.Desc, signature *types.Signature, _ render.Options) (bool, error) {
	n, err := resolve.Count(d, signature, a.Limits)
	if err != nil {
		return false, err
	}
	_, err = fmt.Fprintln(a.out, n)
	return n.Sign() > 0, err
}

func (a *app) printCompact(d *disj.Desc, signature *types.Signature, opts render.Options) (bool, error) {
	d, _ = resolve.Compact(d, signature)
	inline := opts.Format != render.JSON && opts.Format != render.Dot
	shown, err := view.Of(d, view.Options{Inline: inline, Named: inline, Limits: a.Limits})
	if err != nil {
		return false, err
	}
	shown.DropImpliedTypes(signature)
	a.warn()
	doc := render.New(a.out, opts)
	if err := doc.Add(render.Item{Desc: shown}); err != nil {
		return false, err
	}
	return d != nil, doc.Close()
}

func (a *app) printResolvants(d *disj.Desc, signature *types.Signature, opts render.Options) (bool, error) {
	all, err := resolve.All(d, signature, a.Limits)
	if err != nil {
		return false, err
	}
	a.warn()
	return a.printAlternatives(all, opts)
}

// printAlternatives shows each graph as an item. In FDL each is a line, and together they are one description.
func (a *app) printAlternatives(graphs iter.Seq[*dag.Graph], opts render.Options) (bool, error) {
	joined := opts.Format == render.FDL
	if joined {
		opts.Format = render.Brackets
	}
	doc, some := render.New(a.out, opts), false
	add := func(d *disj.Desc) error {
		shown, err := opts.View(d)
		if err != nil {
			return err
		}
		return doc.Add(render.Item{Desc: shown})
	}
	for g := range graphs {
		if joined && some {
			a.out.WriteString("| ")
		}
		if err := add(disj.Of(g)); err != nil {
			return false, err
		}
		some = true
	}
	if !some {
		if err := add(nil); err != nil {
			return false, err
		}
	}
	return some, doc.Close()
}

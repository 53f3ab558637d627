package main

import (
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/render"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// pictureFlags are the flags of every command that prints AVMs or trees.
type pictureFlags struct {
	format, path string
	standalone   bool
	depth, width int
}

func (a *app) addPictureFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&a.pictures.format, "format", "", "fdl, avm, json, latex, svg, html, dot, or for trees brackets (default: avm on a terminal, else fdl)")
	flags.BoolVar(&a.pictures.standalone, "standalone", false, "make the LaTeX a whole document")
	flags.Var(positive{&a.pictures.depth}, "depth", "show only this many levels of features")
	flags.Var(positive{&a.pictures.width}, "width", "fit drawings into this many columns (default: the terminal's)")
	flags.StringVar(&a.pictures.path, "path", "", "show only the value at `PATH`, as in '<head agr>'")
	cmd.RegisterFlagCompletionFunc("format", oneOf(formatNames()...))
}

func formatNames() (names []string) {
	for _, f := range render.Formats {
		names = append(names, string(f))
	}
	return names
}

// renderOptions settles how to draw. inPipe is the format if none is named and the results go to no terminal.
func (a *app) renderOptions(inPipe render.Format) (render.Options, error) {
	opts := render.Options{
		Format: render.Format(strings.ToLower(a.pictures.format)), Colour: a.coloured(a.stdout),
		Standalone: a.pictures.standalone, Depth: a.pictures.depth, Width: a.pictures.width, Limits: a.Limits,
	}
	if isTerminal(a.stdout) {
		inPipe = render.AVM
	}
	if opts.Format == "" {
		opts.Format = inPipe
	}
	if opts.Format == render.AVM && opts.Width == 0 && isTerminal(a.stdout) {
		opts.Width, _, _ = term.GetSize(int(a.stdout.(*os.File).Fd()))
	}
	if !slices.Contains(render.Formats, opts.Format) {
		return opts, source.Errorf(0, "unknown format %q", a.pictures.format).WithHint("the formats are " + strings.Join(formatNames(), ", "))
	}
	opts.IsTemplate = a.IsTemplate
	return opts, nil
}

// pathFlag reads a path as people type one in a flag: with or without its brackets,
// and with quotes around a label that needs them.
func pathFlag(text string) dag.Path {
	path := dag.Path{}
	for rest := []rune(source.Clean(text)); len(rest) > 0; {
		var label []rune
		switch first := rest[0]; {
		case strings.ContainsRune(`"'“`, first):
			label, rest = quotedLabel(rest)
		case sym.Delimits(first):
			rest = rest[1:]
			continue
		default:
			for len(rest) > 0 && !sym.Delimits(rest[0]) {
				label, rest = append(label, rest[0]), rest[1:]
			}
		}
		path = append(path, sym.Of(string(label)))
	}
	return path
}

// quotedLabel reads from an opening quote to the closing one, or to the end.
func quotedLabel(text []rune) (label, rest []rune) {
	closing := text[0]
	if closing == '“' {
		closing = '”'
	}
	for i := 1; i < len(text); i++ {
		if text[i] == closing {
			return label, text[i+1:]
		} else if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		label = append(label, text[i])
	}
	return label, nil
}

// cutToPath applies --path to a description, which may be nil for TOP.
func (a *app) cutToPath(d *disj.Desc) (*disj.Desc, error) {
	if a.pictures.path == "" || d == nil || d.IsTop() {
		return d, nil
	}
	path := pathFlag(a.pictures.path)
	value, err := disj.At(d, path, a.Limits)
	if err == nil && value == nil {
		return nil, a.noValueAt(path)
	}
	return value, err
}

// print shows one description, or TOP for nil, as the picture flags ask.
func (a *app) print(d *disj.Desc, opts render.Options) error {
	d, err := a.cutToPath(d)
	if err != nil {
		return err
	}
	a.clearProgress()
	a.warn()
	return render.Description(a.out, d, opts)
}

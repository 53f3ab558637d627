// Package show lists what operands define, for the command of that name.
package show

import (
	"fmt"
	"io"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/load"
	"fsgram/internal/render"
	"fsgram/internal/view"
)

// Operands writes one document with all that the operands define, each cut down
// to its value at path. It returns the number of things shown.
func Operands(w io.Writer, operands []*load.Operand, path dag.Path, opts render.Options) (int, error) {
	s := &shower{w: w, doc: render.New(w, opts), path: path, opts: opts}
	for _, o := range operands {
		if err := s.operand(o, len(operands) > 1); err != nil {
			return s.shown, err
		}
	}
	return s.shown, s.doc.Close()
}

type shower struct {
	w       io.Writer
	doc     *render.Document
	path    dag.Path
	opts    render.Options
	dialect grammar.Dialect
	shown   int
}

func (s *shower) operand(o *load.Operand, captioned bool) error {
	s.dialect = o.Grammar.Dialect
	if len(o.Definitions) == 0 && s.opts.Format == render.FDL && len(s.path) == 0 && !onlySignature(o.Grammar) {
		s.shown++
		return writeGrammar(s.w, o.Grammar, s.opts)
	}
	if len(o.Definitions) == 0 {
		return s.grammar(o.Grammar)
	}
	d, err := o.Desc()
	if err != nil {
		return err
	}
	if captioned {
		return s.add("operand", o.Name, d)
	}
	return s.add("", "", d)
}

func onlySignature(g *grammar.Grammar) bool {
	return g.Signature != nil && len(g.Templates)+len(g.Words)+len(g.Rules) == 0
}

// tidy returns d as people should see it: step 2 folds a lone disjunct in, and shows a plain failure as TOP.
func tidy(d *disj.Desc, dialect grammar.Dialect) *disj.Desc {
	if d.IsTop() {
		return d
	}
	if d = dialect.Shown(d); len(d.Indefinite) == 0 && !d.Definite.Typed() {
		return d
	}
	if checked := disj.Unify(disj.Options{Steps: 2}, d); checked != nil {
		return checked
	}
	return disj.Top(d.Pos, nil)
}

func (s *shower) add(kind, name string, d *disj.Desc) (err error) {
	if d = tidy(d, s.dialect); len(s.path) > 0 && !d.IsTop() {
		if d, err = disj.At(d, s.path, s.opts.Limits); d == nil {
			return err
		}
	}
	shown, err := s.opts.View(d)
	if err != nil {
		return err
	}
	s.shown++
	return s.doc.Add(render.Item{Kind: kind, Name: name, Desc: shown})
}

func (s *shower) grammar(g *grammar.Grammar) error {
	if g.Signature != nil && len(s.path) == 0 {
		s.shown++
		if err := s.doc.Add(render.Item{Types: view.Hierarchy(g.Signature)}); err != nil {
			return err
		}
	}
	for e, err := range entries(g, s.opts.Limits) {
		if err == nil {
			err = s.add(e.kind, e.title(), e.desc)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e entry) title() string {
	if e.kind != "rule" {
		return e.name
	}
	title := strings.Join(append([]string{e.head()}, e.steps()...), "; then ")
	if e.name == "" {
		return title
	}
	return fmt.Sprintf("{%s} %s", e.name, title)
}

// steps gives what an expansion does besides unifying, which no description can show.
func (e entry) steps() []string {
	if action, ok := e.rule.Finish.(fmt.Stringer); ok {
		return strings.Split(strings.TrimSpace(action.String()), "\n")
	}
	return nil
}

// head gives an expansion's symbols as written.
func (e entry) head() string {
	return e.headAs(func(i int) string { return e.rule.Rule.Symbols[i].String() })
}

func (e entry) headAs(name func(symbol int) string) string {
	daughters := make([]string, len(e.rule.Daughters))
	for i, symbol := range e.rule.Daughters {
		daughters[i] = name(symbol)
	}
	separator := " "
	if e.rule.Rule.Unordered {
		separator = ", "
	}
	return strings.TrimSpace(name(0) + " -> " + strings.Join(daughters, separator))
}

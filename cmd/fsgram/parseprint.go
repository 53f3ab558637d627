package main

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"fsgram/internal/chart"
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/render"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/view"
)

// A parsePrinter writes the results of parse.
type parsePrinter struct {
	*app
	count, nodes bool
	most         int

	parser  *chart.Parser
	picture render.Options
	path    dag.Path         // nil without --path
	doc     *render.Document // nil if the results are lines
	missed  bool             // some parse had no value at the path
}

func (p *parsePrinter) open() {
	if p.pictures.path != "" {
		p.path = pathFlag(p.pictures.path)
	}
	format := p.picture.Format
	plainValues := p.path != nil && (p.pictures.format == "" || format == render.FDL || format == render.Brackets)
	if !p.count && !plainValues && format != render.JSON {
		p.doc = render.New(p.out, p.picture)
	}
}

func (p *parsePrinter) close() error {
	if p.doc == nil {
		return nil
	}
	return p.doc.Close()
}

// remark prints a diagnostic after the results so far.
func (p *parsePrinter) remark(d *source.Diagnostic) {
	p.clearProgress()
	p.out.Flush()
	p.report(d)
}

func (p *parsePrinter) sentence(text string, f *chart.Forest) error {
	sentence, count := strings.Join(strings.FieldsFunc(text, sym.IsSpace), " "), f.Count()
	if p.count {
		return p.counted(sentence, f)
	}
	shown := 0
	for tree, err := range f.Trees(p.detail()) {
		if shown++; err == nil {
			err = p.tree(tree, sentence, shown, count)
		}
		if err != nil {
			return err
		}
		if shown == p.most && count.Cmp(big.NewInt(int64(shown))) > 0 {
			p.remark(&source.Diagnostic{Severity: source.Info,
				Message: fmt.Sprintf("showing %d of the %s parses of %s (--max)", shown, count, sym.AlwaysQuote(sentence))})
			break
		}
	}
	return nil
}

func (p *parsePrinter) counted(sentence string, f *chart.Forest) error {
	if p.picture.Format != render.JSON {
		return p.line(fmt.Appendf(nil, "%s\t%s", f.Count(), sentence))
	}
	line := append(beginJSON(sentence, f.Count()), `,"unknown":[`...)
	for i, word := range f.Unknown {
		if i > 0 {
			line = append(line, ',')
		}
		line = render.AppendJSONString(line, word)
	}
	return p.line(append(line, "]}"...))
}

func beginJSON(sentence string, count *big.Int) []byte {
	return fmt.Appendf(render.AppendJSONString([]byte(`{"sentence":`), sentence), `,"parses":%s`, count)
}

// line prints a result. Only whole lines are flushed, so that a timeout leaves no half of one.
func (a *app) line(text []byte) error {
	if a.out.Available() <= len(text) {
		a.out.Flush()
	}
	_, err := a.out.Write(append(text, '\n'))
	return err
}

// listsNodes reports whether each tree is followed by a line for each of its nodes.
func (p *parsePrinter) listsNodes() bool {
	return !p.nodes && p.path == nil && (p.picture.Format == render.FDL || p.picture.Format == render.AVM)
}

func (p *parsePrinter) detail() chart.Detail {
	switch format := p.picture.Format; {
	case p.path != nil:
	case format == render.Brackets:
		return chart.LabelsOnly
	case p.listsNodes() && p.picture.Depth == 0:
		return chart.SmallValues
	case p.nodes || p.listsNodes() || format == render.JSON || format == render.HTML:
		return chart.AllValues
	}
	return chart.RootValue
}

func (p *parsePrinter) tree(tree *chart.Tree, sentence string, number int, count *big.Int) (err error) {
	item := render.Item{Kind: fmt.Sprintf("parse %d of %s:", number, count), Name: sentence, ListNodes: p.listsNodes()}
	dialect, isJSON := p.parser.Grammar.Dialect, p.picture.Format == render.JSON
	switch {
	case p.path == nil:
		item.Tree, err = tree.View(func(d *disj.Desc) (*view.Desc, error) { return p.picture.View(dialect.Shown(d)) })
	case p.doc == nil && !isJSON:
		return p.plainValue(tree.Value)
	default:
		var value *disj.Desc
		if value, err = p.valueAtPath(tree.Value); err == nil {
			item.Desc, err = p.picture.View(value)
		}
	}
	if err != nil {
		return err
	}
	if !isJSON {
		if err := p.doc.Add(item); err != nil || !p.nodes || p.picture.Format == render.HTML {
			return err
		}
		return p.phrasesBelow(item.Tree)
	}
	line := fmt.Appendf(beginJSON(sentence, count), `,"parse":%d`, number)
	if item.Tree != nil {
		line = p.picture.AppendTreeJSON(append(line, `,"tree":`...), item.Tree)
	} else {
		line = p.picture.AppendDescJSON(append(line, `,"value":`...), item.Desc)
	}
	return p.line(append(line, '}'))
}

// phrasesBelow shows the features of each node under t, from the top down and left to right.
func (p *parsePrinter) phrasesBelow(t *view.Tree) error {
	for _, child := range t.Children {
		if child.IsWord {
			continue
		}
		words := cmp.Or(strings.Join(render.Words(child), " "), "(empty)")
		if err := p.doc.Add(render.Item{Kind: child.Label + ":", Name: words, Desc: child.Value}); err != nil {
			return err
		}
		if err := p.phrasesBelow(child); err != nil {
			return err
		}
	}
	return nil
}

// valueAtPath returns what a root has at the path of --path, which is NIL if it has nothing.
func (p *parsePrinter) valueAtPath(root *disj.Desc) (*disj.Desc, error) {
	value, err := disj.At(p.parser.Grammar.Dialect.Shown(root), p.path, p.Limits)
	if value != nil || err != nil {
		return value, err
	}
	if !p.missed {
		p.missed = true
		p.remark(source.Warnf(0, "", "a parse has no value at %s, so it prints as NIL", p.path))
	}
	return disj.Nil(), nil
}

// plainValue prints the value at the path on one line.
func (p *parsePrinter) plainValue(root *disj.Desc) error {
	if native := p.parser.Grammar.Dialect.ValueText; native != nil && p.pictures.format == "" {
		if text, ok := native(root, p.path); ok {
			return p.line([]byte(text))
		}
	}
	value, err := p.valueAtPath(root)
	if err != nil {
		return err
	}
	if atom := value.Root().Atom(); atom != 0 && p.pictures.format == "" && !strings.ContainsAny(atom.String(), "\r\n") {
		return p.line([]byte(atom.String()))
	}
	shown, err := view.Of(value, view.Options{Inline: true, Limits: p.Limits})
	if err != nil {
		return err
	}
	return p.line([]byte(fdl.Printer{IsTemplate: p.IsTemplate}.Sprint(shown)))
}

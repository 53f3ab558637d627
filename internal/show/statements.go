package show

import (
	"bufio"
	"io"
	"strings"

	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/render"
	"fsgram/internal/sym"
)

// writeGrammar writes a store as statements. Lexical defaults become comments, as the words already show them.
func writeGrammar(w io.Writer, g *grammar.Grammar, opts render.Options) error {
	const indent = 4
	out := bufio.NewWriter(w)
	isTemplate := map[string]bool{}
	for _, def := range g.Templates {
		isTemplate[def.Name] = true
	}
	wide := fdl.Printer{Width: 100, IsTemplate: func(name string) bool { return isTemplate[name] }}
	flat := fdl.Printer{IsTemplate: wide.IsTemplate}
	if g.SignatureFile != "" {
		out.WriteString("Signature " + sym.AlwaysQuote(g.SignatureFile) + ".\n")
	}
	for e, err := range entries(g, opts.Limits) {
		if err != nil {
			return err
		}
		shown, err := opts.View(tidy(e.desc, g.Dialect))
		if err != nil {
			return err
		}
		line := flat.Sprint(shown)
		var head string
		switch e.kind {
		case defaultIf:
			out.WriteString("; applied to the words: " + strings.ReplaceAll(line, "\n", " ") + " ==> ")
			continue
		case defaultThen:
			out.WriteString(strings.ReplaceAll(line, "\n", " ") + "\n")
			continue
		case lpBefore:
			out.WriteString("LP [" + line + "] < ")
			continue
		case lpAfter:
			out.WriteString("[" + line + "].\n")
			continue
		case "template":
			head = "Let " + sym.Quote(e.name) + " be"
		case "word":
			head = "Word " + sym.Quote(e.name) + ":"
		case "start":
			head = "Start"
		case "rule":
			head = e.statementHead()
		}
		if out.WriteString(head); len(head)+len(line) < wide.Width {
			out.WriteString(" " + line)
		} else {
			out.WriteString("\n" + strings.Repeat(" ", indent))
			wide.Fprint(out, shown, indent)
		}
		out.WriteString(".\n")
	}
	return out.Flush()
}

// statementHead names the symbols X0…Xn, as the description does, with the written head in a comment.
func (e entry) statementHead() string {
	label := ""
	if e.name != "" {
		label = "{" + strings.ReplaceAll(e.name, "}", ")") + "} "
	}
	comment := strings.ReplaceAll(e.head(), "\n", " ")
	for _, step := range e.steps() {
		comment += "\n; then " + step
	}
	return "; " + comment + "\nRule " + label + e.headAs(func(i int) string {
		if s := e.rule.Rule.Symbols[i]; s.IsWord {
			return s.String()
		}
		return grammar.X(i).String()
	}) + ":"
}

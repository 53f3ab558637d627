package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func manCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page, in roff",
		Example: "  fsgram man -o fsgram.1",
		Hidden:  true,
		Args:    operands(0, 0),
		Run:     func(cmd *cobra.Command, _ []string) { writeManPage(a.out, cmd.Root()) },
	}
}

// writeManPage makes the page of the commands' own help, so that the two cannot differ.
func writeManPage(w io.Writer, root *cobra.Command) {
	fmt.Fprintf(w, `.\" -*- coding: UTF-8 -*-
.nr HY 0
.TH FSGRAM 1 "" "fsgram %s" "User Commands"
.ad l
.SH NAME
fsgram \- %s
.SH SYNOPSIS
.B fsgram
.I command
.RI [ options ]
.RI [ operands ]
.SH DESCRIPTION
`, roff(root.Version), roff(root.Short))
	writeManText(w, root.Long)
	writeManText(w, root.Example)
	fmt.Fprintln(w, ".SH OPTIONS")
	writeManFlags(w, root.PersistentFlags())
	fmt.Fprintln(w, ".SH COMMANDS")
	for _, cmd := range root.Commands() {
		if !cmd.IsAvailableCommand() {
			continue
		}
		fmt.Fprintf(w, ".SS \"fsgram %s\"\n", roff(cmd.Use))
		writeManText(w, cmp.Or(cmd.Long, cmd.Short))
		writeManFlags(w, cmd.LocalFlags())
		if cmd.Example != "" {
			writeManText(w, "Example:\n"+cmd.Example)
		}
	}
}

// writeManText fills paragraphs, but keeps indented lines as they are.
func writeManText(w io.Writer, text string) {
	for paragraph := range strings.SplitSeq(strings.Trim(text, "\n"), "\n\n") {
		fmt.Fprintln(w, ".PP")
		for line := range strings.SplitSeq(paragraph, "\n") {
			if strings.HasPrefix(line, " ") {
				fmt.Fprintf(w, ".EX\n%s\n.EE\n", roff(line))
			} else {
				fmt.Fprintln(w, roff(line))
			}
		}
	}
}

func writeManFlags(w io.Writer, flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		names := "--" + f.Name
		if f.Shorthand != "" {
			names = "-" + f.Shorthand + ", " + names
		}
		value, meaning := pflag.UnquoteUsage(f)
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
			meaning += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(w, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(meaning))
	})
}

// roff escapes a line, so that what is copied from the page can be typed.
func roff(line string) string {
	line = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "~", `\(ti`, "^", `\(ha`).Replace(line)
	if strings.HasPrefix(line, ".") {
		return `\&` + line
	}
	return line
}

package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// usage is an error in how a command was called.
func usage(cmd *cobra.Command, format string, args ...any) *source.Diagnostic {
	return source.Errorf(0, format, args...).WithHint("see '" + cmd.CommandPath() + " --help'")
}

// unknown is a usage error about a name, with the likeliest of the known ones as its hint.
func unknown(cmd *cobra.Command, what, name string, known []string) error {
	err := usage(cmd, "unknown %s: %s", what, name)
	return err.WithHint(cmp.Or(sym.Suggest(name, slices.Values(known)), err.Hint))
}

func flagError(cmd *cobra.Command, err error) error {
	missing, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || missing.GetSpecifiedShortnames() != "" {
		return usage(cmd, "%v", err)
	}
	var known []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { known = append(known, "--"+f.Name) })
	return unknown(cmd, "flag", "--"+missing.GetSpecifiedName(), known)
}

func unknownCommand(root *cobra.Command, name string) error {
	known := []string{"--version"}
	for _, cmd := range root.Commands() {
		known = append(known, cmd.Name())
	}
	return unknown(root, "command", name, known)
}

// commandError rewords cobra's error about an unknown command, which has no type of its own.
func commandError(root *cobra.Command, err error) error {
	var name, parent string
	if err != nil {
		if n, _ := fmt.Sscanf(err.Error(), "unknown command %q for %q", &name, &parent); n == 2 && parent == root.Name() {
			return unknownCommand(root, name)
		}
	}
	return err
}

// addBuiltIns adds cobra's help and completion commands, which left alone answer a mistake with status 0.
func addBuiltIns(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  fsgram help unify"
			cmd.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			cmd.Example, cmd.Args = "  fsgram completion bash > fsgram.bash", cobra.ArbitraryArgs
			cmd.RunE = func(cmd *cobra.Command, _ []string) error {
				return usage(cmd, "expected a shell: bash, zsh, fish or powershell")
			}
		}
	}
}

// operands accepts from least to most arguments; most is -1 for any number.
func operands(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return usage(cmd, "too few operands; the form is: fsgram %s", cmd.Use)
		case most >= 0 && len(args) > most:
			return usage(cmd, "too many operands; the form is: fsgram %s", cmd.Use)
		}
		return nil
	}
}

// positive is a flag that takes a whole number above zero.
type positive struct{ n *int }

func (p positive) Type() string   { return "N" }
func (p positive) String() string { return strconv.Itoa(*p.n) }

func (p positive) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || n < 1 {
		return errors.New("expected a whole number from 1 to 2147483647")
	}
	*p.n = int(n)
	return nil
}

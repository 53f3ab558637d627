package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"fsgram/grammars"
	"fsgram/internal/source"
)

func examplesCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "examples DIR",
		Short: "Write out the example grammars and their suites",
		Long: `Write the grammars and suites that come with fsgram into DIR, which is made if
need be, and list them. A file that is already there is left alone, with a note.

The examples in the manual and in --help expect them in a folder named grammars.`,
		Example:           "  fsgram examples grammars",
		Args:              operands(1, 1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == "" {
				return usage(cmd, "the name of the folder is empty")
			}
			return grammars.Each(func(name string, content []byte) error {
				return a.writeExample(filepath.Join(args[0], name), content)
			})
		},
	}
}

func (a *app) writeExample(name string, content []byte) error {
	if _, err := os.Lstat(name); err == nil {
		a.report(&source.Diagnostic{Severity: source.Info, Message: "skipped " + name + ", which already exists"})
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return source.FileError("make the folder", filepath.Dir(name), err)
	}
	file, err := a.create(name)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(content); err != nil {
		return source.FileError("write", name, err)
	}
	if err := file.Commit(); err != nil {
		return err
	}
	// An error here is reported when the command finishes: a closed pipe must not leave half the examples.
	fmt.Fprintln(a.out, name)
	return nil
}

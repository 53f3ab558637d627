package load

import (
	"path/filepath"
	"strings"

	"fsgram/internal/gpsg"
	"fsgram/internal/grammar"
	"fsgram/internal/nltk"
	"fsgram/internal/pcpatr"
	"fsgram/internal/source"
)

// A format is the files that one reader takes.
type format uint8

const (
	ownFormat format = iota
	gpsgFormat
	nltkFormat
	pcpatrFormat
)

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

func formatOf(name string) format {
	switch extension(name) {
	case ".gpsg":
		return gpsgFormat
	case ".fcfg", ".cfg":
		return nltkFormat
	case ".grm", ".lex":
		return pcpatrFormat
	}
	return ownFormat
}

// readForeign reads files of a format other than our own into one store, and reports to l.Log.
func (l *Loader) readForeign(f format, files []*source.File) *grammar.Grammar {
	switch f {
	case nltkFormat:
		return nltk.Read(l.Env, files...)
	case pcpatrFormat:
		var grammars, lexicons []*source.File
		for _, file := range files {
			if extension(file.Name) == ".lex" {
				lexicons = append(lexicons, file)
			} else {
				grammars = append(grammars, file)
			}
		}
		return pcpatr.Read(pcpatr.Options{Env: l.Env, Comment: l.Comment, Lint: l.Lint}, grammars, lexicons)
	}
	if c := gpsg.Compile(gpsg.Options{Env: l.Env, Lint: l.Lint}, files...); c != nil {
		return c.Grammar()
	}
	return nil
}

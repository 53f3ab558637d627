// Package grammars holds the example grammars and their suites, so that an installed fsgram has them too.
package grammars

import (
	"embed"
	"io/fs"
	"path"
)

// A list of extensions would silently leave out a grammar in a new format, so all is embedded.
//
//go:embed *
var files embed.FS

// Each visits every example file in order of name, and stops at the first error.
func Each(visit func(name string, content []byte) error) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(name) == ".go" || name[0] == '.' {
			return err
		}
		content, err := files.ReadFile(name)
		if err != nil {
			return err
		}
		return visit(name, content)
	})
}

// Package load picks a reader for each file by its name, and turns the operands of commands into descriptions.
package load

import (
	"path/filepath"
	"slices"
	"strings"

	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A Loader reads the files of one run. Warnings go to its Log, and errors are returned.
type Loader struct {
	source.Env
	Loads   []string // the files of --load
	Comment string   // PC-PATR's comment character; "" to detect it
	Lint    bool     // keep the readers' Remarks
	Watch   grammar.Watcher

	files      map[string]*source.File
	base       *grammar.Grammar
	signatures signatures
	templates  map[string]bool // of base
}

// key identifies a file, whatever path leads to it.
func key(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil && name != "-" {
		if absolute, err := filepath.Abs(resolved); err == nil {
			return absolute
		}
	}
	return name
}

// File reads a file, or standard input for "-". Each is read just once.
func (l *Loader) File(name string) (*source.File, error) {
	k := key(name)
	if f := l.files[k]; f != nil {
		return f, nil
	}
	f, err := l.Read(name)
	if err != nil {
		return nil, err
	}
	if l.files == nil {
		l.files = map[string]*source.File{}
	}
	l.files[k] = f
	return f, nil
}

// collect runs read with a log of its own. If that has an error, it returns all that it
// holds; otherwise the warnings go to l's log.
func (l *Loader) collect(read func() *grammar.Grammar) (*grammar.Grammar, error) {
	outer := l.Log
	l.Log = &source.Log{}
	g := read()
	diagnostics := l.Log.Take()
	l.Log = outer
	if diagnostics.HasErrors() {
		return g, diagnostics
	}
	outer.Add(diagnostics)
	return g, nil
}

// Grammar reads the named files and those of --load into one store.
// With an error the store is partial, or nil.
func (l *Loader) Grammar(names ...string) (*grammar.Grammar, error) {
	return l.collect(func() *grammar.Grammar { return l.together(slices.Concat(names, l.Loads), "") })
}

// Base returns what --load defines.
func (l *Loader) Base() (*grammar.Grammar, error) {
	if l.base != nil {
		return l.base, nil
	}
	g, err := l.Grammar()
	if err == nil {
		l.base = g
	}
	return g, err
}

// together reads files as one grammar. If only is set, that name is all that is needed of it.
func (l *Loader) together(names []string, only string) *grammar.Grammar {
	var files, signatures []*source.File
	for _, name := range names {
		f, err := l.File(name)
		switch {
		case err != nil:
			l.Log.Add(err)
		case slices.Contains(files, f):
		case isSignature(f):
			signatures = append(signatures, f)
		default:
			files = append(files, f)
		}
	}
	if l.Log.Failed() {
		return nil
	}
	base := l.signatureStore(signatures)
	if len(files) == 0 || l.Log.Failed() {
		return base
	}
	f := formatOf(files[0].Name)
	for _, other := range files[1:] {
		if formatOf(other.Name) != f {
			l.Log.Add(source.Errorf(0, "%s and %s are in different formats, and cannot form one grammar", files[0].Name, other.Name))
			return nil
		}
	}
	if f == ownFormat {
		return l.readOwn(base, only, inputs(files)...)
	}
	if len(signatures) > 0 {
		l.Log.Add(source.Errorf(0, "%s cannot be read under a signature", files[0].Name))
		return nil
	}
	return l.readForeign(f, files)
}

func inputs(files []*source.File) []fdl.Input {
	list := make([]fdl.Input, len(files))
	for i, f := range files {
		list[i] = fdl.Input{File: f, Bare: extension(f.Name) == ".fdl" || isPipedDescription(f)}
	}
	return list
}

// isPipedDescription tells a description on standard input from statements: it starts with a bracket, or has no full stop.
func isPipedDescription(f *source.File) bool {
	if f.Name != source.StdinName {
		return false
	}
	first := true
	for line := range strings.Lines(f.Text) {
		if i := strings.IndexAny(line, ";#%"); i >= 0 {
			line = line[:i]
		}
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if first && strings.IndexAny(line, "[(<") == 0 {
			return true
		}
		if first = false; strings.Contains(line+" ", ". ") {
			return false
		}
	}
	return !first
}

// beside resolves a name that one file gives for another.
func beside(from *source.File, name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	if name = filepath.Join(filepath.Dir(from.Name), name); name == "-" {
		return "./-"
	}
	return name
}

// readOwn reads files in our own language.
func (l *Loader) readOwn(base *grammar.Grammar, only string, list ...fdl.Input) *grammar.Grammar {
	read := map[*source.File]bool{}
	for _, input := range list {
		read[input.File] = true
	}
	include := func(from *source.File, name string) (fdl.Input, error) {
		f, err := l.File(beside(from, name))
		switch {
		case err != nil || read[f]:
			return fdl.Input{}, err
		case isSignature(f):
			return fdl.Input{}, source.Errorf(0, "%s is a signature", f.Name).WithHint("write Signature in place of Include")
		case formatOf(f.Name) != ownFormat:
			return fdl.Input{}, source.Errorf(0, "%s is in another format, and cannot be included", f.Name)
		}
		read[f] = true
		return inputs([]*source.File{f})[0], nil
	}
	return fdl.Read(fdl.Options{Env: l.Env, Base: base, Only: only, Lint: l.Lint, Watch: l.Watch, Include: include, Signature: l.namedSignature}, list...)
}

// IsTemplate reports whether --load has defined a template of this name.
func (l *Loader) IsTemplate(name string) bool {
	if l.templates == nil && l.base != nil {
		l.templates = map[string]bool{}
		for _, def := range l.base.Templates {
			l.templates[def.Name] = true
		}
	}
	return l.templates[name]
}

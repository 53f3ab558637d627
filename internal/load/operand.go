package load

import (
	"cmp"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// An Operand is what one argument of a command stands for.
type Operand struct {
	Name    string           // as the user wrote it
	Grammar *grammar.Grammar // its file
	// Definitions are those that it names, or the file's description. A file of statements alone has none.
	Definitions []*grammar.Definition
}

// Desc returns the operand's description: the disjunction of its definitions.
func (o *Operand) Desc() (*disj.Desc, error) {
	if len(o.Definitions) == 0 {
		err := source.Errorf(0, "%s holds no description", o.Name)
		for name := range o.Grammar.Names {
			err.Hint = fmt.Sprintf("name one of its definitions, as in %s:%s", o.Name, name)
			break
		}
		return nil, err
	}
	ds := make([]*disj.Desc, len(o.Definitions))
	for i, def := range o.Definitions {
		ds[i] = def.Desc
	}
	return disj.Or(o.Definitions[0].Pos, ds...), nil
}

// Uses returns the templates that the operands mention.
func Uses(operands ...*Operand) []grammar.Use {
	var uses []grammar.Use
	for _, o := range operands {
		for _, def := range o.Definitions {
			uses = append(uses, def.Uses...)
		}
	}
	return uses
}

// Operands reads each argument, and reports the errors of all of them.
func (l *Loader) Operands(args []string) ([]*Operand, error) {
	if slices.ContainsFunc(args, needsBase) {
		if _, err := l.Base(); err != nil {
			return nil, err
		}
	}
	var errors source.Diagnostics
	operands := make([]*Operand, len(args))
	for i, arg := range args {
		var err error
		operands[i], err = l.operand(arg, fmt.Sprintf("<operand %d>", i+1))
		for _, d := range source.AsDiagnostics(err) {
			if !slices.ContainsFunc(errors[:min(len(errors), 1000)], func(e *source.Diagnostic) bool { return e.Pos == d.Pos && e.Message == d.Message }) {
				errors = append(errors, d)
			}
		}
		if source.AsDiagnostics(err).HitLimit() {
			break // the next might take as much again
		}
	}
	if len(errors) > 0 {
		return nil, errors
	}
	return operands, l.oneSignature(operands)
}

// Descriptions is Operands for commands that need a description of each.
func (l *Loader) Descriptions(args []string) ([]*Operand, []*disj.Desc, error) {
	operands, err := l.Operands(args)
	if err != nil {
		return nil, nil, err
	}
	ds := make([]*disj.Desc, len(operands))
	for i, o := range operands {
		if ds[i], err = o.Desc(); err != nil {
			return nil, nil, err
		}
	}
	return operands, ds, nil
}

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil || name == "-"
}

// splitOperand recognises FILE and FILE:NAME.
func splitOperand(arg string) (file, name string, ok bool) {
	const longestPath = 4096
	if exists(arg) {
		return arg, "", true
	}
	for i := range min(len(arg)-1, longestPath) {
		if arg[i] == ':' && exists(arg[:i]) && !isDirectory(arg[:i]) {
			return arg[:i], arg[i+1:], true
		}
	}
	return "", "", false
}

// needsBase is false for a file of another format, which is read together with those of --load, not after them.
func needsBase(arg string) bool {
	file, _, ok := splitOperand(arg)
	return !ok || formatOf(file) == ownFormat
}

// operand reads one argument. inlineName is what diagnostics call it if it is text.
func (l *Loader) operand(arg, inlineName string) (*Operand, error) {
	if file, name, ok := splitOperand(arg); ok {
		return l.fileOperand(arg, file, l.Argument(name))
	}
	arg = l.Argument(arg)
	defs, err := l.base.Named(arg, l.Limits)
	if err != nil || len(defs) > 0 {
		return &Operand{arg, l.base, defs}, err
	}
	if !l.isInline(arg) {
		return nil, l.missing(arg)
	}
	g, err := l.collect(func() *grammar.Grammar {
		return l.readOwn(l.base, "", fdl.Input{File: source.NewFile(inlineName, arg), Bare: true})
	})
	return whole(arg, g), err
}

// missing explains an operand that is no file, no name and no inline text.
func (l *Loader) missing(arg string) error {
	if strings.TrimSpace(arg) == "" {
		return source.Errorf(0, "an operand is empty").WithHint("the description that says nothing is '[]'")
	}
	name, _, _ := strings.Cut(arg, ":")
	switch {
	case isDirectory(name):
		return source.Errorf(0, "cannot read %s: is a directory", name)
	case exists(name):
		return source.Errorf(0, "%s needs the name of a template, word or rule after the colon", arg)
	}
	err := source.Errorf(0, "cannot read %s: no such file", name)
	if err.Hint = cmp.Or(sym.Suggest(arg, l.base.Names), sym.Suggest(name, neighbours(name))); err.Hint == "" && !strings.ContainsAny(name, "./") {
		err.Hint = "inline text needs a bracket: '[" + arg + "]'"
	}
	return err
}

// neighbours yields the files beside a missing one that has an extension.
func neighbours(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if extension(name) == "" {
			return
		}
		folder, _ := filepath.Split(name)
		entries, _ := os.ReadDir(filepath.Dir(name))
		for _, entry := range entries {
			if !yield(folder + entry.Name()) {
				return
			}
		}
	}
}

func isDirectory(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

func (l *Loader) isInline(arg string) bool {
	return strings.ContainsAny(arg, "[<({|⟨∨") || arg == "NIL" || arg == "TOP" || l.namesType(arg) ||
		!strings.ContainsAny(arg, "/\\.") && (strings.ContainsAny(arg, "&∧@\"") || strings.Contains(arg, ": ") || strings.HasPrefix(arg, "not "))
}

func whole(arg string, g *grammar.Grammar) *Operand {
	o := &Operand{Name: arg, Grammar: g}
	if g != nil && g.Value != nil {
		o.Definitions = []*grammar.Definition{g.Value}
	}
	return o
}

// fileOperand reads a whole file, or with a name, what it defines by that name.
func (l *Loader) fileOperand(arg, file, name string) (*Operand, error) {
	read := func(only string) (*grammar.Grammar, error) {
		return l.collect(func() *grammar.Grammar {
			f, err := l.File(file)
			switch {
			case err != nil:
				l.Log.Add(err)
				return nil
			case formatOf(file) != ownFormat || isSignature(f):
				return l.together(append([]string{file}, l.Loads...), only)
			}
			input := inputs([]*source.File{f})[0]
			input.Bare = input.Bare || file == "-" || strings.HasPrefix(file, "/dev/")
			return l.readOwn(l.base, only, input)
		})
	}
	g, err := read(name)
	if err != nil || name == "" {
		return whole(arg, g), err
	}
	defs, err := g.Named(name, l.Limits)
	if err == nil && len(defs) == 0 {
		missing := source.Errorf(0, "%s defines no template, word or rule called %s", file, name)
		if g, _ := read(""); g != nil {
			missing.Hint = sym.Suggest(name, g.Names)
		}
		err = missing
	}
	return &Operand{arg, g, defs}, err
}

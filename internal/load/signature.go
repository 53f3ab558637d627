package load

import (
	"path/filepath"
	"strings"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// signatures holds those read so far, by their text, so that a file and its copies give one set of types.
type signatures map[string]*types.Signature

// isSignature knows a signature by its name, or by how it starts.
func isSignature(f *source.File) bool {
	ext := extension(f.Name)
	return strings.EqualFold(filepath.Base(f.Name), "signature") || ext == ".sig" || ext == ".pl" || ext != ".fdl" && types.StartsSignature(f)
}

// signature reads a file as a signature, whatever its name. Its warnings are logged just once.
func (l *Loader) signature(f *source.File) (*types.Signature, error) {
	if s := l.signatures[f.Text]; s != nil {
		return s, nil
	}
	env := l.Env
	env.Log = &source.Log{}
	s, remarks := types.Read(env, f)
	if s == nil {
		return nil, env.Log.Take()
	}
	if l.Log.Add(env.Log.Take()); l.Lint {
		l.Log.Add(remarks)
	}
	if l.signatures == nil {
		l.signatures = signatures{}
	}
	l.signatures[f.Text] = s
	return s, nil
}

// signatureStore returns a store with the signature among files, if there is one.
func (l *Loader) signatureStore(files []*source.File) *grammar.Grammar {
	g := &grammar.Grammar{Files: files}
	for _, f := range files {
		switch s, err := l.signature(f); {
		case err != nil:
			l.Log.Add(err)
		case g.Signature != nil && g.Signature != s:
			l.Log.Add(source.Errorf(0, "%s and %s are two signatures, but only one can be in force", g.Signature.File.Name, f.Name))
		default:
			g.Signature = s
		}
	}
	return g
}

// namedSignature reads the file of a Signature statement.
func (l *Loader) namedSignature(from *source.File, name string) (*types.Signature, error) {
	f, err := l.File(beside(from, name))
	if err != nil {
		return nil, err
	}
	return l.signature(f)
}

// namesType reports whether an operand is a type of the signature that --load gave.
func (l *Loader) namesType(arg string) bool {
	return l.base.Signature != nil && l.base.Signature.Type(arg) != 0
}

// oneSignature checks that the operands' descriptions are all untyped, or all under one signature.
func (l *Loader) oneSignature(operands []*Operand) error {
	var typed, untyped *Operand
	for _, o := range operands {
		switch s := o.Grammar.Signature; {
		case len(o.Definitions) == 0 || o.Name == "NIL" || o.Name == "TOP":
		case s == nil:
			untyped = o
		case typed != nil && typed.Grammar.Signature != s:
			return source.Errorf(0, "%s and %s have different signatures, %s and %s", typed.Name, o.Name, typed.Grammar.Signature.File.Name, s.File.Name)
		default:
			typed = o
		}
	}
	if typed != nil && untyped != nil {
		return source.Errorf(0, "%s is under a signature, but %s is not", typed.Name, untyped.Name).
			WithHint("put it in force for both with -l " + typed.Grammar.Signature.File.Name)
	}
	return nil
}

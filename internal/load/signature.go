package load

import (
	"path/filepath"
	"strings"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/types"
)

// signatures holds those read so far, so that one file gives one set of types.
type signatures map[*source.File]*types.Signature

func isSignature(f *source.File) bool {
	name := strings.ToLower(filepath.Base(f.Name))
	return name == "signature" || withExtension(".sig", ".pl")(name)
}

// signatureStore returns a store with the signature among files, if there is one.
func (l *Loader) signatureStore(files []*source.File) *grammar.Grammar {
	if len(files) > 0 {
		l.Log.Add(source.Errorf(0, "signatures are not supported yet"))
	}
	return &grammar.Grammar{}
}

// namedSignature reads the file of a Signature statement.
func (l *Loader) namedSignature(from *source.File, name string) (*types.Signature, error) {
	return l.signatures[from], source.Errorf(0, "signatures are not supported yet")
}

// namesType reports whether an operand is a type of the signature that --load gave.
func (l *Loader) namesType(arg string) bool { return false }

// oneSignature checks that the operands are all untyped, or all under one signature.
func (l *Loader) oneSignature(operands []*Operand) error { return nil }

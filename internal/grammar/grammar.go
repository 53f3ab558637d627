// Package grammar is the one store: the templates, words, rules, LP statements
// and signature that any reader fills, and that every command works from.
// It knows no syntax.
package grammar

import (
	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// A Grammar is all that some files define, each list in written order.
type Grammar struct {
	Files     []*source.File
	Templates []*Definition
	Words     []*Definition // a word may have many entries
	Defaults  []*LexicalDefault
	Rules     []*Rule
	LPs       []*LP
	Start     *Definition // never nil if there are rules; Name is what messages call it
	Signature *types.Signature
	// SignatureFile is the name that a Signature statement gave, if one did.
	SignatureFile string
	Value         *Definition // the bare description of an .fdl file, or nil
	Dialect       Dialect

	// Remarks are lints that only the reader can see. Only check shows them.
	Remarks source.Diagnostics
}

// A Definition is a template or one entry of a word, with all templates expanded.
type Definition struct {
	Name     string // a word's may be empty (the empty string) or hold spaces (several words)
	Desc     *disj.Desc
	Pos, End source.Pos // of the name, and of the end of the statement
	Uses     []Use
}

// A Use is a mention of a template.
type Use struct {
	Template *Definition
	Pos      source.Pos
	Path     dag.Path // where it stands in the definition
}

// A LexicalDefault is Bouma's A ==> B. The reader has already applied it to the words.
type LexicalDefault struct {
	If, Then *Definition
}

// An LP statement forbids any order in which an After precedes a sister Before.
// Both are conjunctions or disjunctions of tests on atoms.
type LP struct {
	Before, After *Definition
	Pos           source.Pos
}

// Cat is the feature that holds a rule symbol's category, unless the Dialect says otherwise.
var Cat = sym.Of("cat")

// Named returns the templates, words and labelled rules called name, as FILE:NAME means them.
func (g *Grammar) Named(name string, limits source.Limits) ([]*Definition, error) {
	var found []*Definition
	for _, list := range [][]*Definition{g.Templates, g.Words} {
		for _, def := range list {
			if def.Name == name {
				found = append(found, def)
			}
		}
	}
	for _, r := range g.Rules {
		if r.Label != name || name == "" {
			continue
		}
		for expansion, err := range r.Expansions(limits) {
			if err != nil {
				return nil, err
			}
			found = append(found, &Definition{Name: name, Desc: expansion.Desc, Pos: r.Pos, End: r.End, Uses: r.Uses})
		}
	}
	return found, nil
}

// Names yields every name that Named knows, and stops when yield returns false.
func (g *Grammar) Names(yield func(string) bool) {
	for _, list := range [][]*Definition{g.Templates, g.Words} {
		for _, def := range list {
			if !yield(def.Name) {
				return
			}
		}
	}
	for _, r := range g.Rules {
		if r.Label != "" && !yield(r.Label) {
			return
		}
	}
}

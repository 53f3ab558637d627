package fdl

import (
	"slices"
	"sync"
	"sync/atomic"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// An Input is a file to read.
type Input struct {
	File *source.File
	// Bare is for .fdl files and inline text: a description may end the file, and there are no short forms.
	Bare bool
}

// Options are the surroundings of the files that Read reads.
type Options struct {
	source.Env
	// Base, if set, holds the templates, lexical defaults and signature that were loaded before.
	Base *grammar.Grammar
	// Only, if set, is the one name wanted: nothing else is compiled unless it uses it.
	Only string
	// Lint asks for the store's Remarks.
	Lint  bool
	Watch grammar.Watcher
	// Include opens a file that another includes. Its File is nil if it has been read already.
	Include func(from *source.File, name string) (Input, error)
	// Signature reads the signature that a file names.
	Signature func(from *source.File, name string) (*types.Signature, error)
}

// A unit is files that are read together, and see each other's templates.
type unit struct {
	Options
	g          *grammar.Grammar
	statements [][]statement
	templates  map[sym.ID]*template
	categories map[string]bool           // of the rules' symbols
	defaults   []*grammar.LexicalDefault // in force, the base's first
	remarks    source.Log
	budget     atomic.Int64 // nodes left for all descriptions together
	stopped    atomic.Bool  // a limit was reached
}

type template struct {
	statement *statement // nil if it comes from the base
	def       *grammar.Definition
	active    bool // being compiled
}

// Read reads files into one store, and reports to opts.Log. If that has errors, the store is partial.
func Read(opts Options, inputs ...Input) *grammar.Grammar {
	u := &unit{Options: opts, g: &grammar.Grammar{}, templates: map[sym.ID]*template{}, categories: map[string]bool{}}
	u.budget.Store(10 * int64(opts.Limits.Nodes))
	if opts.Base != nil {
		u.g.Signature = opts.Base.Signature
		for _, def := range opts.Base.Templates {
			u.templates[sym.Of(def.Name)] = &template{def: def}
		}
	}
	for _, input := range inputs {
		u.parse(input, false)
	}
	if u.Lint {
		u.remarkOnNames()
	}
	u.compile()
	u.g.Remarks = u.remarks.Take()
	return u.g
}

// parse takes in a file's statements, with those of the files that it includes in their places.
func (u *unit) parse(input Input, included bool) {
	u.g.Files = append(u.g.Files, input.File)
	u.budget.Add(10 * int64(len(input.File.Text)))
	statements, from := parseFile(input.File, input.Bare, u.Env), 0
	for i := range statements {
		switch s := &statements[i]; s.kind {
		case sInclude:
			u.statements, from = append(u.statements, statements[from:i]), i
			if other, err := u.Include(input.File, s.name.String()); err != nil {
				u.report(s.pos, err)
			} else if other.File != nil {
				u.parse(other, true)
			}
		case sSignature:
			u.setSignature(input.File, s)
		case sTemplate:
			u.declare(s)
		case sRule:
			for _, symbol := range s.rule.Symbols {
				u.categories[symbol.Category] = true
			}
		case sValue:
			if included {
				s.kind = sUnknown
				u.Log.Add(source.Warnf(s.pos, "included-description", "this description is ignored, as its file is included"))
			}
		}
	}
	u.statements = append(u.statements, statements[from:])
}

// report logs the errors of another file, at pos if they have no place of their own.
func (u *unit) report(pos source.Pos, err error) {
	for _, d := range source.AsDiagnostics(err) {
		if d.Pos == 0 {
			d.Pos = pos
		}
		u.Log.Add(d)
	}
}

func (u *unit) setSignature(from *source.File, s *statement) {
	signature, err := u.Signature(from, s.name.String())
	switch {
	case err != nil:
		u.report(s.pos, err)
	case u.g.Signature != nil && u.g.Signature != signature:
		u.Log.Add(source.Errorf(s.pos, "a second signature: only one can be in force"))
	default:
		u.g.Signature, u.g.SignatureFile = signature, s.name.String()
	}
}

func (u *unit) declare(s *statement) {
	if first := u.templates[s.name]; first != nil && first.statement != nil {
		s.kind = sUnknown
		u.Log.Add(source.Errorf(s.pos, "the template %s is defined twice", s.name).Notef(first.def.Pos, "it is first defined here"))
		return
	}
	u.templates[s.name] = &template{statement: s, def: s.definition()}
}

func (s *statement) definition() *grammar.Definition {
	return &grammar.Definition{Name: s.name.String(), Pos: s.pos, End: s.end}
}

// all yields the statements of one kind.
func (u *unit) all(kind statementKind) func(func(*statement) bool) {
	return func(yield func(*statement) bool) {
		for _, statements := range u.statements {
			for i := range statements {
				if statements[i].kind == kind && !yield(&statements[i]) {
					return
				}
			}
		}
	}
}

func (u *unit) wanted(name string) bool { return u.Only == "" || u.Only == name }

func (u *unit) compile() {
	c := &compiler{unit: u}
	for s := range u.all(sTemplate) {
		if t := u.templates[s.name]; u.wanted(t.def.Name) {
			c.template(t)
			u.g.Templates = append(u.g.Templates, t.def)
		}
	}
	words := slices.DeleteFunc(slices.Collect(u.all(sWord)), func(s *statement) bool { return !u.wanted(s.name.String()) })
	if len(words) > 0 || u.Only == "" {
		c.lexicalDefaults()
		u.defaults = c.usableDefaults()
		u.words(words)
	}
	for s := range u.all(sRule) {
		if u.wanted(s.rule.Label) {
			u.g.Rules = append(u.g.Rules, c.rule(s))
		}
	}
	if u.Only != "" {
		return
	}
	c.lps()
	c.start()
	for s := range u.all(sValue) {
		def := s.definition()
		c.define(def, s.body)
		u.g.Value = def
	}
}

func (c *compiler) lexicalDefaults() {
	for s := range c.all(sDefault) {
		if len(s.more) == 1 {
			rule := &grammar.LexicalDefault{If: s.definition(), Then: s.definition()}
			c.define(rule.If, s.body)
			c.define(rule.Then, s.more[0])
			c.g.Defaults = append(c.g.Defaults, rule)
		}
	}
}

// broken stands in for a description with an error, so that its users raise none of their own.
var broken = sync.OnceValue(disj.Nil)

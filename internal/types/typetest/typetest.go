// Package typetest makes random signatures and typed descriptions, for the tests of several packages.
package typetest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/fdl"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

// Signature returns a small valid signature, usually with multiple inheritance and features that co-vary.
func Signature(r *rand.Rand) *types.Signature {
	for {
		var text strings.Builder
		names := []string{"bot"}
		for i := range 4 + r.IntN(6) {
			name := fmt.Sprintf("t%d", i)
			for range 1 + r.IntN(4)/3 {
				fmt.Fprintf(&text, "%s sub [%s].\n", names[r.IntN(min(len(names), 4))], name)
			}
			names = append(names, name)
		}
		for _, feature := range []string{"f", "g", "h"}[:2+r.IntN(2)] {
			for range 1 + r.IntN(4) {
				fmt.Fprintf(&text, "%s intro [%s:%s].\n", names[1+r.IntN(len(names)-1)], feature, names[r.IntN(1+r.IntN(len(names)))])
			}
		}
		if s, _ := types.Read(source.NewEnv(), source.NewFile("random.sig", text.String())); s != nil {
			return s
		}
	}
}

// A Description is a conjunction.
type Description []Item

// An Item is a disjunction if it has Disjuncts, a sharing if Other is not nil, and otherwise a type at a path.
// All paths start at the root; those in a disjunction begin with its own.
type Item struct {
	Path, Other []string
	Type        string
	Not         bool
	Disjuncts   []Description
}

// Random returns a description of up to so many items, with disjunctions nested up to depth.
// Its paths follow the signature, so that a good share of such descriptions are consistent.
func Random(r *rand.Rand, s *types.Signature, items, depth int) Description {
	root := s.Features[r.IntN(len(s.Features))].Holders
	return random(r, s, []string{}, root, items, depth)
}

func random(r *rand.Rand, s *types.Signature, from []string, root types.Type, items, depth int) Description {
	path := func() ([]string, types.Type) {
		path, t := slices.Clone(from), root
		for range r.IntN(4) {
			for _, i := range r.Perm(len(s.Features)) {
				if value := types.Allowed(t, s.Features[i].Name); value != 0 {
					path, t = append(path, s.Features[i].Name.String()), value
					break
				}
			}
		}
		return path, t
	}
	d := make(Description, 1+r.IntN(items))
	for i := range d {
		item, t := &d[i], types.Type(0)
		switch kind := r.IntN(10); {
		case kind < 3 && depth > 0:
			if item.Path, t = path(); len(item.Path) > len(from)+1 {
				item.Path, t = from, root
			}
			for range 2 + r.IntN(2) {
				item.Disjuncts = append(item.Disjuncts, random(r, s, item.Path, t, 2, depth-1))
			}
		case kind >= 8:
			item.Path, _ = path()
			item.Other, _ = path()
		default:
			item.Path, t = path()
			named := s.Types[r.IntN(len(s.Types))]
			for range 8 {
				if _, fits := types.Meet(t, named.Type); !fits {
					named = s.Types[r.IntN(len(s.Types))]
				}
			}
			item.Type, item.Not = named.Name, kind == 7
		}
	}
	return d
}

func (d Description) String() string { return d.below(0) }

// below writes d without the first so many features of its paths.
func (d Description) below(skip int) string {
	items := make([]string, len(d))
	for i, item := range d {
		switch path := fdl.Path(item.Path[skip:]); {
		case item.Disjuncts != nil:
			var disjuncts []string
			for _, disjunct := range item.Disjuncts {
				disjuncts = append(disjuncts, disjunct.below(len(item.Path)))
			}
			items[i] = path + " = (" + strings.Join(disjuncts, " | ") + ")"
		case item.Other != nil:
			items[i] = path + " = " + fdl.Path(item.Other[skip:])
		case item.Not:
			items[i] = path + " = not " + sym.AlwaysQuote(item.Type)
		default:
			items[i] = path + " = " + sym.AlwaysQuote(item.Type)
		}
	}
	return "[" + strings.Join(items, ", ") + "]"
}

// Read reads statements, and perhaps a description, under a signature.
func Read(t testing.TB, s *types.Signature, text string) *grammar.Grammar {
	t.Helper()
	env := source.NewEnv()
	g := fdl.Read(fdl.Options{Env: env, Base: &grammar.Grammar{Signature: s}}, fdl.Input{File: source.NewFile("test.fdl", text), Bare: true})
	if env.Log.Failed() {
		t.Fatalf("%s\n%v", text, env.Log.Take())
	}
	return g
}

// Load reads a signature file.
func Load(t testing.TB, name string) *types.Signature {
	t.Helper()
	env := source.NewEnv()
	file, err := env.Read(name)
	if err != nil {
		t.Fatal(err)
	}
	s, _ := types.Read(env, file)
	if s == nil {
		t.Fatal(env.Log.Take())
	}
	return s
}

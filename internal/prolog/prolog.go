// Package prolog encodes a signature and a typed lexicon as ISO Prolog terms,
// so that plain term unification does all the work of typed unification.
//
// Multiple inheritance is compiled out, and a type is its path down the tree
// that remains. Each entry is first compacted until every extension of it is
// well-typed; the unification of two such terms is then one too, and nothing is
// inferred at run time. What disjunction remains is attached as goals.
//
// It goes beyond the paper in two points. A feature's slot is on the lowest type
// that covers all species that have it, so the feature introduction condition is
// not needed. And disjuncts of different shapes are attachments too, so that
// independent ones are not multiplied out.
//
// See Gerdemann (1995), "Term Encoding of Typed Feature Structures".
package prolog

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/resolve"
	"fsgram/internal/source"
	"fsgram/internal/sym"
	"fsgram/internal/types"
)

const header = `% Typed feature structures as Prolog terms (Gerdemann 1995). Written by fsgram; encoding 1.
%
%   type(Name, Term)             Term is a most general structure of the type, or one of several
%   feature(Name, Term, Value)   Value is the slot of the feature in Term; for reading, as it checks no types
%   lex(Word, Term)              Term is an entry of the word, or one of its alternatives
%
% Two structures unify just if their terms do, with no occurs check; they are shared just if they are ==.
`

// A program is the output so far.
type program struct {
	*layout
	signature   *types.Signature
	limits      source.Limits
	names       map[string]string // of attachments, by their clauses
	attachments strings.Builder
	report      Report
}

// Compile writes the program for g's signature and words. It writes nothing if it returns an error other than w's.
// Warnings go to env.Log.
func Compile(w io.Writer, g *grammar.Grammar, env source.Env) (*Report, error) {
	p := &program{layout: newLayout(g.Signature), signature: g.Signature, limits: env.Limits, names: map[string]string{}}
	p.report = Report{Resolvants: new(big.Int), Unfilled: new(big.Int), Unextended: new(big.Int)}
	covers, err := p.survey()
	if err != nil {
		return nil, err
	}
	var lexicon strings.Builder
	var errors source.Log
	for _, word := range g.Words {
		c, err := p.word(word)
		if errors.Add(err); c != nil {
			lexicon.WriteString(c.text("lex"))
		} else if err == nil {
			why := disj.Explain(word.Desc)
			warning := source.Warnf(word.Pos, "inconsistent-word", "this entry of %s is left out, as it has no resolvant", sym.Quote(word.Name))
			if why != nil {
				warning.Notef(why.Pos, "%s", why.Message)
			}
			env.Log.Add(warning)
		}
	}
	if errors.Failed() {
		return nil, errors.Take()
	}
	out := bufio.NewWriter(w)
	out.WriteString(header + "\n")
	for i, d := range p.signature.Types {
		for _, b := range covers[i] {
			fmt.Fprintf(out, "type(%s, %s).\n", atom(d.Name), p.blank(nil, b))
		}
	}
	out.WriteByte('\n')
	for _, f := range p.signature.Features {
		fmt.Fprintf(out, "feature(%s, %s, Value).\n", atom(f.Name.String()), p.slotOf(f))
	}
	if len(p.signature.Features) == 0 {
		out.WriteString("feature(_, _, _) :- fail.\n")
	}
	if lexicon.Len() == 0 {
		lexicon.WriteString("lex(_, _) :- fail.\n")
	}
	out.WriteString("\n" + lexicon.String() + p.attachments.String())
	return &p.report, out.Flush()
}

// survey returns the branches that stand for each type, and notes what became of the signature.
func (p *program) survey() ([][]*types.Branch, error) {
	covers, size := make([][]*types.Branch, len(p.signature.Types)), 0
	tooLarge := func(b *types.Branch) bool {
		for ; b != nil; b = b.Parent {
			size += 1 + len(p.slots[b])
		}
		return size > 10*p.limits.Nodes
	}
	exceeded := func(pos source.Pos) error {
		return source.Exceeded(pos, source.NodesFlag, p.limits.Nodes, "the terms for the signature have too many nodes, even for ten times the limit on one")
	}
	for i, d := range p.signature.Types {
		if covers[i] = p.Cover(d.Type); len(covers[i]) > 1 {
			p.report.CompiledOut++
		}
		if slices.ContainsFunc(covers[i], tooLarge) {
			return nil, exceeded(d.Pos)
		}
	}
	for _, f := range p.signature.Features {
		if b := p.Above(f.Holders); tooLarge(b) {
			return nil, exceeded(f.Declarations[0].Pos)
		} else if b.Type != f.Holders {
			p.report.Raised = append(p.report.Raised, sym.Quote(f.Name.String())+" to "+sym.Quote(b.Name))
		}
	}
	p.report.Types, p.report.Species = len(p.signature.Types), len(p.signature.Species)
	return covers, nil
}

// slotOf returns the most general term that has a slot for f, with Value in it.
func (p *program) slotOf(f *types.Feature) string {
	var w strings.Builder
	p.write(&w, p.path(nil, p.Above(f.Holders)), "_", func(slot *types.Feature) {
		if slot == f {
			w.WriteString("Value")
		} else {
			w.WriteByte('_')
		}
	})
	return w.String()
}

// word returns the clause of an entry, or nil if it has no resolvant.
func (p *program) word(word *grammar.Definition) (*clause, error) {
	d, err := closed(word.Desc, p.signature)
	if err != nil {
		return nil, err
	}
	compact, unfilled := resolve.Compact(d, p.signature)
	if compact == nil {
		return nil, nil
	}
	c := p.clause(compact)
	c.args = []string{atom(word.Name), c.args[0]}
	p.tally(d, compact, unfilled, c)
	return c, nil
}

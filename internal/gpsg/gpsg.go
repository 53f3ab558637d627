// Package gpsg reads generalized phrase structure grammars and compiles them to PATR.
//
// GPSG states its principles as constraints that hold all at once. Shieber saw
// that they take precedence over each other in a strict order, so that each can
// be a step that adds equations to a rule, conservatively:
//
//	metarules, CAP, FFP, lexical FSDs, HFC, non-lexical FSDs
//
// He left FCRs, LP statements and the cycle between the HFC and the CAP open.
// Here the first two become disjunctions, and the cycle is reported.
//
// See Shieber (1986), "A Simple Reconstruction of GPSG", and Gazdar, Klein,
// Pullum and Sag (1985), "Generalized Phrase Structure Grammar".
package gpsg

import (
	"slices"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/source"
)

// Options are the surroundings of a compilation.
type Options struct {
	source.Env
	// Lint puts the mistakes that spoil just one statement in the store's Remarks, not in the Log.
	Lint bool
	// Trace keeps what each principle declined to add, for Write to show.
	Trace bool
}

// A Compiled is a GPSG grammar as PATR.
type Compiled struct {
	*theory
	Options
	files   []*source.File
	idRules []*idRule // basic, then derived
	words   []*entry  // those that break no FCR
	remarks source.Log

	notes        map[annotation]source.Pos
	disjunctions map[string]*disj.Disjunction
	state        disj.State            // of the one draft in hand
	spareSteps   []step                // room for its steps
	surveys      map[uint64][]surveyed // of single categories, by hash
	surveyHeap   dag.Heap
	found        treeSet // the PATR rules so far
}

// A patrRule is one of the rules that an ID rule compiles to.
type patrRule struct {
	*idRule
	desc *disj.Desc // its parameters are the mother and the daughters
	derivation
}

// Compile reads files as one grammar and compiles it. It reports to opts.Log, and returns nil after an error.
func Compile(opts Options, files ...*source.File) *Compiled {
	t := readTheory(opts.Env, files)
	if t == nil {
		return nil
	}
	c := &Compiled{
		theory: t, Options: opts, files: files, notes: map[annotation]source.Pos{}, disjunctions: map[string]*disj.Disjunction{},
		spareSteps: make([]step, 0, 512), surveys: map[uint64][]surveyed{},
	}
	err := c.closeUnderMetarules()
	if err == nil {
		err = c.limitVariants()
	}
	for i := 0; err == nil && i < len(c.idRules); i++ {
		err = c.compileRule(c.idRules[i])
	}
	if c.Log.Add(err); err != nil {
		return nil
	}
	c.remarkOnRules()
	for _, e := range t.entries {
		c.compileWord(e)
	}
	if c.Log.Failed() {
		return nil
	}
	return c
}

// compileRule is the algorithm of the paper's section 3.2.
func (c *Compiled) compileRule(r *idRule) error {
	d := c.draft(r.graph, r.pos)
	if !d.imposeFCRs() {
		r.broken = d.broken
		return nil
	}
	d.findLexical()
	d.passTypeFeatures()
	if cycle := d.controlAgreement(); cycle != nil {
		c.reportCycle(r, cycle)
		return nil
	}
	for range d.footFeatureChoices() {
		d.lexicalDefaults()
		d.headFeatureConvention()
		d.nonLexicalDefaults()
		if d.weakened > c.Limits.Nodes {
			return source.Exceeded(r.pos, source.NodesFlag, c.Limits.Nodes, "equating this rule's categories feature by feature takes too many nodes")
		}
		if d.weakened = 0; !d.closeFootFeatures() {
			r.drop(d, "it breaks an FCR")
			continue
		}
		desc := d.desc()
		switch orderable, err := d.hasOrder(desc); {
		case err != nil:
			return err
		case !orderable:
			r.unordered = d.broken
			r.drop(d, "the LP statements allow no order")
		case !c.found.add(d.identity()):
			r.merged = true
			r.drop(d, "it is the same as an earlier rule")
		default:
			r.compiled = append(r.compiled, &patrRule{r, desc, d.derivation.clone()})
		}
	}
	r.broken = d.broken
	return nil
}

// rules returns the PATR rules, those of one Rule statement together.
func (c *Compiled) rules() []*patrRule {
	var rules []*patrRule
	for _, r := range c.byStatement() {
		rules = append(rules, r.compiled...)
	}
	return rules
}

// byStatement returns the ID rules, each derived one after its basic rule.
func (c *Compiled) byStatement() []*idRule {
	return slices.SortedStableFunc(slices.Values(c.idRules), func(a, b *idRule) int { return a.index - b.index })
}

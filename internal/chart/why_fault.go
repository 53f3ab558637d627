package chart

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// againstStart returns the closest miss among the phrases that span the sentence.
func (e *explainer) againstStart() (best *fault) {
	start := e.Grammar.Start
	for _, c := range e.complete[0] {
		if int(c.end) != len(e.Words) || c.item.isWord {
			continue
		}
		s, t := e.blank(), e.treeOf(c.edge, nil)
		v, wanted := e.assemble(t), s.Load(start.Desc).Root(0)
		label := e.label(v, "a phrase")
		f := &fault{mends: true, atStart: true, cost: max(e.costOf(wanted, v), costOfChoice), width: len(e.Words)}
		if t.hasGap() {
			f.cost += costOfGap
		}
		if a, b := s.Get(v, e.categoryPath...).Atom(), s.Get(wanted, e.categoryPath...).Atom(); a != 0 && b != 0 && a != b {
			f.mends, f.cost = false, 2*costOfMissing
		}
		var why *source.Diagnostic
		if !s.Unify(wanted, v) {
			why = clashNotes(s.Clash(v))
		} else if why = s.Explain(v); why == nil {
			why = source.Errorf(0, "it has no category")
		}
		f.why = func() *source.Diagnostic {
			return because(start.Pos, label+" spans the whole sentence, but does not fit "+startName(start), why, t.uses(slices.Clone(start.Uses)))
		}
		best = better(best, f)
	}
	return best
}

// because returns a note on what failed, followed by why.
func because(pos source.Pos, what string, why *source.Diagnostic, uses []grammar.Use) *source.Diagnostic {
	d := &source.Diagnostic{Pos: pos, Severity: source.Info, Message: what, Hint: why.Hint}
	d.Notes = append([]source.Note{{Pos: why.Pos, Message: why.Message}}, grammar.ThroughTemplates(why, uses).Notes...)
	return d
}

func startName(start *grammar.Definition) string {
	if strings.Contains(start.Name, " ") {
		return start.Name
	}
	return "the start, " + start.Name
}

func clashNotes(c *dag.Clash) *source.Diagnostic {
	return &source.Diagnostic{Message: c.String(), Notes: c.Notes()}
}

// withoutMother leaves out what a clash shares with the mother, if sharing with a sister explains it.
func withoutMother(c *dag.Clash, mother sym.ID) *dag.Clash {
	withSister := slices.DeleteFunc(slices.Clone(c.Shared), func(s dag.Sharing) bool { return len(s.Other) > 0 && s.Other[0] == mother })
	if len(withSister) > 0 {
		c.Shared = withSister
	}
	return c
}

// uses adds the templates that a tree's rules and entries use.
func (t *Tree) uses(all []grammar.Use) []grammar.Use {
	if t.Rule != nil {
		all = append(all, t.Rule.Uses...)
	} else if t.Entry != nil {
		all = append(all, t.Entry.Uses...)
	}
	for _, child := range t.Children {
		all = child.uses(all)
	}
	return all
}

func (t *Tree) hasGap() bool {
	return t.Start == t.End && !t.absent || slices.ContainsFunc(t.Children, (*Tree).hasGap)
}

// ruleHolds reports whether pos lies in the text of one of a tree's rules.
func (t *Tree) ruleHolds(pos source.Pos) bool {
	return t.Rule != nil && (t.Rule.Pos <= pos && pos <= t.Rule.End ||
		slices.ContainsFunc(t.Children, func(child *Tree) bool { return child.ruleHolds(pos) }))
}

// diagnose returns the likeliest account of a site. Where a whole word had to be
// overlooked, one of its readings may nearly fit, and that clash says more.
func (e *explainer) diagnose(at site) *fault {
	t := e.treeOf(at.edge, at.links)
	if t.by == nil {
		return nil
	}
	best := e.faultOf(t)
	k := slices.IndexFunc(t.Children, func(child *Tree) bool { return child.absent && child.End > child.Start })
	if k < 0 || t.by.symbol(t.daughter(k)).IsWord {
		return best
	}
	wanted := &e.classes.all[t.by.classes[t.daughter(k)]].glance
	for _, c := range e.complete[t.Children[k].Start] {
		if int(c.end) != t.Children[k].End || c.item.faults > 0 || c.item.isWord || !wanted.nearly(&c.item.glance) {
			continue
		}
		read := *t
		read.Children = slices.Clone(t.Children)
		read.Children[k] = e.treeOf(c.edge, nil)
		if f := e.faultOf(&read); f != nil {
			f.cost, f.mistaken = f.cost+costOfMore, true
			best = better(best, f)
		}
	}
	return best
}

// faultOf applies a rule to its children again, from the text as written, to see what goes wrong.
func (e *explainer) faultOf(t *Tree) *fault {
	f := &fault{width: t.End - t.Start, pos: t.Rule.Pos}
	if e.firstFailure(t, f) == nil {
		return nil
	}
	refusal := func() *source.Diagnostic { return e.firstFailure(t, &fault{})() }
	if f.tangled {
		slip := e.likeliestSlip(t)
		if slip != nil {
			refusal = func() *source.Diagnostic { return e.explainSlip(t, *slip) }
		}
		if slip == nil || slip.openClass {
			f.cost += costOfNoSlip
		}
	}
	if t.hasGap() {
		f.cost += costOfGap
	}
	if int(e.reach[t.Start]) > t.End || t.Start > 0 && int(e.reach[t.Start-1]) >= t.End {
		f.cost += costOfInside
	}
	f.why = func() *source.Diagnostic { return e.closest(t, refusal()) }
	return f
}

// closest explains the failure of a tree's top rule.
func (e *explainer) closest(t *Tree, why *source.Diagnostic) *source.Diagnostic {
	names := symbolNames(t.by)
	var children []string
	for k, child := range t.Children {
		name := names[t.daughter(k)+1]
		switch {
		case child.absent || child.IsWord():
		case child.Start == child.End:
			children = append(children, "an empty "+name)
		default:
			children = append(children, name+" "+e.quote(child.Start, child.End))
		}
	}
	closest := "the rule that came closest is " + t.Rule.Title()
	if len(children) > 0 {
		closest += ", with " + enumerate(children)
	}
	return because(t.Rule.Pos, closest, why, t.uses(nil))
}

func enumerate(parts []string) string {
	last := len(parts) - 1
	if last == 0 {
		return parts[0]
	}
	return strings.Join(parts[:last], ", ") + " and " + parts[last]
}

// symbolNames returns what to call the mother and each daughter, numbering those that were written alike.
func symbolNames(x *expansion) []string {
	written := []string{bareName(x.Rule.Symbols[0])}
	for i := range x.Daughters {
		written = append(written, bareName(x.symbol(i)))
	}
	names, seen := slices.Clone(written), map[string]int{}
	for i, name := range written {
		if seen[name]++; i > 0 && (seen[name] > 1 || slices.Contains(written[i+1:], name)) && !x.symbol(i-1).IsWord {
			n := seen[name]
			if written[0] == name {
				n--
			}
			for names[i] += "_" + strconv.Itoa(n); slices.Contains(written, names[i]); {
				names[i] += "'"
			}
		}
	}
	return names
}

// bareName is a symbol's name without any features in it, which a path could not show: VP for VP[fin]/NP.
func bareName(s grammar.Symbol) string {
	if cut := strings.IndexAny(s.Name, "[/?"); cut > 0 && !s.IsWord && s.Name != s.Category {
		return s.Name[:cut]
	}
	return s.String()
}

// firstFailure finds what goes wrong first in the top rule of t, if anything does, and sets f's cost.
func (e *explainer) firstFailure(t *Tree, f *fault) grammar.Refusal {
	names := symbolNames(t.by)
	if k := slices.IndexFunc(t.Children, func(child *Tree) bool { return child.absent }); k >= 0 {
		child, name, symbol := t.Children[k], names[t.daughter(k)+1], t.Rule.Symbols[t.symbols[k]]
		pos := symbol.Pos
		if child.End > child.Start {
			readings := e.readings(child.Start)
			if slices.Contains(readings, bareName(symbol)) || slices.Contains(readings, symbol.Category) {
				return nil // it has the category, so a clash says more
			}
			f.cost, f.mistaken = costOfMistaken, true
			return func() *source.Diagnostic {
				why := source.Errorf(pos, "%s cannot be %s", e.quote(child.Start, child.End), name)
				if readings != nil {
					why.Message += "; it is " + strings.Join(readings, " or ")
				}
				return why
			}
		}
		f.cost = costOfMissing
		return func() *source.Diagnostic {
			return source.Errorf(pos, "there is no %s %s", name, e.position(child.Start))
		}
	}
	s, x := e.blank(), t.by
	params, root := e.loadNamed(x)
	fresh, found := s.LoadParams(disj.Of(x.first.desc.Definite)), uint64(0)
	for k, child := range t.Children {
		i := t.daughter(k)
		if found = x.with(found, i); child.IsWord() {
			continue
		}
		v := e.assemble(child)
		f.cost = e.costOf(params[i+1], v)
		agreement := f.cost > 0 && e.costOf(fresh[i+1], v) == 0
		if !s.Unify(params[i+1], v) {
			if agreement {
				f.cost -= gainOfAgreement
			}
			c := s.Clash(root)
			if t.ruleHolds(c.Left.At) && t.ruleHolds(c.Right.At) {
				f.cost += costOfNoWord
			}
			return func() *source.Diagnostic {
				return clashNotes(withoutMother(c, sym.Of(names[0])))
			}
		}
		if m := e.place(x, params, found, i); m != nil {
			f.cost = costOfOrder
			return func() *source.Diagnostic {
				return source.Errorf(m.Pos, "this LP statement forbids %s before %s", names[m.left+1], names[m.right+1])
			}
		}
		if !s.Satisfiable() {
			if f.cost = costOfChoice; k > 0 && e.suitsAlone(x, i, child) {
				f.cost -= gainOfAgreement / 2
			}
			f.tangled = isTangled(s.Open)
			return func() *source.Diagnostic {
				return s.Explain(root)
			}
		}
	}
	f.cost = costOfChoice
	_, refusal := x.finish(s, params)
	return refusal
}

// loadNamed is load, with a root that has each symbol under its name, for the paths in messages.
func (e *explainer) loadNamed(x *expansion) (params []dag.Value, root dag.Value) {
	params = e.load(x)
	var arcs []dag.Arc
	for i, name := range symbolNames(x) {
		if params[i].ID != gone.ID {
			arcs = append(arcs, dag.Arc{Label: sym.Of(name), To: params[i]})
		}
	}
	return params, e.state.NewComplex(0, arcs...)
}

// suitsAlone reports whether a child could be daughter i, were it not for its sisters.
func (e *explainer) suitsAlone(x *expansion, i int, child *Tree) bool {
	s := &e.state
	defer s.Undo(s.Mark())
	s.Open = nil
	return s.Unify(e.load(x)[i+1], e.assemble(child)) && s.Satisfiable()
}

// readings returns the labels of the word at a position.
func (e *explainer) readings(at int) (labels []string) {
	for _, t := range e.tokens[at] {
		for _, entry := range t.entries {
			if label := e.label(e.blank().Load(entry.Desc).Root(0), ""); int(t.end) == at+1 && label != "" && !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// position names a place between words.
func (f *Forest) position(at int) string {
	if at == 0 {
		return "at the beginning"
	}
	return fmt.Sprintf("after %s (word %d)", f.quote(at-1, at), at)
}

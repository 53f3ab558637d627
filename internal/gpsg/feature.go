package gpsg

import (
	"slices"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A feature is one that the grammar declares.
type feature struct {
	name       sym.ID
	pos        source.Pos
	index      int      // among the grammar's features
	values     []sym.ID // nil if its values are categories
	head, foot bool
	path       dag.Path // from a category: head features lie under head
	freeMark   sym.ID   // the label that marks a category in which it is freed
}

func (f *feature) takesCategory() bool { return f.values == nil }

// features is the grammar's feature system.
type features struct {
	all, heads, feet []*feature // in the order declared
	byName           map[sym.ID]*feature
	byValue          map[sym.ID][]*feature

	// The three features that the principles know by name; nil if not declared.
	bar, agr, slash *feature

	absent, plus, minus, zero sym.ID
	head                      sym.ID // the feature that holds the head features
	headMark                  sym.ID // the label that says whether a daughter of an ID rule is a head
}

// Marks are labels that no feature can have, as their names start with a NUL.
const markPrefix = "\x00"

func isMark(label sym.ID) bool { return strings.HasPrefix(label.String(), markPrefix) }

// declareFeatures reads the Feature, Head and Foot statements.
func (r *reader) declareFeatures(statements []*statement) {
	r.features = features{
		byName: map[sym.ID]*feature{}, byValue: map[sym.ID][]*feature{},
		absent: sym.Of("~"), plus: sym.Of("+"), minus: sym.Of("-"), zero: sym.Of("0"), head: sym.Of("head"), headMark: sym.Of(markPrefix),
	}
	for _, s := range statements {
		if s.Feature != nil {
			values := r.declaredValues(s.Feature.Values)
			for _, n := range s.Feature.Names {
				r.declareFeature(n, values)
			}
		}
	}
	for _, s := range statements {
		for _, n := range s.Head {
			if f := r.feature(n); f != nil && !f.head {
				f.head, f.path, r.heads = true, dag.Path{r.head, f.name}, append(r.heads, f)
			}
		}
		for _, n := range s.Foot {
			if f := r.feature(n); f != nil && !f.foot {
				f.foot, r.feet = true, append(r.feet, f)
			}
		}
	}
	r.bar, r.agr, r.slash = r.byName[sym.Of("bar")], r.byName[sym.Of("agr")], r.byName[sym.Of("slash")]
}

func (r *reader) declaredValues(names []name) []sym.ID {
	values := []sym.ID{}
	seen := map[sym.ID]bool{r.absent: true}
	for _, n := range names {
		if !n.quoted && strings.EqualFold(n.text, "category") {
			if len(names) > 1 {
				r.fail(source.Errorf(n.pos, "a feature takes either categories or atoms, not both").WithHint(`quote "category" to mean an atom`))
			}
			return nil
		}
		if value := sym.Of(n.text); !seen[value] {
			seen[value], values = true, append(values, value)
		}
	}
	return values
}

func (r *reader) declareFeature(n name, values []sym.ID) {
	id := sym.Of(n.text)
	if first := r.byName[id]; first != nil {
		r.fail(source.Errorf(n.pos, "the feature %s is declared twice", id).Notef(first.pos, "it is first declared here"))
		return
	}
	if id == r.head || n.text == "" {
		r.fail(source.Errorf(n.pos, "a feature cannot be called %s", sym.Quote(n.text)).WithHint("the compiler keeps the head features under head"))
	}
	f := &feature{name: id, pos: n.pos, index: len(r.all), values: values, path: dag.Path{id}, freeMark: sym.Of(markPrefix + n.text)}
	r.all, r.byName[id] = append(r.all, f), f
	for _, value := range values {
		r.byValue[value] = append(r.byValue[value], f)
	}
}

// feature returns the feature called n, or reports that there is none.
func (r *reader) feature(n name) *feature {
	f := r.byName[sym.Of(n.text)]
	if f == nil {
		r.undeclared(n, source.Errorf(n.pos, "the feature %s is not declared", sym.Quote(n.text)).WithHint(sym.Suggest(n.text, r.featureNames)))
	}
	return f
}

// undeclared reports an unknown name, unless its declaration had an error of its own.
func (r *reader) undeclared(n name, d *source.Diagnostic) {
	if r.failed = true; !r.spoilt[n.text] {
		r.fail(d)
	}
}

// value returns the atom called n if f can have it, and otherwise reports it and returns zero.
func (r *reader) value(f *feature, n name) sym.ID {
	value := sym.Of(n.text)
	if value == r.absent || slices.Contains(r.byValue[value], f) {
		return value
	}
	d := source.Errorf(n.pos, "%s is not a declared value of %s", sym.Quote(n.text), f.name).Notef(f.pos, "%s is declared here", f.name)
	if d.Hint = sym.Suggest(n.text, slices.Values(spelled(f.values))); f.takesCategory() {
		d.Hint = "its values are categories"
	} else if len(f.values) <= 12 {
		d.Hint = "its values are " + strings.Join(spelled(f.values), ", ")
	}
	r.fail(d)
	return 0
}

func spelled(ids []sym.ID) []string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = id.String()
	}
	return names
}

func (fs *features) featureNames(yield func(string) bool) {
	for _, f := range fs.all {
		if !yield(f.name.String()) {
			return
		}
	}
}

// valueNames yields the values that can stand bare.
func (fs *features) valueNames(yield func(string) bool) {
	for value, owners := range fs.byValue {
		if len(owners) == 1 && !yield(value.String()) {
			return
		}
	}
}

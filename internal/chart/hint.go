package chart

import (
	"slices"
	"strings"

	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

const looseHint = "it parses with --loose, which ignores case and final punctuation"

// Failure says in brief why a sentence has no parse: the unknown words, or what else spans it.
// It returns nothing if there is a parse. Why says more.
func (f *Forest) Failure() source.Diagnostics {
	if f.Parsed() {
		return nil
	}
	var all source.Diagnostics
	if len(f.Unknown) > 0 && len(f.parser.lexicon.words) == 0 {
		return append(all, source.Errorf(0, "unknown word %s", sym.AlwaysQuote(f.Unknown[0])).
			WithHint("the grammar has no words; load a lexicon with -l FILE"))
	}
	for _, word := range f.Unknown {
		all = append(all, source.Errorf(0, "unknown word %s", sym.AlwaysQuote(word)).
			WithHint(f.parser.lexicon.suggest(word)))
	}
	if all == nil {
		all = append(all, source.Errorf(0, "no parse for %s", f.quote(0, len(f.Words))).WithHint(f.notStart()))
	}
	if !f.loose && f.parsesLoosely() {
		all[len(all)-1].Hint = looseHint
	}
	return append(all, f.deadWords()...)
}

// deadWords explains the words whose entries are all inconsistent, which may take step 3 to see.
func (f *Forest) deadWords() (all source.Diagnostics) {
	w := f.parser.worker()
	defer w.release()
	told := map[*word]bool{}
	for _, t := range slices.Concat(f.tokens...) {
		if t.terminal != nil || t.name == "" || told[t.word] || slices.ContainsFunc(t.entries, func(e *entry) bool { return w.category(e) != nil }) {
			continue
		}
		e := t.entries[0]
		why := source.Errorf(e.Pos, "%s has no consistent entry", sym.AlwaysQuote(t.name))
		if !e.Desc.IsTop() { // or the warnings have said why
			why = because(e.Pos, why.Message, disj.Explain(e.Desc), e.Uses)
		}
		why.Severity, told[t.word], all = source.Info, true, append(all, why)
	}
	return all
}

func (f *Forest) parsesLoosely() bool {
	sentence := strings.Join(f.Words, " ")
	if len(f.Unknown) == 0 && len(splits(sentence, true)) == 1 &&
		!slices.ContainsFunc(f.Words, func(word string) bool { return len(f.parser.lexicon.find(word, true)) > 1 }) {
		return false // it would be the same words again
	}
	loose, err := f.parser.Parse(sentence, true)
	return err == nil && loose.Parsed()
}

func (f *Forest) quote(start, end int) string {
	const each = 20 // words at each end of a very long phrase
	words := f.Words[start:end]
	if len(words) > 2*each+1 {
		words = slices.Concat(words[:each], []string{"…"}, words[len(words)-each:])
	}
	return sym.AlwaysQuote(strings.Join(words, " "))
}

// notStart names what spans the sentence without being the start, if anything does.
func (f *Forest) notStart() string {
	w := f.parser.worker()
	defer w.release()
	start := w.Grammar.Start.Name
	var labels []string
	for _, it := range f.others {
		if label := w.label(w.blank().Load(&it.desc).Root(0), "a phrase"); !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	switch {
	case len(labels) == 0:
		return ""
	case slices.Contains(labels, start):
		return start + " spans the input, but its features clash with the start's"
	case strings.Contains(start, " "): // a description, not a category
		return labels[0] + " spans the input, but does not fit " + start
	}
	return strings.Join(labels[:min(len(labels), 3)], " or ") + " spans the input, but the start is " + start
}

package chart

import (
	"maps"
	"slices"
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Failure says in brief why a sentence has no parse: the unknown words, or what else spans it.
// It returns nothing if there is a parse. Why says more.
func (f *Forest) Failure() source.Diagnostics {
	if f.Parsed() {
		return nil
	}
	var all source.Diagnostics
	for _, word := range f.Unknown {
		all = append(all, source.Errorf(0, "unknown word %s", sym.AlwaysQuote(word)).
			WithHint(sym.Suggest(word, maps.Keys(f.parser.lexicon.words))))
	}
	if all == nil {
		all = append(all, source.Errorf(0, "no parse for %s", f.quote(0, len(f.Words))).WithHint(f.notStart()))
	}
	if !f.loose {
		sentence := strings.Join(f.Words, " ")
		if loose, err := f.parseLoosely(sentence); err == nil && loose {
			all[len(all)-1].Hint = "it parses with --loose, which ignores case and final punctuation"
		}
	}
	return all
}

func (f *Forest) parseLoosely(sentence string) (bool, error) {
	if len(f.Unknown) == 0 && len(splits(sentence, true)) == 1 &&
		!slices.ContainsFunc(f.Words, func(word string) bool { return len(f.parser.lexicon.find(word, true)) > 1 }) {
		return false, nil // it would be the same words again
	}
	loose, err := f.parser.Parse(sentence, true)
	return err == nil && loose.Parsed(), err
}

func (f *Forest) quote(start, end int) string {
	return sym.AlwaysQuote(strings.Join(f.Words[start:end], " "))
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
		return start + " spans the input, but lacks features that the start asks for"
	}
	return strings.Join(labels[:min(len(labels), 3)], " or ") + " spans the input, but the start is " + start
}

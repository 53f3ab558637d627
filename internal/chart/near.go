package chart

import (
	"math/bits"
	"strings"

	"fsgram/internal/sym"
)

// A spelling is a word with the set of its letters, roughly, so that most words are ruled out as a slip at once.
type spelling struct {
	name    string
	letters uint64
}

func spell(name string) spelling {
	s := spelling{name: name}
	for _, r := range strings.ToLower(name) {
		s.letters |= 1 << (r % 64)
	}
	return s
}

func (l *lexicon) spellAll() []spelling {
	all := make([]spelling, 0, len(l.words))
	for name := range l.words {
		if name != "" {
			all = append(all, spell(name))
		}
	}
	return all
}

// suggest names the words that an unknown one may be a slip for.
func (l *lexicon) suggest(unknown string) string {
	const slips = 2 // the most that sym.Suggest allows
	letters := spell(unknown).letters
	return sym.Suggest(unknown, func(yield func(string) bool) {
		for _, s := range l.spellings() {
			if bits.OnesCount64(s.letters&^letters) <= slips && bits.OnesCount64(letters&^s.letters) <= slips && !yield(s.name) {
				return
			}
		}
	})
}

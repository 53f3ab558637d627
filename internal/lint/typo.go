package lint

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A setting is a place and a role, with what the census has found there.
type setting struct {
	names, ownStems int // how many differ, and how many of those resemble their word
	rare            []sym.ID
	common          map[string]sym.ID
}

// typos warns of a name that is written once, one edit from a name that is used more often in the same place.
func (c *Checker) typos(g *grammar.Grammar) {
	if g.Signature != nil {
		return // there a misspelt name is an error
	}
	census := takeCensus(g)
	for _, r := range g.Rules { // a misspelt category is one that nothing builds or uses
		for _, symbol := range r.Symbols {
			if id, ok := sym.Lookup(symbol.Category); ok && 2*int(id)+asValue < len(census.names) {
				census.names[2*int(id)+asValue].written = [3]source.Pos{r.Pos, r.Pos, r.Pos}
			}
		}
	}
	settings := map[[2]sym.ID]*setting{}
	for i := range census.names {
		u, name, role := &census.names[i], sym.ID(i/2), i%2
		for k := u.count; k != 0; k = census.counts[k-1].older {
			key := [2]sym.ID{census.counts[k-1].place, sym.ID(role)}
			s := settings[key]
			if s == nil {
				s = &setting{common: map[string]sym.ID{}}
				settings[key] = s
			}
			if s.names++; u.timesWritten() == 1 {
				s.rare = append(s.rare, name)
			}
			if role == asValue && u.word != nil && resembles(name.String(), u.word.Name) {
				s.ownStems++
			} else if census.counts[k-1].all > 1 {
				s.common[name.String()] = name
			}
		}
	}
	for key, s := range settings {
		if key[1] == asFeature || !s.holdsStems(key[0]) {
			c.typosIn(census, s, key[0], int(key[1]))
		}
	}
}

// resembles reports whether a value could be the stem of a word.
func resembles(value, word string) bool {
	const shortest = 3
	if len(value) < shortest || len(word) < shortest {
		return strings.EqualFold(value, word)
	}
	return strings.EqualFold(value[:shortest], word[:shortest]) || strings.Contains(word, value)
}

// holdsStems reports whether a feature's values are an open class, where neighbours such as house and mouse are normal.
func (s *setting) holdsStems(feature sym.ID) bool {
	const many = 30
	usual := strings.Fields("stem lemma root lex lexeme orth orthography phon phonology spelling word wform gloss pred reln relation trans")
	return 2*s.ownStems >= s.names || s.names > many && 2*len(s.rare) > s.names || slices.Contains(usual, strings.ToLower(feature.String()))
}

func (c *census) countOf(role int, name, place sym.ID) count {
	k := c.names[2*int(name)+role].count
	for c.counts[k-1].place != place {
		k = c.counts[k-1].older
	}
	return c.counts[k-1]
}

func (c *Checker) typosIn(census *census, s *setting, place sym.ID, role int) {
	const shortest = 5
	index := sym.Index{}
	for name := range s.common {
		index.Add(name)
	}
	for _, rare := range s.rare {
		name, use, mine := rare.String(), &census.names[2*int(rare)+role], census.countOf(role, rare, place)
		if utf8.RuneCountInString(name) < shortest || role == asValue && use.word != nil && strings.EqualFold(name, use.word.Name) {
			continue
		}
		likeliest, most := "", mine.all
		for _, other := range index.Near(name) {
			id := s.common[other]
			// A template that many words use may well name a thing of its own, like allative beside ablative.
			theirs, written := census.countOf(role, id, place), census.names[2*int(id)+role].timesWritten()
			if theirs.all > most && (mine.inWords <= 1 || written > 1) && !isSystematic(name, other) {
				likeliest, most = other, theirs.all
			}
		}
		if likeliest == "" {
			continue
		}
		pos, what := use.written[0], "the value "+sym.Quote(name)
		if role == asFeature {
			pos, what = labelBefore(pos, name), "the feature "+sym.Quote(name)
		}
		c.log.Add(source.Warnf(pos, "typo", "%s is written only here, and may be a typo", what).
			WithHint("did you mean " + sym.Quote(likeliest) + ", which has " + strconv.Itoa(int(most)) + " uses in this place?"))
	}
}

// isSystematic reports whether two names that are one edit apart differ as the members of a series do:
// in a digit or a sign (1sing, 3sing), in a short part of their own (class-a, classB), or as telic and atelic.
func isSystematic(a, b string) bool {
	if a == "a"+b || b == "a"+a {
		return true
	}
	if x, y := parts(a), parts(b); !slices.Equal(x, y) {
		for len(x) > 0 && len(y) > 0 && x[0] == y[0] {
			x, y = x[1:], y[1:]
		}
		for len(x) > 0 && len(y) > 0 && x[len(x)-1] == y[len(y)-1] {
			x, y = x[:len(x)-1], y[:len(y)-1]
		}
		return max(utf8.RuneCountInString(strings.Join(x, "")), utf8.RuneCountInString(strings.Join(y, ""))) < 3
	}
	// Their letters agree, so it is a slip only between separators, as in non-past and non_past.
	return strings.ContainsAny(a[:1]+b[:1], "+-~") || strings.ContainsAny(a+b, "0123456789'")
}

// parts splits a name into its runs of letters. A capital after a small letter starts a new one.
func parts(name string) []string {
	var b strings.Builder
	var last rune
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		last = r
	}
	return strings.FieldsFunc(b.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) })
}

// labelBefore finds where a feature was written, given the place of its value.
func labelBefore(value source.Pos, label string) source.Pos {
	const reach = 2000
	place := value.Place()
	if place.File == nil {
		return value
	}
	from, pos := max(0, place.Offset-reach), value
	for at := range occurrences(place.File.Text[from:min(place.Offset+len(label)+1, len(place.File.Text))], label) {
		pos = place.File.Pos(from + at)
	}
	return pos
}

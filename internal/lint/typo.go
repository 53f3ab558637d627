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

// A setting is a place and a role.
type setting struct {
	place sym.ID
	role  int32
}

// A vocabulary is the names that the census has found in one setting.
type vocabulary struct {
	names, ownStems int // how many there are, and how many of those resemble their word
	rare, common    []sym.ID
}

// typos warns of a name that is written once, one edit from a name that is used more often in the same place.
func (c *Checker) typos(g *grammar.Grammar) {
	if g.Signature != nil {
		return // there a misspelt name is an error
	}
	census := takeCensus(g)
	for _, r := range g.Rules { // a misspelt category is one that nothing builds or uses
		for _, symbol := range r.Symbols {
			if id, _ := sym.Lookup(symbol.Category); census.of(asValue, id) != nil {
				census.of(asValue, id).written = [3]source.Pos{r.Pos, r.Pos, r.Pos}
			}
		}
	}
	vocabularies := map[setting]*vocabulary{}
	for _, u := range census.names {
		for k := u.count; k != 0; k = census.counts[k-1].older {
			where := setting{census.counts[k-1].place, u.role}
			v := vocabularies[where]
			if v == nil {
				v = &vocabulary{}
				vocabularies[where] = v
			}
			if v.names++; u.isStem() && census.counts[k-1].inWords > 0 {
				v.ownStems++
				continue
			}
			if u.timesWritten() == 1 {
				v.rare = append(v.rare, u.name)
			}
			if census.counts[k-1].all > 1 {
				v.common = append(v.common, u.name)
			}
		}
	}
	for where, v := range vocabularies {
		if where.role == asFeature || !v.holdsStems(where.place) {
			c.typosIn(census, where, v)
		}
	}
}

// holdsStems reports whether a feature's values are an open class, where neighbours such as house and mouse are normal.
func (v *vocabulary) holdsStems(feature sym.ID) bool {
	const many = 30
	return 2*v.ownStems > v.names || v.names > many && 2*(len(v.rare)+v.ownStems) > v.names || namesStems(feature.String())
}

// namesStems reports whether a feature is called as those with stems usually are: stem, past-stem, Lemma2.
func namesStems(feature string) bool {
	const usual = " stem lemma root base baseform infinitive lex lexeme orth orthography phon phonology spelling surface word wform" +
		" gloss pred predicate rel reln relation trans translation sem semantics sense meaning concept name "
	words := parts(feature)
	return len(words) > 0 && strings.Contains(usual, " "+strings.ToLower(words[len(words)-1])+" ")
}

func (c *census) countOf(u *nameUse, place sym.ID) count { return c.counts[c.find(u, place)-1] }

func (c *Checker) typosIn(census *census, where setting, v *vocabulary) {
	const shortest = 5
	index := sym.Index{}
	for _, name := range v.common {
		index.Add(name.String())
	}
	for _, rare := range v.rare {
		name, use := rare.String(), census.of(where.role, rare)
		if utf8.RuneCountInString(name) < shortest-1 {
			continue
		}
		mine := census.countOf(use, where.place)
		likeliest, most := "", mine.all
		for _, other := range index.Near(name) {
			theirs := census.of(where.role, sym.Of(other))
			// A template that many words use may well name a thing of its own, like allative beside ablative.
			n := census.countOf(theirs, where.place).all
			if utf8.RuneCountInString(name) < shortest && (theirs.timesWritten() < 3 || !isAnagram(name, other)) {
				continue // short names are all near each other, so only a swap is telling
			}
			if n > mine.all && likelier(name, other, n, likeliest, most) && (mine.inWords <= 1 || theirs.timesWritten() > 1) && !isSystematic(name, other) {
				likeliest, most = other, n
			}
		}
		if likeliest == "" {
			continue
		}
		pos, what := use.written[0], "the value "+sym.Quote(name)
		if where.role == asFeature {
			pos, what = labelBefore(pos, name), "the feature "+sym.Quote(name)
		}
		c.log.Add(source.Warnf(pos, "typo", "%s is written only here, and may be a typo", what).
			WithHint("did you mean " + sym.Quote(likeliest) + ", which has " + strconv.Itoa(int(most)) + " uses in this place?"))
	}
}

// likelier compares what a name may be a slip for, and how often each is used. Slips are rare in the first letter.
func likelier(name, this string, uses int32, that string, thatUses int32) bool {
	if that != "" && (this[0] == name[0]) != (that[0] == name[0]) {
		return this[0] == name[0]
	}
	return uses > thatUses
}

func isAnagram(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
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

package lint

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// A Silencer drops the warnings that the user has asked not to hear. Errors cannot be silenced.
type Silencer struct {
	Codes []string // that are silenced everywhere
	zones []zone
}

// A zone is where a comment silences some codes, or with none, all.
type zone struct {
	from, to source.Pos
	codes    []string
}

// Read takes in the comments of g's files:
//
//	fsgram: ignore CODE...        for its own line or, on a line of its own, the next statement
//	fsgram: ignore-file CODE...   for the whole file
//
// Each format has its own comment character, so only the words are looked for.
func (s *Silencer) Read(g *grammar.Grammar) {
	const marker = "fsgram:"
	var ends map[source.Pos]source.Pos
	for _, file := range g.Files {
		text := file.Text
		for at := range occurrences(text, strings.TrimSuffix(marker, ":")) {
			start := strings.LastIndexByte(text[:at], '\n') + 1
			line, _, _ := strings.Cut(text[at:], "\n")
			words := strings.FieldsFunc(strings.TrimPrefix(line, marker), func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
			if len(words) == 0 || words[0] != "ignore" && words[0] != "ignore-file" {
				continue
			}
			z := zone{file.Pos(start), file.Pos(at + len(line)), words[1:]}
			if reason := slices.Index(z.codes, "--"); reason >= 0 {
				z.codes = z.codes[:reason]
			}
			if comment := strings.TrimSpace(text[start:at]); words[0] == "ignore-file" {
				z.from, z.to = file.Pos(0), file.Pos(len(text))
			} else if !strings.ContainsFunc(comment, isNamePart) {
				if ends == nil {
					ends = statementEnds(g)
				}
				from, to := nextLine(text, at+len(line), comment)
				z.to = file.Pos(to)
				for i := from; i < to; i++ {
					z.to = max(z.to, ends[file.Pos(i)])
				}
			}
			s.zones = append(s.zones, z)
		}
	}
}

// nextLine returns the first line after an offset that is neither blank nor starts like a comment.
func nextLine(text string, at int, comment string) (from, to int) {
	for line := range strings.Lines(text[at:]) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && (comment == "" || trimmed[0] != comment[0]) {
			return at, at + len(strings.TrimSuffix(line, "\n"))
		}
		at += len(line)
	}
	return at, at
}

func statementEnds(g *grammar.Grammar) map[source.Pos]source.Pos {
	ends := map[source.Pos]source.Pos{}
	for def := range allDefinitions(g) {
		ends[def.Pos] = max(ends[def.Pos], def.End)
	}
	for _, r := range g.Rules {
		ends[r.Pos] = r.End
	}
	return ends
}

// Filter returns ds, which are in source order, without the silenced warnings.
func (s *Silencer) Filter(ds source.Diagnostics) source.Diagnostics {
	slices.SortFunc(s.zones, func(a, b zone) int { return cmp.Compare(a.from, b.from) })
	var entered []zone
	ahead := s.zones
	return slices.DeleteFunc(ds, func(d *source.Diagnostic) bool {
		place := d.Pos.Place()
		if d.Severity == source.Error || slices.Contains(s.Codes, d.Code) || place.File == nil {
			return d.Severity != source.Error && slices.Contains(s.Codes, d.Code)
		}
		pos := place.File.Pos(place.Offset)
		for ; len(ahead) > 0 && ahead[0].from <= pos; ahead = ahead[1:] {
			entered = append(entered, ahead[0])
		}
		entered = slices.DeleteFunc(entered, func(z zone) bool { return z.to < pos })
		return slices.ContainsFunc(entered, func(z zone) bool { return len(z.codes) == 0 || slices.Contains(z.codes, d.Code) })
	})
}

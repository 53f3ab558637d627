package pcpatr

import (
	"strings"
	"unicode/utf8"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A field is the text after a marker such as \w, or a piece of that text.
type field struct {
	pos  source.Pos // of the text; zero if the record lacks the field
	text string
}

// A record is one entry of a lexicon.
type record struct {
	word, category, gloss, features field
}

func (f field) from(offset int) field { return field{f.pos + source.Pos(offset), f.text[offset:]} }

// skipSpace returns f without the white space at its start.
func (f field) skipSpace() field {
	i := 0
	for i < len(f.text) && (f.text[i] == ' ' || f.text[i] == '\n') {
		i++
	}
	if i < len(f.text) && (f.text[i] < ' ' || f.text[i] >= utf8.RuneSelf) {
		i = len(f.text) - len(strings.TrimLeftFunc(f.text, sym.IsSpace))
	}
	return f.from(i)
}

// cut returns what precedes the first white space or the first sign of the kind stop, and the rest.
func (f field) cut(stop kind) (field, field) {
	for i, c := range f.text {
		if c == rune(stop) || (c <= ' ' || c >= utf8.RuneSelf) && (sym.IsSpace(c) || stop != tEOF && pasted(c) == stop) {
			return field{f.pos, f.text[:i]}, f.from(i)
		}
	}
	return f, f.from(len(f.text))
}

// after returns what follows a sign at the start of f, and whether that sign is there.
func (f field) after(sign kind) (field, bool) {
	if c, size := utf8.DecodeRuneInString(f.text); c == rune(sign) || pasted(c) == sign {
		return f.from(size), true
	}
	return f, false
}

// withoutComments returns text with blanks in place of its comments, so that offsets stay.
func withoutComments(text string, comment rune) string {
	if !strings.ContainsRune(text, comment) {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	for line := range strings.Lines(text) {
		i := strings.IndexRune(line, comment)
		if i < 0 {
			b.WriteString(line)
			continue
		}
		b.WriteString(line[:i])
		for range len(line) - i - 1 {
			b.WriteByte(' ')
		}
		if strings.HasSuffix(line, "\n") {
			b.WriteByte('\n')
		} else {
			b.WriteByte(' ')
		}
	}
	return b.String()
}

// A lexiconReader reads one lexicon file.
type lexiconReader struct {
	*reader
	haveGrammar bool
	toldOfNames bool
	scratch     []sym.ID
}

func (r *reader) readLexicon(f *source.File, haveGrammar bool) {
	l := &lexiconReader{reader: r, haveGrammar: haveGrammar}
	var entry record
	text := withoutComments(f.Text, r.comment)
	// A page break, or the byte-order mark of a file that was appended, must not hide a marker. Offsets stay.
	text = strings.NewReplacer("\f\\", "\n\\", "\ufeff\\", "  \n\\").Replace(text)
	// \G may be a field of its own beside \g, but not where \W is all that begins a record.
	capitals := !strings.HasPrefix(text, `\w`) && !strings.Contains(text, "\n\\w")
	for rest := (field{f.Pos(0), text}); rest.text != "" && !r.stopped; {
		whole := rest
		if i := strings.Index(rest.text, "\n\\"); i >= 0 {
			whole.text = rest.text[:i+1]
		}
		rest = rest.from(len(whole.text))
		marker, content := whole.cut(tEOF)
		if capitals {
			marker.text = strings.ToLower(marker.text)
		}
		if entry.word.pos != 0 || marker.text == `\w` {
			l.checkIndentedMarkers(content)
		}
		var slot *field
		switch marker.text {
		case `\w`:
			l.enter(&entry, marker.pos-1)
			entry, slot = record{}, &entry.word
		case `\c`:
			slot = &entry.category
		case `\g`:
			slot = &entry.gloss
		case `\f`:
			slot = &entry.features
		default:
			l.checkMarker(marker)
			continue
		}
		if entry.word.pos != 0 && strings.TrimFunc(slot.text, sym.IsSpace) != "" {
			r.warn(source.Warnf(marker.pos, "repeated-field", "a second %s in one record; PC-PATR keeps only the last", marker.text).
				Notef(slot.pos, "this one is lost"))
		}
		*slot = content.skipSpace()
	}
	if entry.word.pos == 0 && !r.stopped {
		r.warn(source.Warnf(f.Pos(0), "empty-lexicon", `this lexicon has no record: none of its lines begins with \w`))
	}
	l.enter(&entry, f.Pos(len(f.Text)))
}

// checkMarker warns of an unknown marker that is a known one in capitals.
func (l *lexiconReader) checkMarker(marker field) {
	if isMarker(strings.ToLower(marker.text)) {
		l.warn(source.Warnf(marker.pos, "ignored-marker", "PC-PATR ignores the field %s", marker.text).
			WithHint("write " + strings.ToLower(marker.text)))
	}
}

// checkIndentedMarkers warns of a marker that is read as part of a field, as it is not in column one.
func (l *lexiconReader) checkIndentedMarkers(content field) {
	for {
		i := strings.IndexByte(content.text, '\\')
		if i < 0 {
			return
		}
		var marker field
		if marker, content = content.from(i).cut(tEOF); isMarker(marker.text) {
			l.warn(source.Warnf(marker.pos, "ignored-marker", "%s begins no field here, as it is not at the start of a line", marker.text))
		}
	}
}

func isMarker(text string) bool { return text == `\w` || text == `\c` || text == `\g` || text == `\f` }

// equation reads <path> = atom or <path> = <path> from a \f field, and returns what follows it.
// The item has no path if the equation is malformed.
func (l *lexiconReader) equation(f field) (item, field) {
	it := item{pos: f.pos}
	path, rest := l.path(f)
	rest, ok := rest.skipSpace().after('=')
	if rest = rest.skipSpace(); path == nil || !ok {
		return it, rest
	}
	if _, ok := rest.after('<'); ok {
		if it.shared, rest = l.path(rest); it.shared != nil {
			it.path = path
		}
		return it, rest
	}
	atom, rest := rest.cut(tEOF)
	if atom.text == "" {
		return it, rest
	}
	it.path, it.atom = path, dag.Atom(sym.Of(atom.text), atom.pos)
	if c := atom.text[0]; len(atom.text) > 1 && c == '!' || c == '[' || c == '{' {
		l.warn(source.Warnf(atom.pos, "plain-atom", "in a lexicon %c means nothing, so %s is a plain atom", c, atom.text).
			WithHint("defaults, structures and disjunctions go in a template of the grammar"))
	}
	return it, rest
}

// path reads <a b> from the start of f, or returns nil. The result is good until the next item.
func (l *lexiconReader) path(f field) (dag.Path, field) {
	first := len(l.scratch)
	rest, _ := f.after('<')
	for rest = rest.skipSpace(); rest.text != ""; rest = rest.skipSpace() {
		if end, ok := rest.after('>'); ok {
			d := l.checkPath(f.pos, l.scratch[first:])
			if d == nil {
				return l.scratch[first:], end
			}
			if d.Limit {
				l.report(d)
			}
			return nil, end
		}
		var label field
		label, rest = rest.cut('>')
		if strings.ContainsAny(label.text, "<=") {
			break
		}
		l.scratch = append(l.scratch, sym.Of(label.text))
	}
	return nil, rest
}

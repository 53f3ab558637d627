package pcpatr

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// commentCharacters are those that can be detected. The first is PC-PATR's default, and wins a tie.
const commentCharacters = ";|#%"

// evidence is how often a character stands where a comment would begin.
type evidence struct {
	leading, trailing int // first on its line, or after other text
	first             source.Pos
}

// chooseComment sets the comment character, which in PC-PATR is a setting and no part of the file.
// The lexicons are asked only if the grammars do not tell, as glosses may hold any punctuation.
func (r *reader) chooseComment(grammars, lexicons []*source.File) bool {
	if r.Comment != "" {
		c, size := utf8.DecodeRuneInString(r.Comment)
		if size != len(r.Comment) || sym.IsSpace(c) || unicode.IsLetter(c) || unicode.IsDigit(c) || strings.ContainsRune(reserved+`\`, c) {
			r.report(source.Errorf(0, "--comment takes one character that means nothing else to PC-PATR, such as ';' or '|', not %q", r.Comment))
			return false
		}
		r.comment = c
		return true
	}
	r.comment = ';'
	for _, files := range [][]*source.File{grammars, lexicons} {
		var best evidence
		for i, e := range gatherEvidence(files) {
			if e.leading > best.leading || e.leading == best.leading && e.trailing > best.trailing {
				best, r.comment = e, rune(commentCharacters[i])
			}
		}
		if best.leading == 0 && r.comment != ';' {
			r.warn(source.Warnf(best.first, "comment-character", "taking %c for the comment character", r.comment).
				WithHint("name the character with --comment; alternative daughters are separated by /"))
		}
		if best.first != 0 {
			break
		}
	}
	return true
}

func gatherEvidence(files []*source.File) (all [len(commentCharacters)]evidence) {
	for _, f := range files {
		for i := range all {
			all[i].gather(f, commentCharacters[i])
		}
	}
	return all
}

func (e *evidence) gather(f *source.File, c byte) {
	for at := 0; ; {
		i := strings.IndexByte(f.Text[at:], c)
		if i < 0 {
			return
		}
		at += i
		before := f.Text[strings.LastIndexByte(f.Text[:at], '\n')+1 : at]
		text := strings.TrimFunc(before, sym.IsSpace)
		isValue := text == `\w` || text == `\c` || text == `\g` || strings.HasSuffix(text, "=") || strings.HasSuffix(text, ":")
		switch {
		case text == "":
			e.leading++
		case c == ';' || c == '|' && !isValue && !strings.HasSuffix(before, text):
			e.trailing++
		}
		if e.first == 0 && e.leading+e.trailing > 0 {
			e.first = f.Pos(at)
		}
		if i = strings.IndexByte(f.Text[at:], '\n'); i < 0 {
			return
		}
		at += i
	}
}

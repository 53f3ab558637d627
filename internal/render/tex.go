package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var texCommands = [len(inks)]string{
	labelRole: `\fslabel{%s}`, exceptionRole: `\underline{\fslabel{%s}}`, atomRole: `\fsatom{%s}`, typeRole: `\fstype{%s}`,
	tagRole: `\fstag{%s}`, wordRole: `\fsword{%s}`, captionRole: `\textbf{%s}`,
}

// texLine writes text as one box.
func texLine(text line) string {
	var b strings.Builder
	b.WriteString(`\mbox{`)
	for _, s := range text {
		if s.role == tagRole {
			s.text = tagNumber(s)
		}
		if command := texCommands[s.role]; command != "" {
			fmt.Fprintf(&b, command, texText(s.text))
		} else {
			b.WriteString(texText(s.text))
		}
	}
	return b.String() + "}"
}

// texText escapes text. Each word that plain LaTeX cannot set goes to \fstext of scripts.tex, whole,
// so that an engine that has a font for it can join its letters.
func texText(text string) string {
	var b strings.Builder
	for previous := ""; text != ""; text = text[len(previous):] {
		word, script := firstWord(text)
		switch glyphs := texGlyphs(word); {
		case word == " " && previous != "" && previous != " ":
			b.WriteString(word)
		case slices.Contains([]string{"--", "''", "``", "!`", "?`"}, previous+word): // which TeX would join
			b.WriteString(`\mbox{}` + word)
		case isPlainTeX(word, glyphs):
			b.WriteString(glyphs)
		default:
			b.WriteString(inScript(script, word, glyphs))
		}
		previous = word
	}
	return b.String()
}

// These scripts join or reorder their letters, which LuaTeX does only if it is given their OpenType tags.
const (
	rightToLeft = "Arabic=arab Hebrew=hebr Syriac=syrc Thaana=thaa Nko=nko Adlam=adlm "
	leftToRight = "Devanagari=dev2 Bengali=bng2 Gurmukhi=gur2 Gujarati=gjr2 Oriya=ory2 Tamil=tml2 Telugu=tel2 Kannada=knd2 Malayalam=mlm2 " +
		"Sinhala=sinh Thai=thai Lao=lao Tibetan=tibt Myanmar=mym2 Khmer=khmr Mongolian=mong Javanese=java Balinese=bali "
)

func inScript(script, word, glyphs string) string {
	word = strings.ReplaceAll(word, "\ufffd", "?") // LuaTeX refuses to read it
	arguments := fmt.Sprintf("{%s}{%s}{%s}", strings.ReplaceAll(script, "_", " "), word, glyphs)
	if tag, ok := texEntry(rightToLeft, script+"="); ok {
		return `\fsrtl{\fstext[` + tag + "]" + arguments + "}"
	}
	if tag, ok := texEntry(leftToRight, script+"="); ok {
		return `\fstext[` + tag + "]" + arguments
	}
	return `\fstext` + arguments
}

// firstWord returns the letters of one script that start text, with their marks, or else the first character.
// Right-to-left words are taken together, to keep their order.
func firstWord(text string) (word, script string) {
	const greekInIPA = "βθχ"
	first, end := utf8.DecodeRuneInString(text)
	second, _ := utf8.DecodeRuneInString(text[end:])
	switch script = scriptOf(first); {
	case script == "Common" && !unicode.IsLetter(first):
		return text[:end], script
	case script == "Common", strings.ContainsRune(greekInIPA, first) && unicode.Is(unicode.Latin, second):
		script = "Latin"
	}
	_, takesSpaces := texEntry(rightToLeft, script+"=")
	start := end
	for i, r := range text[start:] {
		if unicode.In(r, unicode.Scripts[script], unicode.Inherited, unicode.Lm) || script == "Latin" && strings.ContainsRune(greekInIPA, r) {
			end = start + i + utf8.RuneLen(r)
		} else if r != ' ' || !takesSpaces {
			break
		}
	}
	return text[:end], script
}

func scriptOf(r rune) string {
	if unicode.Is(unicode.Latin, r) {
		return "Latin"
	}
	if !unicode.Is(unicode.Common, r) {
		for name, table := range unicode.Scripts {
			if unicode.Is(table, r) {
				return name
			}
		}
	}
	return "Common"
}

// isPlainTeX reports whether a word needs nothing of scripts.tex. A Greek letter alone is taken for a symbol.
func isPlainTeX(word, glyphs string) bool {
	return !strings.Contains(glyphs, `\fs`) && (utf8.RuneCountInString(word) == 1 || !strings.Contains(glyphs, `\ensuremath`))
}

// texColumns is the ruler for LaTeX: a generous guess at the width, in columns of 6pt.
func texColumns(text string) int {
	thirds := 0
	for _, r := range text {
		switch {
		case r > unicode.MaxASCII && strings.Contains(texGlyphs(string(r)), `\fschar`):
			thirds += 10
		case strings.ContainsRune("MWÆŒЖШЩЮМЫ—…→←↔⇒", r):
			thirds += 6
		case r > unicode.MaxASCII || unicode.IsUpper(r) || strings.ContainsRune("mw<>=+@", r):
			thirds += 4
		default:
			thirds += 3
		}
	}
	return (thirds + 2) / 3
}

package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// This file sets characters with the fonts that every LaTeX has. Macros that start with \fs are those of scripts.tex.

// In these tables a space ends each entry, which is a character and then its TeX.
const (
	texLetters = `ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …ldots –textendash —textemdash ‘textquoteleft ’textquoteright ʻtextquoteleft ʼtextquoteright ` +
		`“textquotedblleft ”textquotedblright ¡textexclamdown ¿textquestiondown `
	texSymbols = `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau ` +
		`υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ` +
		`¬neg ∧wedge ∨vee ∀forall ∃exists ∅emptyset ∈in →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⟨langle ⟩rangle ↑uparrow ↓downarrow ` +
		`±pm −relax- ×times ·cdot ⊕oplus ⊤top ⊥bot ≠neq ≤leq ≥geq ′prime √surd |vert {lbrace }rbrace \backslash ~sim `
	// texLikenesses are letters made of others.
	texLikenesses = `ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX ο$o$ ґ\fscyr{103}\llap{\rule[.9ex]{.05em}{.45ex}\kern.03em} Ґ\fscyr{71}\llap{\rule[1.5ex]{.05em}{.5ex}\kern.04em} ` +
		`ə\fsturn{e}{0259} ǝ\fsturn{e}{01DD} ә\fsturn{e}{04D9} ɐ\fsturn{a}{0250} ɔ\fsturn{c}{0254} ɥ\fsturn{h}{0265} ɯ\fsturn{m}{026F} ɹ\fsturn{r}{0279} ` +
		`ʌ\fsturn{v}{028C} ʍ\fsturn{w}{028D} ʎ\fsturn{y}{028E} ɟ\fsturn{f}{025F} ɒ\fsturn{$a$}{0252} ɜ\fsturn{$\varepsilon$}{025C} ` +
		`ʊ\fsturn{$\scriptstyle\Omega$}{028A} ʁ\fsturn{\upshape\fscyr{31}}{0281} ` +
		`ɪ\fscap{i} ʀ\fscap{r} ɢ\fscap{g} ɴ\fscap{n} ʟ\fscap{l} ʙ\fscap{b} ʜ\fscap{h} ʏ\fscap{y} ɶ\fscap{\oe} ɡg ` +
		`ɛ$\varepsilon$ ɑ$\alpha$ ɣ$\gamma$ ɸ$\phi$ ʋ$\upsilon$ ɩ$\iota$ ʃ$\smallint$ ʒ\raisebox{-.45ex}{3} ħ$\hbar$ ð\fsbar[1.25ex]{$\partial$} ` +
		`ŋ{\upshape{}n\kern-.33em\j} ɲ{\upshape\j\kern-.3em{}n} þ{\upshape\rlap{p}b} ɨ\fsbar{i} ʉ\fsbar{u} ɵ\fsbar{o} ɫ\fsstack{-.7ex}{\~{}}{l} ` +
		`đ\fsbar[1.25ex]{d} Đ\rlap{\fsbar[.75ex]{\phantom{I}}}D Ð\rlap{\fsbar[.75ex]{\phantom{I}}}D ` +
		`ː: ˈ\kern.05em\rule[1ex]{.05em}{.6ex}\kern.05em{} ˌ\kern.05em\rule[-.5ex]{.05em}{.6ex}\kern.05em{} ǀ$\vert$ ǁ$\Vert$ ǃ!{} ` +
		`ʔ\fsstack{.55ex}{\upshape\fsturn{c}{0294}}{\makebox[.45em]{\rule{.06em}{.6ex}}} ʕ\fsstack{.55ex}{\upshape{}c}{\makebox[.45em]{\rule{.06em}{.6ex}}} `
	// texAccents stand over a letter, and texMarks are any others. Both take the letter as their last argument.
	texAccents = "\u0300` \u0301' \u0302^ \u0303~ \u0342~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv "
	texMarks   = "\u0323\\d \u0331\\b \u0327\\c \u0326\\textcommabelow \u0328\\fsbelow{\\kern.2em\\tiny\\upshape{}c} \u0325\\fsbelow{$\\scriptscriptstyle\\circ$} " +
		"\u0329\\fsbelow{\\rule{.05em}{.45ex}} \u032a\\fsbelow{$\\scriptscriptstyle\\sqcap$} \u032f\\fsbelow{$\\scriptscriptstyle\\frown$} " +
		"\u0330\\fsbelow{$\\scriptscriptstyle\\sim$} \u0324\\fsbelow{.\\kern-.1em.} \u0345\\fsbelow{$\\scriptscriptstyle\\iota$} " +
		"\u0313\\fsstack{\\ht0+.4ex}{,} \u0314\\fsstack{\\ht0-.9ex}{`} \u0309\\fsstack{\\ht0+.1ex}{\\tiny?} \u031b\\fsstack{1ex}{\\kern.55em,} " +
		"\u0361\\fsstack{1.3ex}{\\kern.5em$\\frown$} "
)

// These give the characters of two fonts in the order of their slots, with a space for each that is not wanted.
const (
	cyrillicSlots = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя   Ѣ       ѣ                « »  АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз  №ьъ"
	tipaSlots     = "                                  ˈ             ʉɨʌɜɥɐɒɤɵɘːˑ    əɑ ɕðɛɸɣɦɪʝʁʎɱŋɔʔʕɾʃ ʊʋɯ ʏʒ            ɡ                   ǁǀǂ˞ˌ" +
		"                                 đ        ƚ ƛ        ʦ      ˀ    ƈʗʤɚʚɞɝ ʛɧʜɩ ƙʟɮɷƥʠɼɺƭɶʇʧ ʖʡʢ  ʙɓɗɖɠɢ  ħɟʄɫɬɭɰɳɴɲʘɽɹɻʀ  ʂʈʍʐʑþ"
)

func texEntry(table, key string) (string, bool) {
	for entry := range strings.SplitSeq(table, " ") {
		if tex, found := strings.CutPrefix(entry, key); found {
			return tex, true
		}
	}
	return "", false
}

func slot(font string, r rune) int { return slices.Index([]rune(font), r) }

// texGlyphs sets a word letter by letter, each under its accents.
func texGlyphs(word string) string {
	var glyphs []string
	for _, r := range word {
		pieces := []rune{r}
		if r > unicode.MaxASCII && slot(cyrillicSlots, r) < 0 {
			if decomposed := []rune(norm.NFD.String(string(r))); !strings.HasPrefix(texRune(decomposed[0]), `\fschar`) {
				pieces = decomposed
			}
		}
		for _, piece := range pieces {
			if last := len(glyphs) - 1; last < 0 || piece <= unicode.MaxASCII || !addMark(&glyphs[last], piece) {
				glyphs = append(glyphs, texRune(piece))
			}
		}
	}
	return strings.Join(glyphs, "")
}

// addMark puts a combining mark on a glyph, if it knows how.
func addMark(glyph *string, mark rune) bool {
	accent, isAccent := texEntry(texAccents, string(mark))
	command, isMark := texEntry(texMarks, string(mark))
	switch {
	case len(*glyph) > 200: // each mark nests deeper in TeX's groups
		return false
	case isAccent && (*glyph == "i" || *glyph == texRune('і')):
		command, *glyph = `\`+accent, `\i`
	case isAccent && len(*glyph) == 1:
		command = `\` + accent
	case isAccent:
		command = `\fsabove{\` + accent + `{}}`
	case !isMark:
		return false
	}
	*glyph = command + "{" + *glyph + "}"
	return true
}

// texRune sets a character, or if the base fonts lack it, its code point in a box.
func texRune(r rune) string {
	switch r {
	case ' ':
		return `\ `
	case '#', '%':
		return `\` + string(r)
	case '$', '&', '^', '_', '"':
		return fmt.Sprintf(`{\normalfont\ttfamily\symbol{%d}}`, r)
	case '<', '>':
		return `\ensuremath{` + string(r) + `}`
	}
	if r <= unicode.MaxASCII && !strings.ContainsRune(`|{}\~`, r) {
		return string(r)
	}
	if name, ok := texEntry(texSymbols, string(r)); ok {
		return `\ensuremath{\` + name + `}`
	}
	if name, ok := texEntry(texLetters, string(r)); ok {
		return `{\` + name + `}`
	}
	if i := slot(cyrillicSlots, r); i >= 0 {
		return fmt.Sprintf(`\fscyr{%d}`, i)
	}
	if small := []rune(norm.NFKC.String(string(r))); len(small) == 1 && small[0] != r && unicode.In(r, unicode.Lm, unicode.No) {
		if isLow := '₀' <= r && r <= 'ₜ' || 'ᵢ' <= r && r <= 'ᵪ' || r == 'ⱼ'; isLow {
			return `\textsubscript{` + texRune(small[0]) + `}`
		} else if r < '₀' {
			return `\textsuperscript{` + texRune(small[0]) + `}`
		}
	}
	likeness, ok := texEntry(texLikenesses, string(r))
	if !ok {
		likeness = fmt.Sprintf(`\fschar{%04X}`, r)
	}
	if i := slot(tipaSlots, r); i >= 0 {
		return fmt.Sprintf(`\fsipa{%d}{%s}`, i, likeness)
	}
	return likeness
}

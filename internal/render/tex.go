package render

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var texCommands = [len(inks)]string{
	labelRole: `\fslabel{%s}`, exceptionRole: `\underline{\fslabel{%s}}`, atomRole: `\fsatom{%s}`, typeRole: `\fstype{%s}`,
	tagRole: `\fstag{%s}`, wordRole: `\fsword{%s}`, captionRole: `\textbf{%s}`,
}

// texLine writes text as one box, in ASCII and with no font but Computer Modern.
func texLine(text line) string {
	var b strings.Builder
	b.WriteString(`\mbox{`)
	for _, s := range text {
		if s.role == tagRole {
			s.text = tagNumber(s)
		}
		var escaped strings.Builder
		previous := ' '
		for _, r := range s.text {
			if r == ' ' && previous != ' ' {
				escaped.WriteByte(' ')
			} else {
				escaped.WriteString(texRune(r))
			}
			previous = r
		}
		if command := texCommands[s.role]; command != "" {
			fmt.Fprintf(&b, command, &escaped)
		} else {
			b.WriteString(escaped.String())
		}
	}
	return b.String() + "}"
}

// texColumns is the ruler for LaTeX: a generous guess at the width, in columns of 6pt.
func texColumns(text string) int {
	thirds := 0
	for _, r := range text {
		switch {
		case r > unicode.MaxASCII && strings.HasPrefix(texRune(r), `\fschar`):
			thirds += 10
		case strings.ContainsRune("MWÆŒ—…→←↔⇒", r):
			thirds += 6
		case r > unicode.MaxASCII || unicode.IsUpper(r) || strings.ContainsRune("mw<>=+@", r):
			thirds += 4
		default:
			thirds += 3
		}
	}
	return (thirds + 2) / 3
}

// Characters that TeX knows by name. Each is followed by the name, and a space.
const (
	texLetters = `ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi …ldots –textendash —textemdash ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright ` +
		`¡textexclamdown ¿textquestiondown `
	texSymbols = `αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma τtau ` +
		`υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ` +
		`¬neg ∧wedge ∨vee ∀forall ∃exists ∅emptyset ∈in →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⟨langle ⟩rangle ` +
		`±pm ×times ·cdot ⊕oplus ⊤top ⊥bot ≠neq ≤leq ≥geq ′prime |vert {lbrace }rbrace \backslash ~sim `
	texAccents = "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c \u0331b "
)

func texName(table string, r rune) (string, bool) {
	_, after, found := strings.Cut(table, string(r))
	name, _, _ := strings.Cut(after, " ")
	return name, found
}

// texRune writes a character, or if the base fonts lack it, its code point in a box.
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
	case '-', '`', '\'', '!', '?': // which could start a ligature
		return string(r) + "{}"
	}
	if r <= unicode.MaxASCII && !strings.ContainsRune(`|{}\~`, r) {
		return string(r)
	}
	if name, ok := texName(texSymbols, r); ok {
		return `\ensuremath{\` + name + `}`
	}
	if name, ok := texName(texLetters, r); ok {
		return `{\` + name + `}`
	}
	if pieces := []rune(norm.NFD.String(string(r))); len(pieces) == 2 && pieces[0] <= unicode.MaxASCII && unicode.IsLetter(pieces[0]) {
		if accent, ok := texName(texAccents, pieces[1]); ok {
			return `\` + accent + `{` + string(pieces[0]) + `}`
		}
	}
	return fmt.Sprintf(`\fschar{%04X}`, r)
}

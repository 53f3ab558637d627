package sym

import (
	"strings"
	"unicode"
)

// Delimits reports whether r cannot be part of an unquoted name.
func Delimits(r rune) bool {
	return strings.ContainsRune(`[](){}<>:=,&|!?@$;#%"∧∨→⟨⟩〈〉“”„`, r) || IsSpace(r) || unicode.IsControl(r)
}

// IsSpace reports whether r is white space, counting the zero-width spaces that word processors leave behind.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

// Quote writes a name so that it reads back as itself, in quotes only if it needs them.
func Quote(name string) string {
	plain := name != "" && name != "NIL" && name != "TOP" &&
		!strings.EqualFold(name, "not") && !strings.EqualFold(name, "except") &&
		!strings.HasPrefix(name, "'") && !strings.HasPrefix(name, "‘") &&
		!strings.HasSuffix(name, ".") && !strings.ContainsFunc(name, Delimits)
	if plain {
		return name
	}
	return AlwaysQuote(name)
}

// AlwaysQuote writes a name in quotes.
func AlwaysQuote(name string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range name {
		if r == '"' || r == '\\' || r == '\n' || r == '”' {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	b.WriteByte('"')
	return b.String()
}

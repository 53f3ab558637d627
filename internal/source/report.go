package source

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fatih/color"
	"github.com/rivo/uniseg"
)

// Paint returns text in the given colours if on is set.
func Paint(on bool, text string, attributes ...color.Attribute) string {
	if !on || text == "" {
		return text
	}
	c := color.New(attributes...)
	c.EnableColor()
	return c.Sprint(text)
}

// Report writes each diagnostic as file:line:column, severity and message,
// then the source line with a caret, the notes likewise, and the hint.
// A place that a diagnostic names twice is quoted only the first time.
func Report(w io.Writer, coloured bool, ds ...*Diagnostic) {
	for _, d := range ds {
		var b strings.Builder
		message := d.Message
		if d.Code != "" {
			message += " [" + d.Code + "]"
		}
		quoted := map[Pos]bool{}
		write := func(pos Pos, severity Severity, message string) {
			writeMessage(&b, coloured, pos, severity, message, !quoted[pos.plain()])
			quoted[pos.plain()] = true
		}
		write(d.Pos, d.Severity, message)
		for _, n := range d.Notes {
			if n.Pos == 0 {
				fmt.Fprintf(&b, "  %s\n", Printable(n.Message))
			} else {
				write(n.Pos, Info, n.Message)
			}
		}
		if d.Hint != "" {
			fmt.Fprintf(&b, "  %s %s\n", Paint(coloured, "hint:", color.FgGreen, color.Bold), Printable(d.Hint))
		}
		io.WriteString(w, b.String())
	}
}

func writeMessage(b *strings.Builder, coloured bool, pos Pos, severity Severity, message string, quote bool) {
	hue := [...]color.Attribute{Error: color.FgRed, Warning: color.FgYellow, Info: color.FgCyan}[severity]
	place, where := pos.Place(), "fsgram"
	if place.File != nil {
		where = place.String()
	}
	if place.Note != "" {
		message += " (" + place.Note + ")"
	}
	fmt.Fprintf(b, "%s %s %s\n", Paint(coloured, Printable(where)+":", color.Bold),
		Paint(coloured, severity.String()+":", hue, color.Bold), Printable(message))
	if place.File == nil || !quote {
		return
	}
	before, after := window(place.Split())
	fmt.Fprintf(b, "    %s%s\n    %s%s\n", before, after,
		strings.Repeat(" ", uniseg.StringWidth(before)), Paint(coloured, "^", hue, color.Bold))
}

// window cuts a long line down to the part around the caret.
func window(before, after string) (string, string) {
	const keep = 100
	if cut := len(before) - keep; cut > 0 {
		for !utf8.RuneStart(before[cut]) {
			cut--
		}
		before = "…" + before[cut:]
	}
	if cut := keep; cut < len(after) {
		for !utf8.RuneStart(after[cut]) {
			cut--
		}
		after = after[:cut] + "…"
	}
	return Printable(before), Printable(after)
}

// Printable replaces the control characters in users' text, which could otherwise drive the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r != '\n' && unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

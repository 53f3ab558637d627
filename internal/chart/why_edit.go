package chart

import (
	"fmt"
	"slices"
	"strings"
)

// editHint names a small change to the words that gives the sentence a parse, if there is one.
// Such mistakes are no rule's fault, so the rule that came closest says little about them.
func (f *Forest) editHint() string {
	const longest = 25 // each change costs a parse
	if len(f.Words) < 2 || len(f.Words) > longest {
		return ""
	}
	parses := func(words []string) bool {
		edited, err := f.parser.Parse(strings.Join(words, " "), f.loose)
		return err == nil && edited.Parsed()
	}
	for i := range len(f.Words) - 1 {
		words := slices.Clone(f.Words)
		if words[i], words[i+1] = words[i+1], words[i]; parses(words) {
			return fmt.Sprintf("it parses with %s and %s swapped", f.quote(i, i+1), f.quote(i+1, i+2))
		}
	}
	for i := range slices.Backward(f.Words) {
		if parses(slices.Delete(slices.Clone(f.Words), i, i+1)) {
			return fmt.Sprintf("it parses without %s (word %d)", f.quote(i, i+1), i+1)
		}
	}
	return ""
}

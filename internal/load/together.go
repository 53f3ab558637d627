package load

import (
	"path/filepath"
	"slices"
	"strings"
)

// Together sorts files into those that form one grammar. Each stands alone, except that a PC-PATR
// lexicon joins the grammar of its own name, or else every grammar that has no such lexicon of its own.
// With a single grammar, all lexicons join it.
func Together(names []string) [][]string {
	is := func(ext string) func(string) bool {
		return func(name string) bool { return extension(name) == ext }
	}
	only := func(test func(string) bool) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !test(name) })
	}
	sameStem := func(name string) func(string) bool {
		stem := func(name string) string { return strings.TrimSuffix(filepath.Clean(name), filepath.Ext(name)) }
		return func(other string) bool { return stem(other) == stem(name) }
	}
	grammars, lexicons := only(is(".grm")), only(is(".lex"))
	var groups [][]string
	joined := map[string]bool{}
	for _, name := range names {
		group := []string{name}
		for _, lexicon := range lexicons {
			stray := !slices.ContainsFunc(grammars, sameStem(lexicon)) && (len(grammars) == 1 || !slices.ContainsFunc(lexicons, sameStem(name)))
			if is(".grm")(name) && (sameStem(name)(lexicon) || stray) {
				group, joined[lexicon] = append(group, lexicon), true
			}
		}
		groups = append(groups, group)
	}
	return slices.DeleteFunc(groups, func(group []string) bool { return joined[group[0]] })
}

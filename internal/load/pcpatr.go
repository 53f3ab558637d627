package load

import (
	"strings"

	"fsgram/internal/grammar"
	"fsgram/internal/pcpatr"
	"fsgram/internal/source"
)

func init() {
	formats = append(formats, &format{owns: withExtension(".grm", ".lex"), read: readPCPATR})
}

func readPCPATR(l *Loader, files []*source.File) *grammar.Grammar {
	var grammars, lexicons []*source.File
	for _, f := range files {
		if strings.HasSuffix(strings.ToLower(f.Name), ".lex") {
			lexicons = append(lexicons, f)
		} else {
			grammars = append(grammars, f)
		}
	}
	return pcpatr.Read(pcpatr.Options{Env: l.Env, Comment: l.Comment, Lint: l.Lint}, grammars, lexicons)
}

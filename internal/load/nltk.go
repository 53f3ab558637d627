package load

import (
	"fsgram/internal/grammar"
	"fsgram/internal/nltk"
	"fsgram/internal/source"
)

func init() {
	formats = append(formats, &format{
		owns: withExtension(".fcfg", ".cfg"),
		read: func(l *Loader, files []*source.File) *grammar.Grammar { return nltk.Read(l.Env, files...) },
	})
}

package nltk

import (
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/source"
)

func BenchmarkReadAlvey(b *testing.B) {
	env := source.NewEnv()
	f, err := env.Read(corpus.Path(b, "nltk", "large_grammars", "alvey.fcfg"))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		Read(env, f)
	}
}

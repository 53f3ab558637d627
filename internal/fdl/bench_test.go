package fdl_test

import (
	"os"
	"testing"

	"fsgram/internal/corpus"
	"fsgram/internal/fdl"
	"fsgram/internal/source"
)

func benchmarkRead(b *testing.B, name, only string) {
	text, err := os.ReadFile(name)
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		env := source.NewEnv()
		file, _ := env.Decode(name, text)
		if fdl.Read(fdl.Options{Env: env, Only: only}, fdl.Input{File: file, Bare: true}); env.Log.Failed() {
			b.Fatal(env.Log.Take()[0])
		}
	}
}

func BenchmarkReadSURGE(b *testing.B) { benchmarkRead(b, corpus.Path(b, "surge", "surge.fdl"), "") }

func BenchmarkReadOneInput(b *testing.B) {
	benchmarkRead(b, corpus.Path(b, "surge", "inputs.fdl"), "In_t1")
}

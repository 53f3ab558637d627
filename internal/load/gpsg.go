package load

import (
	"slices"

	"fsgram/internal/gpsg"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
)

// GPSG compiles the named file and those of --load as one GPSG grammar, whatever they are called.
func (l *Loader) GPSG(name string, trace bool) (*gpsg.Compiled, error) {
	var c *gpsg.Compiled
	_, err := l.collect(func() *grammar.Grammar {
		var files []*source.File
		for _, name := range slices.Concat([]string{name}, l.Loads) {
			f, err := l.File(name)
			if l.Log.Add(err); err == nil && !slices.Contains(files, f) {
				files = append(files, f)
			}
		}
		if !l.Log.Failed() {
			c = gpsg.Compile(gpsg.Options{Env: l.Env, Trace: trace}, files...)
		}
		return nil
	})
	return c, err
}

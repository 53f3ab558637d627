package nltk

import (
	"iter"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A large file is read on all cores. The reader first skims it for names, so that their numbering owes
// nothing to timing. Scouts follow, and prepare the lines that can be read out of turn: those with no
// other new name, and no list, term or diagnostic. Last the reader keeps what they made and reads the rest, in order.

const (
	// batchLines is how many lines a scout takes at once.
	batchLines = 32
	// scoutedSymbols is the most symbols in a production that a scout takes.
	scoutedSymbols = 16
)

type batch struct {
	lines    []scanner
	prepared [batchLines][]*written // nil for a line that is left to the reader
}

// notForScouts is what a scout gives up a line with.
var notForScouts = &source.Diagnostic{}

// inTurn ends the line for a scout.
func (r *reader) inTurn() {
	if r.scouting {
		panic(notForScouts)
	}
}

// intern is sym.Of, but only the reader may add a name.
func (r *reader) intern(name string) sym.ID {
	id := r.names[name]
	if id == 0 {
		if id, _ = sym.Lookup(name); id == 0 {
			r.inTurn()
			id = sym.Of(name)
		}
		r.names[name] = id
	}
	return id
}

// readScouted reads the lines of f, with the help of scouts if there are cores for them.
func (r *reader) readScouted(f *source.File) {
	cores := min(runtime.GOMAXPROCS(0), 8)
	skimmed := make(chan *batch, 1024)
	scouts := make([]*reader, cores)
	var inVain atomic.Bool // this pass is going to start again
	scout := func(i int) {
		s := newReader(r.limits, r.devices)
		s.scouting, s.featureless, scouts[i] = true, r.featureless, s
		for b := range skimmed {
			if !inVain.Load() && !s.prepare(b) {
				inVain.Store(true)
			}
		}
	}
	var running sync.WaitGroup
	for i := 1; i < cores; i++ {
		running.Go(func() { scout(i) })
	}
	var batches []*batch
	for b := range skim(f) {
		if batches = append(batches, b); cores > 1 {
			skimmed <- b
		}
	}
	close(skimmed)
	scout(0)
	running.Wait()
	for _, b := range batches {
		r.follow(b)
	}
	for _, s := range scouts {
		r.learnTruths(s)
	}
}

// skim yields the lines of f in batches, each after its bare words have been interned.
func skim(f *source.File) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		for i := range scoutedSymbols {
			grammar.X(i)
		}
		var recent sym.Cache
		b := &batch{}
		for line := range logicalLines(f) {
			internWords(line.text, &recent)
			if b.lines = append(slices.Grow(b.lines, batchLines-len(b.lines)), line); len(b.lines) == batchLines {
				if !yield(b) {
					return
				}
				b = &batch{}
			}
		}
		yield(b)
	}
}

// internWords leaves out variables and what is quoted.
func internWords(text string, recent *sym.Cache) {
	for i := 0; i < len(text); i++ {
		from, hash := i, uint32(0)
		for ; i < len(text) && bareWord.has(text[i]); i++ {
			hash = hash*31 + uint32(text[i])
		}
		if i > from && (from == 0 || text[from-1] != '?') {
			recent.Of(text[from:i], hash)
		}
		if i < len(text) && (text[i] == '"' || text[i] == '\'') {
			i += 1 + strings.IndexByte(text[i+1:], text[i])
		}
	}
}

// prepare is a scout's work on a batch. It reports false if a line needs other devices.
func (r *reader) prepare(b *batch) bool {
	for i, line := range b.lines {
		r.scanner, r.diagnostics, r.kept = line, nil, nil
		err := catch(r.line)
		if r.needs != r.devices {
			return false
		}
		if err == nil && r.diagnostics == nil {
			b.prepared[i] = r.kept
		}
	}
	return true
}

// follow is the reader's work on a batch.
func (r *reader) follow(b *batch) {
	for i := 0; i < len(b.lines) && !r.stopped(); i++ {
		if b.prepared[i] == nil || r.first == nil {
			r.read(b.lines[i])
			continue
		}
		for _, w := range b.prepared[i] {
			r.keep(w)
		}
	}
}

// learnTruths adds what a scout has found of where True, False, 1 and 0 may stand.
func (r *reader) learnTruths(scout *reader) {
	mine := map[*feature]*feature{&scout.types: &r.types, &scout.slashes: &r.slashes}
	for name, f := range scout.features {
		if mine[f] = r.features[name]; mine[f] == nil {
			mine[f] = r.newFeature(name, 0)
		}
	}
	for theirs, f := range mine {
		f.root().holds |= theirs.root().holds
		if root := mine[theirs.root()]; root != nil {
			f.connect(root)
		}
	}
}

package nltk

import (
	"runtime"
	"sync"
	"sync/atomic"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A large file is read on all cores. Scouts go ahead of the reader, and prepare the lines that can
// be read out of turn: those with no new name, list, term or diagnostic. The reader keeps what they
// made and reads the rest, in order, so even the numbering of names is that of a single core.

// batchLines is how many lines a scout takes at once.
const batchLines = 32

type batch struct {
	lines    []scanner
	prepared [batchLines][]*written // nil for a line that is left to the reader
	done     chan struct{}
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

// readScouted reads the lines of f with the help of scouts.
func (r *reader) readScouted(f *source.File) {
	var batches []*batch
	for line := range logicalLines(f) {
		if len(batches) == 0 || len(batches[len(batches)-1].lines) == batchLines {
			batches = append(batches, &batch{lines: make([]scanner, 0, batchLines), done: make(chan struct{})})
		}
		last := batches[len(batches)-1]
		last.lines = append(last.lines, line)
	}
	var taken atomic.Int64
	take := func() int { return int(taken.Add(1)) - 1 }
	scouts := make([]*reader, min(runtime.GOMAXPROCS(0), 8))
	var running sync.WaitGroup
	for i := range scouts {
		scout := newReader(r.limits, r.devices)
		scout.scouting, scout.featureless, scout.longest, scouts[i] = true, r.featureless, r.longest, scout
		if i > 0 { // the first goes out when the reader would have to wait
			running.Go(func() {
				for next := take(); next < len(batches); next = take() {
					scout.prepare(batches[next])
				}
			})
		}
	}
	for i := 0; i < len(batches) && !r.stopped(); i++ {
		for b := batches[i]; !b.ready(); {
			if next := take(); next == i {
				break
			} else if next < len(batches) {
				scouts[0].prepare(batches[next])
			} else {
				<-b.done
			}
		}
		r.follow(batches[i])
		batches[i].lines = nil
	}
	taken.Add(int64(len(batches)))
	running.Wait()
	for _, scout := range scouts {
		r.learnTruths(scout)
	}
}

func (b *batch) ready() bool {
	select {
	case <-b.done:
		return true
	default:
		return false
	}
}

// prepare is a scout's work on a batch.
func (r *reader) prepare(b *batch) {
	defer close(b.done)
	for i, line := range b.lines {
		r.scanner, r.needs, r.diagnostics, r.kept = line, r.devices, nil, nil
		if catch(r.line) == nil && r.needs == r.devices && r.diagnostics == nil {
			b.prepared[i] = r.kept
		}
	}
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

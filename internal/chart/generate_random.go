package chart

import (
	"iter"
	"math"
	"math/rand/v2"
)

const (
	// spread is how many words more than the shortest a random sentence has, unless asked for more.
	spread = 9
	// patience is how many sentences in a row may be drawn in vain.
	patience = 300
	// fruitful is how many new sentences make a table worth its effort.
	fruitful = 20
	// firstSample is the effort for each level of the first table.
	firstSample = 40_000
)

// GenerateRandom yields sentences at random, each once; the seed decides which. Each length is equally likely.
// It ends as Generate does: once drawing finds no more, those that are left come shortest first.
func (p *Parser) GenerateRandom(opts GenerateOptions, seed uint64) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		random, seen := rand.New(rand.NewPCG(seed, 0)), map[string]bool{}
		for s := (&sample{random, firstSample, true}); s.partial; {
			before := len(seen)
			if s.partial = false; !p.draw(opts, s, seen, yield) {
				return
			}
			// While small tables are fruitful, another is cheaper than a larger one.
			if len(seen)-before < fruitful {
				s.effort *= 4
			}
		}
		for sentence, err := range p.Generate(opts) {
			if (err != nil || !seen[sentence]) && !yield(sentence, err) {
				return
			}
		}
	}
}

// draw yields the new sentences that one table gives. It reports whether to go on.
func (p *Parser) draw(opts GenerateOptions, s *sample, seen map[string]bool, yield func(string, error) bool) bool {
	if opts.Pause != nil {
		opts.Pause()
	}
	w := p.worker()
	defer w.release()
	t := w.newTable(w.findBounds(nil), s)
	shortest, most := endless, opts.MaxWords
	if most < 0 {
		most = endless
	}
	for level := 0; level <= min(most, shortest+spread) && !t.isWhole(level) && w.err == nil; level++ {
		t.begin(level)
		t.grow(math.MaxInt32)
		for _, root := range t.roots {
			shortest = min(shortest, root.shortest)
		}
	}
	if w.err != nil {
		yield("", w.err)
		return false
	}
	if opts.MaxWords < 0 {
		most = shortest + spread
	}
	l := newLengths(t.roots)
	var choices [][]yieldKey // by length, of those that there are
	for length := 0; length <= min(most, p.limits.Depth) && l.reaches(length); length++ {
		var roots []yieldKey
		for _, root := range t.roots {
			if l.has(root, length) {
				roots = append(roots, yieldKey{root, length})
			}
		}
		if roots != nil {
			choices = append(choices, roots)
		}
	}
	vain := 0
	unseen := func(yield func(string) bool) {
		for ; vain < patience && choices != nil; vain++ {
			roots := choices[s.IntN(len(choices))]
			if sentence := t.spell(l.draw(s.Rand, roots[s.IntN(len(roots))])); !seen[sentence] && !yield(sentence) {
				return
			}
		}
	}
	for sentence, err := range t.accepted(unseen, 1) { // as each draw depends on the verdicts so far
		if seen[sentence], vain = true, 0; !yield(sentence, err) || err != nil {
			return false
		}
	}
	return true
}

// draw returns a random string of a phrase, of a length that it has.
func (l *lengths) draw(random *rand.Rand, root yieldKey) []int32 {
	var words []int32
	for stack := []yieldKey{root}; len(stack) > 0; {
		top := stack[len(stack)-1]
		if top.length == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		// A choice that cannot have the length is simply made again.
		if i := random.IntN(len(top.leaves) + len(top.ways)); i >= len(top.leaves) {
			way := top.ways[i-len(top.leaves)]
			if n, ok := l.drawSplit(random, way, top.length); ok {
				stack = append(stack[:len(stack)-1], yieldKey{way.child, top.length - n}, yieldKey{way.prev, n})
			}
		} else if len(top.leaves[i]) == top.length {
			stack, words = stack[:len(stack)-1], append(words, top.leaves[i]...)
		}
	}
	return words
}

// drawSplit picks how many of so many words are prev's.
func (l *lengths) drawSplit(random *rand.Rand, way pair, length int) (chosen int, ok bool) {
	possible := 0
	for n, most := way.split(length); n <= most; n++ {
		if l.has(way.prev, n) && l.has(way.child, length-n) {
			if possible++; random.IntN(possible) == 0 {
				chosen = n
			}
		}
	}
	return chosen, possible > 0
}

package chart

import (
	"iter"
	"strings"

	"fsgram/internal/source"
)

// Generation parses all sentences at once. A phrase table (generate_table.go) holds each
// item that the grammar can build, once, with the ways to it: a context-free grammar in
// which all features are already respected. It grows only as far as the sentences of the
// next length need (generate_bounds.go). The strings of one length are then worked out
// as a shared trie (generate_strings.go), so ambiguity neither repeats one nor costs time.

// GenerateOptions say which sentences are wanted.
type GenerateOptions struct {
	MaxWords int    // negative for no bound
	Pause    func() // if set, is called before work that may take long
}

// firstInstalment is how many unifications are tried before the sentences of one length begin to come.
const firstInstalment = 100_000

// Generate yields the grammar's sentences, shortest first and each once. It ends when there are
// no more, or after an error. The order within one length is fixed, and alphabetical if they are few.
func (p *Parser) Generate(opts GenerateOptions) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		w := p.worker()
		defer w.release()
		t := w.newTable(w.findBounds(), nil)
		sets := newStringSets(t)
		for length := 0; (opts.MaxWords < 0 || length <= opts.MaxWords) && t.mayReach(length); length++ {
			t.begin(length)
			var given *stringSet
			for effort, complete := firstInstalment, false; !complete; effort *= 2 {
				if opts.Pause != nil {
					opts.Pause()
				}
				complete = t.grow(effort)
				all := sets.sentences(length, complete)
				if w.err != nil {
					yield("", w.err)
					return
				}
				if !all.each(given, nil, func(words []int32) bool { return t.offer(t.spell(words), yield) }) {
					return
				}
				given = all
			}
		}
	}
}

func (t *table) spell(words []int32) string {
	var b strings.Builder
	for i, word := range words {
		if i > 0 {
			b.WriteByte(' ')
		}
		b.WriteString(t.vocabulary[word])
	}
	return b.String()
}

// offer yields a sentence of the table unless the parser refuses it, and reports whether to go on.
// Only PC-PATR's rules of the game can make it refuse: longest match, prediction and the final check.
func (t *table) offer(sentence string, yield func(string, error) bool) bool {
	if dialect := t.w.Grammar.Dialect; dialect.LongestMatch || dialect.LeftCorner || t.checked {
		f, err := t.w.Parse(sentence, false)
		if err != nil {
			yield("", err)
			return false
		}
		if !f.Parsed() {
			return true
		}
	}
	return yield(sentence, nil)
}

// spend holds some memory, in units of an edge, against the limit.
func (t *table) spend(edges int) {
	if t.weight += edges; t.weight > t.w.limits.Edges {
		t.w.fail(source.Exceeded(0, source.EdgesFlag, t.w.limits.Edges, "the sentences of this length need too many edges").
			WithHint("ask for fewer with --max-words or --max, or for a sample with --random"))
	}
}

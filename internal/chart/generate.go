package chart

import (
	"iter"
	"runtime"
	"strings"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// Generation parses all sentences at once. A phrase table (generate_table.go) holds each
// item that the grammar can build, once, with the ways to it: a context-free grammar in
// which all features are already respected. It grows only as far as the sentences of the
// next length need (generate_bounds.go). The strings of one length are then worked out
// as a shared trie (generate_strings.go), so ambiguity neither repeats one nor costs time.
// If the table grows too large, a smaller and looser one takes over (generate_restrict.go).

// GenerateOptions say which sentences are wanted.
type GenerateOptions struct {
	MaxWords int    // negative for no bound
	Workers  int    // for the sentences that must be parsed
	Pause    func() // if set, is called before work that may take long
}

// firstInstalment is how many unifications are tried before the sentences of one length begin to come.
const firstInstalment = 100_000

// Generate yields the grammar's sentences, shortest first and each once. It ends when there are
// no more, or after an error. The order within one length is fixed, and alphabetical if they are few.
func (p *Parser) Generate(opts GenerateOptions) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		g := generation{Parser: p, GenerateOptions: opts, yield: yield}
		err := g.run(nil)
		if err != nil {
			if labels := p.labelsToRestrict(); len(labels) > 0 {
				err = g.run(labels)
			}
		}
		if err != nil {
			yield("", err)
		}
	}
}

// A generation is how far the list of sentences has come.
type generation struct {
	*Parser
	GenerateOptions
	yield func(string, error) bool

	length int
	given  *stringSet // of that length
}

// run goes on with the list, from a new table whose words lack some features.
func (g *generation) run(without map[sym.ID]bool) error {
	w := g.worker()
	defer w.release()
	if without != nil {
		runtime.GC() // or the two tables would need memory together
	}
	t := w.newTable(w.findBounds(without), nil)
	t.checked = without != nil
	sets, earlier := newStringSets(t), g.given
	g.given = nil
	for length := 0; (g.MaxWords < 0 || length <= g.MaxWords) && t.mayReach(length); length++ {
		t.begin(length)
		for effort, complete := firstInstalment, false; !complete; effort *= 2 {
			if g.Pause != nil {
				g.Pause()
			}
			if complete = t.grow(effort); length < g.length {
				continue
			}
			all := sets.sentences(length, complete)
			if w.err != nil {
				return w.err
			}
			given := g.given
			fresh := func(yield func(string) bool) {
				all.each(given, nil, func(words []int32) bool { return earlier.has(words) || yield(t.spell(words)) })
			}
			for sentence, err := range t.accepted(fresh, g.Workers) {
				if !g.yield(sentence, err) || err != nil {
					return nil
				}
			}
			g.given = all
		}
		if length == g.length {
			g.length, g.given = length+1, nil
		}
	}
	return w.err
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

// accepted yields those of the table's sentences that the parser does not refuse, and ends after an error.
// It can refuse if the table's words lack features, and by PC-PATR's longest match, prediction and final check.
func (t *table) accepted(sentences iter.Seq[string], workers int) iter.Seq2[string, error] {
	// So many edges stand for the time that a refusal wastes, and a sentence makes up for many.
	const refusalEdges, refusalsForgiven = 1000, 64
	type verdict struct {
		sentence string
		parsed   bool
		err      error
	}
	p, judge := t.w.Parser, func(sentence string) verdict { return verdict{sentence, true, nil} }
	if t.checked || p.Grammar.Dialect.LongestMatch && p.lexicon.longest > 1 || p.predicts() {
		judge = func(sentence string) verdict {
			f, err := p.Parse(sentence, false)
			return verdict{sentence, err == nil && f.Parsed(), err}
		}
	} else {
		workers = 1
	}
	return func(yield func(string, error) bool) {
		for v := range Map(workers, sentences, judge) {
			if v.parsed {
				t.refused = max(t.refused-refusalsForgiven, 0)
			} else if t.refused++; t.refused > max(p.limits.Edges/refusalEdges, 1000) {
				v.err = p.tooManyPhrases()
			}
			if (v.parsed || v.err != nil) && (!yield(v.sentence, v.err) || v.err != nil) {
				return
			}
		}
	}
}

// spend holds some memory, in units of an edge, against the limit.
func (t *table) spend(edges int) {
	if t.weight += edges; t.weight > t.w.limits.Edges {
		t.w.fail(t.w.tooManyPhrases())
	}
}

func (p *Parser) tooManyPhrases() error {
	return source.Exceeded(0, source.EdgesFlag, p.limits.Edges, "the sentences of this length need too many edges").
		WithHint("ask for shorter sentences with --max-words, for fewer with --max, or for a sample with --random")
}

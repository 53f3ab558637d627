package chart

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
	"unicode"

	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/sym"
)

// A lexicon finds what the words of a sentence can be.
type lexicon struct {
	entries   []entry
	words     map[string]*word
	folded    func() map[string][]*word // by their names without case
	spellings func() []spelling
	longest   int // the most words in one name
}

// A word is all that has one name. The name may be empty, or hold single spaces.
type word struct {
	name     string
	entries  []*entry
	terminal *item // if rules mention the word
	class    int32 // of their slots for it
}

type entry struct {
	*grammar.Definition
	number  int32 // from 1
	once    sync.Once
	settled *disj.Desc // nil if inconsistent
}

// A token is a word found in a sentence.
type token struct {
	*word
	end int32
}

func split(text string) []string { return strings.FieldsFunc(text, sym.IsSpace) }

func (l *lexicon) add(name string) *word {
	if strings.ContainsFunc(name, sym.IsSpace) {
		parts := split(name)
		name, l.longest = strings.Join(parts, " "), max(l.longest, len(parts))
	}
	w := l.words[name]
	if w == nil {
		w = &word{name: name}
		l.words[name] = w
	}
	return w
}

func (p *Parser) indexWords() {
	l, entries := &p.lexicon, make([]entry, len(p.Grammar.Words))
	l.entries, l.words, l.longest = entries, make(map[string]*word, len(entries)), 1
	for i, def := range p.Grammar.Words {
		entries[i].Definition, entries[i].number = def, int32(i+1)
		w := l.add(def.Name)
		if w.entries = append(w.entries, &entries[i]); def.Desc.IsTop() {
			p.Warnings = append(p.Warnings, inconsistent("this entry of "+sym.AlwaysQuote(def.Name), def.Pos, def.Desc, def.Uses))
		}
	}
	for _, r := range p.Grammar.Rules {
		for _, symbol := range r.Symbols {
			if symbol.IsWord {
				l.add(symbol.Name)
			}
		}
	}
	l.spellings = sync.OnceValue(l.spellAll)
	l.folded = sync.OnceValue(func() map[string][]*word {
		folded := make(map[string][]*word, len(l.words))
		for name, w := range l.words {
			key := fold(name)
			folded[key] = append(folded[key], w)
			slices.SortFunc(folded[key], func(a, b *word) int { return strings.Compare(a.name, b.name) })
		}
		return folded
	})
}

// fold drops case. The tables of x/text/cases would do it too, but every command would pay for them at start-up.
func fold(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(name)
	}
	name = strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, name)
	return strings.ReplaceAll(strings.ReplaceAll(name, "ß", "ss"), "’", "'")
}

// terminalClass returns the class of the slots for a word in a rule.
func (p *Parser) terminalClass(name string) int32 {
	w := p.lexicon.add(name)
	if w.terminal == nil {
		w.terminal = &item{hash: maphash.String(seed, w.name), category: &category{isWord: true}}
		w.class = p.classes.add(glance{})
		p.terminals = append(p.terminals, w)
	}
	return w.class
}

// finishTerminals runs when all classes are known.
func (p *Parser) finishTerminals() {
	for _, w := range p.terminals {
		w.terminal.fits, w.terminal.starts = newBitset(len(p.classes.all)), p.classes.all[w.class].starts
		w.terminal.fits.add(w.class)
	}
}

// category returns the item for an entry, or nil if it is inconsistent.
func (w *worker) category(e *entry) *item {
	known := &w.memo.entries[e.number-1]
	if it := known.Load(); it != nil {
		return it
	}
	e.once.Do(func() {
		if len(e.Desc.Indefinite) == 0 && !e.Desc.Definite.Typed() {
			e.settled = e.Desc
			return
		}
		s := w.blank()
		root := s.Load(e.Desc).Root(0)
		if s.CheckIndef() && s.Satisfiable() {
			e.settled = w.residue(root)
		}
	})
	if e.settled == nil {
		return nil
	}
	known.Store(w.internDesc(item{desc: *e.settled}, false))
	return known.Load()
}

func (l *lexicon) find(name string, loose bool) []*word {
	if loose {
		return l.folded()[fold(name)]
	}
	for _, spelling := range [...]string{name, strings.ReplaceAll(name, "’", "'")} {
		if w := l.words[spelling]; w != nil {
			return []*word{w}
		}
	}
	return nil
}

// scan returns the tokens that start at each position, and the words that are part of none.
func (p *Parser) scan(words []string, loose bool) (tokens [][]token, unknown []string) {
	greedy, covered := p.Grammar.Dialect.LongestMatch, 0
	tokens = make([][]token, len(words)+1)
	for i := range tokens {
		if empty := p.lexicon.words[""]; empty != nil {
			tokens[i] = append(tokens[i], token{empty, int32(i)})
		}
		for end := min(i+p.lexicon.longest, len(words)); end > i && !(greedy && covered > i); end-- {
			for _, w := range p.lexicon.find(strings.Join(words[i:end], " "), loose) {
				tokens[i], covered = append(tokens[i], token{w, int32(end)}), max(covered, end)
			}
		}
		if i < len(words) && covered <= i && !slices.Contains(unknown, words[i]) {
			unknown = append(unknown, words[i])
		}
	}
	return tokens, unknown
}

// splits returns the ways to read a sentence as words, the likeliest first.
// Loosely, final punctuation is dropped, unless the grammar turns out to want it.
func splits(sentence string, loose bool) [][]string {
	typed := split(sentence)
	if !loose {
		return [][]string{typed}
	}
	bare := strings.TrimRightFunc(sentence, func(r rune) bool {
		return sym.IsSpace(r) || r == '…' || unicode.Is(unicode.Terminal_Punctuation, r)
	})
	words := split(bare)
	return slices.CompactFunc([][]string{words, typed, slices.Concat(words, split(sentence[len(bare):]))}, slices.Equal)
}

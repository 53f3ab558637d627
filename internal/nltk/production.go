package nltk

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fsgram/internal/dag"
	"fsgram/internal/disj"
	"fsgram/internal/grammar"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// production is what is known of the production being read.
type production struct {
	variables map[string]variable
	order     []string    // of the variables
	tasks     []dag.Value // the terms that have holes
	tags      map[string]dag.Value
	depth     int
}

type variable struct {
	value dag.Value
	place *feature // the first that it fills
}

func (p *production) reset() {
	p.forget(0)
	p.tasks, p.depth = p.tasks[:0], 0
}

// forget ends the scope of all but the first n variables.
func (p *production) forget(n int) {
	for _, name := range p.order[n:] {
		delete(p.variables, name)
	}
	p.order = p.order[:n]
}

// A symbol is a category or a terminal, and the category's value.
type symbol struct {
	grammar.Symbol
	value dag.Value
}

// written is a production that is in the store.
type written struct {
	desc     *disj.Desc
	hash     uint64
	word     *grammar.Definition // either this
	rule     *grammar.Rule       // or this
	variable bool                // it has variables or terms with holes
}

func (r *reader) productions() {
	if r.peek() == '|' {
		panic(r.unexpected("a category").WithHint(`to go on with a production, end the line before with \`))
	}
	symbols := append(make([]symbol, 0, 8), r.symbol())
	if r.featureless {
		symbols[0] = r.beforeArrow(symbols[0])
	}
	if r.skipSpace(); !r.eatArrow() {
		panic(r.afterCategory("->"))
	}
	if r.first == nil && !r.scouting {
		r.first = r.startOf(symbols[0])
	}
	mark, variables, tasks := r.heap.Mark(), len(r.order), len(r.tasks)
	for at := symbols[0].Pos; ; {
		r.skipSpace()
		switch {
		case r.done() || r.peek() == '|':
			r.add(at, symbols, tasks)
			if !r.eat("|") {
				return
			}
			r.skipSpace()
			at = r.pos()
			r.heap.Undo(mark)
			r.forget(variables)
			symbols, r.tasks = symbols[:1], r.tasks[:tasks]
		case closers(r.peekRune()) != "":
			symbols = append(symbols, r.terminal())
		default:
			if last := symbols[len(symbols)-1]; r.peek() == '[' && !r.featureless && len(symbols) > 1 && !last.IsWord && r.endsInName() {
				r.diagnostics = append(r.diagnostics, source.Warnf(r.pos(), "detached-bracket", "this bracket is a category of its own, and not the features of %s", last.Name).
					WithHint("take out the space before it"))
			}
			symbols = append(symbols, r.symbol())
		}
	}
}

func (r *reader) endsInName() bool {
	return !strings.HasSuffix(strings.TrimRightFunc(r.text[:r.i], sym.IsSpace), "]")
}

// beforeArrow gives back the arrow that a name of a .cfg has swallowed, as in S->A.
func (r *reader) beforeArrow(mother symbol) symbol {
	ahead := r.scanner
	ahead.skipSpace()
	name, _, found := strings.Cut(mother.Name, "->")
	if !found || ahead.eatArrow() {
		return mother
	}
	r.i -= len(mother.Name) - len(name)
	return r.plainCategory(name, mother.Pos)
}

// afterCategory is the error for what cannot follow a category.
func (r *reader) afterCategory(what string) *source.Diagnostic {
	err := r.unexpected(what)
	switch c := r.peek(); {
	case c == '[' && r.featureless:
		err.Hint = "a .cfg has no features: name the file .fcfg"
	case c == '[':
		err.Hint = "a bracket must touch its category's name"
	case r.sees("->"):
		err.Hint = "each production needs a line of its own"
	case c > ' ' && c < utf8.RuneSelf && c != '#' && !bareWord.has(c):
		err.Hint = "a category's name has letters, digits, _ and -; a terminal needs quotes"
	}
	return err
}

// symbol reads a category that stands in a production.
func (r *reader) symbol() symbol {
	at := r.pos()
	if r.featureless {
		if strings.IndexByte("-<>^", r.peek()) < 0 {
			if name := r.run(plainName); name != "" {
				return r.plainCategory(name, at)
			}
		}
		panic(r.afterCategory("a category"))
	}
	clear(r.tags)
	value := r.category()
	s := symbol{grammar.Symbol{Pos: at}, value}
	s.Category = r.heap.Get(value, r.cat).Atom().String()
	s.Name = r.encoding.name(&r.heap, value, true)
	return s
}

func (r *reader) plainCategory(name string, at source.Pos) symbol {
	atom := r.word(name)
	r.arcs = append(r.arcs, dag.Arc{Label: r.cat, To: dag.Atom(atom, at)})
	return symbol{grammar.Symbol{Name: name, Category: atom.String(), Pos: at}, r.closeStructure(0, at)}
}

func (r *reader) terminal() symbol {
	at, opener := r.pos(), r.peekRune()
	r.i += utf8.RuneLen(opener)
	n := strings.IndexAny(r.text[r.i:], closers(opener))
	if n < 0 {
		panic(source.Errorf(at, "this terminal has no closing quote").WithHint(`terminals have no escapes: write "it's" in the other kind of quotes`))
	}
	word := r.text[r.i : r.i+n]
	r.i += n
	r.i += utf8.RuneLen(r.peekRune())
	return symbol{Symbol: grammar.Symbol{Name: word, IsWord: true, Pos: at}}
}

// matchable reports whether a terminal can be a word of a sentence, and warns if not.
func (r *reader) matchable(s symbol) bool {
	var warning *source.Diagnostic
	switch {
	case s.Name == "":
		warning = source.Warnf(s.Pos, "empty-terminal", "'' is a terminal that no word matches, so this production never applies").
			WithHint("for an empty production, write nothing at all")
	case strings.ContainsFunc(s.Name, sym.IsSpace):
		warning = source.Warnf(s.Pos, "spaced-terminal", "no word matches a terminal with a space in it, so this production never applies").
			WithHint("quote each word by itself")
	default:
		return true
	}
	r.diagnostics = append(r.diagnostics, warning)
	return false
}

// add puts the alternative that begins at a place into the store. The first tasks are the mother's.
func (r *reader) add(at source.Pos, symbols []symbol, motherTasks int) {
	usable, phrasal := true, false
	for _, s := range symbols[1:] {
		usable = (!s.IsWord || r.matchable(s)) && usable
		phrasal = phrasal || !s.IsWord
	}
	if !usable {
		return
	}
	mother, end := symbols[0], r.pos()
	if r.heap.Size() > r.limits.Nodes {
		panic(source.Exceeded(mother.Pos, source.NodesFlag, r.limits.Nodes, "this production is too large"))
	}
	if phrasal {
		r.assign(mother, slices.Concat(r.tasks[motherTasks:], r.tasks[:motherTasks]))
	} else {
		r.leaveOpen(r.tasks)
	}
	w := &written{variable: len(r.order)+len(r.tasks) > 0}
	root := mother.value
	if len(symbols) == 2 && !phrasal {
		w.word = &grammar.Definition{Name: symbols[1].Name, Pos: at, End: end}
	} else {
		w.rule = &grammar.Rule{Pos: at, End: end, Symbols: make([]grammar.Symbol, len(symbols)), RHS: grammar.Plain(len(symbols) - 1)}
		for i, s := range symbols {
			if w.rule.Symbols[i] = s.Symbol; !s.IsWord {
				r.arcs = append(r.arcs, dag.Arc{Label: r.x(i), To: s.value})
			}
		}
		root, r.arcs = r.heap.NewComplex(mother.Pos, r.arcs...), r.arcs[:0]
	}
	w.desc = &disj.Desc{Definite: r.heap.Freeze(root), Pos: mother.Pos}
	w.hash = w.desc.Hash()
	for _, s := range symbols {
		for i := 0; s.IsWord && i < len(s.Name); i++ {
			w.hash = w.hash*31 + uint64(s.Name[i])
		}
	}
	if r.scouting {
		r.kept = append(r.kept, w)
	} else {
		r.keep(w)
	}
}

func (r *reader) x(i int) sym.ID {
	if i >= scoutedSymbols {
		r.inTurn() // the feature may be a new name
	}
	for len(r.symbols) <= i {
		r.symbols = append(r.symbols, grammar.X(len(r.symbols)))
	}
	return r.symbols[i]
}

// keep stores w, unless it repeats a production: NLTK's chart holds each edge once.
func (r *reader) keep(w *written) {
	if i := slices.IndexFunc(r.seen[w.hash], w.repeats); i >= 0 {
		r.g.Remarks = append(r.g.Remarks, source.Warnf(w.pos(), "repeated-production", "this production is repeated, which adds no trees").
			Notef(r.seen[w.hash][i].pos(), "it was first written here"))
		return
	}
	r.seen[w.hash] = append(r.seen[w.hash], w)
	if w.word != nil {
		w.word.Desc = w.desc
		r.g.Words = append(r.g.Words, w.word)
	} else {
		r.g.Rules, r.kept = append(r.g.Rules, w.rule), append(r.kept, w)
	}
}

func (w *written) pos() source.Pos {
	if w.word != nil {
		return w.word.Pos
	}
	return w.rule.Pos
}

func (w *written) repeats(old *written) bool {
	sameWords := w.word != nil && old.word != nil && w.word.Name == old.word.Name ||
		w.rule != nil && old.rule != nil && slices.EqualFunc(w.rule.Symbols, old.rule.Symbols, sameTerminal)
	return sameWords && w.desc.Equal(old.desc) && sameVariableNames(w.desc.Definite, old.desc.Definite)
}

// startOf makes the start of the category just read.
func (r *reader) startOf(s symbol) *grammar.Definition {
	mark := r.heap.Mark()
	defer r.heap.Undo(mark)
	for _, task := range r.tasks {
		// NLTK renames the start's variables, so no term of a parse is equal to this one.
		r.heap.Unify(r.heap.Get(task, r.result), dag.Atom(r.heap.Get(task, r.kind).Atom(), task.At))
	}
	start := &grammar.Definition{Name: s.Name, Desc: &disj.Desc{Definite: r.heap.Freeze(s.value), Pos: s.Pos}, Pos: s.Pos, End: r.pos()}
	r.openStarts[start] = len(r.tasks) > 0
	return start
}

package nltk

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// value reads a value of the feature f.
func (r *reader) value(f *feature) dag.Value {
	if !r.beginsTerm() {
		return r.plainValue(f)
	}
	r.inTurn()
	at := r.pos()
	w := r.encoding.worker(&r.heap, at)
	v := w.value(r.term(w))
	if !v.IsNode() {
		return v
	}
	// What is in the holes is not known until the daughters are.
	r.needs.kinds, r.worksOut = true, true
	result := r.heap.New(at)
	r.heap.Put(v, r.result, result, at)
	r.tasks = append(r.tasks, v)
	return result
}

func (s *scanner) beginsTerm() bool {
	c := s.peek()
	return c == '<' || c == '{' || c == '(' && !s.beginsBracketed() || c >= utf8.RuneSelf && (s.sees("⟨") || s.sees("〈"))
}

func (s scanner) beginsBracketed() bool {
	if s.tag() != "" {
		s.skipSpace()
	}
	s.prefix()
	return s.peek() == '['
}

// plainValue reads a value that is no term.
func (r *reader) plainValue(f *feature) dag.Value {
	at, from := r.pos(), r.i
	word := r.run(bareWord)
	if next := r.peek(); next != ',' && next != ']' || word == "" {
		end := r.i
		if r.i = from; r.beginsBracketed() {
			return r.bracketed()
		}
		r.i = end
	}
	switch {
	case word == "" && r.eat("?"):
		if !letter.has(r.peek()) {
			r.expected("the name of a variable, which begins with an ASCII letter")
		}
		r.run(bareWord)
		return r.variable(r.text[from:r.i], at, f)
	case word == "" && r.peek() == '-', word != "" && digit.has(word[0]):
		r.i = from
		return dag.Atom(r.integer(f), at)
	case r.peek() != ',' && closers(r.peekRune()) != "" && isStringPrefix(word):
		return dag.Atom(r.word(r.quoted(strings.ContainsAny(word, "rR"))), at)
	case word == "":
		r.noValue()
	case word == "True" || word == "False":
		return dag.Atom(r.truth(f, word == "True"), at)
	case word == "None":
		return dag.Atom(r.intern(word), at)
	}
	return dag.Atom(r.word(word), at)
}

func (r *reader) noValue() {
	err := r.unexpected("a value")
	switch c := r.peekRune(); {
	case c == '+' || c == '-':
		err.Hint = "write +F or -F, not F=+ or F=-"
	case c == '@':
		err.Hint = "an @ variable stands only in a formula, as in <@x>"
	case isWordCharacter(c):
		err.Hint = "a value that is not ASCII needs quotes"
	}
	panic(err)
}

// word returns the atom of a string.
func (r *reader) word(text string) sym.ID {
	atom := r.words[text]
	if atom == 0 {
		atom = r.intern(stringName(text))
		r.words[text] = atom
	}
	return atom
}

func (r *reader) integer(f *feature) sym.ID {
	from := r.i
	negative := r.eat("-")
	digits := r.run(digit)
	if digits == "" {
		r.i = from
		r.noValue()
	}
	switch digits = strings.TrimLeft(digits, "0"); {
	case digits == "":
		f.root().holds |= holdsZero
		digits = "0"
	case negative:
		digits = "-" + digits
	case digits == "1":
		f.root().holds |= holdsOne
	}
	return r.intern(digits)
}

func isStringPrefix(word string) bool {
	return word == "" || strings.EqualFold(word, "u") || strings.EqualFold(word, "r")
}

// quoted reads a string as Python does.
func (s *scanner) quoted(raw bool) string {
	at, opener := s.pos(), s.peekRune()
	triple := strings.Repeat(string(opener), 3)
	long := opener < utf8.RuneSelf && s.eat(triple)
	if !long {
		s.i += utf8.RuneLen(opener)
	}
	var b strings.Builder
	for !s.done() {
		if long && s.eat(triple) {
			return b.String()
		}
		c := s.peekRune()
		s.i += utf8.RuneLen(c)
		switch {
		case !long && strings.ContainsRune(closers(opener), c):
			return b.String()
		case c != '\\' || s.done():
			b.WriteRune(c)
		case raw:
			b.WriteRune(c)
			b.WriteRune(s.peekRune())
			s.i += utf8.RuneLen(s.peekRune())
		default:
			b.WriteRune(s.escape())
		}
	}
	panic(source.Errorf(at, "this string has no closing quote"))
}

// escape reads what follows a backslash.
func (s *scanner) escape() rune {
	at, c := s.pos()-1, s.peek()
	if i := strings.IndexByte(`\'"abfnrtv`, c); i >= 0 {
		s.i++
		return rune("\\'\"\a\b\f\n\r\t\v"[i])
	}
	base, n := 16, 0
	if i := strings.IndexByte("xuU", c); i >= 0 {
		s.i++
		n = 2 << i
	} else {
		for base = 8; n < 3 && s.i+n < len(s.text) && s.text[s.i+n]&^7 == '0'; {
			n++
		}
	}
	if c == 'N' {
		panic(source.Errorf(at, "characters cannot be given by name").WithHint(`write the character itself, or its code, as in \u00e9`))
	} else if n == 0 {
		return '\\'
	}
	digits := s.text[s.i:min(s.i+n, len(s.text))]
	code, err := strconv.ParseUint(digits, base, 31)
	if err != nil || len(digits) < n || !utf8.ValidRune(rune(code)) {
		panic(source.Errorf(at, `\%c needs the code of a character, in %d hexadecimal digits`, c, n))
	}
	s.i += n
	return rune(code)
}

// term reads a value that may be a formula, a tuple or a set.
func (r *reader) term(w *worker) *term {
	switch {
	case !r.beginsTerm():
		return w.termOf(r.plainValue(&r.members))
	case r.peek() == '(':
		return r.collection(w, ")", tuple, concatenation)
	case r.peek() == '{':
		return r.collection(w, "}", set, union)
	}
	return r.formula(w)
}

func (r *reader) collection(w *worker, closer string, plain, joined operator) *term {
	r.nest()
	at, ahead := r.pos(), r.scanner
	if ahead.tag() != "" && (bareWord.has(ahead.peek()) || closers(ahead.peekRune()) != "" || ahead.peek() == '?') {
		panic(source.Errorf(at, "only a value in brackets can have a tag").WithHint("to share any other value, use a variable such as ?x"))
	}
	r.i++
	op := plain
	var members []*term
	if r.skipSpace(); r.eat("/") {
		if r.skipSpace(); !r.sees(closer) {
			r.expected(strconv.Quote(closer))
		}
	}
	for ; !r.eat(closer); r.skipSpace() {
		members = append(members, r.term(w))
		if r.skipSpace(); r.eat("+") {
			op = joined
		} else if !r.eat(",") && !r.sees(closer) {
			r.expected(`",", "+" or ` + strconv.Quote(closer))
		}
	}
	r.depth--
	return w.collect(op, members)
}

package nltk

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A precedence says how loosely an operator binds.
type precedence uint8

const (
	lambdaLevel precedence = iota + 1
	notLevel
	applicationLevel
	equalityLevel
	quantifierLevel
	andLevel
	orLevel
	impliesLevel
	iffLevel
	topLevel
)

// spelling returns the usual form of a token, and its precedence if it is an operator.
func spelling(token string) (string, precedence) {
	switch token {
	case `\`:
		return `\`, lambdaLevel
	case "-", "!", "not", "¬":
		return "-", notLevel
	case "=", "==":
		return "=", equalityLevel
	case "!=":
		return token, equalityLevel
	case "all", "forall":
		return "all", quantifierLevel
	case "exists", "exist", "some":
		return "exists", quantifierLevel
	case "iota":
		return token, quantifierLevel
	case "&", "^", "and", "∧":
		return "&", andLevel
	case "|", "or", "∨":
		return "|", orLevel
	case "->", "=>", "implies", "→":
		return "->", impliesLevel
	case "<->", "<=>", "iff":
		return "<->", iffLevel
	}
	return token, 0
}

// logicSymbol returns the symbol or the formula's closer that text begins with, or "".
func logicSymbol(text string) string {
	for _, s := range [...]string{"<->", "<=>", "->", "=>", "==", "!=", `\`, ".", "(", ")", ",", "-", "!", "&", "^", "|", "=", ">", "⟩", "〉", "∧", "∨", "→", "¬"} {
		if strings.HasPrefix(text, s) {
			return s
		}
	}
	return ""
}

// sortOf returns 'x', 'e' or 'P' for an individual, event or function variable, and 0 for another name.
func sortOf(name string) byte {
	switch {
	case name == "" || name[0] == '_' || !letter.has(name[0]) || strings.TrimRight(name[1:], "0123456789") != "":
		return 0
	case name[0] == 'e':
		return 'e'
	case name[0] >= 'a':
		return 'x'
	}
	return 'P'
}

// A formulaReader reads one formula, a token ahead.
type formulaReader struct {
	*reader
	w      *worker
	token  string // "" at the end of the line
	level  precedence
	isName bool
	at     source.Pos
	bound  []string // innermost last
}

// formula reads <...>.
func (r *reader) formula(w *worker) *term {
	r.i += utf8.RuneLen(r.peekRune())
	f := formulaReader{reader: r, w: w}
	t := f.app()
	if t == nil {
		f.next()
		t, _ = f.expression(topLevel)
		if f.token != ">" && f.token != "⟩" && f.token != "〉" {
			panic(f.wanted(`an operator or ">"`))
		}
	}
	return w.make(term{op: formula}, t)
}

// app reads app(?f, ?a)>, which is an old way to write ?f(?a).
func (f *formulaReader) app() *term {
	ahead := f.scanner
	if !ahead.eat("app(") {
		return nil
	}
	var names [2]string
	var places [2]source.Pos
	for i, after := range [...]string{",", ")>"} {
		ahead.skipSpace()
		from := ahead.i
		places[i] = ahead.pos()
		if !ahead.eat("?") || strings.Trim(ahead.run(bareWord), "abcdefghijklmnopqrstuvwxyz") != "" {
			return nil
		}
		names[i] = ahead.text[from:ahead.i]
		if ahead.skipSpace(); len(names[i]) == 1 || !ahead.eat(after) {
			return nil
		}
	}
	f.scanner = ahead
	return f.w.apply(f.name(names[0], places[0]), f.name(names[1], places[1]))
}

func (f *formulaReader) next() {
	f.skipSpace()
	from := f.i
	f.at = f.pos()
	symbol := logicSymbol(f.text[from:])
	f.i += len(symbol)
	for symbol == "" && !f.done() && !sym.IsSpace(f.peekRune()) && (bareWord.has(f.peek()) || logicSymbol(f.text[f.i:]) == "") {
		f.i += utf8.RuneLen(f.peekRune())
	}
	f.token, f.level = spelling(f.text[from:f.i])
	f.isName = symbol == "" && f.level == 0 && f.token != ""
}

func (f *formulaReader) take(token string) bool {
	if f.token != token {
		return false
	}
	f.next()
	return true
}

func (f *formulaReader) wanted(what string) *source.Diagnostic {
	if f.token == "" {
		return source.Errorf(f.at, "expected %s in this formula, but the line ends", what)
	}
	return source.Errorf(f.at, "expected %s in this formula, but found %q", what, f.token)
}

// expression reads what binds more tightly than context. It reports whether that takes arguments, as written.
func (f *formulaReader) expression(context precedence) (t *term, callable bool) {
	f.nest()
	t, callable = f.operand()
	for {
		switch op, level := f.token, f.level; {
		case op == "(" && context >= applicationLevel:
			if !callable {
				panic(source.Errorf(f.at, "only a predicate, an application or a lambda takes arguments"))
			}
			t = f.arguments(t)
		case level >= equalityLevel && level != quantifierLevel && level < context:
			f.next()
			right, _ := f.expression(level)
			t, callable = f.w.make(term{op: binary, name: strings.TrimPrefix(op, "!")}, t, right), false
			if op == "!=" {
				t = f.w.make(term{op: negation}, t)
			}
		default:
			f.depth--
			return t, callable
		}
	}
}

func (f *formulaReader) operand() (t *term, callable bool) {
	token, at := f.token, f.at
	switch {
	case f.isName:
		t, callable = f.name(token, at), sortOf(token) == 0 || sortOf(token) == 'P'
		if f.next(); f.token != "(" {
			return t, callable
		} else if !callable {
			panic(source.Errorf(at, "%s is an individual variable, and takes no arguments", token).
				WithHint("a predicate has two letters or more, and a variable for one is a capital"))
		}
		return f.arguments(t), true
	case f.level == lambdaLevel || f.level == quantifierLevel:
		return f.binding(), token == `\`
	case f.take("-"):
		t, _ = f.expression(notLevel)
		return f.w.make(term{op: negation}, t), false
	case f.take("("):
		if t, callable = f.expression(topLevel); !f.take(")") {
			panic(f.wanted(`an operator or ")"`))
		}
		return t, callable
	}
	panic(f.wanted("an expression"))
}

func (f *formulaReader) name(name string, at source.Pos) *term {
	if name[0] == '?' || name[0] == '@' {
		return f.w.termOf(f.variable(name, at, &f.members))
	}
	for i, bound := range slices.Backward(f.bound) {
		if bound == name {
			return f.w.make(term{op: boundVariable, index: len(f.bound) - 1 - i})
		}
	}
	return f.w.make(term{op: constant, name: name})
}

func (f *formulaReader) arguments(function *term) *term {
	for f.next(); ; {
		argument, _ := f.expression(applicationLevel)
		function = f.w.apply(function, argument)
		if f.take(")") {
			return function
		}
		if !f.take(",") {
			err := f.wanted(`"," or ")"`)
			if f.level >= equalityLevel {
				err.Hint = "an argument with an operator needs parentheses of its own"
			}
			panic(err)
		}
	}
}

func (f *formulaReader) binding() *term {
	op, level, outer := f.token, f.level, len(f.bound)
	for f.next(); f.isName; f.next() {
		if sortOf(f.token) == 0 {
			panic(source.Errorf(f.at, "%s cannot be bound: a logic variable is one letter and any digits", f.token))
		}
		f.nest()
		f.bound = append(f.bound, f.token)
	}
	if len(f.bound) == outer {
		panic(f.wanted("a variable"))
	}
	f.take(".")
	t, _ := f.expression(level)
	for _, name := range slices.Backward(f.bound[outer:]) {
		t = f.w.make(term{op: binder, name: op, sort: sortOf(name)}, t)
		f.depth--
	}
	f.bound = f.bound[:outer]
	return t
}

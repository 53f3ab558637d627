package gpsg

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"fsgram/internal/dag"
	"fsgram/internal/source"
	"fsgram/internal/sym"
)

// A writer prints a compiled grammar in the description language.
type writer struct {
	*Compiled
	out    *bufio.Writer
	heap   dag.Heap
	inRule bool // paths start with a symbol
}

// Write prints the grammar as stand-alone PATR: unordered rules with LP statements, or else ordered rules.
// If it fails for a limit, it has written nothing.
func (c *Compiled) Write(out io.Writer, ordered bool) error {
	orders, total := map[*patrRule][]orderedRule{}, 0
	for _, r := range c.rules() {
		if !ordered {
			total++
			continue
		}
		var err error
		if orders[r], err = c.orders(r, c.Limits.Rules-total); err != nil {
			return err
		}
		total += len(orders[r])
	}
	w := &writer{Compiled: c, out: bufio.NewWriter(out)}
	w.comment("Compiled from GPSG. ID rules: %d. Derived by metarules: %d. PATR rules: %d. Lexical entries: %d.",
		len(c.statements), len(c.idRules)-len(c.basic), total, len(c.words))
	w.restrictions(orders)
	if !ordered {
		w.precedences()
	}
	w.startStatement()
	for _, r := range c.byStatement() {
		w.idRule(r, orders)
	}
	for _, word := range c.words {
		w.word(word)
	}
	return w.out.Flush()
}

func (w *writer) comment(format string, args ...any) {
	fmt.Fprintf(w.out, "; %s\n", strings.ReplaceAll(fmt.Sprintf(format, args...), "\n", " "))
}

// quoteSource repeats a statement of the GPSG source as a comment.
func (w *writer) quoteSource(pos, end source.Pos) {
	if from, to := pos.Place(), end.Place(); from.File != nil {
		w.comment("%s", strings.Join(strings.Fields(from.File.Text[from.Offset:to.Offset]), " "))
	}
}

// restrictions defines a template for each FCR that is still open somewhere.
func (w *writer) restrictions(orders map[*patrRule][]orderedRule) {
	needed := map[*restriction]bool{}
	need := func(open []constraint) {
		for _, c := range open {
			needed[c.fcr] = true
		}
	}
	for _, r := range w.rules() {
		if orders[r] == nil {
			need(r.open)
		}
		for _, o := range orders[r] {
			need(o.open)
		}
	}
	for _, fcr := range w.fcrs {
		if needed[fcr] || fcr.openInWord {
			w.out.WriteByte('\n')
			w.quoteSource(fcr.pos, fcr.end)
			fmt.Fprintf(w.out, "Let %s be %s.\n", fcr.name(), w.formulaText(fcr.formula, [2]int{}))
		}
	}
}

func (w *writer) precedences() {
	for i, lp := range w.lps {
		if i == 0 || lp.pos != w.lps[i-1].pos {
			w.out.WriteByte('\n')
			w.quoteSource(lp.pos, lp.end)
		}
		fmt.Fprintf(w.out, "LP %s < %s.\n", w.term(lp.before), w.term(lp.after))
	}
}

func (w *writer) term(f *formula) string {
	if f.kind == literal {
		return "(" + w.formulaText(f, [2]int{}) + ")"
	}
	return w.formulaText(f, [2]int{})
}

func (w *writer) startStatement() {
	switch start := w.startOrFirstMother(); {
	case start == nil:
	case start.formula != nil:
		fmt.Fprintf(w.out, "\nStart %s.\n", w.term(start.formula))
	default:
		fmt.Fprintf(w.out, "\nStart (%s).\n", strings.Join(slices.Concat(w.ownEquations(start.Desc.Definite)...), "  "))
	}
}

func (w *writer) idRule(r *idRule, orders map[*patrRule][]orderedRule) {
	if len(r.compiled) == 0 && !w.Trace {
		return
	}
	w.inRule = true
	defer func() { w.inRule = false }()
	w.out.WriteByte('\n')
	label := r.label
	if label == "" {
		label = "line " + strconv.Itoa(r.pos.Place().Line)
	}
	w.comment("%s%s: %s", label, r.history(), w.ruleText(r.graph))
	w.traceDropped(r)
	for _, rule := range r.compiled {
		if w.Trace {
			w.out.WriteByte('\n')
			w.trace(rule.steps)
		}
		for _, o := range orders[rule] {
			w.rule(rule, o.order, " ", derivation{slices.Concat(rule.steps, o.steps), o.open})
		}
		if orders[rule] == nil {
			w.rule(rule, daughtersOf(r.graph.Roots()), ", ", rule.derivation)
		}
	}
}

func (w *writer) rule(r *patrRule, order []int, separator string, d derivation) {
	symbols, names := make([]string, len(order)), make([]string, len(order))
	for k, i := range order {
		symbols[k], names[k] = "X"+strconv.Itoa(i), w.symbolName(r, i)
	}
	head := "Rule "
	if r.label != "" {
		head += "{" + strings.NewReplacer("}", ")", "\n", " ").Replace(r.label) + "} "
	}
	head += strings.TrimSpace("X0 -> "+strings.Join(symbols, separator)) + ":"
	lines := []line{{head, w.symbolName(r, 0) + " -> " + strings.Join(names, separator)}}
	w.statement(append(lines, w.body(r.graph, d)...))
}

// word takes a word's steps again, as a large lexicon's are too many to keep.
func (w *writer) word(e *entry) {
	d, _ := w.draftWord(e)
	d.dropRepeats()
	if w.out.WriteByte('\n'); w.Trace {
		w.trace(d.steps)
	}
	w.statement(append([]line{{"Word " + sym.Quote(e.Name) + ":", w.label(e.Desc)}}, w.body(e.graph, d.derivation)...))
}

// A line is some equations, and where they come from.
type line struct{ text, comment string }

const (
	indent    = "    "
	lineWidth = 88
)

func (w *writer) statement(lines []line) {
	if len(lines) == 1 {
		lines[0].text += " NIL"
	}
	lines[len(lines)-1].text += "."
	for _, l := range lines {
		if l.comment == "" {
			fmt.Fprintln(w.out, l.text)
		} else {
			fmt.Fprintf(w.out, "%-*s ", lineWidth, l.text)
			w.comment("%s", strings.TrimSpace(l.comment))
		}
	}
}

// fill lays equations out in lines, the first with a comment.
func fill(equations []string, comment string) []line {
	var lines []line
	for _, equation := range equations {
		if n := len(lines) - 1; n >= 0 && len(lines[n].text)+2+len(equation) < lineWidth {
			lines[n].text += "  " + equation
		} else {
			lines, comment = append(lines, line{indent + equation, comment}), ""
		}
	}
	return lines
}

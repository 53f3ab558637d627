package nltk

import (
	"slices"
	"strconv"
	"strings"
)

// A printer writes a term as NLTK does. It names bound variables by their sort
// and depth, so formulas that differ only in those names print alike.
type printer struct {
	strings.Builder
	hole  func(index int) string
	atom  func(name string) string
	exact bool // no two terms may print alike

	free  map[string]bool
	bound []string
	next  map[byte]int // of each sort, the number of the first name not in use
}

// keyOf returns the text that identifies t.
func keyOf(t *term, hole func(int) string) string {
	return (&printer{hole: hole, atom: memberKey, exact: true}).text(t)
}

func numberHole(index int) string { return "?" + strconv.Itoa(index+1) }

// memberKey quotes an atom that could be taken for several members.
func memberKey(name string) string {
	if name[0] != '\'' && strings.ContainsAny(name, ",+(){}<>\" ") {
		return strconv.Quote(name)
	}
	return name
}

func (p *printer) text(t *term) string {
	p.term(t)
	return p.String()
}

func (p *printer) term(t *term) {
	switch t.op {
	case atom:
		p.WriteString(p.atom(t.name))
	case hole:
		p.WriteString(p.hole(t.index))
	case tuple:
		p.members("(", t, ", ", ")")
	case concatenation:
		p.members("(", t, "+", ")")
	case set:
		p.members("{", t, ", ", "}")
	case union:
		p.members("{", t, "+", "}")
	case formula:
		p.free, p.next = map[string]bool{}, map[byte]int{}
		p.findFree(t)
		p.enclose(p.exact, "<", t.parts[0], ">")
	case constant:
		p.WriteString(t.name)
	case boundVariable:
		p.WriteString(p.bound[len(p.bound)-1-t.index])
	case application:
		p.application(t)
	case negation:
		p.enclose(true, "-", t.parts[0], "")
	case binary:
		p.WriteByte('(')
		p.operands(t)
		p.WriteByte(')')
	case binder:
		if p.WriteString(t.name); t.name != `\` {
			p.WriteByte(' ')
		}
		p.binding(t)
	}
}

func (p *printer) enclose(needed bool, opener string, t *term, closer string) {
	if !needed {
		opener, closer = "", ""
	}
	p.WriteString(opener)
	p.term(t)
	p.WriteString(closer)
}

func (p *printer) members(opener string, t *term, separator, closer string) {
	texts := make([]string, len(t.parts))
	for i, m := range t.parts {
		texts[i] = (&printer{hole: p.hole, atom: p.atom, exact: p.exact}).text(m)
	}
	if opener == "{" && len(texts) == 0 {
		texts = []string{"/"}
	} else if opener == "{" && !p.exact {
		slices.Sort(texts)
	}
	p.WriteString(opener + strings.Join(texts, separator) + closer)
}

func (p *printer) findFree(t *term) {
	if t.op == constant && sortOf(t.name) != 0 {
		p.free[t.name] = true
	}
	for _, part := range t.parts {
		p.findFree(part)
	}
}

func (p *printer) application(t *term) {
	function := t
	var arguments []*term
	for ; function.op == application; function = function.parts[0] {
		arguments = append(arguments, function.parts[1])
	}
	if len(function.parts) > 0 { // only a name takes several at once
		function, arguments = t.parts[0], arguments[:1]
	}
	p.enclose(function.op == application || p.exact && len(function.parts) > 0, "(", function, ")")
	separator := "("
	for _, argument := range slices.Backward(arguments) {
		p.enclose(true, separator, argument, "")
		separator = ","
	}
	p.WriteByte(')')
}

func (p *printer) operands(t *term) {
	for i, operand := range t.parts {
		if i > 0 {
			p.WriteString(" " + t.name + " ")
		}
		if operand.op == binary && operand.name == t.name && (t.name == "&" || t.name == "|") && (i == 0 || !p.exact) {
			p.operands(operand)
		} else {
			p.term(operand)
		}
	}
}

// binding writes the variables and the body of a run of like binders.
func (p *printer) binding(t *term) {
	first := p.next[t.sort]
	n := first
	for p.free[boundName(t.sort, n)] {
		n++
	}
	p.next[t.sort], p.bound = n+1, append(p.bound, boundName(t.sort, n))
	p.WriteString(boundName(t.sort, n))
	if body := t.parts[0]; body.op == binder && body.name == t.name {
		p.WriteByte(' ')
		p.binding(body)
	} else {
		p.enclose(true, ".", body, "")
	}
	p.next[t.sort], p.bound = first, p.bound[:len(p.bound)-1]
}

// boundName returns the n'th name of a sort: x, y, z, z1, z2 and so on.
func boundName(sort byte, n int) string {
	letters := "e"
	if sort == 'x' {
		letters = "xyz"
	} else if sort == 'P' {
		letters = "PQR"
	}
	if n < len(letters) {
		return letters[n : n+1]
	}
	return letters[len(letters)-1:] + strconv.Itoa(n+1-len(letters))
}

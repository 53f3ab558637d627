package render

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"fsgram/internal/view"
)

// jsonLines is the format json: a line for each item. docs/formats.md gives the schema.
// It is written by hand to keep features in order, and because encoding/json limits nesting.
type jsonLines struct{ sheet }

func (j *jsonLines) add(item Item) {
	e := encoder{append(j.AvailableBuffer(), '{'), j.Depth}
	if item.Kind != "" {
		e.key("kind").string(item.Kind)
	}
	if item.Name != "" {
		e.key("name").string(item.Name)
	}
	switch {
	case item.Tree != nil:
		e.treeMembers(item.Tree)
	case item.Types != nil:
		e.typeMembers(item.Types)
	case item.Desc != nil:
		e.descMembers(item.description(j.Depth))
	}
	j.Write(append(e.text, '}', '\n'))
}

// AppendDescJSON appends d as one JSON object, for a command that writes lines of its own.
func (o Options) AppendDescJSON(text []byte, d *view.Desc) []byte {
	e := encoder{text, o.Depth}
	object(&e, d.Cut(o.Depth), e.descMembers)
	return e.text
}

// AppendTreeJSON is AppendDescJSON for a tree.
func (o Options) AppendTreeJSON(text []byte, t *view.Tree) []byte {
	e := encoder{text, o.Depth}
	object(&e, t, e.treeMembers)
	return e.text
}

// AppendJSONString appends s as a JSON string that is safe to show on a terminal.
func AppendJSONString(text []byte, s string) []byte {
	text = append(text, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			text = append(text, '\\', byte(r))
		case isHidden(r):
			text = fmt.Appendf(text, `\u%04x`, r)
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	return append(text, '"')
}

type encoder struct {
	text  []byte
	depth int
}

func (e *encoder) raw(s string)    { e.text = append(e.text, s...) }
func (e *encoder) string(s string) { e.text = AppendJSONString(e.text, s) }

// key starts a member of the open object.
func (e *encoder) key(name string) *encoder {
	if e.text[len(e.text)-1] != '{' {
		e.raw(",")
	}
	e.string(name)
	e.raw(":")
	return e
}

func object[T any](e *encoder, of T, members func(T)) {
	e.raw("{")
	members(of)
	e.raw("}")
}

func array[T any](e *encoder, elements []T, element func(T)) {
	e.raw("[")
	for i, x := range elements {
		if i > 0 {
			e.raw(",")
		}
		element(x)
	}
	e.raw("]")
}

func objects[T any](e *encoder, elements []T, members func(T)) {
	array(e, elements, func(x T) { object(e, x, members) })
}

func (e *encoder) strings(names []string) { array(e, names, e.string) }

func (e *encoder) descMembers(d *view.Desc) {
	if d.IsTop() {
		e.key("definite").raw(`{},"disjunctions":[[]],"top":true`)
		return
	}
	e.key("definite").node(d.Definite, d.Sharings)
	array(e.key("disjunctions"), d.Disjunctions, func(disjuncts view.Disjunction) { objects(e, disjuncts, e.descMembers) })
}

func (e *encoder) node(n *view.Node, sharings []view.Sharing) {
	if n.IsAtom {
		e.string(n.Atom)
		return
	}
	e.raw("{")
	if n.Ref {
		e.key("$ref").raw(strconv.Itoa(n.Tag))
	} else if n.Tag != 0 {
		e.key("$id").raw(strconv.Itoa(n.Tag))
	}
	if len(n.Types) == 1 {
		e.key("$type").string(n.Types[0])
	} else if len(n.Types) > 1 {
		e.key("$type").strings(n.Types)
	}
	if len(n.Not) > 0 {
		e.key("$not").strings(n.Not)
	}
	if len(n.Weak) > 0 {
		e.key("$weak").strings(n.Weak)
	}
	if len(n.Choices) > 0 {
		objects(e.key("$choices"), n.Choices, e.choiceMembers)
	}
	if n.Cut {
		e.key("$cut").raw("true")
	}
	for _, f := range n.Features {
		if strings.HasPrefix(f.Label, "$") {
			f.Label = "$" + f.Label
		}
		e.key(f.Label).node(f.Value, nil)
	}
	if len(sharings) > 0 {
		objects(e.key("$open"), sharings, e.sharingMembers)
	}
	e.raw("}")
}

func (e *encoder) choiceMembers(c view.Choice) {
	if c.Name != "" {
		e.key("name").string(c.Name)
	}
	array(e.key("options"), c.Options, func(n *view.Node) { e.node(n, nil) })
}

func (e *encoder) sharingMembers(s view.Sharing) {
	array(e.key("paths"), [][]string{s.A, s.B}, e.strings)
	e.key("except").strings(s.Except)
}

func (e *encoder) treeMembers(t *view.Tree) {
	if t.IsWord {
		e.key("word").string(t.Label)
		return
	}
	e.key("label").string(t.Label)
	if t.Rule != "" {
		e.key("rule").string(t.Rule)
	}
	if t.Value != nil {
		object(e.key("value"), t.Value.Cut(e.depth), e.descMembers)
	}
	objects(e.key("children"), t.Children, e.treeMembers)
}

func (e *encoder) typeMembers(t *view.Type) {
	e.key("type").string(t.Name)
	if t.Again {
		e.key("again").raw("true")
	}
	object(e.key("features"), t.Features, func(features [][2]string) {
		for _, f := range features {
			e.key(f[0]).string(f[1])
		}
	})
	objects(e.key("subtypes"), t.Subtypes, e.typeMembers)
}

// Package render draws descriptions, trees and type hierarchies in every format.
//
// FDL, JSON and dot are written straight from package view. The formats that
// draw (AVM, LaTeX, SVG and HTML) share one notation: a description becomes a
// figure of nested brackets and braces, as in Kasper (1987), and a tree or a
// hierarchy becomes branches. What is too wide, deep or tall for the medium is
// continued in numbered parts, so the output grows only in step with the input.
package render

import (
	"bufio"
	"cmp"
	"io"
	"strings"

	"fsgram/internal/disj"
	"fsgram/internal/source"
	"fsgram/internal/view"
)

// A Format is a value of --format.
type Format string

const (
	FDL      Format = "fdl"
	AVM      Format = "avm"
	JSON     Format = "json"
	LaTeX    Format = "latex"
	SVG      Format = "svg"
	HTML     Format = "html"
	Dot      Format = "dot"
	Brackets Format = "brackets" // trees only
)

// Formats lists them all.
var Formats = []Format{FDL, AVM, JSON, LaTeX, SVG, HTML, Dot, Brackets}

// Options say how to draw.
type Options struct {
	Format     Format
	Colour     bool
	Standalone bool // LaTeX is a whole document
	Width      int  // in columns; 0 for the format's own
	Depth      int  // levels of features and of disjunctions to show; 0 for all
	Limits     source.Limits
	IsTemplate func(name string) bool // atoms that FDL must quote; may be nil
}

// View lays a description out as the format wants it. A nil description is TOP.
func (o Options) View(d *disj.Desc) (*view.Desc, error) {
	return view.Of(d, view.Options{Inline: o.Format != FDL && o.Format != JSON, Limits: o.Limits})
}

// An Item is one thing to show. Just one of Desc, Tree and Types is set.
type Item struct {
	// Kind and Name caption it, as in "word" and "dog". Both may be empty.
	Kind, Name string
	Desc       *view.Desc
	Tree       *view.Tree // with its root's AVM, if the root has a Value
	Types      *view.Type
	// ListNodes makes fdl and avm list the features of the tree's other nodes. One with no Value is too large.
	ListNodes bool
}

func (item Item) caption() string { return visible(strings.TrimSpace(item.Kind + " " + item.Name)) }

// description returns the description to show for the item, if there is one.
func (item Item) description(depth int) *view.Desc {
	d := item.Desc
	if item.Tree != nil {
		d = item.Tree.Value
	}
	if d == nil {
		return nil
	}
	return d.Cut(depth)
}

// A Document takes any number of items, and is one whole file of its format when closed.
type Document struct {
	out    *bufio.Writer
	format format
}

// A format writes to a bufio.Writer, which keeps the first error for Flush.
type format interface {
	add(Item)
	check() error // that what it has kept back for the end is within the limits
	end()
}

// A sheet is what every format starts from.
type sheet struct {
	*bufio.Writer
	Options
	items int // added so far
}

func (s *sheet) check() error { return nil }
func (s *sheet) end()         {}

// separate leaves a blank line between items.
func (s *sheet) separate() {
	if s.items++; s.items > 1 {
		s.WriteByte('\n')
	}
}

// New starts a document.
func New(w io.Writer, opts Options) *Document {
	// Hiding w's type keeps bufio from taking over, and flushing, a caller's own buffer.
	s := sheet{Writer: bufio.NewWriter(struct{ io.Writer }{w}), Options: opts}
	d := &Document{out: s.Writer}
	switch opts.Format {
	case AVM:
		d.format = &terminal{s}
	case JSON:
		d.format = &jsonLines{s}
	case LaTeX:
		d.format = &latexFile{sheet: s}
	case SVG:
		d.format = &svgFile{sheet: s}
	case HTML:
		d.format = &page{sheet: s}
	case Dot:
		d.format = &dotFile{sheet: s}
	case Brackets:
		d.format = &bracketLines{s}
	default:
		d.format = &fdlText{s}
	}
	return d
}

// Add shows an item. In the formats fdl, avm, json and brackets, all of it has been written on return.
func (d *Document) Add(item Item) error {
	d.format.add(item)
	return cmp.Or(d.out.Flush(), d.format.check())
}

// Close ends the document.
func (d *Document) Close() error {
	d.format.end()
	return d.out.Flush()
}

// Description writes a document that shows one description.
func Description(w io.Writer, d *disj.Desc, opts Options) error {
	shown, err := opts.View(d)
	if err != nil {
		return err
	}
	doc := New(w, opts)
	if err := doc.Add(Item{Desc: shown}); err != nil {
		return err
	}
	return doc.Close()
}

// Package render draws descriptions, trees and type hierarchies in every format.
package render

import (
	"fmt"
	"io"

	"fsgram/internal/disj"
	"fsgram/internal/fdl"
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
	Width      int  // of the terminal; 0 if there is none
	Depth      int  // levels of features to show; 0 for all
	Limits     source.Limits
	IsTemplate func(name string) bool // atoms that FDL must quote; may be nil
}

// View lays a description out as the format wants it. A nil description is TOP.
func (o Options) View(d *disj.Desc) (*view.Desc, error) {
	return view.Of(d, view.Options{Inline: o.Format != FDL && o.Format != JSON && o.Format != Dot, Limits: o.Limits})
}

// An Item is one thing to show. Just one of Desc, Tree and Types is set.
type Item struct {
	// Kind and Name caption it, as in "word" and "dog". Both may be empty.
	Kind, Name string
	Desc       *view.Desc
	Tree       *view.Tree // with its root's AVM, if the root has a Value
	Types      *view.Type
}

// A Document takes any number of items, and is one whole file of its format when closed.
type Document struct {
	w    io.Writer
	opts Options
}

// New starts a document.
func New(w io.Writer, opts Options) *Document { return &Document{w, opts} }

// Add shows an item.
func (d *Document) Add(item Item) error {
	if item.Name != "" {
		fmt.Fprintf(d.w, "; %s %s\n", item.Kind, item.Name)
	}
	if item.Tree != nil {
		d.tree(item.Tree)
		fmt.Fprintln(d.w)
		item.Desc = item.Tree.Value
	}
	if item.Desc == nil {
		return nil
	}
	if err := (fdl.Printer{Width: 100, IsTemplate: d.opts.IsTemplate}).Fprint(d.w, item.Desc, 0); err != nil {
		return err
	}
	_, err := fmt.Fprintln(d.w)
	return err
}

func (d *Document) tree(t *view.Tree) {
	if t.IsWord {
		fmt.Fprint(d.w, t.Label)
		return
	}
	fmt.Fprint(d.w, "(", t.Label)
	for _, child := range t.Children {
		fmt.Fprint(d.w, " ")
		d.tree(child)
	}
	fmt.Fprint(d.w, ")")
}

// Close ends the document.
func (d *Document) Close() error { return nil }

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

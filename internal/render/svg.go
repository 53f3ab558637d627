package render

import (
	"bufio"
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"fsgram/internal/source"
)

// svgFile is the format svg: the items one below the other. Its size comes first, so all is written at the end.
type svgFile struct {
	sheet
	drawing
}

func (s *svgFile) add(item Item) {
	width := s.columnsOr(160)
	if s.items++; s.items > 1 {
		s.top += lineHeight
	}
	if caption := item.caption(); caption != "" {
		s.heading(line{{captionRole, caption}})
	}
	if b := item.branches(); b != nil {
		s.branches(b, width, item.Tree != nil && s.Width == 0)
	}
	if d := item.description(s.Depth); d != nil {
		for i, part := range (medium{ruler: columns, width: width, frame: 3}).fit(descFigure(d)) {
			if i > 0 || item.Tree != nil {
				s.top += lineHeight
			}
			if i > 0 {
				s.heading(partHeading(i))
			}
			s.top, _ = s.figure(part, 0, s.top)
			s.width = max(s.width, part.width)
			s.endLayer()
		}
	}
	s.endLayer()
}

func (s *svgFile) check() error {
	if limit := s.Limits.FileSize; limit > 0 && s.size > limit {
		return source.Exceeded(0, source.FileSizeFlag, limit, "the image has too many bytes").WithHint("--max, --path and --depth show less")
	}
	return nil
}

func (s *svgFile) end() {
	s.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	s.writeElement(s.Writer)
}

// The font is monospaced, since only so is the width of text known without the viewer's fonts.
const (
	monospace   = `'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace`
	columnWidth = 9 // pixels
	lineHeight  = 22
	margin      = 12
	ink         = "#24292f"
)

var inks = [...]string{
	notation: ink, labelRole: "#0550ae", exceptionRole: "#0550ae", atomRole: "#116329", typeRole: "#953800", tagRole: "#8250df",
	operatorRole: "#cf222e", remarkRole: "#656d76", categoryRole: ink, wordRole: "#116329", captionRole: ink,
}

var svgStyles = [len(inks)]string{
	exceptionRole: ` text-decoration="underline"`, typeRole: ` font-style="italic"`,
	categoryRole: ` font-weight="bold"`, captionRole: ` font-weight="bold"`,
}

// A drawing is SVG that grows downwards.
type drawing struct {
	layers         [][]byte     // finished
	size           int          // of those
	texts, strokes bytes.Buffer // of the next
	top            int          // of what comes next, in pixels
	width          int          // in columns

	button func(*branch) string // if set, gives the attributes that make a branch a button, or ""
}

// endLayer puts what has been drawn aside, with the text over the lines.
func (d *drawing) endLayer() {
	const pen = `<g fill="none" stroke="` + ink + `" stroke-width="1.2" stroke-linecap="round" stroke-linejoin="round">` + "\n"
	if d.strokes.Len()+d.texts.Len() == 0 {
		return
	}
	layer := slices.Concat([]byte(pen), d.strokes.Bytes(), []byte("</g>\n"), d.texts.Bytes())
	d.layers, d.size = append(d.layers, layer), d.size+len(layer)
	d.strokes.Reset()
	d.texts.Reset()
}

func (d *drawing) writeElement(w *bufio.Writer) {
	width, height := d.width*columnWidth+2*margin, d.top+2*margin
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="%s" font-size="15" xml:space="preserve">
<rect width="100%%" height="100%%" fill="#fff"/>
<g transform="translate(%d %[4]d)">
`, width, height, monospace, margin)
	d.endLayer()
	for _, layer := range d.layers {
		w.Write(layer)
	}
	w.WriteString("</g>\n</svg>\n")
}

func (d *drawing) heading(text line) {
	d.write(0, 0, text)
	d.top += lineHeight + 4
}

// branches draws b from the top down if it is narrow enough or must be, and else as an outline.
func (d *drawing) branches(b *branch, width int, topDown bool) {
	if tops := b.arrange(columns, 2); topDown || b.width <= width {
		drawTree(d, b, tops)
		d.top += int(treeHeight(tops) * lineHeight)
		d.width = max(d.width, b.width)
		return
	}
	entries := b.outline(columns, width)
	drawOutline(d, entries)
	d.top += len(entries) * lineHeight
}

func (d *drawing) pixels(x, y float64) (int, int) {
	return int(math.Round(x * columnWidth)), d.top + int(math.Round(y*lineHeight))
}

func (d *drawing) write(x, y float64, text line) {
	left, top := d.pixels(x, y)
	d.text(left, top+lineHeight/2, text)
	d.width = max(d.width, int(x)+ruler(columns).line(text))
}

func (d *drawing) centre(x, y float64, b *branch) {
	if d.button != nil {
		if attributes := d.button(b); attributes != "" {
			left, top := d.pixels(x-float64(columns(b.label.text))/2, y)
			fmt.Fprintf(&d.texts, `<g %s><rect x="%d" y="%d" width="%d" height="%d" rx="5"/>`,
				attributes, left-6, top, columns(b.label.text)*columnWidth+12, lineHeight)
			defer d.texts.WriteString("</g>\n")
		}
	}
	for i, l := range b.lines() {
		d.write(x-float64(ruler(columns).line(l))/2, y+float64(i), l)
	}
}

func (d *drawing) segment(x1, y1, x2, y2 float64) {
	left, top := d.pixels(x1, y1)
	right, bottom := d.pixels(x2, y2)
	d.path("M%d %dL%d %d", left, top, right, bottom)
}

func (d *drawing) path(format string, numbers ...any) {
	fmt.Fprintf(&d.strokes, `<path d="`+format+`"/>`+"\n", numbers...)
}

// text writes a line whose middle is at the height y.
func (d *drawing) text(x, y int, text line) {
	for _, s := range text {
		left, width := x, columns(s.text)*columnWidth
		x += width
		if s.role == tagRole {
			fmt.Fprintf(&d.texts, `<rect x="%d" y="%d" width="%d" height="16" rx="2" fill="none" stroke="%s"/>`+
				`<text x="%d" y="%d" font-size="12" text-anchor="middle" fill="%[4]s">%[7]s</text>`+"\n",
				left+1, y-8, width-2, inks[tagRole], left+width/2, y+4, tagNumber(s))
		} else if strings.TrimSpace(s.text) != "" {
			fmt.Fprintf(&d.texts, `<text x="%d" y="%d" fill="%s"%s>%s</text>`+"\n", left, y+5, inks[s.role], svgStyles[s.role], html.EscapeString(s.text))
		}
	}
}

// figure draws f, and returns where it ends and the height at which its label belongs:
// the middle, unless that is too far from the top to be found.
func (d *drawing) figure(f *figure, x, top int) (bottom, anchor int) {
	left := x + ruler(columns).line(f.text)*columnWidth
	inner, padding := left, 0
	if f.framed() {
		inner, padding = left+3*columnWidth/2, 3
	}
	bottom = top + padding
	for _, r := range f.rows {
		dx, dy := f.offset(r)
		y := bottom + lineHeight/2
		if bottom, anchor = d.figure(r.value, inner+dx*columnWidth, bottom+dy*lineHeight); !r.hangs {
			y = anchor
		}
		d.text(inner, y, r.label)
	}
	bottom = max(bottom+padding, top+lineHeight)
	if anchor = (top + bottom) / 2; f.height > 24 {
		anchor = top + padding + lineHeight/2
	}
	d.text(x, anchor, f.text)
	if f.framed() {
		d.side(f.frame, left+1, top+2, bottom-2, 1)
		d.side(f.frame, x+f.width*columnWidth-1, top+2, bottom-2, -1)
	}
	return bottom, anchor
}

// side draws a bracket or a brace that opens from x to the right, or if way is -1 to the left.
func (d *drawing) side(of frame, x, top, bottom, way int) {
	if of == brackets {
		d.path("M%d %dh%dV%dh%d", x+8*way, top, -5*way, bottom, 5*way)
		return
	}
	tip, stem, end, middle := x, x+5*way, x+10*way, (top+bottom)/2
	d.path("M%d %dQ%d %d %d %dV%d", end, top, stem, top, stem, top+6, middle-6)
	d.path("M%d %dQ%d %d %d %dQ%[3]d %[4]d %[3]d %[7]d", stem, middle-6, stem, middle, tip, middle, middle+6)
	d.path("M%d %dQ%d %d %d %dV%d", end, bottom, stem, bottom, stem, bottom-6, middle+6)
}

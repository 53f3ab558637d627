package render

import (
	"bytes"
	_ "embed"
	"fmt"
	"slices"
)

// latexFile is the format latex. It needs no package. Each figure is one box, kept
// small enough for a page and so also for TeX's limits on groups, dimensions and memory.
type latexFile struct {
	sheet
	hasScripts bool // scriptMacros have been written
}

const (
	pageColumns = 80 // of 6pt each
	pageLines   = 36
)

// The macros are provided, not defined, so that a document can have its own.
var (
	//go:embed macros.tex
	latexMacros string
	//go:embed scripts.tex
	scriptMacros string // for text that plain LaTeX cannot set
)

func (l *latexFile) begin() {
	if l.Standalone {
		l.WriteString(`\documentclass[a4paper]{article}
\setlength{\textwidth}{180mm}\setlength{\oddsidemargin}{-10.4mm}
\setlength{\textheight}{257mm}\setlength{\topmargin}{-20mm}
\pagestyle{empty}
` + latexMacros + "\\begin{document}\n")
	} else {
		l.WriteString(latexMacros)
	}
}

func (l *latexFile) end() {
	if !l.Standalone {
		return
	}
	if l.items == 0 {
		l.begin()
		l.WriteString("\\null\n")
	}
	l.WriteString("\\end{document}\n")
}

func (l *latexFile) add(item Item) {
	if l.items++; l.items == 1 {
		l.begin()
	}
	var c latexItem
	c.item(item, l.Options)
	if !l.hasScripts && bytes.Contains(c.Bytes(), []byte(`\fstext`)) {
		l.hasScripts = true
		l.WriteString(scriptMacros)
	}
	c.WriteTo(l)
}

// A latexItem is the text of one item, which comes after the macros that it turns out to need.
type latexItem struct {
	bytes.Buffer
	unit, leading float64 // of the open picture: a column and a line, in bp
	height        float64 // of it, in lines
}

func (l *latexItem) item(item Item, opts Options) {
	width := min(opts.columnsOr(pageColumns), 100) // any more could nest past TeX's 255 groups
	l.WriteString("\\begin{flushleft}\n")
	if caption := item.caption(); caption != "" {
		l.heading(words(captionRole, caption), width)
	}
	if b := item.branches(); b != nil {
		l.branches(b, width)
	}
	if d := item.description(opts.Depth); d != nil {
		for i, part := range (medium{ruler: texColumns, width: width, height: pageLines, frame: 3}).fit(descFigure(d)) {
			if i > 0 || item.Tree != nil {
				l.WriteString("\\bigskip\n")
			}
			if i > 0 {
				l.heading(partHeading(i), width)
			}
			l.WriteString("$")
			l.figure(part)
			l.WriteString("$\\par\n")
		}
	}
	l.WriteString("\\end{flushleft}\n")
}

func (l *latexItem) heading(text line, width int) {
	for _, text := range ruler(texColumns).wrap(text, width) {
		fmt.Fprintf(l, "%s\\par\n", texLine(text))
	}
	l.WriteString("\\nopagebreak\\smallskip\n")
}

const texWholeRow = `\multicolumn{2}{@{\,}l@{\,}}{`

// figure writes f in math mode.
func (l *latexItem) figure(f *figure) {
	if f.text != nil {
		l.WriteString(texLine(f.text))
	}
	if f.frame == textOnly {
		return
	}
	l.WriteString([...]string{brackets: `\left[`, braces: `\left\{`, wrapped: ""}[f.frame] + "\\begin{array}{@{\\,}l@{}l@{\\,}}\n")
	for i, r := range f.rows {
		if i > 0 {
			l.WriteString(`\\`)
			if r.value.framed() || f.rows[i-1].value.framed() {
				l.WriteString(`\noalign{\vskip2pt}`)
			}
			l.WriteString("\n")
		}
		if r.label != nil && !r.hangs {
			l.WriteString(texLine(r.label) + `\enspace & `)
			l.figure(r.value)
			continue
		}
		l.WriteString(texWholeRow)
		if r.hangs {
			l.WriteString(texLine(r.label) + "}\\\\\n" + texWholeRow + `\quad`)
		}
		l.figure(r.value)
		l.WriteString("}")
	}
	l.WriteString("\n\\end{array}" + [...]string{brackets: `\right]`, braces: `\right\}`, wrapped: ""}[f.frame])
}

// branches draws b from the top down, in the largest type that fits the page, or else as an outline.
func (l *latexItem) branches(b *branch, width int) {
	tops := b.arrange(texColumns, 1)
	for _, size := range []int{10, 9, 8, 7, 6} {
		if b.width*size <= width*10 && treeHeight(tops)*float64(size) <= 10*(pageLines+10) {
			l.picture(size, b.width, treeHeight(tops), func() { drawTree(l, b, tops) })
			return
		}
	}
	for entries := range slices.Chunk(b.outline(texColumns, width), pageLines/3) {
		l.picture(10, width, float64(len(entries)), func() { drawOutline(l, entries) })
		l.WriteString("\\nointerlineskip\n")
	}
}

func (l *latexItem) picture(size, width int, height float64, draw func()) {
	l.unit, l.leading, l.height = 0.6*float64(size), 1.3*float64(size), height
	fmt.Fprintf(l, "{\\fontsize{%d}{%[1]d}\\selectfont\\setlength{\\unitlength}{1bp}%%\n\\begin{picture}(%.1f,%.1f)\n", size, l.unit*float64(width), l.leading*height)
	draw()
	l.WriteString("\\end{picture}}\\par\n")
}

func (l *latexItem) point(x, y float64) (float64, float64) {
	return x * l.unit, (l.height - y) * l.leading
}

func (l *latexItem) put(x, y float64, alignment string, text line) {
	x, y = l.point(x, y+0.72)
	fmt.Fprintf(l, "\\put(%.1f,%.1f){\\makebox[0pt][%s]{%s}}\n", x, y, alignment, texLine(text))
}

func (l *latexItem) write(x, y float64, text line) { l.put(x, y, "l", text) }

func (l *latexItem) centre(x, y float64, b *branch) {
	for i, text := range b.lines() {
		l.put(x, y+float64(i), "c", text)
	}
}

func (l *latexItem) segment(x1, y1, x2, y2 float64) {
	x1, y1 = l.point(x1, y1)
	x2, y2 = l.point(x2, y2)
	fmt.Fprintf(l, "\\fsline{%.1f}{%.1f}{%.1f}{%.1f}\n", x1, y1, x2, y2)
}

package render

import (
	"fmt"
	"slices"
)

// latexFile is the format latex. It needs no package. Each figure is one box, kept
// small enough for a page and so also for TeX's limits on groups, dimensions and memory.
type latexFile struct {
	sheet
	unit, leading float64 // of the open picture: a column and a line, in bp
	height        float64 // of it, in lines
}

const (
	pageColumns = 80 // of 6pt each
	pageLines   = 36
)

// latexMacros are provided, not defined, so that a document can have its own.
const latexMacros = `\providecommand{\fslabel}[1]{\textsc{#1}}
\providecommand{\fsatom}[1]{\textrm{#1}}
\providecommand{\fstype}[1]{\textit{#1}}
\providecommand{\fsword}[1]{\textit{#1}}
\providecommand{\fstag}[1]{{\fboxsep=1.5pt\raisebox{.2ex}{\fbox{\scriptsize#1}}}}
\providecommand{\fschar}[1]{{\fboxsep=.6pt\fboxrule=.2pt\kern.3pt\raisebox{.3ex}{\fbox{\upshape\mdseries\tiny#1}}\kern.3pt}}
\providecommand{\fsline}[4]{\ifnum0\ifdefined\pdfliteral\the\pdfoutput\fi>0
  \put(0,0){\pdfliteral{q .4 w #1 #2 m #3 #4 l S Q}}\else\qbezier(#1,#2)(#1,#2)(#3,#4)\fi\ignorespaces}
`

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
	width := min(l.columnsOr(pageColumns), 100) // any more could nest past TeX's 255 groups
	l.WriteString("\\begin{flushleft}\n")
	if caption := item.caption(); caption != "" {
		l.heading(words(captionRole, caption), width)
	}
	if b := item.branches(); b != nil {
		l.branches(b, width)
	}
	if d := item.description(l.Depth); d != nil {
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

func (l *latexFile) heading(text line, width int) {
	for _, text := range ruler(texColumns).wrap(text, width) {
		fmt.Fprintf(l, "%s\\par\n", texLine(text))
	}
	l.WriteString("\\nopagebreak\\smallskip\n")
}

const texWholeRow = `\multicolumn{2}{@{\,}l@{\,}}{`

// figure writes f in math mode.
func (l *latexFile) figure(f *figure) {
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
func (l *latexFile) branches(b *branch, width int) {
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

func (l *latexFile) picture(size, width int, height float64, draw func()) {
	l.unit, l.leading, l.height = 0.6*float64(size), 1.3*float64(size), height
	fmt.Fprintf(l, "{\\fontsize{%d}{%[1]d}\\selectfont\\setlength{\\unitlength}{1bp}%%\n\\begin{picture}(%.1f,%.1f)\n", size, l.unit*float64(width), l.leading*height)
	draw()
	l.WriteString("\\end{picture}}\\par\n")
}

func (l *latexFile) point(x, y float64) (float64, float64) {
	return x * l.unit, (l.height - y) * l.leading
}

func (l *latexFile) put(x, y float64, alignment string, text line) {
	x, y = l.point(x, y+0.72)
	fmt.Fprintf(l, "\\put(%.1f,%.1f){\\makebox[0pt][%s]{%s}}\n", x, y, alignment, texLine(text))
}

func (l *latexFile) write(x, y float64, text line) { l.put(x, y, "l", text) }

func (l *latexFile) centre(x, y float64, b *branch) {
	for i, text := range b.lines() {
		l.put(x, y+float64(i), "c", text)
	}
}

func (l *latexFile) segment(x1, y1, x2, y2 float64) {
	x1, y1 = l.point(x1, y1)
	x2, y2 = l.point(x2, y2)
	fmt.Fprintf(l, "\\fsline{%.1f}{%.1f}{%.1f}{%.1f}\n", x1, y1, x2, y2)
}

